#include "pipeline/pixel/texture_stages.h"

#include "pipeline/pixel/sampler.h"
#include "pipeline/stage_plan.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {
namespace {

FIXED9_INLINE Color dotProduct3(const Color& a, const Color& b) {
    const Color half = grey(kColorOne / 2);
    const Color products = (a - half) * (b - half);  // each within 1/4, so their sum fits
    const Int sum = lowOf(products.blueRed) + highOf(products.blueRed) + lowOf(products.greenAlpha);
    const Pair all = lowHalfTwice(min(max(sum << 2, 0), int32_t{kColorOne}));
    return {all, all};
}

FIXED9_INLINE Color twice(const Color& c) { return c + c; }

// D3DTOP_, on all four channels. The ops that are missing were rewritten as these when the draw was planned.
template <TextureOp op>
FIXED9_INLINE Color apply(const Color& arg0, const Color& arg1, const Color& arg2) {
    using enum TextureOp;
    switch (op) {
    case Modulate: return arg1 * arg2;
    case Modulate2x: return saturate(twice(arg1 * arg2));
    case Modulate4x: return saturate(twice(twice(arg1 * arg2)));
    case Add: return saturate(arg1 + arg2);
    case AddSigned: return saturate(arg1 - grey(kColorOne / 2) + arg2);
    case AddSigned2x: return saturate(twice(arg1 - grey(kColorOne / 2) + arg2));
    case Subtract: return saturate(arg1 - arg2);
    case AddSmooth: return saturate(arg1 + arg2 * complement(arg1));
    case ModulateAlphaAddColor: return saturate(arg1 + arg2 * alphaOf(arg1));
    case ModulateColorAddAlpha: return saturate(arg1 * arg2 + alphaOf(arg1));
    case ModulateInvAlphaAddColor: return saturate(arg2 * complement(alphaOf(arg1)) + arg1);
    case ModulateInvColorAddAlpha: return saturate(arg2 * complement(arg1) + alphaOf(arg1));
    case DotProduct3: return dotProduct3(arg1, arg2);
    case MultiplyAdd: return saturate(arg0 + arg1 * arg2);
    case Lerp: return saturate(arg2 + (arg1 - arg2) * arg0);
    default: return arg1;
    }
}

// Takes the alpha from `alpha` if that is given. `out` may be one of the inputs.
template <TextureOp op>
void combineEach(const std::array<const Color*, 3>& args, const Color* alpha, int count, Color* out) {
    const auto [arg0, arg1, arg2] = args;
    for (int slot = 0; slot < count; ++slot) {
        const Color result = apply<op>(arg0[slot], arg1[slot], arg2[slot]);
        out[slot] = alpha != nullptr ? withAlpha(result, alpha[slot]) : result;
    }
}

template <TextureOp... ops>
void combineByAnyOf(TextureOp op, const std::array<const Color*, 3>& args, const Color* alpha, int count,
                    Color* out) {
    ((op == ops && (combineEach<ops>(args, alpha, count, out), true)) || ...);
}

void combine(TextureOp op, const std::array<const Color*, 3>& args, const Color* alpha, int count,
             Color* out) {
    using enum TextureOp;
    combineByAnyOf<Modulate, SelectArg1, Modulate2x, Modulate4x, Add, AddSigned, AddSigned2x, Subtract,
                   AddSmooth, ModulateAlphaAddColor, ModulateColorAddAlpha, ModulateInvAlphaAddColor,
                   ModulateInvColorAddAlpha, DotProduct3, MultiplyAdd, Lerp>(op, args, alpha, count, out);
}

}  // namespace

void TextureStages::begin(const PixelState& state, PixelBatch& batch) {
    state_ = &state;
    plan_ = state.plan;
    batch_ = &batch;
    diffuse_ = batch.colors[0];
    specular_ = batch.colors[plan_->varyings.diffuse != 0 ? 1 : 0];
    current_ = diffuse_;
    temp_ = nullptr;
}

void TextureStages::run(int stage) {
    const StagePlan& plan = plan_->stages[stage];
    const int count = batch_->count;
    if (plan.sampled) sample(stage);
    const Color* current = plan.premodulateColor || plan.premodulateAlpha ? premodulate(stage) : current_;

    const Color* alpha = nullptr;
    if (plan.alpha != plan.color) {
        const Arguments args = argumentsOf(plan.alpha, stage, current, alphaScratch_);
        if (plan.alpha.op != TextureOp::SelectArg1) combine(plan.alpha.op, args, nullptr, count, alpha_);
        alpha = plan.alpha.op == TextureOp::SelectArg1 ? args[1] : alpha_;
    }
    const Arguments args = argumentsOf(plan.color, stage, current, colorScratch_);

    // Fast path: the result is an input that no later stage overwrites, so it need not be copied.
    if (kFastPaths && plan.color.op == TextureOp::SelectArg1 && (alpha == nullptr || alpha == args[1]) &&
        (args[1] == diffuse_ || args[1] == texels_[stage])) {
        (plan.resultInTemp ? temp_ : current_) = args[1];
        return;
    }
    Color* out = plan.resultInTemp ? tempStore_ : currentStore_;
    combine(plan.color.op, args, alpha, count, out);
    (plan.resultInTemp ? temp_ : current_) = out;
}

void TextureStages::sample(int stage) {
    const TextureOp bump = plan_->stages[stage].bump;
    if (bump == TextureOp::Disable) return sampleStage(*state_, stage, *batch_, texels_[stage]);

    // The previous stage's texture is a bump map: red and green are du and dv, and blue is luminance.
    const Stage& from = plan_->settings.stages[stage - 1];
    const Color* bumpMap = texels_[stage - 1];
    const auto [m00, m01, m10, m11] = from.bumpMatrix;
    for (int slot = 0; slot < batch_->count; ++slot) {
        const FloatColor d = toFloats(bumpMap[slot]);
        Lookups::Coordinates& at = batch_->lookups[stage].at[slot];
        at = {at.u + (d.r * m00 + d.g * m10), at.v + (d.r * m01 + d.g * m11)};
    }
    sampleStage(*state_, stage, *batch_, texels_[stage]);
    if (bump != TextureOp::BumpEnvMapLuminance) return;
    for (int slot = 0; slot < batch_->count; ++slot) {
        const Pair luminance =
            toWeight(saturate(toFloats(bumpMap[slot]).b * from.luminanceScale + from.luminanceOffset));
        Color& texel = texels_[stage][slot];
        texel = {scale(texel.blueRed, luminance), scale(texel.greenAlpha, luminance)};
    }
}

const Color* TextureStages::premodulate(int stage) {
    const StagePlan& plan = plan_->stages[stage];
    for (int slot = 0; slot < batch_->count; ++slot) {
        const Color plain = current_[slot];
        const Color product = plain * texels_[stage][slot];
        premodulated_[slot] =
            withAlpha(plan.premodulateColor ? product : plain, plan.premodulateAlpha ? product : plain);
    }
    return premodulated_;
}

TextureStages::Arguments TextureStages::argumentsOf(const Combiner& combiner, int stage, const Color* current,
                                                    PerSlot<Color>* scratch) {
    Arguments args{current, current, current};
    for (int i = 0; i < 3; ++i) {
        if (!readsArgument(combiner.op, i)) continue;
        const Argument argument = combiner.args[i];
        const Color* source = sourceOf(argument.source, stage, current, scratch[i]);
        args[i] = source;
        if (!argument.complement && !argument.alphaReplicate) continue;
        for (int slot = 0; slot < batch_->count; ++slot) {
            const Color value = argument.alphaReplicate ? alphaOf(source[slot]) : source[slot];
            scratch[i][slot] = argument.complement ? complement(value) : value;
        }
        args[i] = scratch[i];
    }
    return args;
}

const Color* TextureStages::sourceOf(ArgumentSource source, int stage, const Color* current, Color* scratch) {
    switch (source) {
    case ArgumentSource::Diffuse: return diffuse_;
    case ArgumentSource::Current: break;
    case ArgumentSource::Texture: return texels_[stage];
    case ArgumentSource::Factor: return fill(scratch, plan_->settings.textureFactor);
    case ArgumentSource::Specular: return specular_;
    case ArgumentSource::Temp: return temp_ != nullptr ? temp_ : fill(scratch, 0);
    case ArgumentSource::Constant: return fill(scratch, plan_->settings.stages[stage].constant);
    }
    return current;
}

const Color* TextureStages::fill(Color* out, PackedColor color) const {
    const Color value = unpack(int32_t(color));
    for (int slot = 0, count = batch_->count; slot < count; ++slot) out[slot] = value;
    return out;
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
