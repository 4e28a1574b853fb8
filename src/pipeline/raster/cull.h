// Culling, a triangle in each lane: drops those that face the wrong way, lie outside, or hold no pixel's
// centre.
#pragma once

#include "pipeline/raster/primitive_builder.h"
#include "pipeline/simd/exact.h"
#include "pipeline/simd/memory.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

// A box of pixels in each lane. Right and bottom are exclusive.
struct Boxes {
    Int left, top, right, bottom;
};

// The lanes' form of pixelsNear. The corners are screen positions.
FIXED9_INLINE Boxes boxesAround(const Words4& a, const Words4& b, const Words4& c, int reach) {
    const int32_t before = kSubpixels - 1 - reach, after = kSubpixels + reach;
    return {(min(min(a.x, b.x), c.x) + before) >> kSubpixelBits,
            (min(min(a.y, b.y), c.y) + before) >> kSubpixelBits,
            (max(max(a.x, b.x), c.x) + after) >> kSubpixelBits,
            (max(max(a.y, b.y), c.y) + after) >> kSubpixelBits};
}

FIXED9_INLINE Boxes crop(const Boxes& boxes, const Rect& bounds) {
    return {max(boxes.left, bounds.left), max(boxes.top, bounds.top), min(boxes.right, bounds.right),
            min(boxes.bottom, bounds.bottom)};
}

FIXED9_INLINE Mask holdsPixels(const Boxes& boxes) {
    return (boxes.left < boxes.right) & (boxes.top < boxes.bottom);
}

// The lanes' form of signedArea.
FIXED9_INLINE Float signedAreas(const Words4& a, const Words4& b, const Words4& c) {
    return toFloat(toExact(b.x - a.x) * toExact(c.y - a.y) - toExact(c.x - a.x) * toExact(b.y - a.y));
}

struct CullResult {
    Boxes pixels;
    Mask counterClockwise;
    LaneBits culled, outside;
    LaneBits onTarget;
    LaneBits survivors;  // of those on the target, the ones that may cover a pixel
};

// For triangles that need no clipping.
FIXED9_INLINE CullResult cull(const Plan& plan, const Words4& a, const Words4& b, const Words4& c) {
    const Float area = signedAreas(a, b, c);
    const LaneBits clockwise = bitsOf(area > 0.0F);
    const Mask counterClockwise = area < 0.0F;
    const CullMode mode = plan.settings.raster.cull;
    const LaneBits culled =
        (isCulled(mode, true) ? clockwise : 0) | (isCulled(mode, false) ? bitsOf(counterClockwise) : 0);
    const LaneBits facing = (clockwise | bitsOf(counterClockwise)) & ~culled;

    const Boxes boxes = boxesAround(a, b, c, plan.multisampled ? kMaxSampleReach : 0);
    const Boxes pixels = crop(boxes, plan.bounds);
    // Lines and points reach beyond their triangle.
    if (plan.settings.raster.fill != FillMode::Solid)
        return {pixels, counterClockwise, culled, 0, facing, facing};
    const LaneBits close = bitsOf(
        holdsPixels(crop({boxes.left - 1, boxes.top - 1, boxes.right + 1, boxes.bottom + 1}, plan.bounds)));
    return {pixels,          counterClockwise, culled,
            facing & ~close, facing & close,   facing & bitsOf(holdsPixels(pixels))};
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
