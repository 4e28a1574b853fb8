// Texture coordinates: taken from the vertex or generated, then put through the stage's matrix.
#pragma once

#include "pipeline/plan.h"
#include "pipeline/simd/math.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

FIXED9_INLINE Float3 reflectionVector(const Float3& position, const Float3& normal) {
    const Float3 incident = normalize(position);
    return incident - normal * (2.0F * dot(incident, normal));
}

// Position and normal are in camera space.
FIXED9_INLINE Float3 generateCoordinates(TexGen source, const Float3& position, const Float3& normal) {
    if (source == TexGen::CameraNormal) return normal;
    if (source == TexGen::CameraPosition) return position;
    const Float3 r = reflectionVector(position, normal);
    if (source == TexGen::CameraReflection) return r;
    const Float inverseM = 0.5F * inverseOfLength(length(r - Float3{0.0F, 0.0F, 1.0F}));
    return {r.x * inverseM + 0.5F, r.y * inverseM + 0.5F, 0.0F};
}

// The input is padded with a single 1 and then zeros. That is why a 2D translation sits in _31 and _32.
FIXED9_INLINE Float4 transformCoordinates(Float4 input, int inputCount, const Matrix& matrix) {
    if (inputCount < 4) input.w = inputCount == 3 ? 1.0F : 0.0F;
    if (inputCount == 2) input.z = 1.0F;
    if (inputCount == 1) input.y = 1.0F;
    return input * matrix;
}

FIXED9_INLINE Float4 keepComponents(Float4 v, int count) {
    if (count < 4) v.w = 0.0F;
    if (count < 3) v.z = 0.0F;
    return v;
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
