// Arithmetic that the codecs share.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace fixed9::image {

static_assert(std::endian::native == std::endian::little, "Direct3D's formats are little-endian");

template <class Word>
Word loadWord(const std::byte* from, size_t bytes = sizeof(Word)) {
    // Three bytes copied into a word would stall the load that follows.
    if (bytes == 3) return Word(uint32_t(from[0]) | uint32_t(from[1]) << 8 | uint32_t(from[2]) << 16);
    Word word = 0;
    std::memcpy(&word, from, bytes);
    return word;
}

template <class Word>
void storeWord(std::byte* to, Word word, size_t bytes = sizeof(Word)) {
    std::memcpy(to, &word, bytes);
}

constexpr uint32_t largestOf(int bits) { return uint32_t((uint64_t{1} << bits) - 1); }

// Between a byte and a channel of 1 to 8 bits, to the nearest. Each step fits 16 bits, the width at which
// every vector unit divides by a constant quickly.
template <int Bits>
constexpr uint16_t widenToByte(uint16_t value) {
    constexpr uint16_t kLargest = largestOf(Bits);
    if constexpr (255 % kLargest == 0) return uint16_t(value * (255 / kLargest));
    return uint16_t(uint16_t(value * 255 + kLargest / 2) / kLargest);
}

template <int Bits>
constexpr uint16_t narrowFromByte(uint16_t value) {
    if constexpr (Bits == 8) return value;
    return uint16_t(uint16_t(value * uint16_t(largestOf(Bits)) + 127) / uint16_t{255});
}

// Where the channels of 0xAARRGGBB lie.
inline constexpr int kAlphaShift = 24, kRedShift = 16, kGreenShift = 8, kBlueShift = 0;

constexpr int byteAt(uint32_t color, int shift) { return int(color >> shift & 0xFF); }

constexpr uint32_t argb(uint32_t a, uint32_t r, uint32_t g, uint32_t b) {
    return a << kAlphaShift | r << kRedShift | g << kGreenShift | b;
}

// NaN gives 0.
constexpr float saturate(float value) { return value > 0 ? (value < 1 ? value : 1) : 0; }

}  // namespace fixed9::image
