// Chooses the codec for a format, and goes through the other common form where the codec has only one.
#include "image/codec.h"

#include <algorithm>
#include <type_traits>

#include "image/bits.h"
#include "image/blocks.h"
#include "image/layout.h"
#include "image/rows.h"

namespace fixed9::image {
namespace {

constexpr int kRunLength = 64;  // pixels converted at a time, on the stack

void assign(uint32_t& to, uint32_t from) { to = from; }
void assign(uint32_t& to, const Rgba& from) { to = pack(from); }
void assign(Rgba& to, uint32_t from) { to = unpack(from); }

// Calls visit(first byte, index of first pixel, count) for each piece of a row.
template <class Byte, class Visit>
void forEachRun(const BasicView<Byte>& image, const Rect& area, size_t stride, int longest, Visit visit) {
    Byte* const corner = blockAt(image, area.left, area.top);
    const size_t pixelBytes = infoOf(image.format).blockBytes;
    for (int y = 0; y < area.height(); ++y)
        for (int x = 0; x < area.width(); x += longest)
            visit(corner + y * image.pitch + x * pixelBytes, y * stride + x,
                  std::min(longest, area.width() - x));
}

// Calls visit(block, its pixels' rectangle, the part of that in `area`).
template <class Byte, class Visit>
void forEachBlock(const BasicView<Byte>& image, const FormatInfo& info, const Rect& area, Visit visit) {
    const int left = area.left - area.left % info.blockWidth;
    for (int y = area.top - area.top % info.blockHeight; y < area.bottom; y += info.blockHeight) {
        Byte* block = blockAt(image, left, y);
        for (int x = left; x < area.right; x += info.blockWidth, block += info.blockBytes) {
            const Rect whole{x, y, x + info.blockWidth, y + info.blockHeight};
            visit(block, whole, intersect(whole, area));
        }
    }
}

auto blockDecoderOf(const FormatInfo& info) {
    return info.encoding == Encoding::Yuv ? decodeYuvBlock : decompressBlock;
}
auto blockEncoderOf(const FormatInfo& info) {
    return info.encoding == Encoding::Yuv ? encodeYuvBlock : compressBlock;
}

constexpr size_t indexIn(const Rect& area, size_t stride, int x, int y) {
    return (y - area.top) * stride + (x - area.left);
}

template <class Pixel>
void decodeBlocks(const ConstView& image, const FormatInfo& info, const Rect& area, Pixel* out,
                  size_t stride) {
    forEachBlock(image, info, area, [&](const std::byte* block, const Rect& whole, const Rect& part) {
        BlockPixels pixels;
        blockDecoderOf(info)(info.format, block, pixels);
        for (int y = part.top; y < part.bottom; ++y) {
            Pixel* to = out + indexIn(area, stride, part.left, y);
            const uint32_t* from = &pixels[indexIn(whole, 4, part.left, y)];
            if (part.width() == 4)  // a constant count becomes one vector move
                for (int x = 0; x < 4; ++x) assign(to[x], from[x]);
            else
                for (int x = 0; x < part.width(); ++x) assign(to[x], from[x]);
        }
    });
}

template <class Pixel>
void encodeBlocks(const View& image, const FormatInfo& info, const Rect& area, const Pixel* in,
                  size_t stride) {
    forEachBlock(image, info, area, [&](std::byte* block, const Rect& whole, const Rect& part) {
        BlockPixels pixels{};
        if (part != intersect(whole, boundsOf(image))) blockDecoderOf(info)(info.format, block, pixels);
        // Pixels past the image's edge repeat the last, so that they pull the end points nowhere.
        for (int y = part.top; y < whole.bottom; ++y) {
            for (int x = part.left; x < whole.right; ++x) {
                const int column = std::min(x, image.width - 1), row = std::min(y, image.height - 1);
                if (column < part.right && row < part.bottom)
                    assign(pixels[indexIn(whole, 4, x, y)], in[indexIn(area, stride, column, row)]);
            }
        }
        blockEncoderOf(info)(info.format, pixels, block);
    });
}

// `decodeRun` gives Native pixels.
template <class Native, class Pixel, class DecodeRun>
void decodeRuns(const ConstView& image, const Rect& area, Pixel* out, size_t stride, DecodeRun decodeRun) {
    if constexpr (std::is_same_v<Native, Pixel>) {
        forEachRun(image, area, stride, area.width(),
                   [&](const std::byte* in, size_t first, int count) { decodeRun(in, out + first, count); });
    } else {
        std::array<Native, kRunLength> run;
        forEachRun(image, area, stride, kRunLength, [&](const std::byte* in, size_t first, int count) {
            decodeRun(in, run.data(), count);
            for (int x = 0; x < count; ++x) assign(out[first + x], run[x]);
        });
    }
}

template <class Pixel>
void decodeArea(const ConstView& image, const Rect& area, Pixel* out, size_t stride, const Palette* palette) {
    if (area.empty()) return;
    const FormatInfo& info = infoOf(image.format);
    const ByteRowCodec fast = byteRowCodecOf(image.format);
    if (info.blockWidth > 1) {
        decodeBlocks(image, info, area, out, stride);
    } else if (info.encoding == Encoding::Palette) {
        decodeRuns<uint32_t>(image, area, out, stride, [&](const std::byte* in, uint32_t* to, int count) {
            decodePaletteRow(info, in, to, count, palette);
        });
    } else if (fast.decode && std::is_same_v<Pixel, uint32_t>) {
        decodeRuns<uint32_t>(image, area, out, stride, fast.decode);
    } else {
        decodeRuns<Rgba>(image, area, out, stride,
                         [&](const std::byte* in, Rgba* to, int count) { decodeRow(info, in, to, count); });
    }
}

}  // namespace

Rgba unpack(uint32_t color) {
    const auto unit = [&](int shift) { return float(byteAt(color, shift)) / 255; };
    return {unit(kRedShift), unit(kGreenShift), unit(kBlueShift), unit(kAlphaShift)};
}

uint32_t pack(const Rgba& color) {
    // NOLINTNEXTLINE(bugprone-incorrect-roundings): the value is not negative
    const auto byte = [](float value) { return uint32_t(int(double(saturate(value)) * 255 + 0.5)); };
    return argb(byte(color.a), byte(color.r), byte(color.g), byte(color.b));
}

void decode(const ConstView& image, const Rect& area, uint32_t* out, size_t stride, const Palette* palette) {
    decodeArea(image, area, out, stride, palette);
}

void decode(const ConstView& image, const Rect& area, Rgba* out, size_t stride, const Palette* palette) {
    decodeArea(image, area, out, stride, palette);
}

void encode(const View& image, const Rect& area, const uint32_t* in, size_t stride) {
    const FormatInfo& info = infoOf(image.format);
    if (area.empty() || info.encoding == Encoding::Palette) return;
    if (info.blockWidth > 1) return encodeBlocks(image, info, area, in, stride);
    if (const auto fast = byteRowCodecOf(image.format).encode) {
        return forEachRun(image, area, stride, area.width(),
                          [&](std::byte* out, size_t first, int count) { fast(in + first, out, count); });
    }
    std::array<Rgba, kRunLength> run;
    forEachRun(image, area, stride, kRunLength, [&](std::byte* out, size_t first, int count) {
        std::transform(in + first, in + first + count, run.begin(), unpack);
        encodeRow(info, run.data(), out, count);
    });
}

void encode(const View& image, const Rect& area, const Rgba* in, size_t stride) {
    const FormatInfo& info = infoOf(image.format);
    if (area.empty() || info.encoding == Encoding::Palette) return;
    if (info.blockWidth > 1) return encodeBlocks(image, info, area, in, stride);
    forEachRun(image, area, stride, area.width(),
               [&](std::byte* out, size_t first, int count) { encodeRow(info, in + first, out, count); });
}

}  // namespace fixed9::image
