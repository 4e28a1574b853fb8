#include "pipeline/vertex/vertex_stage.h"

#include "pipeline/simd/color.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {
namespace {

FIXED9_INLINE Int snapToSubpixels(Float pixels) {
    return roundToInt(clamp(pixels, -kGuardBand, kGuardBand) * float(kSubpixels));
}

}  // namespace

void VertexStage::bind(const DrawCommand& draw) {
    draw_ = &draw;
    plan_ = &draw.plan();
    transform_.bind(draw);
    appearance_.bind(draw);
}

int32_t VertexStage::project(std::span<const uint32_t> vertices, ScreenPosition* positions,
                             int32_t* outcodes) const {
    Int allCodes = 0;
    for (size_t i = 0; i < vertices.size(); i += kLanes) {
        const Int numbers = load(vertices.data() + i);
        const Projected projected = projectOnScreen(*plan_, transform_, numbers);
        const Float4& screen = projected.screen;
        storeWords4(positions + i, 1,
                    {snapToSubpixels(screen.x), snapToSubpixels(screen.y), asInt(screen.z), asInt(screen.w)});
        const Int codes = outcodesOf(*draw_, transform_, projected, numbers);
        store(outcodes + i, codes);
        allCodes = allCodes | codes;
    }
    int32_t result = 0;
    if (any(allCodes > 0)) {
        for (const int32_t codes : valuesOf(allCodes).values) result |= codes;
    }
    return result;
}

void VertexStage::findClipCorners(const uint32_t* vertices, std::span<ClipCorner> corners) const {
    const Int numbers = load(vertices);
    const Projected projected = projectOnScreen(*plan_, transform_, numbers);
    const LaneValues<int32_t> outcodes = valuesOf(outcodesOf(*draw_, transform_, projected, numbers));
    for (int i = 0; i < int(corners.size()); ++i) {
        corners[i].position = vectorInLane(projected.clip, i);
        corners[i].outcode = outcodes[i];
    }
    if (plan_->clipPlaneMask == 0) return;
    const Float4 position = transform_.cameraPosition(numbers);
    for (int plane = 0; plane < kMaxClipPlanes; ++plane) {
        const LaneValues<float> distances = valuesOf(dot(position, draw_->camera->clipPlanes[plane]));
        for (int i = 0; i < int(corners.size()); ++i) corners[i].userDistances[plane] = distances[i];
    }
}

void VertexStage::shade(std::span<const uint32_t> vertices, uint32_t* out) const {
    const Varyings& varyings = plan_->varyings;
    const int stride = varyings.stride();
    if (stride == Varyings::kFirstWord) return;

    Int words[Varyings::kMaxWords];
    for (int word = varyings.usedWords; word < stride; ++word) words[word] = 0;
    const auto putColor = [&](int word, const FloatColor& color) HWY_ATTR {
        const Color fixed = toFixed(saturate(color));
        words[word] = asInt(fixed.blueRed);
        words[word + 1] = asInt(fixed.greenAlpha);
    };

    for (size_t i = 0; i < vertices.size(); i += kLanes) {
        const Int numbers = load(vertices.data() + i);
        const Surface surface = appearance_.surfaceOf(transform_, numbers);
        if (varyings.firstFloat > Varyings::kFirstWord) {
            const LitColors colors = appearance_.colorsOf(numbers, surface);
            if (varyings.diffuse != 0) putColor(varyings.diffuse, colors.diffuse);
            if (varyings.specular != 0) putColor(varyings.specular, colors.specular);
        }
        if (varyings.fog != 0) words[varyings.fog] = asInt(appearance_.fogOf(numbers, surface));
        for (int stage = 0; stage < plan_->stageCount; ++stage) {
            if (varyings.texCoords[stage] == 0) continue;
            const CoordinatePlan& plan = plan_->stages[stage].coordinates;
            const Float4 coordinates = appearance_.coordinatesOf(stage, numbers, surface);
            const Float components[] = {coordinates.x, coordinates.y, coordinates.z, coordinates.w};
            Int* word = &words[varyings.texCoords[stage]];
            word[0] = asInt(coordinates.x);
            word[1] = asInt(coordinates.y);
            if (plan.dimensions == 3) word[2] = asInt(coordinates.z);
            if (plan.divisor >= 0) word[plan.dimensions] = asInt(components[plan.divisor]);
        }
        if (varyings.pointSize != 0)
            words[varyings.pointSize] = asInt(appearance_.pointSizeOf(numbers, surface));

        for (int word = Varyings::kFirstWord; word < stride; word += 4) {
            storeWords4(out + i * stride + word, stride,
                        {words[word], words[word + 1], words[word + 2], words[word + 3]});
        }
    }
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
