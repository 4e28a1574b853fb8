// DXT1 to DXT5, ATI1 and ATI2. All are made of eight-byte parts of three kinds: a colour ramp, a ramp of one
// channel, or sixteen explicit alphas. DXT2 and DXT4 differ from DXT3 and DXT5 only in name.
#include <algorithm>

#include "image/bits.h"
#include "image/blocks.h"

namespace fixed9::image {
namespace {

using ColorRamp = std::array<uint32_t, 4>;
using ChannelRamp = std::array<uint32_t, 8>;

constexpr uint32_t kOpaque = 0xFF000000;
constexpr std::array kColorShifts{kRedShift, kGreenShift, kBlueShift};

uint32_t from565(uint16_t color) {
    return argb(255, widenToByte<5>(color >> 11), widenToByte<6>(color >> 5 & 63),
                widenToByte<5>(color & 31));
}

uint16_t to565(uint32_t color) {
    return uint16_t(narrowFromByte<5>(color >> kRedShift & 255) << 11 |
                    narrowFromByte<6>(color >> kGreenShift & 255) << 5 | narrowFromByte<5>(color & 255));
}

// Only DXT1 has the mode of three colours and transparent black.
ColorRamp colorRamp(uint16_t first, uint16_t second, bool isDxt1) {
    ColorRamp ramp{from565(first), from565(second), kOpaque, 0};
    const bool fourColors = first > second || !isDxt1;
    if (fourColors) ramp[3] = kOpaque;
    for (const int shift : kColorShifts) {
        const uint32_t a = byteAt(ramp[0], shift), b = byteAt(ramp[1], shift);
        ramp[2] |= (fourColors ? (2 * a + b + 1) / 3 : (a + b) / 2) << shift;
        if (fourColors) ramp[3] |= (a + 2 * b + 1) / 3 << shift;
    }
    return ramp;
}

ChannelRamp channelRamp(uint32_t first, uint32_t second) {
    ChannelRamp ramp{first, second, 0, 0, 0, 0, 0, 255};
    if (first > second)
        for (uint32_t i = 1; i < 7; ++i) ramp[i + 1] = ((7 - i) * first + i * second + 3) / 7;
    else
        for (uint32_t i = 1; i < 5; ++i) ramp[i + 1] = ((5 - i) * first + i * second + 2) / 5;
    return ramp;
}

void decodeColors(const std::byte* part, bool isDxt1, BlockPixels& pixels) {
    const ColorRamp ramp = colorRamp(loadWord<uint16_t>(part), loadWord<uint16_t>(part + 2), isDxt1);
    const auto indices = loadWord<uint32_t>(part + 4);
    for (int i = 0; i < 16; ++i) pixels[i] = ramp[indices >> 2 * i & 3];
}

// Replaces the bytes of each pixel in which `channels` has a 1.
void decodeChannelRamp(const std::byte* part, uint32_t channels, BlockPixels& pixels) {
    const ChannelRamp ramp = channelRamp(uint32_t(part[0]), uint32_t(part[1]));
    const uint64_t indices = loadWord<uint64_t>(part) >> 16;
    for (int i = 0; i < 16; ++i)
        pixels[i] = (pixels[i] & ~(channels * 255)) | ramp[indices >> 3 * i & 7] * channels;
}

void decodeExplicitAlpha(const std::byte* part, BlockPixels& pixels) {
    const auto alphas = loadWord<uint64_t>(part);
    for (int i = 0; i < 16; ++i)
        pixels[i] = (pixels[i] & ~kOpaque) | uint32_t(widenToByte<4>(alphas >> 4 * i & 15)) << kAlphaShift;
}

int squaredDistance(uint32_t a, uint32_t b) {
    int sum = 0;
    for (const int shift : kColorShifts) {
        const int difference = byteAt(a, shift) - byteAt(b, shift);
        sum += difference * difference;
    }
    return sum;
}

// The first of the `count` entries that is nearest to `value`.
uint32_t nearestEntry(const uint32_t* ramp, int count, uint32_t value) {
    const auto nearer = [&](uint32_t a, uint32_t b) {
        return squaredDistance(a, value) < squaredDistance(b, value);
    };
    return uint32_t(std::min_element(ramp, ramp + count, nearer) - ramp);
}

void encodeColors(const BlockPixels& pixels, bool isDxt1, std::byte* part) {
    const auto isHole = [&](uint32_t pixel) { return isDxt1 && byteAt(pixel, kAlphaShift) < 128; };
    uint16_t first = 0, second = 0;
    int widest = -1;
    for (size_t i = 0; i < pixels.size(); ++i) {
        for (size_t j = i; j < pixels.size(); ++j) {
            const int distance = squaredDistance(pixels[i], pixels[j]);
            if (distance <= widest || isHole(pixels[i]) || isHole(pixels[j])) continue;
            widest = distance;
            first = to565(pixels[i]);
            second = to565(pixels[j]);
        }
    }
    const bool hasHoles = std::any_of(pixels.begin(), pixels.end(), isHole);
    if ((first > second) == hasHoles) std::swap(first, second);

    const ColorRamp ramp = colorRamp(first, second, isDxt1);
    uint32_t indices = 0;
    for (int i = 0; i < 16; ++i)
        indices |= (isHole(pixels[i]) ? 3 : nearestEntry(ramp.data(), ramp[3] ? 4 : 3, pixels[i])) << 2 * i;
    storeWord(part, uint64_t{indices} << 32 | uint32_t{second} << 16 | first);
}

void encodeChannelRamp(const BlockPixels& pixels, int shift, std::byte* part) {
    BlockPixels values;
    for (int i = 0; i < 16; ++i) values[i] = byteAt(pixels[i], shift);
    const auto [lowest, highest] = std::minmax_element(values.begin(), values.end());
    const ChannelRamp ramp = channelRamp(*highest, *lowest);
    uint64_t indices = 0;
    for (int i = 0; i < 16; ++i) indices |= uint64_t{nearestEntry(ramp.data(), 8, values[i])} << 3 * i;
    storeWord(part, indices << 16 | *lowest << 8 | *highest);
}

void encodeExplicitAlpha(const BlockPixels& pixels, std::byte* part) {
    uint64_t alphas = 0;
    for (int i = 0; i < 16; ++i)
        alphas |= uint64_t{narrowFromByte<4>(uint16_t(pixels[i] >> kAlphaShift))} << 4 * i;
    storeWord(part, alphas);
}

}  // namespace

void decompressBlock(Format format, const std::byte* block, BlockPixels& pixels) {
    switch (format) {
    case Format::Dxt1: return decodeColors(block, true, pixels);
    case Format::Dxt2:
    case Format::Dxt3: decodeColors(block + 8, false, pixels); return decodeExplicitAlpha(block, pixels);
    case Format::Ati1: pixels.fill(0); return decodeChannelRamp(block, 0x01010101, pixels);
    case Format::Ati2:  // green comes first, the other way round from BC5
        pixels.fill(0xFFFFFFFF);
        decodeChannelRamp(block, 1 << kGreenShift, pixels);
        return decodeChannelRamp(block + 8, 1 << kRedShift, pixels);
    default:
        decodeColors(block + 8, false, pixels);
        return decodeChannelRamp(block, 1 << kAlphaShift, pixels);
    }
}

void compressBlock(Format format, const BlockPixels& pixels, std::byte* block) {
    switch (format) {
    case Format::Dxt1: return encodeColors(pixels, true, block);
    case Format::Dxt2:
    case Format::Dxt3: encodeColors(pixels, false, block + 8); return encodeExplicitAlpha(pixels, block);
    case Format::Ati1: return encodeChannelRamp(pixels, kRedShift, block);
    case Format::Ati2:
        encodeChannelRamp(pixels, kGreenShift, block);
        return encodeChannelRamp(pixels, kRedShift, block + 8);
    default: encodeColors(pixels, false, block + 8); return encodeChannelRamp(pixels, kAlphaShift, block);
    }
}

}  // namespace fixed9::image
