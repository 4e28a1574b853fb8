// A texture as it was read from its file, before any device has it.
#pragma once

#include <d3d9.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "scene/picture.h"

namespace fixed9::scene {

struct TextureLevel {
    size_t rowBytes = 0;  // of a row of pixels, or of compressed blocks
    size_t rows = 0;      // in a slice
    size_t slices = 1;
    std::string bytes;
};

struct Texture {
    std::string name;
    D3DRESOURCETYPE type = D3DRTYPE_TEXTURE;
    D3DFORMAT format = D3DFMT_A8R8G8B8;
    UINT width = 0, height = 0, depth = 1;
    UINT levelCount = 1;
    bool generateMips = false;         // only the top level is here, and the device makes the rest
    std::vector<TextureLevel> levels;  // all of the first face's, then the next face's
};

size_t bytesIn(const Texture& texture);

// An image file's or a DDS file's contents. `name` is for messages.
Texture decodeTexture(std::string_view bytes, const std::string& name);
Texture decodeDds(std::string_view bytes, const std::string& name);
Texture textureOf(const Picture& picture, const std::string& name);

// `files` as in Stage::texture.
Texture loadTexture(const std::vector<std::string>& files);

}  // namespace fixed9::scene
