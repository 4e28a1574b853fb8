// The fog factor f, from 1 for clear to 0 for all fog. Vertex fog and table fog share the formulas.
#pragma once

#include "pipeline/settings.h"
#include "pipeline/simd/math.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

FIXED9_INLINE Float fogFactor(const FogSettings& fog, FogMode mode, Float d) {
    if (mode == FogMode::Linear) return saturate((fog.end - d) * (1 / (fog.end - fog.start)));
    const Float thickness = d * fog.density;
    return min(exp(-(mode == FogMode::Exp ? thickness : thickness * thickness)), 1.0F);
}

// Where linear fog starts and ends at one distance, table fog is a step there, but vertex fog covers
// everything.
FIXED9_INLINE Float vertexFogFactor(const FogSettings& fog, Float d) {
    if (fog.vertexMode == FogMode::Linear && fog.start == fog.end) return 0.0F;
    return fogFactor(fog, fog.vertexMode, d);
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
