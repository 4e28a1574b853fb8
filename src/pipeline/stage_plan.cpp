#include "pipeline/stage_plan.h"

namespace fixed9::pipeline {
namespace {

bool isBump(TextureOp op) { return op == TextureOp::BumpEnvMap || op == TextureOp::BumpEnvMapLuminance; }

bool reads(const Combiner& combiner, ArgumentSource source) {
    for (int i = 0; i < 3; ++i) {
        if (readsArgument(combiner.op, i) && combiner.args[i].source == source) return true;
    }
    return false;
}

bool reads(const StagePlan& stage, ArgumentSource source) {
    return reads(stage.color, source) || reads(stage.alpha, source);
}

Combiner passOn(const Argument& argument) {
    return {TextureOp::SelectArg1, {Argument{}, argument, Argument{}}};
}

// Rewrites an op in terms of fewer: those that blend by some alpha become Lerp, with that alpha as ARG0.
Combiner simplify(Combiner combiner, bool hasTexture) {
    auto& args = combiner.args;
    const auto lerpByAlphaOf = [&](ArgumentSource source) {
        return Combiner{TextureOp::Lerp, {Argument{source, false, true}, args[1], args[2]}};
    };
    switch (combiner.op) {
    case TextureOp::BumpEnvMap:
    case TextureOp::BumpEnvMapLuminance: return passOn({ArgumentSource::Current});
    case TextureOp::SelectArg1:
    case TextureOp::Premodulate: return passOn(args[1]);
    case TextureOp::SelectArg2: return passOn(args[2]);
    case TextureOp::BlendDiffuseAlpha: return lerpByAlphaOf(ArgumentSource::Diffuse);
    case TextureOp::BlendFactorAlpha: return lerpByAlphaOf(ArgumentSource::Factor);
    case TextureOp::BlendCurrentAlpha: return lerpByAlphaOf(ArgumentSource::Current);
    case TextureOp::BlendTextureAlpha:
        return hasTexture ? lerpByAlphaOf(ArgumentSource::Texture) : passOn(args[1]);
    case TextureOp::BlendTextureAlphaPm:
        if (!hasTexture) return passOn(args[1]);
        return {TextureOp::MultiplyAdd, {args[1], args[2], Argument{ArgumentSource::Texture, true, true}}};
    default:
        if (!readsArgument(combiner.op, 0)) args[0] = {};  // so that equal work compares equal
        return combiner;
    }
}

Combiner alphaCombinerOf(const Stage& stage, int index, bool hasTexture) {
    // As a colour op, DOTPRODUCT3 writes alpha too, and a bump stage leaves alpha alone too.
    if (stage.color.op == TextureOp::DotProduct3 || isBump(stage.color.op))
        return simplify(stage.color, hasTexture);
    if (stage.alpha.op == TextureOp::Disable) {
        return passOn({stage.resultInTemp && index > 0 ? ArgumentSource::Temp : ArgumentSource::Current});
    }
    if (!hasTexture && reads(stage.alpha, ArgumentSource::Texture)) return passOn({ArgumentSource::Current});
    return simplify(stage.alpha, hasTexture);
}

// The default stage multiplies by the diffuse colour, which is white in unlit vertices that have none.
Combiner withoutWhiteDiffuse(const Combiner& combiner, int stage) {
    const auto isDiffuse = [&](const Argument& argument) {
        return !argument.complement && (argument.source == ArgumentSource::Diffuse ||
                                        (stage == 0 && argument.source == ArgumentSource::Current));
    };
    if (combiner.op != TextureOp::Modulate) return combiner;
    if (isDiffuse(combiner.args[2])) return passOn(combiner.args[1]);
    return isDiffuse(combiner.args[1]) ? passOn(combiner.args[2]) : combiner;
}

int activeStageCount(const Plan& plan) {
    for (int i = 0; i < kMaxStages; ++i) {
        const Combiner& color = plan.settings.stages[i].color;
        // Reading a texture that is not there ends the cascade, just as DISABLE does.
        const bool lacksTexture = !plan.key.textures[i].bound && reads(color, ArgumentSource::Texture);
        if (color.op == TextureOp::Disable || lacksTexture) return i;
    }
    return kMaxStages;
}

int componentsOf(ElementType type) {
    using enum ElementType;
    switch (type) {
    case Unused: return 0;
    case Float1: return 1;
    case Float2:
    case Short2:
    case Short2N:
    case UShort2N:
    case Half2: return 2;
    case Float3:
    case UDec3:
    case Dec3N: return 3;
    default: return 4;
    }
}

void planSampling(Plan& plan, int index) {
    StagePlan& stage = plan.stages[index];
    const Sampler& sampler = plan.settings.stages[index].sampler;
    const PlanKey::TextureKind& texture = plan.key.textures[index];
    const bool flat = texture.shape == Texture::Shape::Flat;
    stage.sampled = true;
    stage.shape = texture.shape;
    stage.coordinates = planCoordinates(plan.settings, index, flat ? 2 : 3);
    if (plan.key.pointList && plan.settings.points.sprite) {
        stage.coordinates = {};
        stage.coordinates.dimensions = flat ? 2 : 3;
        stage.coordinates.sprite = true;
    }
    stage.anisotropic = sampler.min == Filter::Anisotropic && sampler.maxAnisotropy > 1;
    stage.needsDetail = (texture.mipmapped && sampler.mip != Filter::None) || stage.anisotropic ||
                        (sampler.min >= Filter::Linear) != (sampler.mag >= Filter::Linear);
}

}  // namespace

CoordinatePlan planCoordinates(const Settings& settings, int stage, int dimensions) {
    const Stage& from = settings.stages[stage];
    const bool pretransformed = settings.layout.pretransformed;
    const bool validSet = from.texCoordIndex < kMaxStages;

    CoordinatePlan plan;
    plan.dimensions = uint8_t(dimensions);
    plan.source = pretransformed ? TexGen::PassThrough : from.texGen;
    if (validSet) plan.element = settings.layout.texCoords[from.texCoordIndex];
    plan.inputCount = uint8_t(plan.source == TexGen::PassThrough ? componentsOf(plan.element.type) : 3);

    // COUNT1 counts as DISABLE.
    const bool counted = from.transformCount >= 2 && from.transformCount <= 4;
    plan.transformed = counted && !pretransformed;
    plan.outputCount = plan.transformed ? from.transformCount : plan.inputCount;
    const int last = (counted ? from.transformCount : plan.inputCount) - 1;
    if (from.projected && last < plan.outputCount) plan.divisor = int8_t(last);

    const uint8_t wrap = validSet ? settings.raster.wrap[from.texCoordIndex] : 0;
    plan.wrap = uint8_t(wrap & ((1 << dimensions) - 1));
    if (plan.divisor >= 0 && (wrap >> plan.divisor & 1) != 0) plan.wrap |= uint8_t(1 << dimensions);
    return plan;
}

void planStages(Plan& plan) {
    const VertexLayout& layout = plan.settings.layout;
    const bool diffuseIsWhite =
        !layout.color1.present() && (layout.pretransformed || !plan.settings.lighting.enabled);
    plan.stageCount = activeStageCount(plan);
    for (int i = 0; i < plan.stageCount; ++i) {
        Stage from = plan.settings.stages[i];
        from.resultInTemp &=
            i + 1 < plan.stageCount && !isBump(from.color.op);  // the last always writes CURRENT
        const bool hasTexture = plan.key.textures[i].bound;
        StagePlan& stage = plan.stages[i];
        stage.color = simplify(from.color, hasTexture);
        stage.alpha = alphaCombinerOf(from, i, hasTexture);
        if (diffuseIsWhite) {
            stage.color = withoutWhiteDiffuse(stage.color, i);
            stage.alpha = withoutWhiteDiffuse(stage.alpha, i);
        }
        stage.resultInTemp = from.resultInTemp;
        if (!hasTexture) continue;

        stage.isBumpMap = isBump(from.color.op);
        if (i > 0) {
            const Stage& previous = plan.settings.stages[i - 1];
            stage.premodulateColor = previous.color.op == TextureOp::Premodulate;
            stage.premodulateAlpha =
                previous.alpha.op == TextureOp::Premodulate && previous.color.op != TextureOp::DotProduct3;
            if (plan.stages[i - 1].isBumpMap) stage.bump = previous.color.op;
        }
        if (reads(stage, ArgumentSource::Texture) || stage.isBumpMap || stage.premodulateColor ||
            stage.premodulateAlpha) {
            planSampling(plan, i);
        }
    }
}

bool stagesRead(const Plan& plan, ArgumentSource source) {
    // CURRENT is the diffuse colour until a stage writes it.
    bool standsInCurrent = source == ArgumentSource::Diffuse;
    for (int i = 0; i < plan.stageCount; ++i) {
        const StagePlan& stage = plan.stages[i];
        if (reads(stage, source) || (standsInCurrent && reads(stage, ArgumentSource::Current))) return true;
        standsInCurrent &= stage.resultInTemp;
    }
    return standsInCurrent;
}

}  // namespace fixed9::pipeline
