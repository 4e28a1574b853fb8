// Codecs for one block of a compressed or YUV format.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "image/format.h"

namespace fixed9::image {

// 0xAARRGGBB, row by row. A YUV block has only the first two.
using BlockPixels = std::array<uint32_t, 16>;

void decompressBlock(Format format, const std::byte* block, BlockPixels& pixels);
// Quick rather than best: the end points are the block's extreme pixels.
void compressBlock(Format format, const BlockPixels& pixels, std::byte* block);

void decodeYuvBlock(Format format, const std::byte* block, BlockPixels& pixels);
void encodeYuvBlock(Format format, const BlockPixels& pixels, std::byte* block);

}  // namespace fixed9::image
