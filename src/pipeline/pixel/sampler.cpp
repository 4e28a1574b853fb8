#include "pipeline/pixel/sampler.h"

#include <algorithm>
#include <bit>

#include "pipeline/pixel/addressing.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {
namespace {

struct CubePoint {
    Float u, v;
    Int face;
};

FIXED9_INLINE CubePoint onCube(const Float3& d) {
    const Mask onZ = (abs(d.z) >= abs(d.x)) & (abs(d.z) >= abs(d.y));
    const Mask onY = ~onZ & (abs(d.y) >= abs(d.x));
    const Float major = select(onZ, d.z, select(onY, d.y, d.x));
    const Mask negative = major < 0.0F;
    const Float right =
        select(onY, d.x, select(onZ, select(negative, -d.x, d.x), select(negative, d.z, -d.z)));
    const Float down = select(onY, select(negative, -d.z, d.z), -d.y);
    const Float scale = 0.5F / abs(major);
    return {right * scale + 0.5F, down * scale + 0.5F,
            select(onZ, Int(4), select(onY, Int(2), 0)) + zeroUnless(negative, Int(1))};
}

template <class Texels>
class GeneralSampler {
public:
    using Sample = typename Texels::Sample;

    GeneralSampler(const Texels& texels, const StagePlan& stage, const Sampler& sampler,
                   const BoundTexture& bound)
        : texels_(texels),
          stage_(stage),
          sampler_(sampler),
          texture_(*bound.texture),
          chooser_(sampler, bound),
          address_(sampler.address) {
        // Direct3D 9 does not filter across the edges of a cube.
        if (stage.shape == Texture::Shape::Cube) address_.fill(Address::Clamp);
        const auto axes = address_.begin() + (stage.shape == Texture::Shape::Volume ? 3 : 2);
        hasBorder_ = std::find(address_.begin(), axes, Address::Border) != axes;
    }

    [[nodiscard]] Sample sample(const Lookups& lookups, int slot, LaneBits covered) const {
        const Float detail =
            stage_.needsDetail ? levelOfDetail(lookups.footprint[slot]) + sampler_.lodBias : 0.0F;
        const Float3 centre{lookups.at[slot].u, lookups.at[slot].v,
                            stage_.coordinates.dimensions == 3 ? lookups.w[slot] : 0.0F};
        if (!stage_.anisotropic) return tap(centre, detail, covered);

        const Float taps = lookups.taps[slot];
        const Float3& axis = lookups.longAxis[slot];
        Sample mean{};
        for (int i = 0; i < kMaxAnisotropy; ++i) {
            const Mask wanted = taps > float(i);
            if ((bitsOf(wanted) & covered) == 0) break;
            const Float3 at = select(taps > 1.0F, centre + axis * ((float(i) + 0.5F) / taps - 0.5F), centre);
            const Sample next = tap(at, detail, bitsOf(wanted) & covered);
            mean = i == 0 ? next : select(wanted, blendIn(mean, next, 1.0F / float(i + 1)), mean);
        }
        return mean;
    }

private:
    FIXED9_INLINE static Color blendIn(const Color& from, const Color& to, Float share) {
        return lerp(from, to, toWeight(share));
    }
    FIXED9_INLINE static FloatColor blendIn(const FloatColor& from, const FloatColor& to, Float share) {
        return from + (to - from) * share;
    }

    [[nodiscard]] Sample tap(Float3 at, Float detail, LaneBits covered) const {
        Int face = 0;
        if (stage_.shape == Texture::Shape::Cube) {
            const CubePoint point = onCube(at);
            at = {point.u, point.v, 0.0F};
            face = point.face;
        }
        at = {fold(at.x, address_[0]), fold(at.y, address_[1]), fold(at.z, address_[2])};
        const LaneBits minified = bitsOf(detail > 0.0F);
        const Mask nearest = maskOf((sampler_.min < Filter::Linear ? minified : 0) |
                                    (sampler_.mag < Filter::Linear ? kAllLanes & ~minified : 0));

        // Neighbouring pixels nearly always agree on the level, so the lanes are served a level at a time.
        const Int position = chooser_.choose(detail);
        const Int levels = position >> kFractionBits;
        Sample result{};
        for (LaneBits waiting = covered; waiting != 0;) {
            const int level = valuesOf(levels)[std::countr_zero(waiting)];
            const Mask served = equal(levels, level);
            Sample sample = sampleLevel(texture_.level(level), at, face, nearest);
            if ((betweenLevels(position) & waiting & bitsOf(served)) != 0) {
                sample = mix(sample, sampleLevel(texture_.level(level + 1), at, face, nearest), position);
            }
            result = select(served, sample, result);
            waiting &= ~bitsOf(served);
        }
        return result;
    }

    [[nodiscard]] HWY_NOINLINE Sample sampleLevel(const Texture::Level& level, const Float3& at, Int face,
                                                  Mask nearest) const {
        const auto filtered = [&](Int position)
                                  HWY_ATTR { return select(nearest, snapToTexel(position), position); };
        const Int x = filtered(locate(at.x, float(level.width), address_[0])),
                  y = filtered(locate(at.y, float(level.height), address_[1]));
        const Int index = indexOf(level, x, y);
        const bool volume = stage_.shape == Texture::Shape::Volume;
        Sample sample;
        if (volume) {
            const Int z = filtered(locate(at.z, float(level.layers), address_[2]));
            // Slices have no margin between them, so they are wrapped here.
            const auto slice = [&](Int number) HWY_ATTR {
                number = select(number < 0, level.layers - 1, select(number < level.layers, number, 0));
                return texels_.bilinear(level, index + number * level.layerPitch, x, y);
            };
            sample = mix(slice((z >> kFractionBits) - 1), slice(z >> kFractionBits), z);
        } else {
            sample = texels_.bilinear(level, index + face * level.layerPitch, x, y);
        }
        if (!hasBorder_) return sample;

        // The footprint was clamped. The share of it that hung over the edge belongs to the border.
        const auto shareInside = [&](Float t, int size, Address mode) HWY_ATTR {
            if (mode != Address::Border) return Float(1.0F);
            const int end = (size + 1) * kFractionOne;
            const Int position = filtered(
                roundToInt(clamp(t * float(size * kFractionOne) + float(kHalfTexel), 0.0F, float(end))));
            return toFloat(min(min(position, end - position), kFractionOne)) * (1.0F / kFractionOne);
        };
        Float inside =
            shareInside(at.x, level.width, address_[0]) * shareInside(at.y, level.height, address_[1]);
        if (volume) inside = inside * shareInside(at.z, level.layers, address_[2]);
        const Sample border = Texels::border(sampler_.border);
        return select(inside > 0.0F, blendIn(sample, border, 1.0F - inside), border);
    }

    Texels texels_;
    const StagePlan& stage_;
    const Sampler& sampler_;
    const Texture& texture_;
    LevelChooser chooser_;
    std::array<Address, 3> address_;
    bool hasBorder_ = false;
};

template <class Texels>
void sampleGenerally(const Texels& texels, const PixelState& state, int stage, const PixelBatch& batch,
                     Color* out) {
    const Plan& plan = *state.plan;
    const GeneralSampler<Texels> sampler(texels, plan.stages[stage], plan.settings.stages[stage].sampler,
                                         state.textures[stage]);
    for (int slot = 0; slot < batch.count; ++slot) {
        out[slot] = Texels::finish(sampler.sample(batch.lookups[stage], slot, batch.covered[slot]),
                                   plan.stages[stage].isBumpMap);
    }
}

}  // namespace

void sampleStage(const PixelState& state, int stage, const PixelBatch& batch, Color* out) {
    const StagePlan& plan = state.plan->stages[stage];
    const Sampler& sampler = state.plan->settings.stages[stage].sampler;
    const BoundTexture& bound = state.textures[stage];
    if (bound.texture->holdsFloats()) return sampleGenerally(FloatTexels{}, state, stage, batch, out);
    if (sampler.srgb)
        return sampleGenerally(FloatTexels{image::srgbToLinearTable().data()}, state, stage, batch, out);

    const bool linear = sampler.mag >= Filter::Linear;
    const bool plain = plan.shape == Texture::Shape::Flat && !plan.anisotropic &&
                       linear == (sampler.min >= Filter::Linear) && sampler.address[0] != Address::Border &&
                       sampler.address[1] != Address::Border;
    if constexpr (kFastPaths) {
        if (plain) return samplePlainly(sampler, bound, plan.needsDetail, batch, batch.lookups[stage], out);
    }
    sampleGenerally(ByteTexels{}, state, stage, batch, out);
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
