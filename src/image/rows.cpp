#include "image/rows.h"

#include <algorithm>
#include <utility>

#include "image/bits.h"
#include "image/half.h"

namespace fixed9::image {
namespace {

using ChannelOfRgba = float Rgba::*;

// Calls `visit` with the size of a pixel as a constant, which makes each load and store one instruction.
template <class Visit>
void withPixelSize(const FormatInfo& info, Visit visit) {
    switch (info.blockBytes) {
    case 1: return visit(std::integral_constant<size_t, 1>{});
    case 2: return visit(std::integral_constant<size_t, 2>{});
    case 3: return visit(std::integral_constant<size_t, 3>{});
    case 4: return visit(std::integral_constant<size_t, 4>{});
    default: return visit(std::integral_constant<size_t, 8>{});
    }
}

// A signed channel has two codes for -1, so that 0 is exact.
float toUnit(uint64_t pixel, Channel channel) {
    const uint64_t top = pixel << (64 - channel.shift - channel.bits);
    const int down = 64 - channel.bits;
    const int64_t code = channel.isSigned ? int64_t(top) >> down : int64_t(top >> down);
    return std::max(float(double(code) / largestOf(channel.bits - channel.isSigned)), -1.0f);
}

uint64_t fromUnit(float value, Channel channel) {
    const bool negative = channel.isSigned && value < 0;
    const double magnitude = saturate(negative ? -value : value);
    // NOLINTNEXTLINE(bugprone-incorrect-roundings): the magnitude is not negative
    const auto code = int64_t(magnitude * largestOf(channel.bits - channel.isSigned) + 0.5);
    return uint64_t((negative ? -code : code) & largestOf(channel.bits)) << channel.shift;
}

void decodeChannel(const FormatInfo& info, Channel channel, float absent, const std::byte* in, Rgba* out,
                   ChannelOfRgba member, int count) {
    if (channel.bits == 0) {
        for (int x = 0; x < count; ++x) out[x].*member = absent;
    } else if (info.encoding == Encoding::Float) {
        in += channel.shift / 8;
        for (int x = 0; x < count; ++x, in += info.blockBytes)
            out[x].*member = channel.bits == 16 ? halfToFloat(loadWord<uint16_t>(in)) : loadWord<float>(in);
    } else {
        withPixelSize(info, [&](auto bytes) {
            for (int x = 0; x < count; ++x)
                out[x].*member = toUnit(loadWord<uint64_t>(in + x * bytes, bytes), channel);
        });
    }
}

void encodeFloatChannel(const FormatInfo& info, Channel channel, const Rgba* in, ChannelOfRgba member,
                        std::byte* out, int count) {
    if (channel.bits == 0) return;
    out += channel.shift / 8;
    for (int x = 0; x < count; ++x, out += info.blockBytes) {
        if (channel.bits == 16)
            storeWord(out, floatToHalf(in[x].*member));
        else
            storeWord(out, in[x].*member);
    }
}

// ITU-R BT.709's weights. They sum to 1, so a grey keeps its value.
Rgba toGrey(const Rgba& color) {
    const auto luminance = float(0.2126 * color.r + 0.7152 * color.g + 0.0722 * color.b);
    return {luminance, luminance, luminance, color.a};
}

}  // namespace

void decodeRow(const FormatInfo& info, const std::byte* in, Rgba* out, int count) {
    // Absent channels are 1, except in A8, which is black.
    const float absent = info.red.bits ? 1.0f : 0.0f;
    decodeChannel(info, info.red, absent, in, out, &Rgba::r, count);
    decodeChannel(info, info.green, absent, in, out, &Rgba::g, count);
    decodeChannel(info, info.blue, absent, in, out, &Rgba::b, count);
    decodeChannel(info, info.alpha, 1, in, out, &Rgba::a, count);
}

void encodeRow(const FormatInfo& info, const Rgba* in, std::byte* out, int count) {
    const std::array<std::pair<Channel, ChannelOfRgba>, 4> channels{
        {{info.red, &Rgba::r}, {info.green, &Rgba::g}, {info.blue, &Rgba::b}, {info.alpha, &Rgba::a}}};
    if (info.encoding == Encoding::Float) {
        for (const auto& [channel, member] : channels)
            encodeFloatChannel(info, channel, in, member, out, count);
        return;
    }
    uint64_t unused = ~uint64_t{0};
    for (const auto& [channel, member] : channels)
        unused &= ~(uint64_t{largestOf(channel.bits)} << channel.shift);
    withPixelSize(info, [&](auto bytes) {
        for (int x = 0; x < count; ++x) {
            const Rgba color = info.encoding == Encoding::Luminance ? toGrey(in[x]) : in[x];
            uint64_t pixel = unused;
            for (const auto& [channel, member] : channels) pixel |= fromUnit(color.*member, channel);
            storeWord(out + x * bytes, pixel, bytes);
        }
    });
}

void decodePaletteRow(const FormatInfo& info, const std::byte* in, uint32_t* out, int count,
                      const Palette* palette) {
    for (int x = 0; x < count; ++x, in += info.blockBytes) {
        out[x] = palette ? (*palette)[uint8_t(in[0])] : 0xFFFFFFFF;
        if (palette && info.format == Format::A8P8)
            out[x] = (out[x] & 0xFFFFFF) | uint32_t(in[1]) << kAlphaShift;
    }
}

}  // namespace fixed9::image
