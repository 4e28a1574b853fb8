#include "pipeline/recorder.h"

#include <algorithm>

#include "image/codec.h"
#include "image/srgb.h"
#include "pipeline/depth_buffer.h"
#include "pipeline/float_mode.h"
#include "pipeline/matrix.h"

namespace fixed9::pipeline {
namespace {

bool isAffine(const Matrix& projection) {
    const auto& m = projection.m;
    return m[0][3] == 0 && m[1][3] == 0 && m[2][3] == 0 && m[3][3] == 1;
}

PlanKey::TextureKind kindOf(const Texture* texture) {
    if (texture == nullptr) return {};
    return {true, texture->description().shape, texture->description().levels > 1};
}

// How many of the call's primitives have all their indices.
uint32_t drawablePrimitives(const DrawCall& call) {
    if (call.indexSize == 0) return call.primitiveCount;
    const size_t indices = call.indexSize == 2 ? call.indices.size() / 2 : call.indices.size() / 4;
    const auto after = [&](size_t leading) { return indices - std::min(indices, leading); };
    size_t available = indices;
    switch (call.topology) {
    case Topology::Points: break;
    case Topology::Lines: available = indices / 2; break;
    case Topology::Triangles: available = indices / 3; break;
    case Topology::LineStrip: available = after(1); break;
    case Topology::TriangleStrip:
    case Topology::TriangleFan: available = after(2); break;
    }
    return uint32_t(std::min<size_t>(call.primitiveCount, available));
}

PixelWords encodeClearColor(PackedColor color, bool srgb, image::Format format) {
    PixelWords pixel{};
    const image::View view{reinterpret_cast<std::byte*>(pixel.data()), 1, 1, sizeof(pixel), format};
    const auto channel = [&](int shift) { return float(color >> shift & 0xFF) / 255; };
    Rgba value{channel(16), channel(8), channel(0), channel(24)};
    if (srgb && image::infoOf(format).fitsBytes()) {
        value = {image::linearToSrgb(value.r), image::linearToSrgb(value.g), image::linearToSrgb(value.b),
                 value.a};
    }
    image::encode(view, {0, 0, 1, 1}, &value, 1);
    return pixel;
}

}  // namespace

[[gnu::noinline]] Camera cameraOf(const DrawState& state) {
    Camera camera{state.view, state.projection, {}};
    const Matrix planeTransform = inverseTranspose(state.view).value_or(Matrix{});
    for (int i = 0; i < kMaxClipPlanes; ++i) camera.clipPlanes[i] = state.clipPlanes[i] * planeTransform;
    return camera;
}

size_t worldMatricesUsed(const Plan& plan, const DrawState& state) {
    if (!plan.indexedBlend) return std::max(plan.blendMatrices, 1);
    return std::clamp(state.worldCount, 1, kMaxWorldMatrices);
}

const DrawCommand* Recorder::recordDraw(const DrawCall& call, const DrawState& state, const Targets& targets,
                                        SampleCounter* passed) {
    updatePlan(call, state, targets);
    const Plan& plan = latest_.plan();
    const uint32_t primitiveCount = drawablePrimitives(call);
    if (primitiveCount == 0 || !plan.settings.layout.position.present()) return nullptr;
    updateVertexState(state);

    auto* command = arena_.make<DrawCommand>(latest_);
    command->call = call;
    command->call.primitiveCount = primitiveCount;
    command->call.streams = arena_.copy(call.streams);
    command->pixels.passed = passed;
    command->pixels.shape = shapeOf(call.topology);
    return command;
}

void Recorder::updatePlan(const DrawCall& call, const DrawState& state, const Targets& targets) {
    key_.pointList = call.topology == Topology::Points;
    if ((stale_ & DrawState::kCamera) != 0) key_.affineProjection = isAffine(state.projection);
    if ((stale_ & DrawState::kTextures) != 0) {
        for (int i = 0; i < kMaxStages; ++i) key_.textures[i] = kindOf(state.textures[i].texture);
    }
    if (take(DrawState::kSettings) || key_ != latest_.plan().key) {
        const FloatMode mode;
        latest_.pixels.plan = arena_.make<Plan>(state.settings, key_, targets);
        stale_ |= DrawState::kTextures;  // the new plan may have more stages
    }
    if (take(DrawState::kTextures)) {
        const std::span<const BoundTexture> used(state.textures.data(), latest_.plan().stageCount);
        latest_.pixels.textures = arena_.copy(used).data();
    }
}

// A group that the plan does not read stays stale until one does.
void Recorder::updateVertexState(const DrawState& state) {
    const Plan& plan = latest_.plan();
    if (take(DrawState::kCamera)) {
        const FloatMode mode;
        latest_.camera = arena_.make<Camera>(cameraOf(state));
        stale_ |= DrawState::kLights;
    }
    const size_t worldCount = worldMatricesUsed(plan, state);
    if (take(DrawState::kWorld) || worldCount != latest_.world.size()) {
        latest_.world = arena_.copy(std::span<const Matrix>(state.world.data(), worldCount));
    }
    if (plan.needsTextureMatrices && take(DrawState::kTextureMatrices)) {
        latest_.textureMatrices = arena_.copy(std::span<const Matrix>(state.textureMatrices)).data();
    }
    if (plan.lit && take(DrawState::kMaterial)) latest_.material = arena_.make<Material>(state.material);
    if (plan.lit && take(DrawState::kLights)) {
        const FloatMode mode;
        latest_.lights =
            arena_.make<CameraLights>(std::span(state.lights.data(), state.lightCount), state.view);
    }
}

bool Recorder::take(uint32_t group) {
    const bool stale = (stale_ & group) != 0;
    stale_ &= ~group;
    return stale;
}

[[gnu::noinline]] const ClearCommand* Recorder::recordClear(const ClearCall& call, const Targets& targets) {
    ClearCommand clear;
    clear.area = intersect(call.area, {0, 0, targets.color.width, targets.color.height});
    if (clear.area.empty()) return nullptr;
    if (call.color) clear.color = encodeClearColor(*call.color, call.srgb, targets.color.format);
    if (targets.depth != nullptr) {
        if (call.depth) clear.depth = targets.depth->quantize(*call.depth);
        if (targets.depth->hasStencil()) clear.stencil = call.stencil;
    }
    return arena_.make<ClearCommand>(clear);
}

void Recorder::reset() noexcept {
    arena_.reset();
    latest_ = {};
    stale_ = DrawState::kAll;
}

}  // namespace fixed9::pipeline
