// A batch of pixels on their way through the stages. Each stage is a small loop over the whole batch, so the
// cost of choosing what to do is paid once for hundreds of pixels.
//
// A slot holds one stamp. Fragments of neighbouring triangles that cover different pixels of a stamp share
// a slot, so that a fine mesh fills the lanes as well as one large triangle does.
#pragma once

#include "pipeline/raster/stamp.h"
#include "pipeline/simd/color.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

inline constexpr int kBatchSlots = 1024 / kLanes;

// One slot more than is used, so that arrays which are walked together do not contend for the same cache
// sets.
template <class T>
using PerSlot = T[kBatchSlots + 1];

// Where a stage samples its texture.
struct Lookups {
    struct Coordinates {
        Float u, v;
    };

    PerSlot<Coordinates> at;
    PerSlot<Float> w;          // for cubes and volumes
    PerSlot<Float> footprint;  // the square of a pixel's width, in texels of the first level
    // Anisotropic filtering spreads its taps along the footprint's long axis.
    PerSlot<Coordinates> longAxis;
    PerSlot<Float> taps;
};

// Lanes that are not covered hold old values. Stages compute them too, so they must be safe on any bits.
struct PixelBatch {
    int count = 0;
    PerSlot<uint16_t> offset;             // in the tile
    PerSlot<uint16_t> covered;            // LaneBits
    PerSlot<uint16_t> backFacing;         // LaneBits; only for late depth and stencil tests
    uint16_t latestSlot[kStampsPerTile];  // by stamp; valid only if that slot is in use and has its offset

    PerSlot<Color> colors[2];  // in the order of the Varyings
    PerSlot<Float> fog;        // the factor, or the distance for table fog
    PerSlot<Int> depth;        // only for late tests
    Lookups lookups[kMaxStages];
};

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
