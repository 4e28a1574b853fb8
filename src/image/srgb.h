// The sRGB transfer curve (IEC 61966-2-1), without the C library's pow, whose last bit differs by platform.
#pragma once

#include <array>
#include <cstdint>

namespace fixed9::image {

// Both clamp to [0, 1] and take NaN as 0. They are slow: use them for single colours and to build tables.
float srgbToLinear(float encoded);
float linearToSrgb(float linear);

// By stored byte.
const std::array<float, 256>& srgbToLinearTable();

// By round(linear * kLinearSteps). It takes each entry of the other table back to its byte.
inline constexpr int kLinearSteps = 4095;
const std::array<uint8_t, kLinearSteps + 1>& linearToSrgbTable();

}  // namespace fixed9::image
