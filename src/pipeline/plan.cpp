#include "pipeline/plan.h"

#include <algorithm>

#include "pipeline/depth_buffer.h"
#include "pipeline/stage_plan.h"

namespace fixed9::pipeline {
namespace {

void planBlending(Plan& plan) {
    const TransformSettings& transform = plan.settings.transform;
    const VertexLayout& layout = plan.settings.layout;
    if (layout.pretransformed || transform.blend == VertexBlend::Disable) return;
    if (transform.blend == VertexBlend::Tweening) {
        plan.tween = layout.tweenPosition.present();
        return;
    }
    const bool indexed = transform.indexedBlend && layout.blendIndices.present();
    if (transform.blend == VertexBlend::NoWeights) {
        plan.blendMatrices = indexed ? 1 : 0;
    } else if (layout.blendWeights.present()) {
        plan.blendMatrices = int(transform.blend) + 1;
    }
    plan.indexedBlend = indexed && plan.blendMatrices > 0;
}

FogSource fogSourceOf(const Settings& settings, const PlanKey& key) {
    const FogSettings& fog = settings.fog;
    if (!fog.enabled) return FogSource::None;
    // The projection decides between z and w even for pretransformed vertices, which never meet it.
    if (fog.tableMode != FogMode::None) return key.affineProjection ? FogSource::PixelZ : FogSource::PixelW;
    if (fog.vertexMode == FogMode::None || settings.layout.pretransformed) return FogSource::SpecularAlpha;
    return fog.range ? FogSource::VertexRange : FogSource::VertexDepth;
}

ViewportMapping mappingOf(const Viewport& viewport) {
    const auto unit = [](float z) { return z > 0 ? std::min(z, 1.0F) : 0.0F; };
    const float minZ = unit(viewport.minZ);
    // Direct3D keeps an empty or reversed depth range just open.
    const float maxZ = unit(viewport.maxZ > viewport.minZ ? viewport.maxZ : viewport.minZ + 0.001F);
    const float halfWidth = float(viewport.width) / 2;
    const float halfHeight = float(viewport.height) / 2;
    return {{halfWidth, -halfHeight, maxZ - minZ},
            {float(viewport.x) + halfWidth, float(viewport.y) + halfHeight, minZ}};
}

void planDepthStencil(Plan& plan, const DepthBuffer* depth) {
    if (depth == nullptr) return;
    const DepthStencilSettings& settings = plan.settings.depthStencil;
    plan.depthTest = settings.depthTest;
    plan.depthWrite = settings.depthTest && settings.depthWrite;
    plan.stencilTest = settings.stencilTest && depth->hasStencil();
    plan.depthScale = depth->scale();
}

void planRaster(Plan& plan, const Targets& targets) {
    const RasterSettings& raster = plan.settings.raster;
    const bool pretransformed = plan.settings.layout.pretransformed;
    if (!pretransformed) plan.viewport = mappingOf(raster.viewport);
    plan.clipsDepth = !pretransformed || plan.depthTest;
    plan.clipPlaneMask = pretransformed ? 0 : raster.clipPlaneMask & ((1 << kMaxClipPlanes) - 1);

    plan.viewportArea = raster.viewport.area();
    plan.bounds = intersect(plan.viewportArea, {0, 0, targets.color.width, targets.color.height});
    if (raster.scissorTest) plan.bounds = intersect(plan.bounds, raster.scissor);
    plan.multisampled = targets.samples > 1 && raster.multisample;
    plan.sampleMask = (targets.samples > 1 ? raster.sampleMask : 1) & ((1U << targets.samples) - 1);
    if (plan.depthTest || plan.stencilTest) {
        plan.bounds = intersect(plan.bounds, targets.depth->grid().bounds());
        plan.sampleMask &= (1U << targets.depth->samples()) - 1;
    }
}

// These two source factors set the destination factor as well.
BlendEquation withBothFactors(BlendEquation equation) {
    using enum BlendFactor;
    if (equation.source == BothSrcAlpha) return {SrcAlpha, InvSrcAlpha, equation.op};
    if (equation.source == BothInvSrcAlpha) return {InvSrcAlpha, SrcAlpha, equation.op};
    return equation;
}

void planOutput(Plan& plan) {
    const OutputSettings& output = plan.settings.output;
    plan.alphaTest = output.alphaTest && output.alphaFunc != Compare::Always;
    plan.writesColor = (output.writeMask & 0xF) != 0;
    if (!output.blend) return;
    plan.colorBlend = withBothFactors(output.color);
    plan.alphaBlend = withBothFactors(output.separateAlpha ? output.alpha : output.color);
    plan.blends = plan.colorBlend != BlendEquation{} || plan.alphaBlend != BlendEquation{};
}

void planVaryings(Plan& plan, bool readsDiffuse, bool readsSpecular) {
    Varyings& varyings = plan.varyings;
    const auto place = [&](int words) {
        const uint8_t first = varyings.usedWords;
        varyings.usedWords = uint8_t(first + words);
        return first;
    };
    if (readsDiffuse) varyings.diffuse = place(2);
    if (readsSpecular) varyings.specular = place(2);
    varyings.firstFloat = varyings.usedWords;
    if (plan.fog != FogSource::None && plan.fog < FogSource::PixelZ) varyings.fog = place(1);
    for (int i = 0; i < plan.stageCount; ++i) {
        if (plan.stages[i].sampled) varyings.texCoords[i] = place(plan.stages[i].coordinates.words());
    }
    if (plan.key.pointList || plan.settings.raster.fill == FillMode::Point) varyings.pointSize = place(1);
}

MaterialSources materialSourcesOf(const LightingSettings& lighting, const VertexLayout& layout) {
    // A colour that the vertex lacks falls back to the material, never to white or to the other colour.
    const auto resolve = [&](ColorSource source) {
        const VertexElement& element = source == ColorSource::Color1 ? layout.color1 : layout.color2;
        return lighting.colorVertex && element.present() ? source : ColorSource::Material;
    };
    return {resolve(lighting.emissiveSource), resolve(lighting.ambientSource),
            resolve(lighting.diffuseSource), resolve(lighting.specularSource)};
}

void planVertexInputs(Plan& plan) {
    const Settings& settings = plan.settings;
    const bool transformed = !settings.layout.pretransformed;
    plan.lit = transformed && settings.lighting.enabled && plan.varyings.firstFloat > Varyings::kFirstWord;
    plan.litSpecular = plan.lit && settings.lighting.specular;
    plan.materialSources = materialSourcesOf(settings.lighting, settings.layout);
    plan.needsNormal = plan.lit;
    plan.needsCameraPosition = plan.lit || plan.fog == FogSource::VertexDepth ||
                               plan.fog == FogSource::VertexRange ||
                               (transformed && plan.varyings.pointSize != 0 && settings.points.scale);
    plan.sharesVertices = !settings.raster.flat;
    for (int i = 0; i < plan.stageCount; ++i) {
        if (!plan.stages[i].sampled) continue;
        const CoordinatePlan& coordinates = plan.stages[i].coordinates;
        const bool generated = coordinates.source != TexGen::PassThrough;
        plan.needsCameraPosition |= generated;
        plan.needsNormal |= generated && coordinates.source != TexGen::CameraPosition;
        plan.needsTextureMatrices |= coordinates.transformed;
        plan.sharesVertices &= coordinates.wrap == 0;
    }
}

}  // namespace

Plan::Plan(const Settings& from, const PlanKey& planKey, const Targets& targets)
    : settings(from), key(planKey) {
    planBlending(*this);
    planDepthStencil(*this, targets.depth);
    planRaster(*this, targets);
    planOutput(*this);
    if (shades()) {
        planStages(*this);
        addsSpecular = settings.lighting.specular;
        fog = fogSourceOf(settings, key);
    }
    const bool readsSpecular = addsSpecular || stagesRead(*this, ArgumentSource::Specular);
    planVaryings(*this, shades() && stagesRead(*this, ArgumentSource::Diffuse), readsSpecular);
    planVertexInputs(*this);
}

Plan Plan::forEveryOutput(Settings settings) {
    settings.output = {};
    settings.points.sprite = false;
    settings.fog.tableMode = FogMode::None;
    PlanKey key;
    key.pointList = true;
    for (int i = 0; i < kMaxStages; ++i) {
        const Argument texture{ArgumentSource::Texture};
        settings.stages[i].color = {TextureOp::Lerp,
                                    {texture, {ArgumentSource::Diffuse}, {ArgumentSource::Specular}}};
        key.textures[i].bound = true;
    }
    return {settings, key, Targets{}};
}

}  // namespace fixed9::pipeline
