// YUY2 and UYVY: two pixels share their chroma. ITU-R BT.601 with video range (Y from 16 to 235), its
// coefficients in 16.16 fixed point.
#include <algorithm>

#include "image/bits.h"
#include "image/blocks.h"

namespace fixed9::image {
namespace {

// Where the first Y and U lie. The second Y and V lie two bytes after them.
constexpr int lumaOffset(Format format) { return format == Format::Yuy2 ? 0 : 1; }
constexpr int chromaOffset(Format format) { return 1 - lumaOffset(format); }

constexpr int fixed(double value) { return int(value * 65536); }
constexpr uint8_t roundToByte(int value) { return uint8_t(std::clamp((value + fixed(0.5)) >> 16, 0, 255)); }

}  // namespace

void decodeYuvBlock(Format format, const std::byte* block, BlockPixels& pixels) {
    const int u = int(block[chromaOffset(format)]) - 128, v = int(block[chromaOffset(format) + 2]) - 128;
    for (int i = 0; i < 2; ++i) {
        const int y = (int(block[lumaOffset(format) + 2 * i]) - 16) * fixed(1.164383);
        pixels[i] = argb(255, roundToByte(y + fixed(1.596027) * v),
                         roundToByte(y - fixed(0.391762) * u - fixed(0.812968) * v),
                         roundToByte(y + fixed(2.017232) * u));
    }
}

void encodeYuvBlock(Format format, const BlockPixels& pixels, std::byte* block) {
    int u = 0, v = 0;
    for (int i = 0; i < 2; ++i) {
        const int r = byteAt(pixels[i], kRedShift), g = byteAt(pixels[i], kGreenShift),
                  b = byteAt(pixels[i], kBlueShift);
        const int y = fixed(0.256788) * r + fixed(0.504129) * g + fixed(0.097906) * b;
        block[lumaOffset(format) + 2 * i] = std::byte{roundToByte(y + fixed(16))};
        u += fixed(0.439216) * b - fixed(0.148223) * r - fixed(0.290993) * g;
        v += fixed(0.439216) * r - fixed(0.367788) * g - fixed(0.071427) * b;
    }
    block[chromaOffset(format)] = std::byte{roundToByte(u / 2 + fixed(128))};
    block[chromaOffset(format) + 2] = std::byte{roundToByte(v / 2 + fixed(128))};
}

}  // namespace fixed9::image
