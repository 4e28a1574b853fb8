// The kinds of stored texel, and how four of them are filtered.
//
// A position along an axis is fixed point with eight bits of fraction. Its whole part is the index of the
// first of two texels, counting the margin, and its fraction is the weight of the second.
#pragma once

#include "image/srgb.h"
#include "pipeline/simd/color.h"
#include "pipeline/texture.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

inline constexpr int kFractionBits = 8;
inline constexpr int kFractionOne = 1 << kFractionBits;

// Both blend by the fraction of a fixed-point number.
FIXED9_INLINE Color mix(const Color& from, const Color& to, Int position) {
    return lerp(from, to, lowByteTwice(position) << (15 - kFractionBits));
}

FIXED9_INLINE FloatColor mix(const FloatColor& from, const FloatColor& to, Int position) {
    return from + (to - from) * (toFloat(position & (kFractionOne - 1)) * (1.0F / kFractionOne));
}

struct ByteTexels {
    using Sample = Color;

    FIXED9_INLINE static Words4 footprint(const Texture::Level& level, const uint32_t* indices) {
        const auto* texels = reinterpret_cast<const uint32_t*>(level.texels);
        return loadWords2x2(texels, texels + level.rowPitch, indices);
    }

    FIXED9_INLINE static Words4 footprint(const Texture::Level& level, Int index) {
        LaneValues<uint32_t> indices;
        spill(index, indices);
        return footprint(level, indices.values);
    }

    // `right` and `down` are the fractions of x and y.
    FIXED9_INLINE static Color filter(const Words4& texels, Pair right, Pair down) {
        const Pair left = Pair(int16_t{kFractionOne}) - right;
        // A row comes out as 8.8, and half of a 16-bit weight takes that to 8.7.
        const Pair lower = down << (15 - kFractionBits), upper = Pair(int16_t{INT16_MIN}) - lower;
        const Color a = spreadBytes(texels.x), b = spreadBytes(texels.y), c = spreadBytes(texels.z),
                    d = spreadBytes(texels.w);
        const auto channels = [&](Pair Color::*pair) FIXED9_INLINE_LAMBDA {
            return multiplyHigh(a.*pair * left + b.*pair * right, upper) +
                   multiplyHigh(c.*pair * left + d.*pair * right, lower);
        };
        return {channels(&Color::blueRed), channels(&Color::greenAlpha)};
    }

    FIXED9_INLINE static Color bilinear(const Texture::Level& level, Int index, Int x, Int y) {
        return filter(footprint(level, index), lowByteTwice(x), lowByteTwice(y));
    }

    FIXED9_INLINE static Color border(PackedColor color) { return unpack(int32_t(color)); }
    FIXED9_INLINE static Color finish(const Color& sample, bool /*keepsSign*/) { return sample; }
};

// Deep, signed and float formats; and bytes that are read as sRGB, which are made linear before filtering.
struct FloatTexels {
    using Sample = FloatColor;

    const float* srgbToLinear = nullptr;  // set if the texels are bytes

    [[nodiscard]] FloatColor bilinear(const Texture::Level& level, Int index, Int x, Int y) const {
        FloatColor texels[4];
        if (srgbToLinear != nullptr) {
            const Words4 bytes = ByteTexels::footprint(level, index);
            int corner = 0;
            for (const Int argb : {bytes.x, bytes.y, bytes.z, bytes.w}) {
                texels[corner++] = {gather(srgbToLinear, (argb >> 16) & 0xFF),
                                    gather(srgbToLinear, (argb >> 8) & 0xFF),
                                    gather(srgbToLinear, argb & 0xFF), unpackToFloats(argb).a};
            }
        } else {
            for (int corner = 0; corner < 4; ++corner) {
                const Rgba* first =
                    reinterpret_cast<const Rgba*>(level.texels) + corner % 2 + corner / 2 * level.rowPitch;
                texels[corner] = asColor(asFloats(loadWords4(first, index)));
            }
        }
        return mix(mix(texels[0], texels[1], x), mix(texels[2], texels[3], x), y);
    }

    FIXED9_INLINE static FloatColor border(PackedColor color) { return unpackToFloats(int32_t(color)); }

    FIXED9_INLINE static Color finish(const FloatColor& sample, bool keepsSign) {
        const Float lowest = keepsSign ? -1.0F : 0.0F;
        return toFixed({clamp(sample.r, lowest, 1.0F), clamp(sample.g, lowest, 1.0F), saturate(sample.b),
                        saturate(sample.a)});
    }
};

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
