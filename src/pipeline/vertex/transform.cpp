#include "pipeline/vertex/transform.h"

#include "pipeline/matrix.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

using pipeline::operator*;

void Transform::bind(const DrawCommand& draw) {
    plan_ = &draw.plan();
    const VertexLayout& layout = plan_->settings.layout;
    const std::span<const Stream> streams = draw.call.streams;
    position_ = {layout.position, streams};
    if (layout.pretransformed) return;

    worldCount_ = int(draw.world.size());
    for (int i = 0; i < worldCount_; ++i) worldView_[i] = draw.world[i] * draw.camera->view;
    projection_ = &draw.camera->projection;
    worldViewProjection_ = worldView_[0] * *projection_;
    if (plan_->needsNormal) {
        normal_ = {layout.normal, streams};
        normalMatrix_ = inverseTranspose(worldView_[0]).value_or(Matrix{});
    }
    if (plan_->tween) {
        tweenPosition_ = {layout.tweenPosition, streams};
        tweenNormal_ = {layout.tweenNormal, streams};
    }
    if (plan_->blendMatrices > 0) {
        worldView_[worldCount_] = draw.camera->view;
        weights_ = {layout.blendWeights, streams};
        VertexElement indices = layout.blendIndices;
        if (indices.type == ElementType::Color) indices.type = ElementType::UByte4;
        matrixIndices_ = {indices, streams};
    }
}

Float4 Transform::tween(const Float4& first, const Attribute& second, Int vertices) const {
    const float factor = plan_->settings.transform.tweenFactor;
    Float4 between = first * (1 - factor) + second.fetch(vertices) * factor;
    between.w = first.w;
    return between;
}

Float4 Transform::blend(const Float4& value, Int vertices) const {
    const Float4 given = weights_.fetch(vertices);
    const Float4 named = matrixIndices_.fetch(vertices);
    const Float weights[] = {given.x, given.y, given.z};
    const Float indices[] = {named.x, named.y, named.z, named.w};

    const auto throughMatrix = [&](int i) HWY_ATTR {
        if (!plan_->indexedBlend) return value * worldView_[i];
        LaneValues<uint32_t> matrices;
        spill(roundToInt(clamp(indices[i], 0.0F, float(worldCount_))), matrices);
        const auto row = [&](int r) HWY_ATTR {
            return asFloats(loadWords4([&](int lane) { return worldView_[matrices[lane]].m[r].data(); }));
        };
        return row(0) * value.x + row(1) * value.y + row(2) * value.z + row(3) * value.w;
    };

    // The last matrix gets what the weights leave of 1.
    const int last = plan_->blendMatrices - 1;
    Float4 sum{0.0F, 0.0F, 0.0F, 0.0F};
    Float remainder = 1.0F;
    for (int i = 0; i <= last; ++i) {
        const Float weight = i < last ? weights[i] : remainder;
        sum = sum + throughMatrix(i) * weight;
        remainder = remainder - weight;
    }
    return sum;
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
