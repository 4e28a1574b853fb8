// Pixels of any colour format to and from two common ones. Absent channels read as a sampler sees them.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "image/view.h"

namespace fixed9::image {

struct Rgba {
    float r = 0, g = 0, b = 0, a = 0;
};

using Palette = std::array<uint32_t, 256>;  // 0xAARRGGBB

// Each reads or writes `area`, which lies inside the image, as rows `stride` pixels apart.
// The 32-bit forms are 0xAARRGGBB. Values round to the nearest; only float formats keep what is out of range.
// Without a palette, palette formats read as opaque white; encoding leaves them as they are.
// Unused bits are written as ones. A block that `area` covers in part is compressed anew.
void decode(const ConstView& image, const Rect& area, uint32_t* out, size_t stride,
            const Palette* palette = nullptr);
void decode(const ConstView& image, const Rect& area, Rgba* out, size_t stride,
            const Palette* palette = nullptr);
void encode(const View& image, const Rect& area, const uint32_t* in, size_t stride);
void encode(const View& image, const Rect& area, const Rgba* in, size_t stride);

// Between the two common forms. Packing clamps, and takes NaN as 0.
Rgba unpack(uint32_t color);
uint32_t pack(const Rgba& color);

}  // namespace fixed9::image
