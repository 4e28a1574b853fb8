#include "pipeline/pixel/sampler.h"

#include <algorithm>
#include <bit>

#include "pipeline/pixel/texels.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {
namespace {

constexpr int kHalfTexel = kFractionOne / 2;

// Brings a coordinate into [0, 1], or leaves it for locate() to clamp.
FIXED9_INLINE Float fold(Float t, Address mode) {
    if (mode == Address::Wrap) return t - floor(t);
    if (mode == Address::Mirror) return abs(t - 2.0F * floor(t * 0.5F + 0.5F));
    return mode == Address::MirrorOnce ? abs(t) : t;
}

// The fixed-point position of a folded coordinate. Texel centres lie at half units, and the margin adds one.
// Only wrapping reads the margin. The clamp also turns NaN into a position that is safe to read.
FIXED9_INLINE Int locate(Float t, int size, Address mode) {
    const auto extent = float(size * kFractionOne);
    const float overhang = mode == Address::Wrap ? kHalfTexel : 0;
    return roundToInt(clamp(t * extent + float(kHalfTexel), kFractionOne - overhang, extent + overhang));
}

FIXED9_INLINE Int snapToTexel(Int position) { return (position + kHalfTexel) & -kFractionOne; }

FIXED9_INLINE Int indexOf(const Texture::Level& level, Int x, Int y) {
    return (y >> kFractionBits) * level.rowPitch + (x >> kFractionBits);
}

// Which mip levels a sampler may use, and how it chooses among them.
class LevelChooser {
public:
    LevelChooser(const Sampler& sampler, const BoundTexture& bound) : blends_(sampler.mip >= Filter::Linear) {
        const auto last = uint32_t(bound.texture->description().levels - 1);
        const bool mipmapped = sampler.mip != Filter::None;
        first_ = int(
            std::min(mipmapped ? std::max(bound.firstLevel, sampler.maxMipLevel) : bound.firstLevel, last));
        last_ = mipmapped ? int(last) : first_;
    }

    [[nodiscard]] int first() const { return first_; }

    // Blends the two levels round each pixel's level of detail. Neighbouring pixels nearly always agree on
    // them, so the lanes are served a level at a time.
    template <class SampleLevel>
    FIXED9_INLINE auto sample(Float detail, LaneBits covered, const SampleLevel& sampleLevel) const {
        Int position = roundToInt(clamp(detail, float(first_), float(last_)) * float(kFractionOne));
        if (!blends_) position = snapToTexel(position);
        const Int levels = position >> kFractionBits;
        const LaneValues<int32_t> levelOfLane = valuesOf(levels);
        const LaneBits between = bitsOf((position & (kFractionOne - 1)) > 0);

        decltype(sampleLevel(0)) result{};
        for (LaneBits waiting = covered; waiting != 0;) {
            const int level = levelOfLane[std::countr_zero(waiting)];
            const Mask served = equal(levels, level);
            auto sample = sampleLevel(level);
            if ((between & waiting & bitsOf(served)) != 0)
                sample = mix(sample, sampleLevel(level + 1), position);
            result = select(served, sample, result);
            waiting &= ~bitsOf(served);
        }
        return result;
    }

private:
    int first_ = 0, last_ = 0;
    bool blends_;
};

// Fast path: a flat texture of bytes with no border and no anisotropy, and one filter whether it is magnified
// or minified.
template <bool linear>
void samplePlainly(const Sampler& sampler, const BoundTexture& bound, bool needsDetail,
                   const PixelBatch& batch, const Lookups& lookups, Color* out) {
    const LevelChooser chooser(sampler, bound);
    const Texture& texture = *bound.texture;
    const Address modeU = sampler.address[0], modeV = sampler.address[1];
    const auto sampleAt = [&](const Texture::Level& level, Float u, Float v) HWY_ATTR
        __attribute__((always_inline)) {
        const Int x = locate(u, level.width, modeU), y = locate(v, level.height, modeV);
        if constexpr (linear) return ByteTexels::bilinear(level, indexOf(level, x, y), x, y);
        return ByteTexels::nearest(level, indexOf(level, x + kHalfTexel, y + kHalfTexel));
    };

    const int count = batch.count;
    if (!needsDetail) {
        const Texture::Level level = texture.level(chooser.first());
        for (int slot = 0; slot < count; ++slot) {
            out[slot] = sampleAt(level, fold(lookups.at[slot].u, modeU), fold(lookups.at[slot].v, modeV));
        }
        return;
    }
    const Float bias = sampler.lodBias;
    for (int slot = 0; slot < count; ++slot) {
        const Float u = fold(lookups.at[slot].u, modeU), v = fold(lookups.at[slot].v, modeV);
        out[slot] = chooser.sample(
            levelOfDetail(lookups.footprint[slot]) + bias,
            batch.covered[slot], [&](int level) HWY_ATTR __attribute__((always_inline)) {
                return sampleAt(texture.level(level), u, v);
            });
    }
}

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
        const Float3 axis{lookups.longAxis[slot].u, lookups.longAxis[slot].v, 0.0F};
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
        return chooser_.sample(detail, covered, [&](int level) HWY_ATTR {
            return sampleLevel(texture_.level(level), at, face, nearest);
        });
    }

    [[nodiscard]] HWY_NOINLINE Sample sampleLevel(const Texture::Level& level, const Float3& at, Int face,
                                                  Mask nearest) const {
        const auto filtered = [&](Int position)
                                  HWY_ATTR { return select(nearest, snapToTexel(position), position); };
        const Int x = filtered(locate(at.x, level.width, address_[0])),
                  y = filtered(locate(at.y, level.height, address_[1]));
        const Int index = indexOf(level, x, y);
        const bool volume = stage_.shape == Texture::Shape::Volume;
        Sample sample;
        if (volume) {
            const Int z = filtered(locate(at.z, level.layers, address_[2]));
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
    if (!kFastPaths || !plain) return sampleGenerally(ByteTexels{}, state, stage, batch, out);
    (linear ? samplePlainly<true> : samplePlainly<false>)(sampler, bound, plan.needsDetail, batch,
                                                          batch.lookups[stage], out);
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
