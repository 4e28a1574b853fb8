#include "pipeline/pixel/witness.h"

#include "pipeline/pixel/addressing.h"
#include "pipeline/pixel/finish.h"
#include "pipeline/simd/story_values.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

void Witness::beforeTests(const PrimitiveGroup& group, const Fragment& fragment,
                          const DepthStencilTile& tile) {
    lane_ = std::countr_zero(fragment.covered);
    const int primitive = fragment.primitive;

    // Clipping may have cut the primitive up, so the weights of its own vertices are interpolated too.
    const Weights weights = WeightPlanes::of(group, primitive).at(fragment);
    event_.vertices[0].weight = 1;
    for (int i = 1; i < int(event_.vertexCount); ++i) {
        const PrimitiveGroup::Varying& varying = group.varyings[plan_.varyings.weights + i - 1];
        event_.vertices[i].weight = valuesOf(floatAt(varying, primitive, weights.b, weights.c))[lane_];
        event_.vertices[0].weight -= event_.vertices[i].weight;
    }

    const DepthStencilSettings& settings = plan_.settings.depthStencil;
    const StencilFace& face = stencilFaceOf(settings, group.backFacing[primitive]);
    const Int depth = roundToInt(DepthPlane::of(group, primitive).at(fragment, plan_.depthScale));
    event_.depth = float(valuesOf(depth)[lane_]) / plan_.depthScale;
    event_.stencilFunc = uint32_t(face.func);
    const auto fails = [&](LaneBits passed) { return (passed & fragment.covered) == 0; };
    if (plan_.stencilTest && fails(passesStencil(settings, face, load(tile.stencil + fragment.offset)))) {
        event_.outcome = story::Outcome::FailedStencilTest;
    } else if (plan_.depthTest &&
               fails(compare(settings.depthFunc, depth, load(tile.depth + fragment.offset)))) {
        event_.outcome = story::Outcome::FailedDepthTest;
    }
}

void Witness::afterStage(int stage, const TextureStages& stages, const PixelBatch& batch) {
    const StagePlan& plan = plan_.stages[stage];
    const Stage& settings = plan_.settings.stages[stage];
    story::Stage& out = event_.stages[event_.stageCount++];
    out.colorOp = uint32_t(settings.color.op);
    out.alphaOp = uint32_t(settings.alpha.op);
    out.result = storyColor(stages.resultOf(stage)[0], lane_);
    out.resultInTemp = plan.resultInTemp;
    out.sampled = plan.sampled;
    if (!plan.sampled) return;

    const Lookups& lookups = batch.lookups[stage];
    out.coordinates = storyVector(
        {lookups.at[0].u, lookups.at[0].v, plan.coordinates.dimensions == 3 ? lookups.w[0] : 0.0F}, lane_);
    out.texel = storyColor(toFloats(stages.texels(stage)[0]), lane_);
    out.hasDetail = plan.needsDetail;
    if (plan.needsDetail)
        out.detail = valuesOf(levelOfDetail(lookups.footprint[0]) + settings.sampler.lodBias)[lane_];
}

void Witness::afterSpecular(const Color* colors) { event_.afterSpecular = storyColor(colors[0], lane_); }

void Witness::afterFog(const Color* colors, const PixelBatch& batch) {
    event_.shaded = true;
    event_.usesDiffuse = plan_.varyings.diffuse != 0;
    event_.usesSpecular = plan_.varyings.specular != 0;
    if (event_.usesDiffuse) event_.diffuse = storyColor(batch.colors[0][0], lane_);
    if (event_.usesSpecular) event_.specular = storyColor(batch.colors[event_.usesDiffuse ? 1 : 0][0], lane_);
    event_.specularAdded = plan_.addsSpecular;
    event_.fogged = plan_.fog != FogSource::None;
    if (event_.fogged) {
        event_.fogFactor = valuesOf(pixelFogFactor(plan_.settings.fog, batch.fog[0]))[lane_];
        event_.fogColor = storyColor(unpack(int32_t(plan_.settings.fog.color)), lane_);
    }
    event_.source = storyColor(colors[0], lane_);
    event_.blended = plan_.blends;
    event_.sourceBlend = uint32_t(plan_.colorBlend.source);
    event_.destinationBlend = uint32_t(plan_.colorBlend.destination);
    event_.blendOp = uint32_t(plan_.colorBlend.op);
    event_.writeMask = plan_.settings.output.writeMask;
    event_.srgb = plan_.settings.output.srgb;
}

void Witness::afterAlphaTest(const PixelBatch& batch) {
    if (batch.covered[0] == 0) event_.outcome = story::Outcome::FailedAlphaTest;
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
