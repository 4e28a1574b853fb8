// All that a vertex has besides its position: colours, fog, texture coordinates and point size.
#pragma once

#include <array>

#include "pipeline/fog.h"
#include "pipeline/vertex/lighting.h"
#include "pipeline/vertex/tex_coords.h"
#include "pipeline/vertex/transform.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

class Appearance {
public:
    void bind(const DrawCommand& draw) {
        draw_ = &draw;
        plan_ = &draw.plan();
        const VertexLayout& layout = plan_->settings.layout;
        color1_ = {layout.color1, draw.call.streams};
        color2_ = {layout.color2, draw.call.streams};
        pointSize_ = {layout.pointSize, draw.call.streams};
        for (int i = 0; i < plan_->stageCount; ++i)
            texCoords_[i] = {plan_->stages[i].coordinates.element, draw.call.streams};
    }

    // Only the parts that the plan needs are filled in.
    [[nodiscard]] Surface surfaceOf(const Transform& transform, Int vertices) const;
    [[nodiscard]] MaterialColors materialOf(Int vertices) const;
    [[nodiscard]] LitColors colorsOf(Int vertices, const Surface& surface) const;
    [[nodiscard]] Float fogOf(Int vertices, const Surface& surface) const;
    [[nodiscard]] Float4 coordinatesOf(int stage, Int vertices, const Surface& surface) const;
    [[nodiscard]] Float pointSizeOf(Int vertices, const Surface& surface) const;

private:
    const DrawCommand* draw_ = nullptr;
    const Plan* plan_ = nullptr;
    Attribute color1_, color2_, pointSize_;
    std::array<Attribute, kMaxStages> texCoords_;  // by stage
};

FIXED9_INLINE Surface Appearance::surfaceOf(const Transform& transform, Int vertices) const {
    const Float3 zero{0.0F, 0.0F, 0.0F};
    Surface surface{zero, zero, zero};
    if (plan_->needsCameraPosition) surface.position = xyz(transform.cameraPosition(vertices));
    if (plan_->needsNormal) surface.normal = transform.cameraNormal(vertices);
    if (plan_->litSpecular)
        surface.toViewer = directionToViewer(surface.position, plan_->settings.lighting.localViewer);
    return surface;
}

FIXED9_INLINE MaterialColors Appearance::materialOf(Int vertices) const {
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

FIXED9_INLINE LitColors Appearance::colorsOf(Int vertices, const Surface& surface) const {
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

FIXED9_INLINE Float Appearance::fogOf(Int vertices, const Surface& surface) const {
    if (plan_->fog == FogSource::SpecularAlpha)
        return color2_.present() ? saturate(color2_.fetch(vertices).w) : 0.0F;
    const bool byRange = plan_->fog == FogSource::VertexRange;
    return vertexFogFactor(plan_->settings.fog, byRange ? length(surface.position) : abs(surface.position.z));
}

FIXED9_INLINE Float4 Appearance::coordinatesOf(int stage, Int vertices, const Surface& surface) const {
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

FIXED9_INLINE Float Appearance::pointSizeOf(Int vertices, const Surface& surface) const {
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

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
