// Colours to and from the bits of a render target, as the table of formats describes them.
#pragma once

#include "image/format.h"
#include "pipeline/commands.h"
#include "pipeline/raster/stamp.h"
#include "pipeline/simd/color.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

constexpr uint32_t largestOf(const image::Channel& channel) {
    return uint32_t((uint64_t{1} << channel.bits) - 1);
}

// The bits of a pixel that hold the channels of a D3DCOLORWRITEENABLE_ mask.
inline PixelWords bitsOfChannels(const image::FormatInfo& format, unsigned mask) {
    PixelWords words{};
    for (const image::Channel& channel : {format.red, format.green, format.blue, format.alpha}) {
        if ((mask & 1) != 0) words[channel.shift / 32] |= largestOf(channel) << channel.shift % 32;
        mask >>= 1;
    }
    return words;
}

// A8R8G8B8 and X8R8G8B8, whose bytes lie as a Color wants them.
class ByteCodec {
public:
    explicit ByteCodec(const image::FormatInfo& format)
        : opaque_(format.alpha.bits == 0 ? int32_t(0xFF000000) : 0) {}

    FIXED9_INLINE Color decode(Int pixels) const { return unpack(pixels | opaque_); }
    FIXED9_INLINE Int encode(const Color& color, int /*offset*/) const { return pack(color) | opaque_; }

private:
    Int opaque_;
};

// Any format of at most 8 bits a channel. Absent channels read as 1, and unused bits are written as ones.
class PackedCodec {
public:
    PackedCodec(const image::FormatInfo& format, bool dither)
        : blueRed_(format.blue, format.red),
          greenAlpha_(format.green, format.alpha),
          unused_(int32_t(uint32_t((uint64_t{1} << 8 * format.blockBytes) - 1) &
                          ~bitsOfChannels(format, 0xF)[0])),
          dither_(dither && format.blockBytes == 2) {}

    FIXED9_INLINE Color decode(Int pixels) const {
        return {blueRed_.decode(pixels), greenAlpha_.decode(pixels)};
    }

    // `offset` is the stamp's place in the tile.
    FIXED9_INLINE Int encode(const Color& color, int offset) const {
        const Pair half = int16_t{1 << (kColorFractionBits - 1)};
        // A 4x4 Bayer matrix, in the order of a block's pixels and in 128ths of a step.
        alignas(64) static constexpr int32_t kThresholds[] = {4,  68, 100, 36, 20, 84, 116, 52,
                                                              28, 92, 124, 60, 12, 76, 108, 44};
        const Pair shift = dither_ ? lowHalfTwice(load(kThresholds + offset % 16)) - half : int16_t{0};
        const Color dither = withAlpha({shift, shift}, grey(0));
        return blueRed_.encode(color.blueRed, dither.blueRed) |
               greenAlpha_.encode(color.greenAlpha, dither.greenAlpha) | unused_;
    }

private:
    class TwoChannels {
    public:
        TwoChannels(const image::Channel& low, const image::Channel& high)
            : lowShift_(low.shift),
              highShift_(high.shift),
              largest_(pairOf(int(largestOf(low)), int(largestOf(high)))),
              step_(pairOf(stepOf(low), stepOf(high))),
              absent_(pairOf(low.bits == 0 ? kColorOne : 0, high.bits == 0 ? kColorOne : 0)),
              negatedShare_(pairOf(-shareOf(low), -shareOf(high))),
              steps_(pairOf(1 << low.bits, 1 << high.bits)),
              ditherUnit_(pairOf(256 >> low.bits, 256 >> high.bits)) {}

        FIXED9_INLINE Pair decode(Int pixels) const {
            return asPair(asInt(pairOf(pixels >> lowShift_, pixels >> highShift_)) & asInt(largest_)) *
                       step_ +
                   absent_;
        }

        // The stored value is first formed in the top of 15 bits, which is fine enough for every byte to
        // round to the nearest, as it does when a target is cleared. `dither` is in 128ths of a step.
        FIXED9_INLINE Int encode(Pair channels, Pair dither) const {
            const Pair steps = scale(dither * ditherUnit_ - scale(channels, negatedShare_), steps_);
            const Pair stored = min(max(steps, int16_t{0}), largest_);
            return ((asInt(stored) & 0xFFFF) << lowShift_) | (highOf(stored) << highShift_);
        }

    private:
        static int stepOf(const image::Channel& c) {
            return c.bits == 0 ? 0 : int((kColorOne + largestOf(c) / 2) / largestOf(c));
        }
        // The weight that takes white to the largest stored value, in the top of 15 bits. Negated, it has
        // room for exactly 1.
        static int shareOf(const image::Channel& c) {
            return int(((largestOf(c) << (15 - c.bits)) * 32768 + kColorOne / 2) / kColorOne);
        }

        int lowShift_, highShift_;
        Pair largest_, step_, absent_, negatedShare_, steps_, ditherUnit_;
    };

    TwoChannels blueRed_, greenAlpha_;
    Int unused_;
    bool dither_;
};

// One channel of any format, as a float.
class FloatChannelCodec {
public:
    FloatChannelCodec(const image::Channel& channel, bool isFloat) : channel_(channel), isFloat_(isFloat) {}

    [[nodiscard]] int plane() const { return channel_.shift / 32; }

    FIXED9_INLINE Float decode(Int word) const {
        if (channel_.bits == 0) return 1.0F;
        const Int field = (word >> channel_.shift % 32) & int32_t(largestOf(channel_));
        if (!isFloat_) return toFloat(field) / float(largestOf(channel_));
        return channel_.bits == 32 ? asFloat(field) : fromHalf(field);
    }

    FIXED9_INLINE Int encode(Float value) const {
        if (channel_.bits == 0) return 0;
        // CPUs disagree on the bits of the NaN that they make.
        if (channel_.bits == 32) return select(abs(value) >= 0.0F, asInt(value), 0x7FC00000);
        return (isFloat_ ? toHalf(value) : roundToInt(saturate(value) * float(largestOf(channel_))))
               << channel_.shift % 32;
    }

private:
    image::Channel channel_;
    bool isFloat_;
};

// The sRGB transfer curve, on values in [0, 1].
FIXED9_INLINE Float linearToSrgb(Float c) {
    return select(c <= 0.0031308F, c * 12.92F, pow(c, 1 / 2.4F) * 1.055F - 0.055F);
}
FIXED9_INLINE Float srgbToLinear(Float c) {
    return select(c <= 0.04045F, c * (1 / 12.92F), pow((c + 0.055F) * (1 / 1.055F), 2.4F));
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
