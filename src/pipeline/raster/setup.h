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

    struct Vectors {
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

    // For coverage: the stamps that the bounding box touches, and the Edge functions from the first of them.
    // Lines have their ends instead, in subpixels.
    alignas(64) Each<int32_t> firstColumn, firstRow, columns, rows;
    struct {
        alignas(64) Each<int32_t> stepX, stepY, atFirst;
    } edges[3];
    alignas(64) Each<int32_t> endX[2], endY[2];

    // For interpolation. The planes are measured from corner a, which lies at `origin`.
    Vectors origin;
    alignas(64) Each<float> depth;  // in the depth buffer's units
    Vectors depthSlope;             // the change from one pixel to the next
    // Perspective: b's weight is weightB / (1 + weightSum) and likewise c's, and w is w at a over the same.
    Vectors weightB, weightC, weightSum;
    alignas(64) Each<float> w;
    Varying varyings[Varyings::kMaxWords];

    // What all the primitives have in common, as sprites and user interfaces usually do.
    bool affine;      // each has one w, so there is no perspective
    bool oneColored;  // each has the same colours at all its corners
};

void setUp(PrimitiveGroup& group, const PixelState& state, const TileFrame& frame);

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
