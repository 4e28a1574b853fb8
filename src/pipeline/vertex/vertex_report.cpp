// The vertex stage's results as plain floats, for ProcessVertices and for a pixel's story.
#include "pipeline/simd/story_values.h"
#include "pipeline/vertex/vertex_stage.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

namespace {

story::MaterialColor describeSource(const FloatColor& value, ColorSource asked, ColorSource used,
                                    bool colorVertex) {
    using enum story::SourceReason;
    const story::SourceReason fallBack = colorVertex ? VertexLacksColor : ColorVertexOff;
    return {storyColor(value, 0), story::Source(asked), story::Source(used),
            asked == used ? AsAsked : fallBack};
}

story::Light describeLight(const CameraLight& light, const Surface& surface, const MaterialColors& material,
                           bool specular, float power) {
    const Incidence incidence = incidenceOf(light, surface.position);
    const Float nDotL = dot(surface.normal, incidence.toLight);
    story::Light out;
    out.index = uint32_t(light.slot);
    out.type = uint32_t(light.type);
    out.distance = valuesOf(incidence.distance)[0];
    out.inRange = light.type == LightType::Directional || out.distance <= light.range;
    out.atten = valuesOf(incidence.atten)[0];
    out.spot = valuesOf(incidence.spot)[0];
    out.toLight = storyVector(incidence.toLight, 0);
    out.nDotL = valuesOf(nDotL)[0];
    if (specular) {
        const Highlight highlight = highlightOf(surface, incidence.toLight, nDotL, power);
        out.halfway = storyVector(normalize(highlight.halfway), 0);
        out.nDotH = valuesOf(highlight.nDotH)[0];
        out.specularFactor = valuesOf(highlight.factor)[0];
    }
    IncomingLight alone{};
    addLight(alone, light, surface, specular, power);
    out.ambient = storyColor(withAlpha(material.ambient * alone.ambient, {}), 0);
    out.diffuse = storyColor(withAlpha(material.diffuse * alone.diffuse, {}), 0);
    out.specular = storyColor(material.specular * alone.specular, 0);
    return out;
}

story::Lighting lightingOf(const Plan& plan) {
    if (plan.settings.layout.pretransformed) return story::Lighting::Pretransformed;
    if (!plan.settings.lighting.enabled) return story::Lighting::Off;
    return plan.lit ? story::Lighting::Lit : story::Lighting::Unused;
}

}  // namespace

void VertexStage::process(uint32_t first, std::span<ProcessedVertex> out) const {
    const Int numbers = laneNumbers() + int32_t(first);
    const Projected projected = projectOnScreen(*plan_, transform_, numbers);
    const Surface surface = appearance_.surfaceOf(transform_, numbers);
    LitColors colors = appearance_.colorsOf(numbers, surface);
    if (plan_->fog >= FogSource::VertexDepth) colors.specular.a = appearance_.fogOf(numbers, surface);
    const LaneValues<float> pointSizes = valuesOf(appearance_.pointSizeOf(numbers, surface));
    for (int lane = 0; lane < int(out.size()); ++lane) {
        out[lane].screen = vectorInLane(projected.screen, lane);
        out[lane].diffuse = colorInLane(saturate(colors.diffuse), lane);
        out[lane].specular = colorInLane(saturate(colors.specular), lane);
        out[lane].pointSize = pointSizes[lane];
    }
    for (int stage = 0; stage < kMaxStages; ++stage) {
        const Float4 coordinates = appearance_.coordinatesOf(stage, numbers, surface);
        for (int lane = 0; lane < int(out.size()); ++lane)
            out[lane].texCoords[stage] = vectorInLane(coordinates, lane);
    }
}

void VertexStage::describe(story::Vertex& out) const {
    const Int numbers = int32_t(out.number);
    const Vec4 screen = vectorInLane(projectOnScreen(*plan_, transform_, numbers).screen, 0);
    const Surface surface = appearance_.surfaceOf(transform_, numbers);
    const LitColors colors = appearance_.colorsOf(numbers, surface);
    const VertexLayout& layout = plan_->settings.layout;
    out.screen = {screen.x, screen.y, screen.z, screen.w};
    out.lighting = lightingOf(*plan_);
    out.hasNormal = layout.normal.present();
    out.hasColor1 = layout.color1.present();
    out.hasColor2 = layout.color2.present();
    out.diffuseSum = storyColor(colors.diffuse, 0);
    out.specularSum = storyColor(colors.specular, 0);
    out.diffuseOut = storyColor(saturate(colors.diffuse), 0);
    out.specularOut = storyColor(saturate(colors.specular), 0);
    if (!plan_->lit) return;

    const MaterialColors material = appearance_.materialOf(numbers);
    const LightingSettings& asked = plan_->settings.lighting;
    const MaterialSources& used = plan_->materialSources;
    out.position = storyVector(surface.position, 0);
    out.normal = storyVector(surface.normal, 0);
    out.emissive = describeSource(material.emissive, asked.emissiveSource, used.emissive, asked.colorVertex);
    out.ambient = describeSource(material.ambient, asked.ambientSource, used.ambient, asked.colorVertex);
    out.diffuse = describeSource(material.diffuse, asked.diffuseSource, used.diffuse, asked.colorVertex);
    out.specular = describeSource(material.specular, asked.specularSource, used.specular, asked.colorVertex);
    out.power = draw_->material->power;
    out.globalAmbient = storyColor(material.ambient * unpackToFloats(int32_t(asked.ambient & 0xFFFFFF)), 0);
    for (const CameraLight& light : draw_->lights->all()) {
        out.lights[out.lightCount++] = describeLight(light, surface, material, plan_->litSpecular, out.power);
    }
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
