// The depth and stencil tests, and what they write.
#pragma once

#include "pipeline/pixel/batch.h"
#include "pipeline/raster/planes.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

// The lanes where `a func b` holds. Less one, Direct3D's values are a bit each for less, equal and greater.
FIXED9_INLINE LaneBits compare(Compare func, Int a, Int b) {
    const auto accepts = [&](unsigned outcome) {
        return ((unsigned(func) - 1) & outcome) != 0 ? kAllLanes : 0;
    };
    const LaneBits less = bitsOf(a < b), greater = bitsOf(a > b);
    return (less & accepts(1)) | (~(less | greater) & accepts(2)) | (greater & accepts(4));
}

inline const StencilFace& stencilFaceOf(const DepthStencilSettings& settings, bool backFacing) {
    return backFacing && settings.twoSided ? settings.counterClockwise : settings.clockwise;
}

FIXED9_INLINE LaneBits passesStencil(const DepthStencilSettings& settings, const StencilFace& face,
                                     Int stored) {
    if (face.func == Compare::Always) return kAllLanes;
    return compare(face.func, settings.stencilRef & settings.stencilMask, stored & settings.stencilMask);
}

// A tile's values. Each is null unless the plan tests it.
struct DepthStencilTile {
    int32_t* depth = nullptr;
    uint8_t* stencil = nullptr;
};

// Before shading: drops the pixels that fail.
void testFragments(const Plan& plan, const PrimitiveGroup& group, const DepthStencilTile& tile,
                   FragmentList& fragments);

// Before shading, if the tests come after it: drops some of the pixels that are sure to fail them.
void dropHiddenFragments(const Plan& plan, const PrimitiveGroup& group, const DepthStencilTile& tile,
                         FragmentList& fragments);

// After shading and the alpha test: uncovers the pixels that fail.
void testBatch(const Plan& plan, const DepthStencilTile& tile, PixelBatch& batch);

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
