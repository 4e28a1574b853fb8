// Texture addressing: from coordinates and a footprint to positions in mip levels.
#pragma once

#include <algorithm>

#include "pipeline/draw.h"
#include "pipeline/pixel/texels.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

inline constexpr int kHalfTexel = kFractionOne / 2;

// Brings a coordinate into [0, 1], or leaves it for locate() to clamp.
FIXED9_INLINE Float fold(Float t, Address mode) {
    if (mode == Address::Wrap) return t - floor(t);
    if (mode == Address::Mirror) return abs(t - 2.0F * floor(t * 0.5F + 0.5F));
    return mode == Address::MirrorOnce ? abs(t) : t;
}

// The fixed-point position of a folded coordinate. Texel centres lie at half units, and the margin adds one.
// Only wrapping reads the margin. The clamp also turns NaN into a position that is safe to read.
FIXED9_INLINE Int locate(Float t, Float size, Address mode) {
    const Float extent = size * float(kFractionOne);
    const float overhang = mode == Address::Wrap ? kHalfTexel : 0;
    return roundToInt(clamp(t * extent + float(kHalfTexel), kFractionOne - overhang, extent + overhang));
}

FIXED9_INLINE Int snapToTexel(Int position) { return (position + kHalfTexel) & -kFractionOne; }

FIXED9_INLINE Int indexOf(const Texture::Level& level, Int x, Int y) {
    return (y >> kFractionBits) * level.rowPitch + (x >> kFractionBits);
}

// log2 of the footprint's width. It is exact at powers of two and otherwise within 0.001, a quarter of what
// a mip weight can show.
FIXED9_INLINE Float levelOfDetail(Float squaredFootprint) {
    const Int bits = asInt(clamp(squaredFootprint, 0x1p-60F, 0x1p60F));
    const Float linear = toFloat(bits - (kExponentBias << kMantissaBits)) * 0x1p-24F;
    const Float t = toFloat(bits & ((1 << kMantissaBits) - 1)) * 0x1p-23F;
    return linear + (t - t * t) * (t * -0.0778F + 0.2113F);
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

    // A fixed-point position among the levels.
    FIXED9_INLINE Int choose(Float detail) const {
        const Int position = roundToInt(clamp(detail, float(first_), float(last_)) * float(kFractionOne));
        return blends_ ? position : snapToTexel(position);
    }

private:
    int first_ = 0, last_ = 0;
    bool blends_;
};

FIXED9_INLINE LaneBits betweenLevels(Int position) { return bitsOf((position & (kFractionOne - 1)) > 0); }

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
