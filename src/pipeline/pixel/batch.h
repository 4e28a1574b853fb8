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
    PerSlot<Float3> longAxis;
    PerSlot<Float> taps;
};

// Without a branch, which would often be mispredicted.
FIXED9_INLINE uint32_t choose(uint32_t zeroOrOne, uint32_t ifOne, uint32_t ifZero) {
    return ifZero ^ ((ifOne ^ ifZero) & (0 - zeroOrOne));
}

// Lanes that are not covered hold old values. Stages compute them too, so they must be safe on any bits.
struct PixelBatch {
    int count = 0;
    PerSlot<uint16_t> offset;      // in the tile
    PerSlot<uint16_t> covered;     // LaneBits
    PerSlot<uint16_t> backFacing;  // LaneBits; only for late depth and stencil tests

    PerSlot<Color> colors[2];  // in the order of the Varyings
    PerSlot<Float> fog;        // the factor, or the distance for table fog
    PerSlot<Int> depth;        // only for late tests
    Lookups lookups[kMaxStages];

    PixelBatch() { latest_.fill(kAllLanes); }

    // A fragment joins the latest slot of its stamp unless they overlap, so no pixel overtakes an earlier
    // one. `slotsUsed` stands for `count`, which the caller keeps in a register.
    template <bool shares>
    FIXED9_INLINE uint32_t claimSlot(const Fragment& fragment, uint32_t& slotsUsed) {
        const uint32_t lanes = fragment.covered;
        const size_t place = fragment.offset;
        uint32_t& latest = latest_[place / kLanes];
        const uint32_t overlaps = !shares || (latest & lanes) != 0 ? 1 : 0;
        const uint32_t claim = choose(overlaps, slotsUsed << 16, latest) | lanes;
        slotsUsed += overlaps;
        latest = claim;
        const uint32_t slot = claim >> 16;
        offset[slot] = uint16_t(place);
        covered[slot] = uint16_t(claim);
        return slot;
    }

    void clear() {
        for (int slot = 0; slot < count; ++slot) latest_[offset[slot] / kLanes] = kAllLanes;
        count = 0;
    }

private:
    // By stamp: its latest slot in the upper half, and below that the lanes that are taken.
    std::array<uint32_t, kStampsPerTile> latest_;
};

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
