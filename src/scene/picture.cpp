#include "scene/picture.h"

#include <stb_image.h>
#include <stb_image_write.h>

#include <algorithm>
#include <memory>

#include "scene/isolate.h"
#include "scene/scene_limits.h"

namespace fixed9::scene {
namespace {

// stb reads zeros beyond the end of a file. This notices, so that a file that was cut short is refused.
struct ImageInput {
    std::string_view rest;
    bool overran = false;
};

constexpr stbi_io_callbacks kImageCallbacks{
    [](void* self, char* out, int size) {
        auto& input = *static_cast<ImageInput*>(self);
        const size_t count = input.rest.copy(out, size_t(size));
        input.rest.remove_prefix(count);
        // stb fills its own buffer of 128 bytes without knowing how many it will need.
        if (count < size_t(size) && (count == 0 || size != 128)) input.overran = true;
        return int(count);
    },
    [](void* self, int count) {
        auto& input = *static_cast<ImageInput*>(self);
        input.rest.remove_prefix(std::min(size_t(count), input.rest.size()));
    },
    [](void* self) { return int(static_cast<ImageInput*>(self)->rest.empty()); }};

std::string decodeWithStb(std::string_view bytes) {
    int width = 0, height = 0, channels = 0;
    ImageInput input{bytes};
    if (!stbi_info_from_callbacks(&kImageCallbacks, &input, &width, &height, &channels))
        throw Error("not a PNG, JPEG, BMP or TGA image, or its header is damaged");
    if (std::max(std::abs(width), std::abs(height)) > kMaxTextureSide)
        throw Error("the image is " + std::to_string(width) + "x" + std::to_string(height) +
                    ", above the limit of " + std::to_string(kMaxTextureSide) + " a side");

    input = {bytes};
    const std::unique_ptr<stbi_uc, void (*)(void*)> rgba(
        stbi_load_from_callbacks(&kImageCallbacks, &input, &width, &height, &channels, 4), stbi_image_free);
    if (input.overran) throw Error("the image is cut short");
    if (!rgba || width == 0 || height == 0) {
        const char* reason = stbi_failure_reason();
        throw Error(std::string("the image is damaged: ") + (reason ? reason : "no pixels"));
    }
    Picture picture(width, height);
    const stbi_uc* texel = rgba.get();
    for (D3DCOLOR& pixel : picture.pixels) {
        pixel = D3DCOLOR_ARGB(texel[3], texel[0], texel[1], texel[2]);
        texel += 4;
    }
    Packer packer;
    packer.value(width);
    packer.value(height);
    packer.list(picture.pixels);
    return std::move(packer.bytes);
}

}  // namespace

void writePng(const Picture& picture, const std::string& path, Overwrite overwrite) {
    const bool opaque = std::all_of(picture.pixels.begin(), picture.pixels.end(),
                                    [](D3DCOLOR pixel) { return pixel >> 24 == 0xFF; });
    const int channels = opaque ? 3 : 4;
    std::vector<uint8_t> rows(picture.pixels.size() * channels);
    uint8_t* out = rows.data();
    for (const D3DCOLOR pixel : picture.pixels) {
        for (const int shift : {16, 8, 0}) *out++ = uint8_t(pixel >> shift);
        if (!opaque) *out++ = uint8_t(pixel >> 24);
    }
    std::string png;
    const auto append = [](void* target, void* data, int size) {
        static_cast<std::string*>(target)->append(static_cast<const char*>(data), size_t(size));
    };
    if (!stbi_write_png_to_func(append, &png, picture.width, picture.height, channels, rows.data(), 0))
        throw Error(path, "not enough memory to make the PNG");
    writeFile(path, png, overwrite);
}

Picture decodePicture(std::string_view bytes, const std::string& name) {
    const std::string packed = runIsolated(name, bytes.size(), [&] { return decodeWithStb(bytes); });
    Unpacker unpacker(packed);
    Picture picture;
    unpacker.value(picture.width);
    unpacker.value(picture.height);
    unpacker.list(picture.pixels);
    if (picture.pixels.size() != size_t(picture.width) * size_t(picture.height))
        throw Error(name, "the image is damaged");
    return picture;
}

Picture readPicture(const std::string& path) { return decodePicture(readFile(path, kMaxAssetBytes), path); }

}  // namespace fixed9::scene
