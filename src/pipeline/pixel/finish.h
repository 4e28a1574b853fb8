// What follows the texture stages: the highlight, fog and the alpha test. `out` may be the same as `in`.
#pragma once

#include "pipeline/fog.h"
#include "pipeline/pixel/depth_stencil.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

inline void addSpecular(const Color* in, const Color* specular, int count, Color* out) {
    for (int slot = 0; slot < count; ++slot)
        out[slot] = withAlpha(min(in[slot] + specular[slot], grey(kColorOne)), in[slot]);
}

// `interpolated` is the batch's value: a distance for table fog, and otherwise the factor itself.
FIXED9_INLINE Float pixelFogFactor(const FogSettings& fog, Float interpolated) {
    return fog.tableMode != FogMode::None ? fogFactor(fog, fog.tableMode, interpolated)
                                          : saturate(interpolated);
}

inline void applyFog(const FogSettings fog, const Color* in, const PixelBatch& batch, Color* out) {
    const Color fogColor = unpack(int32_t(fog.color));
    for (int slot = 0, count = batch.count; slot < count; ++slot) {
        const Pair thickness = Pair(kWeightOne) - toWeight(pixelFogFactor(fog, batch.fog[slot]));
        out[slot] = withAlpha(lerp(in[slot], fogColor, thickness), in[slot]);
    }
}

// Alpha is rounded to a byte before it is compared.
inline void testAlpha(const OutputSettings& output, const Color* colors, PixelBatch& batch) {
    const Compare func = output.alphaFunc;
    const Int reference = output.alphaRef;
    for (int slot = 0, count = batch.count; slot < count; ++slot) {
        batch.covered[slot] &= uint16_t(compare(func, highOf(toBytes(colors[slot].greenAlpha)), reference));
    }
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
