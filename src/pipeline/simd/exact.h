// Whole numbers of up to 53 bits, as doubles: products of coordinates outgrow 32 bits, and must not be
// rounded.
#pragma once

#include "pipeline/simd/lanes.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

using DoubleTag = hn::Repartition<double, FloatTag>;

struct Exact {
    hn::Vec<DoubleTag> low, high;
};

FIXED9_INLINE Exact toExact(Int a) {
    const hn::Half<IntTag> half;
    return {hn::PromoteTo(DoubleTag(), hn::LowerHalf(half, a.raw)),
            hn::PromoteTo(DoubleTag(), hn::UpperHalf(half, a.raw))};
}

FIXED9_INLINE Exact operator*(const Exact& a, const Exact& b) {
    return {hn::Mul(a.low, b.low), hn::Mul(a.high, b.high)};
}
FIXED9_INLINE Exact operator-(const Exact& a, const Exact& b) {
    return {hn::Sub(a.low, b.low), hn::Sub(a.high, b.high)};
}

FIXED9_INLINE Float toFloat(const Exact& a) {
    const hn::Half<FloatTag> half;
    return hn::Combine(FloatTag(), hn::DemoteTo(half, a.high), hn::DemoteTo(half, a.low));
}

// a >> bits, held within the limit on either side.
FIXED9_INLINE Int shiftRightClamped(const Exact& a, int bits, int32_t limit) {
    const DoubleTag tag;
    const auto narrow = [&](hn::Vec<DoubleTag> v) FIXED9_INLINE_LAMBDA {
        const auto shifted = hn::Floor(hn::Mul(v, hn::Set(tag, 1.0 / (1 << bits))));
        return hn::DemoteTo(hn::Half<IntTag>(),
                            hn::Min(hn::Max(shifted, hn::Set(tag, -limit)), hn::Set(tag, limit)));
    };
    return hn::Combine(IntTag(), narrow(a.high), narrow(a.low));
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
