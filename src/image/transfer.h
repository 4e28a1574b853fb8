// Whole-image operations. Take parts with subView. Those that change the format or the size take no
// palette format as their target, and may throw std::bad_alloc.
#pragma once

#include <cstdint>

#include "image/codec.h"
#include "image/view.h"

namespace fixed9::image {

enum class StretchFilter : uint8_t { Point, Linear };

// Same size and format. The two may overlap.
void copy(const View& target, const ConstView& source);

// Same size, any two formats.
void convert(const View& target, const ConstView& source, const Palette* palette = nullptr);

// `color` is 0xAARRGGBB.
void fill(const View& target, uint32_t color);

// Any two sizes and formats. The areas lie inside their images and do not overlap, and the filter reads
// nothing outside `sourceArea`.
void stretch(const View& target, const Rect& targetArea, const ConstView& source, const Rect& sourceArea,
             StretchFilter filter);

// The mean of 1, 2 or 4 images that lie `samplePitch` bytes apart. Same size, any two formats.
void resolve(const View& target, const ConstView& firstSample, int samples, size_t samplePitch);

// Each pixel of `target`, which is no larger than `source`, becomes the mean of the area that it covers.
void buildMip(const View& target, const ConstView& source);

}  // namespace fixed9::image
