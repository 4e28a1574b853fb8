// Positions and normals, from the streams through tweening or blending to camera and clip space.
#pragma once

#include <array>

#include "pipeline/commands.h"
#include "pipeline/vertex/fetch.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

class Transform {
public:
    void bind(const DrawCommand& draw);

    // As the stream has it, but tweened.
    FIXED9_INLINE Float4 modelPosition(Int vertices) const {
        const Float4 position = position_.fetch(vertices);
        return plan_->tween ? tween(position, tweenPosition_, vertices) : position;
    }

    FIXED9_INLINE Float4 clipPosition(Int vertices) const {
        if (plan_->blendMatrices > 0) return cameraPosition(vertices) * *projection_;
        // One matrix, not three in turn: programs rely on how that rounds.
        return modelPosition(vertices) * worldViewProjection_;
    }

    FIXED9_INLINE Float4 cameraPosition(Int vertices) const {
        const Float4 position = modelPosition(vertices);
        return plan_->blendMatrices > 0 ? blend(position, vertices) : position * worldView_[0];
    }

    // Zero if the vertex has none.
    FIXED9_INLINE Float3 cameraNormal(Int vertices) const {
        Float4 given = normal_.fetch(vertices);
        if (plan_->tween && tweenNormal_.present()) given = tween(given, tweenNormal_, vertices);
        given.w = 0.0F;
        // Blended normals go through the plain matrices, not their inverse transposes.
        const Float3 normal =
            plan_->blendMatrices > 0 ? xyz(blend(given, vertices)) : xyz(given) * normalMatrix_;
        return plan_->settings.transform.normalizeNormals ? normalize(normal) : normal;
    }

private:
    [[nodiscard]] Float4 tween(const Float4& first, const Attribute& second, Int vertices) const;
    [[nodiscard]] Float4 blend(const Float4& value, Int vertices) const;

    const Plan* plan_ = nullptr;
    Attribute position_, normal_, tweenPosition_, tweenNormal_, weights_, matrixIndices_;
    const Matrix* projection_ = nullptr;
    Matrix worldViewProjection_, normalMatrix_;
    int worldCount_ = 0;
    std::array<Matrix, kMaxWorldMatrices + 1>
        worldView_;  // the last in use stands for all that were never set
};

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
