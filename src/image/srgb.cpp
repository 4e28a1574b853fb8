#include "image/srgb.h"

#include "image/bits.h"

namespace fixed9::image {
namespace {

constexpr double power(double base, int exponent) {
    double result = 1;
    for (int i = 0; i < exponent; ++i) result *= base;
    return result;
}

// Of a value in (0, 1]. From above, Newton's steps fall until they reach it.
constexpr double root(double value, int degree) {
    for (double estimate = 1;;) {
        const double next = ((degree - 1) * estimate + value / power(estimate, degree - 1)) / degree;
        if (next >= estimate) return estimate;
        estimate = next;
    }
}

constexpr double linearOf(double encoded) {
    if (encoded <= 0.04045) return encoded / 12.92;
    const double square = power((encoded + 0.055) / 1.055, 2);
    return square * root(square, 5);  // to the power 2.4
}

constexpr auto kSrgbToLinear = [] {
    std::array<float, 256> linear{};
    for (int byte = 0; byte < 256; ++byte) linear[byte] = float(linearOf(byte / 255.0));
    return linear;
}();

constexpr auto kLinearToSrgb = [] {
    std::array<uint8_t, kLinearSteps + 1> bytes{};
    int step = 0;
    for (int byte = 0; byte < 256; ++byte) {
        const double end = byte == 255 ? 2 : linearOf((byte + 0.5) / 255);
        while (step <= kLinearSteps && step < end * kLinearSteps) bytes[step++] = uint8_t(byte);
    }
    return bytes;
}();

}  // namespace

float srgbToLinear(float encoded) { return float(linearOf(saturate(encoded))); }

float linearToSrgb(float linear) {
    const double value = saturate(linear);
    return float(value <= 0.0031308 ? 12.92 * value : 1.055 * power(root(value, 12), 5) - 0.055);
}

const std::array<float, 256>& srgbToLinearTable() { return kSrgbToLinear; }
const std::array<uint8_t, kLinearSteps + 1>& linearToSrgbTable() { return kLinearToSrgb; }

}  // namespace fixed9::image
