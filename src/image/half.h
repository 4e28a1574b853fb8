// IEEE 754 half precision, by integer arithmetic so that no floating-point mode matters.
#pragma once

#include <bit>
#include <cstdint>

namespace fixed9::image {

constexpr float halfToFloat(uint16_t half) {
    const uint32_t sign = uint32_t(half & 0x8000) << 16;
    const uint32_t magnitude = half & 0x7FFFu;
    uint32_t bits = (magnitude << 13) + ((127 - 15) << 23);
    if (magnitude >= 0x7C00) bits |= 0x7F800000;                                          // infinite or NaN
    if (magnitude < 0x0400) bits = std::bit_cast<uint32_t>(float(magnitude) * 0x1p-24f);  // subnormal
    return std::bit_cast<float>(sign | bits);
}

// To the nearest, ties to even. Every NaN becomes the same one, as CPUs disagree on a NaN's sign.
constexpr uint16_t floatToHalf(float value) {
    const auto bits = std::bit_cast<uint32_t>(value);
    const uint32_t sign = bits >> 16 & 0x8000;
    const uint32_t magnitude = bits & 0x7FFFFFFF;
    const int exponent = int(magnitude >> 23) - (127 - 15);
    if (magnitude > 0x7F800000) return 0x7E00;
    if (exponent >= 31) return uint16_t(sign | 0x7C00);
    if (exponent < -10) return uint16_t(sign);

    const uint32_t fraction = magnitude & 0x7FFFFF;
    const uint32_t exact = fraction | uint32_t(exponent > 0 ? exponent : 1) << 23;
    const int dropped = exponent > 0 ? 13 : 14 - exponent;
    const uint32_t rounding = (1u << (dropped - 1)) - 1 + (exact >> dropped & 1);
    return uint16_t(sign | (exact + rounding) >> dropped);
}

}  // namespace fixed9::image
