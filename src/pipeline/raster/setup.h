// Set-up, a primitive in each lane: the planes from which depth and the corners' weights follow at any pixel.
// It is done in the tile, so that the bins need only name the vertices and the results stay in the cache.
#pragma once

#include "pipeline/commands.h"
#include "pipeline/raster/stamp.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

// Where a tile lies on the target, and which of its samples is being drawn.
struct TileFrame {
    int left = 0, top = 0;
    SampleOffset sample;
    Rect bounds;  // the pixels that the draw may touch, in the tile's coordinates
};

// The next primitives of a tile, all of one PixelState. Coordinates are the tile's.
struct PrimitiveGroup {
    static constexpr int kCapacity = 32;

    template <class T>
    using Each = T[kCapacity];

    // How much a value changes from one pixel to the next.
    struct Slope {
        alignas(64) Each<float> x, y;
    };

    // A word of the vertices: its value at corner a, and the change from there to b and to c.
    struct Varying {
        alignas(64) Each<int32_t> atA, toB, toC;
    };

    // Given
    int count = 0;
    Each<const uint32_t*> corners[3];
    Each<bool> backFacing;

    // For coverage: the corners in subpixels, moved so that the sample lies on whole pixels, and the stamps
    // that the bounding box touches.
    alignas(64) Each<int32_t> x[3], y[3];
    alignas(64) Each<int32_t> firstColumn, firstRow, endColumn, endRow;

    // For interpolation. The planes are measured from corner a, which lies at `origin`.
    alignas(64) Each<float> originX, originY;
    alignas(64) Each<float> depth;  // in the depth buffer's units
    Slope depthSlope;
    // Perspective: b's weight is weightB / (1 + weightSum) and likewise c's, and w is w at a over the same.
    Slope weightB, weightC, weightSum;
    alignas(64) Each<float> w;
    Varying varyings[Varyings::kMaxWords];
};

void setUp(PrimitiveGroup& group, const PixelState& state, const TileFrame& frame);

// The pixels of a fragment, measured from its primitive's origin.
struct Offsets {
    Float x, y;
};

FIXED9_INLINE Offsets offsetsOf(const PrimitiveGroup& group, const Fragment& fragment) {
    return {pixelsX<float>(fragment.column) - group.originX[fragment.primitive],
            pixelsY<float>(fragment.row) - group.originY[fragment.primitive]};
}

FIXED9_INLINE Float rise(const PrimitiveGroup::Slope& slope, int primitive, const Offsets& offsets) {
    return offsets.x * slope.x[primitive] + offsets.y * slope.y[primitive];
}

FIXED9_INLINE Float depthAt(const PrimitiveGroup& group, int primitive, const Offsets& offsets,
                            Float depthScale) {
    return clamp(rise(group.depthSlope, primitive, offsets) + group.depth[primitive], 0.0F, depthScale);
}

// The shares of corners b and c in each pixel, with perspective.
struct Weights {
    Float b, c;
    Float relativeW;  // w over its value at a
};

FIXED9_INLINE Weights weightsAt(const PrimitiveGroup& group, int primitive, const Offsets& offsets) {
    const Float relativeW = 1.0F / (rise(group.weightSum, primitive, offsets) + 1.0F);
    return {rise(group.weightB, primitive, offsets) * relativeW,
            rise(group.weightC, primitive, offsets) * relativeW, relativeW};
}

FIXED9_INLINE Float floatAt(const PrimitiveGroup::Varying& varying, int primitive, Float b, Float c) {
    return (b * asFloat(varying.toB[primitive]) + c * asFloat(varying.toC[primitive])) +
           asFloat(varying.atA[primitive]);
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
