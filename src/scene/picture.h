// A finished frame in memory, and image files.
#pragma once

#include <d3d9.h>

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "scene/files.h"

namespace fixed9::scene {

// Red, green, blue and alpha.
constexpr std::array<int, 4> channelsOf(D3DCOLOR color) {
    return {int(color >> 16 & 0xFF), int(color >> 8 & 0xFF), int(color & 0xFF), int(color >> 24)};
}

struct Picture {
    int width = 0;
    int height = 0;
    std::vector<D3DCOLOR> pixels;  // 0xAARRGGBB, top row first

    Picture() = default;
    Picture(int columns, int rows, D3DCOLOR fill = 0)
        : width(columns), height(rows), pixels(size_t(columns) * size_t(rows), fill) {}

    D3DCOLOR& at(int x, int y) { return pixels[size_t(y) * size_t(width) + size_t(x)]; }
    [[nodiscard]] D3DCOLOR at(int x, int y) const { return pixels[size_t(y) * size_t(width) + size_t(x)]; }
    bool operator==(const Picture&) const = default;
};

// The file has an alpha channel only if some pixel is not opaque.
void writePng(const Picture& picture, const std::string& path, Overwrite overwrite);

// PNG, JPEG, BMP or TGA. `name` is for messages.
Picture decodePicture(std::string_view bytes, const std::string& name);
Picture readPicture(const std::string& path);

}  // namespace fixed9::scene
