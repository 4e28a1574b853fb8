// Codecs for one row of a format whose block is a single pixel.
#pragma once

#include "image/codec.h"

namespace fixed9::image {

// Any unsigned, luminance, signed, float or depth format, by its channels in the table.
void decodeRow(const FormatInfo& info, const std::byte* in, Rgba* out, int count);
void encodeRow(const FormatInfo& info, const Rgba* in, std::byte* out, int count);

void decodePaletteRow(const FormatInfo& info, const std::byte* in, uint32_t* out, int count,
                      const Palette* palette);

// The fast path, with the bits of decodeRow and encodeRow. It is there for unsigned formats with no channel
// wider than a byte, and for decoding such luminance formats; otherwise null.
struct ByteRowCodec {
    void (*decode)(const std::byte* in, uint32_t* out, int count) = nullptr;
    void (*encode)(const uint32_t* in, std::byte* out, int count) = nullptr;
};

ByteRowCodec byteRowCodecOf(Format format);

}  // namespace fixed9::image
