#include <doctest/doctest.h>

#include <cmath>
#include <limits>
#include <string>

#include "image/half.h"
#include "image/owned_image.h"
#include "image/srgb.h"

namespace fixed9::image {
namespace {

using enum Format;

Rgba colorOf(Format format, uint64_t bits) { return OwnedImage(format, 1, 1, {bits}).pixels<Rgba>()[0]; }

uint64_t bitsOf(Format format, Rgba color) {
    OwnedImage image(format, 1, 1);
    image.set(std::vector{color});
    return image.word();
}

bool isNear(const Rgba& a, const Rgba& b, float tolerance = 1e-6f) {
    return std::abs(a.r - b.r) <= tolerance && std::abs(a.g - b.g) <= tolerance &&
           std::abs(a.b - b.b) <= tolerance && std::abs(a.a - b.a) <= tolerance;
}

// A name such as A2B10G10R10 lists the fields from the highest bit down.
struct Field {
    char letter;
    int bits, shift;
};

std::vector<Field> fieldsOf(std::string_view name) {
    std::vector<Field> fields;
    for (size_t i = 0; i + 1 < name.size() && name[i + 1] <= '9';) {
        Field field{name[i++], 0, 0};
        while (i < name.size() && name[i] <= '9') field.bits = field.bits * 10 + (name[i++] - '0');
        for (Field& higher : fields) higher.shift += field.bits;
        fields.push_back(field);
    }
    return fields;
}

Rgba colorByName(const FormatInfo& info, uint64_t pixel) {
    Rgba color = info.format == A8 ? Rgba{0, 0, 0, 1} : Rgba{1, 1, 1, 1};
    for (const auto [letter, bits, shift] : fieldsOf(info.name)) {
        const double range = std::ldexp(1, bits), code = double(pixel >> shift & ((uint64_t{1} << bits) - 1));
        const auto unsignedValue = float(code / (range - 1));
        const auto signedValue =
            float(std::max((code < range / 2 ? code : code - range) / (range / 2 - 1), -1.0));
        switch (letter) {
        case 'R':
        case 'D': color.r = unsignedValue; break;
        case 'G':
        case 'S': color.g = unsignedValue; break;
        case 'B': color.b = unsignedValue; break;
        case 'A': color.a = unsignedValue; break;
        case 'U': color.r = signedValue; break;
        case 'V': color.g = signedValue; break;
        case 'W': color.b = signedValue; break;
        case 'Q': color.a = signedValue; break;
        case 'L':
            color.b = unsignedValue;
            if (info.encoding == Encoding::Luminance) color.r = color.g = unsignedValue;
            break;
        default: break;
        }
    }
    return color;
}

bool hasIntegerFields(const FormatInfo& info) {
    return info.blockWidth == 1 && info.encoding != Encoding::Float && info.encoding != Encoding::Palette;
}

TEST_CASE("integer formats hold what their names spell") {
    test::Random random(1);
    for (const FormatInfo& info : allFormats()) {
        if (!hasIntegerFields(info)) continue;
        INFO(std::string(info.name));
        const Field highest = fieldsOf(info.name).front();
        CHECK(highest.bits + highest.shift == 8 * info.blockBytes);
        for (int i = 0; i < 300; ++i) {
            const uint64_t high = random.bits(), pixel = high << 32 | random.bits();
            const Rgba expected = colorByName(info, pixel);
            REQUIRE(isNear(colorOf(info.format, pixel), expected));
            REQUIRE(OwnedImage(info.format, 1, 1, {pixel}).pixels()[0] == pack(expected));
            REQUIRE(isNear(colorOf(info.format, bitsOf(info.format, expected)), expected));
        }
    }
}

TEST_CASE("every small pixel survives both forms, with ones in its unused bits") {
    for (const FormatInfo& info : allFormats()) {
        if (!hasIntegerFields(info) || !info.fitsBytes() || info.blockBytes > 2) continue;
        INFO(std::string(info.name));
        const int count = 1 << 8 * info.blockBytes;
        const Field highest = fieldsOf(info.name).front();
        const int unused = highest.letter == 'X' ? ((1 << highest.bits) - 1) << highest.shift : 0;
        OwnedImage all(info.format, count, 1), expected(info.format, count, 1), actual(info.format, count, 1);
        for (int pixel = 0; pixel < count; ++pixel) {
            const int stored = pixel | unused;
            std::memcpy(all.view.data + pixel * info.blockBytes, &pixel, info.blockBytes);
            std::memcpy(expected.view.data + pixel * info.blockBytes, &stored, info.blockBytes);
        }
        actual.set(all.pixels());
        CHECK(actual.bytes() == expected.bytes());
        actual.set(all.pixels<Rgba>());
        CHECK(actual.bytes() == expected.bytes());
    }
}

TEST_CASE("the byte form encodes to the bits of the float form") {
    test::Random random(2);
    Colors colors(67 * 60);
    std::vector<Rgba> floats;
    for (uint32_t& color : colors) floats.push_back(unpack(color = random.bits()));
    for (const FormatInfo& info : allFormats()) {
        INFO(std::string(info.name));
        OwnedImage fromBytes(info.format, 67, 60), fromFloats(info.format, 67, 60);
        fromBytes.set(colors);
        fromFloats.set(floats);
        CHECK(fromBytes.bytes() == fromFloats.bytes());
    }
}

TEST_CASE("an area decodes as it does within the whole image") {
    test::Random random(3);
    for (const FormatInfo& info : allFormats()) {
        INFO(std::string(info.name));
        OwnedImage image(info.format, 75, 10);
        image.randomize(random);
        const Colors whole = image.pixels();
        Colors part(80 * 7, 0x12345678), expected = part;
        decode(image.view, {3, 2, 74, 9}, part.data(), 80);
        for (int y = 0; y < 7; ++y) std::copy_n(&whole[(y + 2) * 75 + 3], 71, &expected[y * 80]);
        CHECK(part == expected);
    }
}

TEST_CASE("encoding rounds to the nearest and clamps") {
    const float nan = std::numeric_limits<float>::quiet_NaN();
    CHECK(bitsOf(R5G6B5, {15.4f / 31, 31.6f / 63, 2, 0}) == (15 << 11 | 32 << 5 | 31));
    CHECK(bitsOf(X8R8G8B8, {nan, -1, 0.75f, 0}) == 0xFF0000BF);
    CHECK(bitsOf(Q8W8V8U8, {-2, 2, nan, -0.25f}) == 0xE0007F81);
    CHECK(bitsOf(D32, {1, 0, 0, 0}) == 0xFFFFFFFF);
    CHECK(bitsOf(L8, {0, 1, 0, 0}) == 182);
}

TEST_CASE("float formats keep any value, and lack channels as 1") {
    CHECK(isNear(colorOf(A16B16G16R16F, 0x3800'7BFF'C000'3C00), {1, -2, 65504, 0.5f}));
    CHECK(isNear(colorOf(G16R16F, 0x4200'B400), {-0.25f, 3, 1, 1}));
    CHECK(isNear(colorOf(R16F, 0x4900), {10, 1, 1, 1}));
    CHECK(isNear(colorOf(R32F, 0xC1200000), {-10, 1, 1, 1}));
    CHECK(bitsOf(G32R32F, {1, -2, 3, 4}) == 0xC0000000'3F800000);
    CHECK(
        isNear(OwnedImage(A32B32G32R32F, 1, 1, {5.0f, -6.0f, 7.0f, 8.0f}).pixels<Rgba>()[0], {5, -6, 7, 8}));
}

TEST_CASE("halves follow IEEE 754, ties going to even") {
    for (uint16_t half = 0; half < 0x7C00; ++half) {
        const int exponent = half >> 10, fraction = half & 1023;
        const float value =
            std::ldexp(float(exponent ? 1024 + fraction : fraction), std::max(exponent, 1) - 25);
        const float tie = value + std::ldexp(0.5f, std::max(exponent, 1) - 25);
        REQUIRE(halfToFloat(half) == value);
        REQUIRE(floatToHalf(-value) == (half | 0x8000));
        REQUIRE(floatToHalf(tie) == half + (half & 1));
        REQUIRE(floatToHalf(std::nextafter(tie, 0.0f)) == half);
        REQUIRE(floatToHalf(std::nextafter(tie, 1e9f)) == half + 1);
    }
    CHECK(std::isinf(halfToFloat(floatToHalf(1e30f))));
    CHECK(std::isnan(halfToFloat(floatToHalf(std::nanf("")))));
}

TEST_CASE("palettes") {
    Palette palette{};
    palette[7] = 0x80102030;
    CHECK(OwnedImage(P8, 1, 1, {7}).pixels(&palette)[0] == 0x80102030);
    CHECK(OwnedImage(A8P8, 1, 1, {0x4007}).pixels(&palette)[0] == 0x40102030);
    CHECK(OwnedImage(P8, 1, 1, {7}).pixels()[0] == 0xFFFFFFFF);
}

// A part's indices run 0, 1, 2, ... along the block.
constexpr uint64_t colorPart(uint64_t first, uint64_t second) {
    return 0xE4E4E4E4'00000000 | second << 16 | first;
}
constexpr uint64_t channelPart(uint64_t first, uint64_t second) {
    return 0xFAC688FAC688'0000 | second << 8 | first;
}

Colors startOfBlock(Format format, int count, uint64_t first, uint64_t second = 0) {
    Colors pixels = OwnedImage(format, 4, 4, {first, second}).pixels();
    pixels.resize(count);
    return pixels;
}

TEST_CASE("DXT1 has four colours, or three and transparent black") {
    CHECK(startOfBlock(Dxt1, 4, colorPart(0xF800, 0x001F)) ==
          Colors{0xFFFF0000, 0xFF0000FF, 0xFFAA0055, 0xFF5500AA});
    CHECK(startOfBlock(Dxt1, 4, colorPart(0x001F, 0xF800)) == Colors{0xFF0000FF, 0xFFFF0000, 0xFF7F007F, 0});
}

TEST_CASE("DXT2 and DXT3 have explicit alpha and always four colours") {
    for (const Format format : {Dxt2, Dxt3})
        CHECK(startOfBlock(format, 4, 0xF810, colorPart(0x001F, 0x07E0)) ==
              Colors{0x000000FF, 0x1100FF00, 0x880055AA, 0xFF00AA55});
}

TEST_CASE("DXT4 and DXT5 have eight alphas, or six with 0 and 255") {
    const auto alphas = [](Format format, uint64_t part) {
        Colors pixels = startOfBlock(format, 8, part);
        for (uint32_t& pixel : pixels) pixel >>= 24;
        return pixels;
    };
    CHECK(alphas(Dxt4, channelPart(240, 100)) == Colors{240, 100, 220, 200, 180, 160, 140, 120});
    CHECK(alphas(Dxt5, channelPart(100, 200)) == Colors{100, 200, 120, 140, 160, 180, 0, 255});
}

TEST_CASE("ATI1 fills every channel, and ATI2 stores green first") {
    CHECK(startOfBlock(Ati1, 2, channelPart(0x40, 0x20)) == Colors{0x40404040, 0x20202020});
    CHECK(startOfBlock(Ati2, 2, channelPart(0x40, 0x20), channelPart(0x80, 0x10)) ==
          Colors{0xFF8040FF, 0xFF1020FF});
}

TEST_CASE("compressing a block's own ramp gives it back") {
    for (const Format format : {Dxt1, Dxt3, Dxt5, Ati1, Ati2}) {
        const uint64_t colors = colorPart(0xF800, 0x041F), channel = channelPart(240, 100);
        const OwnedImage original(format, 4, 4,
                                  {format == Dxt1 ? colors : channel, format == Ati2 ? channel : colors});
        OwnedImage again(format, 4, 4);
        again.set(original.pixels());
        CHECK(again.pixels() == original.pixels());
    }
    OwnedImage holes(Dxt1, 3, 1);
    holes.set(Colors{0xFFFF0000, 0x10FFFFFF, 0xFF0000FF});
    CHECK(holes.pixels() == Colors{0xFFFF0000, 0, 0xFF0000FF});
}

TEST_CASE("encoding part of a block keeps the rest") {
    OwnedImage image(Dxt1, 4, 4);
    Colors expected(16, 0xFFFF0000);
    image.set(expected);
    expected[6] = 0xFF0000FF;
    encode(image.view, {2, 1, 3, 2}, &expected[6], 1);
    CHECK(image.pixels() == expected);
}

TEST_CASE("YUV is BT.601 with video range") {
    CHECK(OwnedImage(Yuy2, 2, 1, {0x80EB8010}).pixels() == Colors{0xFF000000, 0xFFFFFFFF});
    CHECK(OwnedImage(Uyvy, 2, 1, {0xEB801080}).pixels() == Colors{0xFF000000, 0xFFFFFFFF});
    OwnedImage red(Yuy2, 2, 1);
    red.set(Colors{0xFFFF0000, 0xFFFF0000});
    CHECK(red.word() == (240u << 24 | 81 << 16 | 90 << 8 | 81));
    CHECK(isNear(red.pixels<Rgba>()[1], {1, 0, 0, 1}, 1.1f / 255));
}

TEST_CASE("the sRGB curve and its tables") {
    for (int byte = 0; byte < 256; ++byte) {
        const double encoded = byte / 255.0;
        const double linear = encoded <= 0.04045 ? encoded / 12.92 : std::pow((encoded + 0.055) / 1.055, 2.4);
        CHECK(std::abs(srgbToLinearTable()[byte] - linear) < 1e-7);
        CHECK(std::abs(srgbToLinear(float(encoded)) - linear) < 1e-6);
        CHECK(std::abs(linearToSrgb(float(linear)) - encoded) < 1e-6);
        CHECK(linearToSrgbTable()[std::lround(linear * kLinearSteps)] == byte);
    }
    for (int step = 0; step <= kLinearSteps; ++step)
        REQUIRE(std::abs(linearToSrgbTable()[step] - 255 * double(linearToSrgb(float(step) / kLinearSteps))) <
                0.501);
}

}  // namespace
}  // namespace fixed9::image
