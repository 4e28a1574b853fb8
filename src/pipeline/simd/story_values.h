// One lane's values, in the types of a pixel's story.
#pragma once

#include "fixed9_story.h"
#include "pipeline/simd/color.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

inline story::Vector storyVector(const Float3& v, int lane) {
    return {valuesOf(v.x)[lane], valuesOf(v.y)[lane], valuesOf(v.z)[lane]};
}

inline story::Color storyColor(const FloatColor& color, int lane) {
    const Rgba c = colorInLane(color, lane);
    return {c.r, c.g, c.b, c.a};
}

inline story::Color storyColor(const Color& color, int lane) {
    return storyColor(saturate(toFloats(color)), lane);
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
