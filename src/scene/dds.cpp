// DirectDraw Surface files. The texels stay in their own format, as they would in a Direct3D program.
#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "scene/error.h"
#include "scene/scene_limits.h"
#include "scene/text.h"
#include "scene/texture.h"

namespace fixed9::scene {
namespace {

struct DdsPixelFormat {
    uint32_t size, flags, fourCc, bitCount;
    std::array<uint32_t, 4> masks;  // red, green, blue, alpha
};

struct DdsHeader {
    uint32_t magic, size, flags, height, width, pitch, depth, levelCount;
    std::array<uint32_t, 11> reserved;
    DdsPixelFormat pixelFormat;
    uint32_t caps, caps2;
    std::array<uint32_t, 3> unused;
};
static_assert(sizeof(DdsHeader) == 128);

// Follows the header if the FourCC is DX10.
struct DdsExtension {
    uint32_t dxgiFormat, dimension, flags, arraySize, alphaMode;
};

// DdsPixelFormat::flags
constexpr uint32_t kHasAlpha = 0x1, kAlphaOnly = 0x2, kFourCc = 0x4, kRgb = 0x40, kLuminance = 0x20000,
                   kBumpLuminance = 0x40000, kBump = 0x80000;
// DdsHeader::caps2 and DdsExtension
constexpr uint32_t kCube = 0x200, kAllFaces = 0xFC00, kVolume = 0x200000, kExtensionCube = 0x4,
                   kExtensionVolume = 4;

struct DdsFormat {
    D3DFORMAT format;
    uint32_t bits;  // of a pixel
    uint32_t kind;  // kFourCc: the FourCC is `format`, and there are no masks
    std::array<uint32_t, 4> masks{};
    uint32_t dxgi = 0, dxgiSrgb = 0;
    uint32_t blockWidth = 1, blockHeight = 1;
};

constexpr D3DFORMAT fourCcFormat(const char (&code)[5]) {
    return D3DFORMAT(MAKEFOURCC(code[0], code[1], code[2], code[3]));
}

constexpr DdsFormat kDdsFormats[] = {
    {D3DFMT_A8R8G8B8, 32, kRgb, {0xFF0000, 0xFF00, 0xFF, 0xFF000000}, 87, 91},
    {D3DFMT_X8R8G8B8, 32, kRgb, {0xFF0000, 0xFF00, 0xFF, 0}, 88, 93},
    {D3DFMT_A8B8G8R8, 32, kRgb, {0xFF, 0xFF00, 0xFF0000, 0xFF000000}, 28, 29},
    {D3DFMT_X8B8G8R8, 32, kRgb, {0xFF, 0xFF00, 0xFF0000, 0}},
    {D3DFMT_A2R10G10B10, 32, kRgb, {0x3FF00000, 0xFFC00, 0x3FF, 0xC0000000}},
    {D3DFMT_A2B10G10R10, 32, kRgb, {0x3FF, 0xFFC00, 0x3FF00000, 0xC0000000}, 24},
    {D3DFMT_G16R16, 32, kRgb, {0xFFFF, 0xFFFF0000, 0, 0}, 35},
    {D3DFMT_R8G8B8, 24, kRgb, {0xFF0000, 0xFF00, 0xFF, 0}},
    {D3DFMT_R5G6B5, 16, kRgb, {0xF800, 0x7E0, 0x1F, 0}, 85},
    {D3DFMT_A1R5G5B5, 16, kRgb, {0x7C00, 0x3E0, 0x1F, 0x8000}, 86},
    {D3DFMT_X1R5G5B5, 16, kRgb, {0x7C00, 0x3E0, 0x1F, 0}},
    {D3DFMT_A4R4G4B4, 16, kRgb, {0xF00, 0xF0, 0xF, 0xF000}, 115},
    {D3DFMT_X4R4G4B4, 16, kRgb, {0xF00, 0xF0, 0xF, 0}},
    {D3DFMT_A8R3G3B2, 16, kRgb, {0xE0, 0x1C, 0x3, 0xFF00}},
    {D3DFMT_R3G3B2, 8, kRgb, {0xE0, 0x1C, 0x3, 0}},
    {D3DFMT_A8, 8, kAlphaOnly, {0, 0, 0, 0xFF}, 65},
    {D3DFMT_L8, 8, kLuminance, {0xFF, 0, 0, 0}, 61},
    {D3DFMT_A4L4, 8, kLuminance, {0xF, 0, 0, 0xF0}},
    {D3DFMT_A8L8, 16, kLuminance, {0xFF, 0, 0, 0xFF00}},
    {D3DFMT_L16, 16, kLuminance, {0xFFFF, 0, 0, 0}, 56},
    {D3DFMT_V8U8, 16, kBump, {0xFF, 0xFF00, 0, 0}, 51},
    {D3DFMT_V16U16, 32, kBump, {0xFFFF, 0xFFFF0000, 0, 0}, 37},
    {D3DFMT_Q8W8V8U8, 32, kBump, {0xFF, 0xFF00, 0xFF0000, 0xFF000000}, 31},
    {D3DFMT_L6V5U5, 16, kBumpLuminance, {0x1F, 0x3E0, 0xFC00, 0}},
    {D3DFMT_X8L8V8U8, 32, kBumpLuminance, {0xFF, 0xFF00, 0xFF0000, 0}},
    {D3DFMT_A16B16G16R16, 64, kFourCc, {}, 11},
    {D3DFMT_Q16W16V16U16, 64, kFourCc, {}, 13},
    {D3DFMT_R16F, 16, kFourCc, {}, 54},
    {D3DFMT_G16R16F, 32, kFourCc, {}, 34},
    {D3DFMT_A16B16G16R16F, 64, kFourCc, {}, 10},
    {D3DFMT_R32F, 32, kFourCc, {}, 41},
    {D3DFMT_G32R32F, 64, kFourCc, {}, 16},
    {D3DFMT_A32B32G32R32F, 128, kFourCc, {}, 2},
    {D3DFMT_DXT1, 4, kFourCc, {}, 71, 72, 4, 4},
    {D3DFMT_DXT2, 8, kFourCc, {}, 0, 0, 4, 4},
    {D3DFMT_DXT3, 8, kFourCc, {}, 74, 75, 4, 4},
    {D3DFMT_DXT4, 8, kFourCc, {}, 0, 0, 4, 4},
    {D3DFMT_DXT5, 8, kFourCc, {}, 77, 78, 4, 4},
    {fourCcFormat("ATI1"), 4, kFourCc, {}, 80, 0, 4, 4},
    {fourCcFormat("ATI2"), 8, kFourCc, {}, 0, 0, 4, 4},
    {D3DFMT_YUY2, 16, kFourCc, {}, 0, 0, 2, 1},
    {D3DFMT_UYVY, 16, kFourCc, {}, 0, 0, 2, 1},
};

bool describes(DdsPixelFormat file, const DdsFormat& known) {
    if (file.flags & kFourCc) return file.fourCc == uint32_t(known.format);
    // Writers leave anything in the masks that their flags do not use.
    if (!(file.flags & (kHasAlpha | kAlphaOnly | kBump))) file.masks[3] = 0;
    if (known.kind == kLuminance) file.masks[1] = file.masks[2] = 0;
    return (file.flags & known.kind) && file.bitCount == known.bits && file.masks == known.masks;
}

class DdsReader {
public:
    DdsReader(std::string_view bytes, const std::string& name) : rest_(bytes), name_(name) {}

    Texture read() {
        auto header = take<DdsHeader>();
        if (header.magic != fourCcFormat("DDS ") || header.size != sizeof header - sizeof header.magic)
            fail("the DDS header is damaged");
        const DdsPixelFormat& pixels = header.pixelFormat;
        const bool isExtended = (pixels.flags & kFourCc) && pixels.fourCc == fourCcFormat("DX10");
        const DdsFormat& format = isExtended ? readExtension(header) : formatOf(pixels);

        Texture texture = shapeOf(header);
        texture.format = format.format;
        for (int face = 0; face < (texture.type == D3DRTYPE_CUBETEXTURE ? 6 : 1); ++face)
            for (UINT level = 0; level < texture.levelCount; ++level)
                texture.levels.push_back(readLevel(texture, format, level));
        return texture;
    }

private:
    [[noreturn]] void fail(const std::string& cause) const { throw Error(name_, cause); }

    std::string_view takeBytes(size_t count) {
        if (count > rest_.size()) fail("the DDS file is cut short: its header promises more than it holds");
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(count);
        return taken;
    }

    template <class Record>
    Record take() {
        Record record;
        std::memcpy(&record, takeBytes(sizeof record).data(), sizeof record);
        return record;
    }

    [[nodiscard]] const DdsFormat& formatOf(const DdsPixelFormat& pixels) const {
        for (const DdsFormat& known : kDdsFormats)
            if (describes(pixels, known)) return known;
        if (!(pixels.flags & kFourCc))
            fail("no Direct3D 9 format has this DDS file's " + std::to_string(pixels.bitCount) +
                 "-bit pixel layout");
        fail("unsupported DDS format " + quote({reinterpret_cast<const char*>(&pixels.fourCc), 4}));
    }

    // Puts what it says of the shape into `header`.
    const DdsFormat& readExtension(DdsHeader& header) {
        const auto extension = take<DdsExtension>();
        if (extension.arraySize > 1) fail("Direct3D 9 has no texture arrays");
        if (extension.flags & kExtensionCube) header.caps2 |= kCube | kAllFaces;
        if (extension.dimension == kExtensionVolume) header.caps2 |= kVolume;
        for (const DdsFormat& known : kDdsFormats)
            if (extension.dxgiFormat != 0 &&
                (extension.dxgiFormat == known.dxgi || extension.dxgiFormat == known.dxgiSrgb))
                return known;
        fail("Direct3D 9 lacks DXGI format " + std::to_string(extension.dxgiFormat) +
             "; save it as DXT1, DXT5 or RGBA");
    }

    [[nodiscard]] Texture shapeOf(const DdsHeader& header) const {
        const bool isCube = header.caps2 & kCube;
        const bool isVolume = header.caps2 & kVolume;
        Texture texture;
        texture.name = name_;
        texture.type = isCube ? D3DRTYPE_CUBETEXTURE : isVolume ? D3DRTYPE_VOLUMETEXTURE : D3DRTYPE_TEXTURE;
        texture.width = header.width;
        texture.height = header.height;
        texture.depth = isVolume ? header.depth : 1;
        texture.levelCount = std::max(header.levelCount, 1U);

        const auto [shortest, longest] = std::minmax({texture.width, texture.height, texture.depth});
        const UINT limit = isVolume ? kMaxVolumeSide : kMaxTextureSide;
        if (shortest == 0) fail("the DDS header gives a size of 0");
        if (longest > limit)
            fail("the texture has a side of " + std::to_string(longest) + ", above the limit of " +
                 std::to_string(limit));
        if (texture.levelCount > UINT(std::bit_width(longest)))
            fail("the DDS header gives more mip levels than fit");
        if (isCube &&
            (isVolume || texture.width != texture.height || (header.caps2 & kAllFaces) != kAllFaces))
            fail("a cube needs six square faces");
        return texture;
    }

    TextureLevel readLevel(const Texture& texture, const DdsFormat& format, UINT level) {
        const auto blocksIn = [&](UINT side, size_t block) {
            return (std::max(side >> level, 1U) + block - 1) / block;
        };
        TextureLevel result;
        result.rowBytes = blocksIn(texture.width, format.blockWidth) * format.blockWidth *
                          format.blockHeight * format.bits / 8;
        result.rows = blocksIn(texture.height, format.blockHeight);
        result.slices = blocksIn(texture.depth, 1);
        result.bytes = takeBytes(result.rowBytes * result.rows * result.slices);
        return result;
    }

    std::string_view rest_;
    const std::string& name_;
};

}  // namespace

Texture decodeDds(std::string_view bytes, const std::string& name) { return DdsReader(bytes, name).read(); }

}  // namespace fixed9::scene
