// From clip space to the screen, and which clipping planes a vertex lies outside of.
#pragma once

#include <cfloat>

#include "pipeline/raster/clip.h"
#include "pipeline/vertex/transform.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

struct Projected {
    Float4 screen;  // x and y in pixels, z, and 1/w
    Float4 clip;
};

FIXED9_INLINE Projected projectOnScreen(const Plan& plan, const Transform& transform, Int vertices) {
    if (plan.settings.layout.pretransformed) {
        Float4 screen = transform.modelPosition(vertices);
        // A projection leaves what is behind the eye with a negative rhw and a z above 1, and the sign lets
        // it be clipped. Any other negative rhw, or one of zero, is the program's slip and still draws.
        const Float size = abs(screen.w);
        screen.w = select((size > 1e-18F) & (size < 1e18F), select(screen.z > 1.0F, screen.w, size), 1.0F);
        return {screen, Float4{screen.x, screen.y, screen.z, 1.0F} * (1.0F / screen.w)};
    }
    const Float4 clip = transform.clipPosition(vertices);
    const ViewportMapping& viewport = plan.viewport;
    const Float rhw = 1.0F / clip.w;
    // z is divided properly, so that z = w lands on the far plane exactly.
    return {{clip.x * rhw * viewport.scale.x + viewport.offset.x,
             clip.y * rhw * viewport.scale.y + viewport.offset.y,
             clip.z / clip.w * viewport.scale.z + viewport.offset.z, rhw},
            clip};
}

FIXED9_INLINE Int outcodesOf(const DrawCommand& draw, const Transform& transform, const Projected& projected,
                             Int vertices) {
    const Plan& plan = draw.plan();
    const auto& [screen, clip] = projected;
    const auto flag = [](Mask outside, int32_t code) HWY_ATTR { return zeroUnless(outside, Int(code)); };
    const Int sides =
        flag(screen.x < -kGuardBand, outcode::kLeft) | flag(screen.x > kGuardBand, outcode::kRight) |
        flag(screen.y < -kGuardBand, outcode::kTop) | flag(screen.y > kGuardBand, outcode::kBottom);
    Int codes = select(clip.w >= kMinClipW, sides, outcode::kBehind);
    if (plan.clipsDepth)
        codes = codes | flag(clip.z < 0.0F, outcode::kNear) | flag(clip.z > clip.w, outcode::kFar);
    Float magnitude = abs(clip.x) + abs(clip.y) + abs(clip.w);
    if (plan.clipsDepth) magnitude = magnitude + abs(clip.z);
    if (plan.clipPlaneMask != 0) {
        const Float4 position = transform.cameraPosition(vertices);
        for (uint32_t planes = plan.clipPlaneMask; planes != 0; planes &= planes - 1) {
            const int plane = std::countr_zero(planes);
            const Float distance = dot(position, draw.camera->clipPlanes[plane]);
            codes = codes | flag(distance < 0.0F, outcode::kFirstUserPlane << plane);
            magnitude = magnitude + abs(distance);
        }
    }
    return select(magnitude <= FLT_MAX, codes, outcode::kNotFinite);
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
