#include "image/format.h"

#include "image/format_table.h"

namespace fixed9::image {

bool FormatInfo::fitsBytes() const {
    return encoding != Encoding::Signed && red.bits <= 8 && green.bits <= 8 && blue.bits <= 8;
}

bool FormatInfo::isRenderable() const {
    return (encoding == Encoding::Unsigned || encoding == Encoding::Float) && blockBytes >= 2;
}

std::span<const FormatInfo> allFormats() { return table::kFormats; }

const FormatInfo* findFormat(Format format) {
    const size_t row = rowOf(format);
    return row < table::kFormats.size() ? &table::kFormats[row] : nullptr;
}

const FormatInfo& infoOf(Format format) { return table::kFormats[rowOf(format)]; }

}  // namespace fixed9::image
