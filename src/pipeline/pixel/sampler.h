// Texture sampling: addressing, the level of detail, and filtering.
#pragma once

#include "pipeline/commands.h"
#include "pipeline/pixel/batch.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

// log2 of the footprint's width. It is exact at powers of two and otherwise within 0.001, a quarter of what
// a mip weight can show.
FIXED9_INLINE Float levelOfDetail(Float squaredFootprint) {
    const Int bits = asInt(clamp(squaredFootprint, 0x1p-60F, 0x1p60F));
    const Float linear = toFloat(bits - (kExponentBias << kMantissaBits)) * 0x1p-24F;
    const Float t = toFloat(bits & ((1 << kMantissaBits) - 1)) * 0x1p-23F;
    return linear + (t - t * t) * (t * -0.0778F + 0.2113F);
}

// Samples a stage's texture for the whole batch. Results lie in [0, 1], but a bump map's du and dv in [-1,
// 1].
void sampleStage(const PixelState& state, int stage, const PixelBatch& batch, Color* out);

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
