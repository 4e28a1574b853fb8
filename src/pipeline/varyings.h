// How a vertex is stored between the vertex stage and the tiles: a screen position, then the values that
// are interpolated, as 32-bit words. A draw stores only those that its pixels read.
#pragma once

#include <array>
#include <cstdint>

#include "pipeline/settings.h"

namespace fixed9::pipeline {

inline constexpr int kSubpixelBits = 8;
inline constexpr int kSubpixels = 1 << kSubpixelBits;

// Colour channels are 8.7 fixed point.
inline constexpr int kColorFractionBits = 7;
inline constexpr int16_t kColorOne = 255 << kColorFractionBits;

struct ScreenPosition {
    int32_t x, y;  // in subpixels; pixel centres lie on whole pixels
    float z, rhw;
};

// The index of each value's first word, or 0 if it is not stored.
struct Varyings {
    static constexpr int kFirstWord = 4;
    static constexpr int kMaxWords = 44;

    // A colour is two words of two channels: blue and red, then green and alpha. All that follows is floats.
    uint8_t diffuse = 0, specular = 0;
    uint8_t firstFloat = kFirstWord;
    uint8_t fog = 0;
    uint8_t pointSize = 0;
    std::array<uint8_t, kMaxStages> texCoords{};
    uint8_t weights = 0;  // of the second and third vertices of the primitive as given, for a pixel's story
    uint8_t usedWords = kFirstWord;

    // Vertices are moved four words at a time.
    [[nodiscard]] int stride() const { return (usedWords + 3) & ~3; }
};

}  // namespace fixed9::pipeline
