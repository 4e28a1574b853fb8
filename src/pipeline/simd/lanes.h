// The SIMD types that the pipeline's equations are written on: a vertex, a triangle or a pixel in each lane.
//
// Files that include this one are compiled once for each instruction set, into the namespace FIXED9_ISA.
// Every operation here gives the same bits on all of them. There is no fused multiply-add and no approximate
// reciprocal, and NaN has one meaning in min and max.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#include <hwy/highway.h>

static_assert(HWY_TARGET == HWY_BASELINE_TARGETS, "Highway chose another target than the one asked for");

// For what is an instruction or two.
#define FIXED9_OP inline __attribute__((always_inline))

// For what is built from those. Emulated lanes are loops, and forcing all of this inline too would take
// longer to compile than the other instruction sets together.
#if HWY_TARGET == HWY_EMU128
#define FIXED9_INLINE inline
#define FIXED9_INLINE_LAMBDA
#else
#define FIXED9_INLINE inline __attribute__((always_inline))
#define FIXED9_INLINE_LAMBDA HWY_ATTR __attribute__((always_inline))
#endif

// For short loops over arrays that should live in registers.
#define FIXED9_UNROLL _Pragma("GCC unroll 4")

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

namespace hn = hwy::HWY_NAMESPACE;

using FloatTag = hn::ScalableTag<float>;
using IntTag = hn::RebindToSigned<FloatTag>;
using UintTag = hn::RebindToUnsigned<FloatTag>;

inline constexpr int kLanes = int(hn::MaxLanes(FloatTag()));
static_assert(kLanes >= 4, "pixels are shaded in 2x2 quads");

// The portable build takes the general path everywhere. It is the reference that fast paths are held to.
inline constexpr bool kFastPaths = HWY_TARGET != HWY_EMU128;

// One bit for each lane, the first lane lowest.
using LaneBits = uint32_t;
inline constexpr LaneBits kAllLanes = (1U << kLanes) - 1;

struct Mask {
    hn::Mask<FloatTag> raw;
};

struct Float {
    hn::Vec<FloatTag> raw;

    Float() = default;
    FIXED9_OP Float(hn::Vec<FloatTag> lanes) : raw(lanes) {}
    FIXED9_OP Float(float all) : raw(hn::Set(FloatTag(), all)) {}
};

// Arithmetic wraps.
struct Int {
    hn::Vec<IntTag> raw;

    Int() = default;
    FIXED9_OP Int(hn::Vec<IntTag> lanes) : raw(lanes) {}
    FIXED9_OP Int(int32_t all) : raw(hn::Set(IntTag(), all)) {}
    Int(float) = delete;
};

// Masks

FIXED9_OP Mask operator&(Mask a, Mask b) { return {hn::And(a.raw, b.raw)}; }
FIXED9_OP Mask operator|(Mask a, Mask b) { return {hn::Or(a.raw, b.raw)}; }
FIXED9_OP Mask operator~(Mask a) { return {hn::Not(a.raw)}; }
FIXED9_OP bool any(Mask a) { return !hn::AllFalse(FloatTag(), a.raw); }
FIXED9_OP Mask toMask(hn::Mask<IntTag> a) { return {hn::RebindMask(FloatTag(), a)}; }

FIXED9_OP LaneBits bitsOf(Mask a) {
#if HWY_TARGET == HWY_AVX3
    return a.raw.raw;
#else
    uint8_t bytes[8] = {};
    hn::StoreMaskBits(FloatTag(), a.raw, bytes);
    return bytes[0];
#endif
}

FIXED9_OP Mask maskOf(LaneBits bits) {
#if HWY_TARGET == HWY_AVX3
    return {{uint16_t(bits)}};
#else
    // A widening load from a table is one instruction, where computing the mask is four.
    static constexpr auto kMasks = [] {
        std::array<std::array<int8_t, kLanes>, kAllLanes + 1> masks{};
        for (LaneBits pattern = 0; pattern <= kAllLanes; ++pattern) {
            for (int lane = 0; lane < kLanes; ++lane)
                masks[pattern][lane] = int8_t(-int(pattern >> lane & 1));
        }
        return masks;
    }();
    return toMask(hn::MaskFromVec(
        hn::PromoteTo(IntTag(), hn::LoadU(hn::Rebind<int8_t, IntTag>(), kMasks[bits].data()))));
#endif
}

constexpr LaneBits firstLanes(int count) { return count >= kLanes ? kAllLanes : (1U << count) - 1; }

// Floats

FIXED9_OP Float operator+(Float a, Float b) { return hn::Add(a.raw, b.raw); }
FIXED9_OP Float operator-(Float a, Float b) { return hn::Sub(a.raw, b.raw); }
FIXED9_OP Float operator*(Float a, Float b) { return hn::Mul(a.raw, b.raw); }
FIXED9_OP Float operator/(Float a, Float b) { return hn::Div(a.raw, b.raw); }
FIXED9_OP Float operator-(Float a) { return hn::Neg(a.raw); }
FIXED9_OP Mask operator<(Float a, Float b) { return {hn::Lt(a.raw, b.raw)}; }
FIXED9_OP Mask operator>(Float a, Float b) { return b < a; }
FIXED9_OP Mask operator<=(Float a, Float b) { return {hn::Le(a.raw, b.raw)}; }
FIXED9_OP Mask operator>=(Float a, Float b) { return b <= a; }
FIXED9_OP Float select(Mask m, Float yes, Float no) { return hn::IfThenElse(m.raw, yes.raw, no.raw); }
FIXED9_OP Float zeroUnless(Mask m, Float a) { return hn::IfThenElseZero(m.raw, a.raw); }
FIXED9_OP Float abs(Float a) { return hn::Abs(a.raw); }
FIXED9_OP Float sqrt(Float a) { return hn::Sqrt(a.raw); }

// Where either is NaN these give `b`, as x86 does. So clamp turns NaN into `low`.
#if HWY_TARGET == HWY_EMU128 || !HWY_ARCH_X86
FIXED9_OP Float min(Float a, Float b) { return select(a < b, a, b); }
FIXED9_OP Float max(Float a, Float b) { return select(a > b, a, b); }
#else
FIXED9_OP Float min(Float a, Float b) { return hn::Min(a.raw, b.raw); }
FIXED9_OP Float max(Float a, Float b) { return hn::Max(a.raw, b.raw); }
#endif
FIXED9_OP Float clamp(Float a, Float low, Float high) { return min(max(a, low), high); }
FIXED9_OP Float saturate(Float a) { return clamp(a, 0.0F, 1.0F); }

// Integers

FIXED9_OP Int operator+(Int a, Int b) { return hn::Add(a.raw, b.raw); }
FIXED9_OP Int operator-(Int a, Int b) { return hn::Sub(a.raw, b.raw); }
FIXED9_OP Int operator*(Int a, Int b) {
    return hn::BitCast(IntTag(), hn::Mul(hn::BitCast(UintTag(), a.raw), hn::BitCast(UintTag(), b.raw)));
}
FIXED9_OP Int operator&(Int a, Int b) { return hn::And(a.raw, b.raw); }
FIXED9_OP Int operator|(Int a, Int b) { return hn::Or(a.raw, b.raw); }
FIXED9_OP Int operator^(Int a, Int b) { return hn::Xor(a.raw, b.raw); }
FIXED9_OP Int operator<<(Int a, int bits) { return hn::ShiftLeftSame(a.raw, bits); }
FIXED9_OP Int operator>>(Int a, int bits) { return hn::ShiftRightSame(a.raw, bits); }
FIXED9_OP Mask operator<(Int a, Int b) { return toMask(hn::Lt(a.raw, b.raw)); }
FIXED9_OP Mask operator>(Int a, Int b) { return b < a; }
FIXED9_OP Mask equal(Int a, Int b) { return toMask(hn::Eq(a.raw, b.raw)); }
FIXED9_OP Int min(Int a, Int b) { return hn::Min(a.raw, b.raw); }
FIXED9_OP Int max(Int a, Int b) { return hn::Max(a.raw, b.raw); }
FIXED9_OP Int select(Mask m, Int yes, Int no) {
    return hn::BitCast(
        IntTag(), hn::IfThenElse(m.raw, hn::BitCast(FloatTag(), yes.raw), hn::BitCast(FloatTag(), no.raw)));
}
FIXED9_OP Int zeroUnless(Mask m, Int a) { return hn::IfThenElseZero(hn::RebindMask(IntTag(), m.raw), a.raw); }
// The bits of `yes` where `bits` is set, and elsewhere those of `no`.
FIXED9_OP Int selectBits(Int bits, Int yes, Int no) {
    return hn::Or(hn::And(bits.raw, yes.raw), hn::AndNot(bits.raw, no.raw));
}
FIXED9_OP Mask belowUnsigned(Int a, Int b) {
    const UintTag tag;
    return {hn::RebindMask(FloatTag(), hn::Lt(hn::BitCast(tag, a.raw), hn::BitCast(tag, b.raw)))};
}
// The lanes that are negative.
FIXED9_OP LaneBits signsOf(Int a) {
#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_SSE4
    return bitsOf(toMask(hn::MaskFromVec(a.raw)));  // these read only the sign bits
#else
    return bitsOf(a < 0);
#endif
}
FIXED9_OP Int laneNumbers() { return hn::Iota(IntTag(), 0); }

// Conversions

FIXED9_OP Int asInt(Float a) { return hn::BitCast(IntTag(), a.raw); }
FIXED9_OP Float asFloat(Int a) { return hn::BitCast(FloatTag(), a.raw); }
FIXED9_OP Float toFloat(Int a) { return hn::ConvertTo(FloatTag(), a.raw); }

// To the nearest, ties to even. The value must be in range, which spares us Highway's overflow handling.
FIXED9_OP Int roundToInt(Float a) {
#if HWY_TARGET == HWY_AVX3
    return hn::Vec<IntTag>{_mm512_cvtps_epi32(a.raw.raw)};
#elif HWY_TARGET == HWY_AVX2
    return hn::Vec<IntTag>{_mm256_cvtps_epi32(a.raw.raw)};
#elif HWY_TARGET == HWY_SSE4
    return hn::Vec<IntTag>{_mm_cvtps_epi32(a.raw.raw)};
#elif HWY_TARGET == HWY_NEON
    return hn::NearestInt(a.raw);
#else
    // From 2^23 on floats are whole numbers, so adding it rounds.
    const Float magic = zeroUnless(abs(a) < 0x1p23F, hn::CopySign(Float(0x1p23F).raw, a.raw));
    return hn::ConvertTo(IntTag(), (a + magic - magic).raw);
#endif
}

FIXED9_OP Float floor(Float a) { return hn::Floor(a.raw); }

// Pixels lie in the lanes as 2x2 quads. These give all four the value of one of them.
FIXED9_OP Float quadTopLeft(Float a) { return hn::Broadcast<0>(a.raw); }
FIXED9_OP Float quadTopRight(Float a) { return hn::Broadcast<1>(a.raw); }
FIXED9_OP Float quadBottomLeft(Float a) { return hn::Broadcast<2>(a.raw); }

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
