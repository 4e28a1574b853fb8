#include "pipeline/vertex/vertex_stage.h"

#include <algorithm>
#include <cfloat>

#include "pipeline/fog.h"
#include "pipeline/simd/color.h"
#include "pipeline/vertex/tex_coords.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {
namespace {

FIXED9_INLINE Int snapToSubpixels(Float pixels) {
    return roundToInt(clamp(pixels, -kGuardBand, kGuardBand) * float(kSubpixels));
}

FIXED9_INLINE Vec4 vectorInLane(const Float4& v, int lane) {
    return {valuesOf(v.x)[lane], valuesOf(v.y)[lane], valuesOf(v.z)[lane], valuesOf(v.w)[lane]};
}

FIXED9_INLINE Rgba colorInLane(const FloatColor& c, int lane) {
    return {valuesOf(c.r)[lane], valuesOf(c.g)[lane], valuesOf(c.b)[lane], valuesOf(c.a)[lane]};
}

}  // namespace

void VertexStage::bind(const DrawCommand& draw) {
    draw_ = &draw;
    plan_ = &draw.plan();
    transform_.bind(draw);
    const VertexLayout& layout = plan_->settings.layout;
    color1_ = {layout.color1, draw.call.streams};
    color2_ = {layout.color2, draw.call.streams};
    pointSize_ = {layout.pointSize, draw.call.streams};
    for (int i = 0; i < plan_->stageCount; ++i)
        texCoords_[i] = {plan_->stages[i].coordinates.element, draw.call.streams};
}

FIXED9_INLINE VertexStage::Projected VertexStage::projectLanes(Int vertices) const {
    if (plan_->settings.layout.pretransformed) {
        Float4 screen = transform_.modelPosition(vertices);
        const Float rhw = abs(screen.w);
        screen.w = select((rhw > 1e-18F) & (rhw < 1e18F), rhw, 1.0F);  // zero still draws
        return {screen, Float4{screen.x, screen.y, screen.z, 1.0F} * (1.0F / screen.w)};
    }
    const Float4 clip = transform_.clipPosition(vertices);
    const ViewportMapping& viewport = plan_->viewport;
    const Float rhw = 1.0F / clip.w;
    // z is divided properly, so that z = w lands on the far plane exactly.
    return {{clip.x * rhw * viewport.scale.x + viewport.offset.x,
             clip.y * rhw * viewport.scale.y + viewport.offset.y,
             clip.z / clip.w * viewport.scale.z + viewport.offset.z, rhw},
            clip};
}

FIXED9_INLINE Int VertexStage::outcodesOf(const Projected& projected, Int vertices) const {
    const auto& [screen, clip] = projected;
    const auto flag = [](Mask outside, int32_t code) HWY_ATTR { return zeroUnless(outside, Int(code)); };
    const Int sides =
        flag(screen.x < -kGuardBand, outcode::kLeft) | flag(screen.x > kGuardBand, outcode::kRight) |
        flag(screen.y < -kGuardBand, outcode::kTop) | flag(screen.y > kGuardBand, outcode::kBottom);
    Int codes = select(clip.w >= kMinClipW, sides, outcode::kBehind);
    if (plan_->clipsDepth)
        codes = codes | flag(clip.z < 0.0F, outcode::kNear) | flag(clip.z > clip.w, outcode::kFar);
    Float magnitude = abs(clip.x) + abs(clip.y) + abs(clip.w);
    if (plan_->clipsDepth) magnitude = magnitude + abs(clip.z);
    if (plan_->clipPlaneMask != 0) {
        const Float4 position = transform_.cameraPosition(vertices);
        for (uint32_t planes = plan_->clipPlaneMask; planes != 0; planes &= planes - 1) {
            const int plane = std::countr_zero(planes);
            const Float distance = dot(position, draw_->camera->clipPlanes[plane]);
            codes = codes | flag(distance < 0.0F, outcode::kFirstUserPlane << plane);
            magnitude = magnitude + abs(distance);
        }
    }
    return select(magnitude <= FLT_MAX, codes, outcode::kNotFinite);
}

int32_t VertexStage::project(std::span<const uint32_t> vertices, ScreenPosition* positions,
                             int32_t* outcodes) const {
    Int allCodes = 0;
    for (size_t i = 0; i < vertices.size(); i += kLanes) {
        const Int numbers = load(vertices.data() + i);
        const Projected projected = projectLanes(numbers);
        const Float4& screen = projected.screen;
        storeWords4(positions + i, 1,
                    {snapToSubpixels(screen.x), snapToSubpixels(screen.y), asInt(screen.z), asInt(screen.w)});
        const Int codes = outcodesOf(projected, numbers);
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
    const Projected projected = projectLanes(numbers);
    const LaneValues<int32_t> outcodes = valuesOf(outcodesOf(projected, numbers));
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

FIXED9_INLINE Surface VertexStage::surfaceOf(Int vertices) const {
    const Float3 zero{0.0F, 0.0F, 0.0F};
    Surface surface{zero, zero, zero};
    if (plan_->needsCameraPosition) surface.position = xyz(transform_.cameraPosition(vertices));
    if (plan_->needsNormal) surface.normal = transform_.cameraNormal(vertices);
    if (plan_->litSpecular)
        surface.toViewer = directionToViewer(surface.position, plan_->settings.lighting.localViewer);
    return surface;
}

FIXED9_INLINE MaterialColors VertexStage::materialOf(Int vertices) const {
    const Material& material = *draw_->material;
    MaterialColors colors{splat(material.emissive), splat(material.ambient), splat(material.diffuse),
                          splat(material.specular)};
    const MaterialSources& sources = plan_->materialSources;
    for (const ColorSource source : {ColorSource::Color1, ColorSource::Color2}) {
        if (!sources.uses(source)) continue;
        const FloatColor given = (source == ColorSource::Color1 ? color1_ : color2_).fetchColor(vertices);
        if (sources.emissive == source) colors.emissive = given;
        if (sources.ambient == source) colors.ambient = given;
        if (sources.diffuse == source) colors.diffuse = given;
        if (sources.specular == source) colors.specular = given;
    }
    return colors;
}

FIXED9_INLINE LitColors VertexStage::colorsOf(Int vertices, const Surface& surface) const {
    const FloatColor black{0.0F, 0.0F, 0.0F, 0.0F};
    LitColors colors{complement(black), black};
    if (plan_->lit) {
        IncomingLight light{unpackToFloats(int32_t(plan_->settings.lighting.ambient)), black, black};
        for (const CameraLight& each : draw_->lights->all()) {
            addLight(light, each, surface, plan_->litSpecular, draw_->material->power);
        }
        colors = reflect(materialOf(vertices), light);
    } else if (color1_.present()) {
        colors.diffuse = color1_.fetchColor(vertices);
    }
    // Without a highlight to compute, the vertex's own specular colour passes through, lit or not.
    if (!plan_->litSpecular) {
        colors.specular =
            plan_->varyings.specular != 0 && color2_.present() ? color2_.fetchColor(vertices) : black;
    }
    return colors;
}

FIXED9_INLINE Float VertexStage::fogOf(Int vertices, const Surface& surface) const {
    if (plan_->fog == FogSource::SpecularAlpha)
        return color2_.present() ? saturate(color2_.fetch(vertices).w) : 0.0F;
    const bool byRange = plan_->fog == FogSource::VertexRange;
    return vertexFogFactor(plan_->settings.fog, byRange ? length(surface.position) : abs(surface.position.z));
}

FIXED9_INLINE Float4 VertexStage::coordinatesOf(int stage, Int vertices, const Surface& surface) const {
    const CoordinatePlan& plan = plan_->stages[stage].coordinates;
    Float4 coordinates;
    if (plan.source == TexGen::PassThrough) {
        coordinates = texCoords_[stage].fetch(vertices);
    } else {
        const Float3 generated = generateCoordinates(plan.source, surface.position, surface.normal);
        coordinates = {generated.x, generated.y, generated.z, 1.0F};
    }
    if (plan.transformed)
        coordinates = transformCoordinates(coordinates, plan.inputCount, draw_->textureMatrices[stage]);
    return keepComponents(coordinates, plan.outputCount);
}

FIXED9_INLINE Float VertexStage::pointSizeOf(Int vertices, const Surface& surface) const {
    const Settings& settings = plan_->settings;
    const PointSettings& points = settings.points;
    Float size = pointSize_.present() ? pointSize_.fetch(vertices).x : points.size;
    if (points.scale && !settings.layout.pretransformed) {
        const Float d = length(surface.position);
        size = float(settings.raster.viewport.height) * size /
               sqrt(points.scaleA + d * (points.scaleB + d * points.scaleC));
    }
    return clamp(clamp(size, points.minSize, points.maxSize), 0.0F, kMaxPointSize);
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
        const Surface surface = surfaceOf(numbers);
        if (varyings.firstFloat > Varyings::kFirstWord) {
            const LitColors colors = colorsOf(numbers, surface);
            if (varyings.diffuse != 0) putColor(varyings.diffuse, colors.diffuse);
            if (varyings.specular != 0) putColor(varyings.specular, colors.specular);
        }
        if (varyings.fog != 0) words[varyings.fog] = asInt(fogOf(numbers, surface));
        for (int stage = 0; stage < plan_->stageCount; ++stage) {
            if (varyings.texCoords[stage] == 0) continue;
            const CoordinatePlan& plan = plan_->stages[stage].coordinates;
            const Float4 coordinates = coordinatesOf(stage, numbers, surface);
            const Float components[] = {coordinates.x, coordinates.y, coordinates.z, coordinates.w};
            Int* word = &words[varyings.texCoords[stage]];
            word[0] = asInt(coordinates.x);
            word[1] = asInt(coordinates.y);
            if (plan.dimensions == 3) word[2] = asInt(coordinates.z);
            if (plan.divisor >= 0) word[plan.dimensions] = asInt(components[plan.divisor]);
        }
        if (varyings.pointSize != 0) words[varyings.pointSize] = asInt(pointSizeOf(numbers, surface));

        for (int word = Varyings::kFirstWord; word < stride; word += 4) {
            storeWords4(out + i * stride + word, stride,
                        {words[word], words[word + 1], words[word + 2], words[word + 3]});
        }
    }
}

void VertexStage::process(uint32_t first, std::span<ProcessedVertex> out) const {
    const Int numbers = laneNumbers() + int32_t(first);
    const Projected projected = projectLanes(numbers);
    const Surface surface = surfaceOf(numbers);
    LitColors colors = colorsOf(numbers, surface);
    if (plan_->fog >= FogSource::VertexDepth) colors.specular.a = fogOf(numbers, surface);
    const LaneValues<float> pointSizes = valuesOf(pointSizeOf(numbers, surface));
    for (int lane = 0; lane < int(out.size()); ++lane) {
        out[lane].screen = vectorInLane(projected.screen, lane);
        out[lane].clip = vectorInLane(projected.clip, lane);
        out[lane].diffuse = colorInLane(saturate(colors.diffuse), lane);
        out[lane].specular = colorInLane(saturate(colors.specular), lane);
        out[lane].pointSize = pointSizes[lane];
    }
    for (int stage = 0; stage < kMaxStages; ++stage) {
        const Float4 coordinates = coordinatesOf(stage, numbers, surface);
        for (int lane = 0; lane < int(out.size()); ++lane)
            out[lane].texCoords[stage] = vectorInLane(coordinates, lane);
    }
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
