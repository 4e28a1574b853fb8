#include "scene/texture.h"

#include "scene/error.h"
#include "scene/scene.h"
#include "scene/scene_limits.h"

namespace fixed9::scene {
namespace {

// Eight squares by eight, white and grey.
Picture checkerPicture() {
    constexpr int kSide = 256, kSquare = 32;
    Picture picture(kSide, kSide);
    for (int y = 0; y < kSide; ++y)
        for (int x = 0; x < kSide; ++x)
            picture.at(x, y) = (x / kSquare + y / kSquare) % 2 ? 0xFF404040 : 0xFFFFFFFF;
    return picture;
}

Texture loadOneTexture(const std::string& file) {
    if (file == kCheckerTexture) return textureOf(checkerPicture(), file);
    return decodeTexture(readFile(file, kMaxAssetBytes), file);
}

}  // namespace

size_t bytesIn(const Texture& texture) {
    size_t bytes = 0;
    for (const TextureLevel& level : texture.levels) bytes += level.bytes.size();
    return bytes;
}

Texture textureOf(const Picture& picture, const std::string& name) {
    Texture texture;
    texture.name = name;
    texture.width = UINT(picture.width);
    texture.height = UINT(picture.height);
    texture.generateMips = true;
    const size_t rowBytes = texture.width * sizeof(D3DCOLOR);
    texture.levels.push_back(
        {rowBytes,
         texture.height,
         1,
         {reinterpret_cast<const char*>(picture.pixels.data()), rowBytes * texture.height}});
    return texture;
}

Texture decodeTexture(std::string_view bytes, const std::string& name) {
    if (bytes.starts_with("DDS ")) return decodeDds(bytes, name);
    return textureOf(decodePicture(bytes, name), name);
}

Texture loadTexture(const std::vector<std::string>& files) {
    Texture texture = loadOneTexture(files.front());
    if (files.size() == 1) return texture;

    if (files.size() != 6) throw Error(files.front(), "a cube needs six faces");
    if (texture.type != D3DRTYPE_TEXTURE || texture.width != texture.height)
        throw Error(files.front(), "a cube's face must be a flat, square image");
    if (texture.levels.front().bytes.size() * files.size() > kMaxAssetBytes)
        throw Error(files.front(), "a cube of this size is above the limit for one texture");
    for (size_t i = 1; i < files.size(); ++i) {
        Texture face = loadOneTexture(files[i]);
        if (face.type != texture.type || face.width != texture.width || face.height != texture.height ||
            face.format != texture.format || face.levelCount != texture.levelCount)
            throw Error(files[i], "a cube's faces must be alike in size, format and mip levels");
        for (TextureLevel& level : face.levels) texture.levels.push_back(std::move(level));
    }
    texture.type = D3DRTYPE_CUBETEXTURE;
    return texture;
}

}  // namespace fixed9::scene
