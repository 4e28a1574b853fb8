// Colours as the pixel stages carry them: two 16-bit channels in each 32-bit lane, so that one instruction
// works on twice the channels while a pixel stays in the lane of its coordinates and its depth.
//
// A channel is 8.7 fixed point: a byte with seven bits of fraction, so 1.0 is 255 * 128. A weight, which
// multiplies a channel, is 1.15 fixed point.
#pragma once

#include "pipeline/simd/math.h"
#include "pipeline/varyings.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

using PairTag = hn::Repartition<int16_t, IntTag>;

struct Pair {
    hn::Vec<PairTag> raw;

    Pair() = default;
    FIXED9_OP Pair(hn::Vec<PairTag> lanes) : raw(lanes) {}
    FIXED9_OP Pair(int16_t both) : raw(hn::Set(PairTag(), both)) {}
};

FIXED9_OP Pair asPair(Int a) { return hn::BitCast(PairTag(), a.raw); }
FIXED9_OP Int asInt(Pair a) { return hn::BitCast(IntTag(), a.raw); }
FIXED9_OP Pair pairOf(int low, int high) { return asPair(int32_t(uint32_t(high) << 16 | (low & 0xFFFF))); }
FIXED9_OP Pair pairOf(Int low, Int high) { return asPair((high << 16) | (low & 0xFFFF)); }
FIXED9_OP Int lowOf(Pair a) { return (asInt(a) << 16) >> 16; }
FIXED9_OP Int highOf(Pair a) { return asInt(a) >> 16; }

FIXED9_OP void storeWhere(Mask mask, Pair& to, Pair a) {
    storeWhere(mask, reinterpret_cast<int32_t*>(&to), asInt(a));
}

// These three wrap.
FIXED9_OP Pair operator+(Pair a, Pair b) { return hn::Add(a.raw, b.raw); }
FIXED9_OP Pair operator-(Pair a, Pair b) { return hn::Sub(a.raw, b.raw); }
FIXED9_OP Pair operator*(Pair a, Pair b) { return hn::Mul(a.raw, b.raw); }
FIXED9_OP Pair operator<<(Pair a, int bits) { return hn::ShiftLeftSame(a.raw, bits); }
FIXED9_OP Pair operator>>(Pair a, int bits) { return hn::ShiftRightSame(a.raw, bits); }
FIXED9_OP Pair shiftRightUnsigned(Pair a, int bits) {
    return hn::BitCast(PairTag(),
                       hn::ShiftRightSame(hn::BitCast(hn::RebindToUnsigned<PairTag>(), a.raw), bits));
}
FIXED9_OP Pair addSaturating(Pair a, Pair b) { return hn::SaturatedAdd(a.raw, b.raw); }
FIXED9_OP Pair subtractSaturating(Pair a, Pair b) { return hn::SaturatedSub(a.raw, b.raw); }
FIXED9_OP Pair min(Pair a, Pair b) { return hn::Min(a.raw, b.raw); }
FIXED9_OP Pair max(Pair a, Pair b) { return hn::Max(a.raw, b.raw); }

// a * weight / 2^15, rounded. They must not both be -2^15, where CPUs differ.
FIXED9_OP Pair scale(Pair a, Pair weight) {
#if HWY_TARGET == HWY_EMU128
    Pair out;  // some versions of Highway round this differently when they emulate it
    for (int i = 0; i < 2 * kLanes; ++i)
        out.raw.raw[i] = int16_t((a.raw.raw[i] * weight.raw.raw[i] + 0x4000) >> 15);
    return out;
#else
    return hn::MulFixedPoint15(a.raw, weight.raw);
#endif
}

// The upper half of the unsigned product.
FIXED9_OP Pair multiplyHigh(Pair a, Pair b) {
    const hn::RebindToUnsigned<PairTag> tag;
    return hn::BitCast(PairTag(), hn::MulHigh(hn::BitCast(tag, a.raw), hn::BitCast(tag, b.raw)));
}

// Rearranges the bytes of each lane: byte n of `pattern` names the source of byte n, and 0x80 gives zero.
template <uint32_t pattern>
FIXED9_OP Pair shuffleBytes(Int a) {
    constexpr uint32_t kNextLane = 0x04040404;
    alignas(16) static constexpr uint32_t kIndices[4] = {pattern, pattern + kNextLane,
                                                         pattern + 2 * kNextLane, pattern + 3 * kNextLane};
    const hn::Repartition<uint8_t, IntTag> bytes;
    const auto indices = hn::BitCast(bytes, hn::LoadDup128(UintTag(), kIndices));
    return hn::BitCast(PairTag(), hn::TableLookupBytesOr0(hn::BitCast(bytes, a.raw), indices));
}

FIXED9_OP Pair lowHalfTwice(Int a) { return shuffleBytes<0x01000100>(a); }
FIXED9_OP Pair highHalfTwice(Int a) { return shuffleBytes<0x03020302>(a); }
FIXED9_OP Pair lowByteTwice(Int a) { return shuffleBytes<0x80008000>(a); }

FIXED9_OP Pair thirdByteTwice(Int a) { return shuffleBytes<0x80028002>(a); }

inline constexpr int16_t kWeightOne = 32767;

// From a channel in [0, 1].
FIXED9_OP Pair toWeight(Pair channel) { return addSaturating(channel, channel >> 8); }
// From a float in [0, 1].
FIXED9_OP Pair toWeight(Float value) { return lowHalfTwice(roundToInt(value * float(kWeightOne))); }

struct Color {
    Pair blueRed, greenAlpha;
};

FIXED9_OP Color grey(int16_t all) { return {all, all}; }

// The bytes of 0xAARRGGBB, not yet shifted up to 8.7.
FIXED9_OP Color spreadBytes(Int argb) {
    return {asPair(argb & 0x00FF00FF), shiftRightUnsigned(asPair(argb), 8)};
}

FIXED9_OP Color unpack(Int argb) {
    const Color bytes = spreadBytes(argb);
    return {bytes.blueRed << kColorFractionBits, bytes.greenAlpha << kColorFractionBits};
}

// Rounds channels in [0, 1] to bytes.
FIXED9_OP Pair toBytes(Pair channels) { return scale(channels, int16_t(1 << (15 - kColorFractionBits))); }
FIXED9_OP Int pack(const Color& c) { return asInt(toBytes(c.blueRed)) | asInt(toBytes(c.greenAlpha) << 8); }

// The channels must be in [-1, 1].
FIXED9_OP Color toFixed(const FloatColor& c) {
    const FloatColor scaled = c * float(kColorOne);
    return {pairOf(roundToInt(scaled.b), roundToInt(scaled.r)),
            pairOf(roundToInt(scaled.g), roundToInt(scaled.a))};
}

FIXED9_OP FloatColor toFloats(const Color& c) {
    const Float one = float(kColorOne);
    return {toFloat(highOf(c.blueRed)) / one, toFloat(lowOf(c.greenAlpha)) / one,
            toFloat(lowOf(c.blueRed)) / one, toFloat(highOf(c.greenAlpha)) / one};
}

// Sums and differences saturate, a little beyond [-1, 1].
FIXED9_OP Color operator+(const Color& a, const Color& b) {
    return {addSaturating(a.blueRed, b.blueRed), addSaturating(a.greenAlpha, b.greenAlpha)};
}
FIXED9_OP Color operator-(const Color& a, const Color& b) {
    return {subtractSaturating(a.blueRed, b.blueRed), subtractSaturating(a.greenAlpha, b.greenAlpha)};
}
FIXED9_OP Color operator*(const Color& a, const Color& b) {
    return {scale(a.blueRed, toWeight(b.blueRed)), scale(a.greenAlpha, toWeight(b.greenAlpha))};
}
FIXED9_OP Color min(const Color& a, const Color& b) {
    return {min(a.blueRed, b.blueRed), min(a.greenAlpha, b.greenAlpha)};
}
FIXED9_OP Color max(const Color& a, const Color& b) {
    return {max(a.blueRed, b.blueRed), max(a.greenAlpha, b.greenAlpha)};
}
FIXED9_OP Color saturate(const Color& c) { return min(max(c, grey(0)), grey(kColorOne)); }
FIXED9_OP Color complement(const Color& c) { return grey(kColorOne) - c; }

FIXED9_OP Color select(Mask m, const Color& yes, const Color& no) {
    return {asPair(select(m, asInt(yes.blueRed), asInt(no.blueRed))),
            asPair(select(m, asInt(yes.greenAlpha), asInt(no.greenAlpha)))};
}

// Alpha in all four channels.
FIXED9_OP Color alphaOf(const Color& c) {
    const Pair alpha = highHalfTwice(asInt(c.greenAlpha));
    return {alpha, alpha};
}

FIXED9_OP Color withAlpha(const Color& c, const Color& alpha) {
    return {c.blueRed, hn::OddEven(alpha.greenAlpha.raw, c.greenAlpha.raw)};
}

// The ends must be no more than 1 apart.
FIXED9_OP Pair lerp(Pair from, Pair to, Pair weight) { return from + scale(to - from, weight); }
FIXED9_OP Color lerp(const Color& from, const Color& to, Pair weight) {
    return {lerp(from.blueRed, to.blueRed, weight), lerp(from.greenAlpha, to.greenAlpha, weight)};
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
