// Every pixel format that fixed9 knows, as one table.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace fixed9::image {

constexpr uint32_t fourCc(const char (&code)[5]) {
    return uint32_t(code[0]) | uint32_t(code[1]) << 8 | uint32_t(code[2]) << 16 | uint32_t(code[3]) << 24;
}

// The values are D3DFORMAT's.
enum class Format : uint32_t {
    Unknown = 0,
    R8G8B8 = 20,
    A8R8G8B8 = 21,
    X8R8G8B8 = 22,
    R5G6B5 = 23,
    X1R5G5B5 = 24,
    A1R5G5B5 = 25,
    A4R4G4B4 = 26,
    R3G3B2 = 27,
    A8 = 28,
    A8R3G3B2 = 29,
    X4R4G4B4 = 30,
    A2B10G10R10 = 31,
    A8B8G8R8 = 32,
    X8B8G8R8 = 33,
    G16R16 = 34,
    A2R10G10B10 = 35,
    A16B16G16R16 = 36,
    A8P8 = 40,
    P8 = 41,
    L8 = 50,
    A8L8 = 51,
    A4L4 = 52,
    V8U8 = 60,
    L6V5U5 = 61,
    X8L8V8U8 = 62,
    Q8W8V8U8 = 63,
    V16U16 = 64,
    A2W10V10U10 = 67,
    D16Lockable = 70,
    D32 = 71,
    D24S8 = 75,
    D24X8 = 77,
    D16 = 80,
    L16 = 81,
    Q16W16V16U16 = 110,
    R16F = 111,
    G16R16F = 112,
    A16B16G16R16F = 113,
    R32F = 114,
    G32R32F = 115,
    A32B32G32R32F = 116,
    Dxt1 = fourCc("DXT1"),
    Dxt2 = fourCc("DXT2"),
    Dxt3 = fourCc("DXT3"),
    Dxt4 = fourCc("DXT4"),
    Dxt5 = fourCc("DXT5"),
    Ati1 = fourCc("ATI1"),
    Ati2 = fourCc("ATI2"),
    Yuy2 = fourCc("YUY2"),
    Uyvy = fourCc("UYVY"),
};

enum class Encoding : uint8_t { Unsigned, Luminance, Signed, Float, Palette, Compressed, Yuv, Depth };

// Where a channel lies in a pixel. No bits: the format lacks it.
struct Channel {
    uint8_t bits = 0;
    uint8_t shift = 0;
    bool isSigned = false;
};

struct FormatInfo {
    Format format;
    std::string_view name;  // as in D3DFMT_<name>
    Encoding encoding;
    uint8_t blockWidth, blockHeight, blockBytes;  // a block is one pixel unless compressed or YUV
    Channel red, green, blue, alpha;              // bump formats: U, V, W or L, Q. Depth: red; stencil: green

    // True if A8R8G8B8 holds a decoded texel as well as hardware would.
    [[nodiscard]] bool fitsBytes() const;
    // Unsigned and float colour formats of 16 bits or more.
    [[nodiscard]] bool isRenderable() const;
};

std::span<const FormatInfo> allFormats();

// Null if the format is not in the table.
const FormatInfo* findFormat(Format format);

// The format must be in the table.
const FormatInfo& infoOf(Format format);

}  // namespace fixed9::image
