// Moving values between memory and lanes.
#pragma once

#include <array>
#include <cstddef>

#include "pipeline/simd/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

FIXED9_INLINE Float load(const float* from) { return hn::LoadU(FloatTag(), from); }
FIXED9_INLINE Int load(const int32_t* from) { return hn::LoadU(IntTag(), from); }
FIXED9_INLINE Int load(const uint32_t* from) { return load(reinterpret_cast<const int32_t*>(from)); }
FIXED9_INLINE Int load(const uint8_t* from) {
    return hn::PromoteTo(IntTag(), hn::LoadU(hn::Rebind<uint8_t, IntTag>(), from));
}

FIXED9_INLINE void store(float* to, Float a) { hn::StoreU(a.raw, FloatTag(), to); }
FIXED9_INLINE void store(int32_t* to, Int a) { hn::StoreU(a.raw, IntTag(), to); }
FIXED9_INLINE void store(uint32_t* to, Int a) { store(reinterpret_cast<int32_t*>(to), a); }
// The values must fit.
FIXED9_INLINE void store(uint8_t* to, Int a) {
    const hn::Rebind<uint8_t, IntTag> bytes;
    hn::StoreU(hn::U8FromU32(hn::BitCast(UintTag(), a.raw)), bytes, to);
}

// Past the caches, which saves reading the line first. `to` must be aligned, and other threads see
// the result only after a fence.
FIXED9_INLINE void stream(int32_t* to, Int a) { hn::Stream(a.raw, IntTag(), to); }

// Changes only the lanes of the mask.
FIXED9_INLINE void storeWhere(Mask mask, int32_t* to, Int a) {
#if HWY_TARGET == HWY_AVX3
    hn::BlendedStore(a.raw, hn::RebindMask(IntTag(), mask.raw), IntTag(), to);
#else
    store(to, select(mask, a, load(to)));  // the masked stores of older CPUs are slow
#endif
}
FIXED9_INLINE void storeWhere(Mask mask, Int& to, Int a) {
    storeWhere(mask, reinterpret_cast<int32_t*>(&to), a);
}
FIXED9_INLINE void storeWhere(Mask mask, Float& to, Float a) {
    storeWhere(mask, reinterpret_cast<int32_t*>(&to), asInt(a));
}

template <class Scalar>
struct alignas(sizeof(Scalar) * kLanes) LaneValues {
    Scalar values[kLanes];

    FIXED9_INLINE Scalar operator[](int lane) const { return values[lane]; }
};

FIXED9_INLINE LaneValues<float> valuesOf(Float a) {
    LaneValues<float> out;
    store(out.values, a);
    return out;
}

FIXED9_INLINE LaneValues<int32_t> valuesOf(Int a) {
    LaneValues<int32_t> out;
    store(out.values, a);
    return out;
}

// For addresses. Left to itself the compiler takes the lanes out of the register one by one, at several
// times the cost of reading them back from memory.
FIXED9_INLINE void spill(Int a, LaneValues<uint32_t>& out) {
    store(out.values, a);
    asm("" : "+m"(out));
}

FIXED9_INLINE Int gather(const int32_t* base, Int index) {
    return hn::GatherIndex(IntTag(), base, index.raw);
}
FIXED9_INLINE Float gather(const float* base, Int index) {
    return hn::GatherIndex(FloatTag(), base, index.raw);
}

// From a table of 16 entries, which fits in registers on wide CPUs.
FIXED9_INLINE Float lookUp16(const float* table, Int index) {
    if constexpr (kLanes >= 8) {
        const auto from = [&](const float* part) FIXED9_INLINE_LAMBDA {
            return Float(hn::TableLookupLanes(load(part).raw,
                                              hn::IndicesFromVec(FloatTag(), (index & (kLanes - 1)).raw)));
        };
        return kLanes == 16 ? from(table) : select(index > 7, from(table + 8), from(table));
    } else {
        return gather(table, index);
    }
}

// Four 32-bit words that follow each other in memory, from a different place for each lane.
struct Words4 {
    Int x, y, z, w;
};

namespace blocks {

// Vectors are made of 128-bit blocks of four lanes, and shuffles within a block are the cheap ones.
using Tag = hn::Full128<int32_t>;
using Block = hn::Vec<Tag>;

FIXED9_INLINE Block load(const void* from) {
    return hn::BitCast(Tag(), hn::LoadU(hn::Full128<uint8_t>(), static_cast<const uint8_t*>(from)));
}

// Highway would first clear the upper half, which costs an instruction.
template <class D>
FIXED9_INLINE hn::Vec<D> combine(hn::Vec<hn::Half<D>> low, hn::Vec<hn::Half<D>> high) {
#if HWY_TARGET == HWY_AVX3
    if constexpr (hn::MaxLanes(D()) == 16) {
        return {_mm512_inserti32x8(_mm512_castsi256_si512(low.raw), high.raw, 1)};
    } else
#endif
#if HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_AVX2
        return {_mm256_inserti128_si256(_mm256_castsi128_si256(low.raw), high.raw, 1)};
#else
    return hn::Combine(D(), high, low);
#endif
}

// Two words from each place.
FIXED9_INLINE Block loadHalves(const void* low, const void* high) {
#if HWY_ARCH_X86 && HWY_TARGET != HWY_EMU128
    const __m128 first = _mm_castsi128_ps(_mm_loadl_epi64(static_cast<const __m128i*>(low)));
    return {_mm_castps_si128(_mm_loadh_pi(first, static_cast<const __m64*>(high)))};
#else
    const hn::Full64<int32_t> half;
    return hn::Combine(Tag(), hn::LoadU(half, static_cast<const int32_t*>(high)),
                       hn::LoadU(half, static_cast<const int32_t*>(low)));
#endif
}

// The vector whose nth block is blockAt(first + 4n).
template <class D = IntTag, class Source>
FIXED9_INLINE hn::Vec<D> join(const Source& blockAt, int first) {
    if constexpr (hn::MaxLanes(D()) == 4) {
        return blockAt(first);
    } else {
        using Half = hn::Half<D>;
        return combine<D>(join<Half>(blockAt, first), join<Half>(blockAt, first + int(hn::MaxLanes(Half()))));
    }
}

// The even and the odd words of a and then of b, block by block.
template <int odd>
FIXED9_INLINE Int everyOtherWord(Int a, Int b) {
    constexpr int kPattern = odd != 0 ? 0xDD : 0x88;
#if HWY_TARGET == HWY_AVX3
    return asInt(hn::Vec<FloatTag>{_mm512_shuffle_ps(asFloat(a).raw.raw, asFloat(b).raw.raw, kPattern)});
#elif HWY_TARGET == HWY_AVX2
    return asInt(hn::Vec<FloatTag>{_mm256_shuffle_ps(asFloat(a).raw.raw, asFloat(b).raw.raw, kPattern)});
#else
    return kPattern == 0xDD ? hn::ConcatOdd(IntTag(), b.raw, a.raw) : hn::ConcatEven(IntTag(), b.raw, a.raw);
#endif
}

template <class D = IntTag, class Sink>
FIXED9_INLINE void split(hn::Vec<D> v, const Sink& placeAt, int first) {
    if constexpr (hn::MaxLanes(D()) == 4) {
        hn::StoreU(v, D(), static_cast<int32_t*>(placeAt(first)));
    } else {
        using Half = hn::Half<D>;
        split<Half>(hn::LowerHalf(Half(), v), placeAt, first);
        split<Half>(hn::UpperHalf(Half(), v), placeAt, first + int(hn::MaxLanes(Half())));
    }
}

template <class D>
FIXED9_INLINE hn::Vec<D> lowHalves(D tag, hn::Vec<D> a, hn::Vec<D> b) {
    const hn::Repartition<int64_t, D> wide;
    return hn::BitCast(tag, hn::InterleaveLower(wide, hn::BitCast(wide, a), hn::BitCast(wide, b)));
}

template <class D>
FIXED9_INLINE hn::Vec<D> highHalves(D tag, hn::Vec<D> a, hn::Vec<D> b) {
    const hn::Repartition<int64_t, D> wide;
    return hn::BitCast(tag, hn::InterleaveUpper(wide, hn::BitCast(wide, a), hn::BitCast(wide, b)));
}

// Transposes the 4x4 matrix in each block.
FIXED9_INLINE Words4 transpose(const Words4& m) {
    const IntTag tag;
    const auto xyLow = hn::InterleaveLower(tag, m.x.raw, m.y.raw);
    const auto zwLow = hn::InterleaveLower(tag, m.z.raw, m.w.raw);
    const auto xyHigh = hn::InterleaveUpper(tag, m.x.raw, m.y.raw);
    const auto zwHigh = hn::InterleaveUpper(tag, m.z.raw, m.w.raw);
    return {lowHalves(tag, xyLow, zwLow), highHalves(tag, xyLow, zwLow), lowHalves(tag, xyHigh, zwHigh),
            highHalves(tag, xyHigh, zwHigh)};
}

template <class Source>
FIXED9_INLINE Words4 toLanes(const Source& blockOfLane) {
    return transpose(
        {join(blockOfLane, 0), join(blockOfLane, 1), join(blockOfLane, 2), join(blockOfLane, 3)});
}

}  // namespace blocks

// Plain loads and a transpose beat gather instructions, by far on some CPUs.
template <class Address>
FIXED9_INLINE Words4 loadWords4(const Address& addressOfLane) {
    return blocks::toLanes([&](int lane) HWY_ATTR { return blocks::load(addressOfLane(lane)); });
}

template <class Element>
FIXED9_INLINE Words4 loadWords4(const Element* base, const uint32_t* indices) {
    return loadWords4([&](int lane) { return base + indices[lane]; });
}

template <class Element>
FIXED9_INLINE Words4 loadWords4(const Element* base, Int index) {
    LaneValues<uint32_t> indices;
    spill(index, indices);
    return loadWords4(base, indices.values);
}

// x and y from top[index], z and w from bottom[index].
FIXED9_INLINE Words4 loadWords2x2(const uint32_t* top, const uint32_t* bottom, const uint32_t* indices) {
    asm("" : "+r"(bottom));  // or the compiler derives each address in it from the one above, at a cost
    const auto twoLanes = [&](const uint32_t* row, int first) FIXED9_INLINE_LAMBDA {
        return Int(blocks::join(
            [&](int lane) FIXED9_INLINE_LAMBDA {
                return blocks::loadHalves(row + indices[lane], row + indices[lane + 1]);
            },
            first));
    };
    const Int top01 = twoLanes(top, 0), bottom01 = twoLanes(bottom, 0);
    const Int top23 = twoLanes(top, 2), bottom23 = twoLanes(bottom, 2);
    return {blocks::everyOtherWord<0>(top01, top23), blocks::everyOtherWord<1>(top01, top23),
            blocks::everyOtherWord<0>(bottom01, bottom23), blocks::everyOtherWord<1>(bottom01, bottom23)};
}

// Lane n goes to `to` + n * stride.
template <class Element>
FIXED9_INLINE void storeWords4(Element* to, size_t stride, const Words4& words) {
    const Words4 rows = blocks::transpose(words);
    const auto placeAt = [&](int lane) -> void* { return to + lane * stride; };
    blocks::split(rows.x.raw, placeAt, 0);
    blocks::split(rows.y.raw, placeAt, 1);
    blocks::split(rows.z.raw, placeAt, 2);
    blocks::split(rows.w.raw, placeAt, 3);
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
