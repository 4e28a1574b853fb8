#include "scene/texture.h"

#include <stb_image_write.h>

#include "scene/scene_support.h"
#include "scene/settings.h"

namespace fixed9::scene::test {
namespace {

std::string solidDxt1Block(uint16_t rgb565) { return bytesOf<uint16_t>({rgb565, 0, 0, 0}); }

// An unlit square that fills a 32 by 32 frame.
Scene texturedSquare(const Scratch& folder, const std::string& stageKeys) {
    return parseScene(
        "size = [32, 32]\ncamera = { eye = [0, 0, -1], fov = '90deg' }\nstates = { LIGHTING = false }\n"
        "[[object]]\nmesh = 'plane'\n[[object.stage]]\n" +
            stageKeys,
        folder / "square.toml");
}

// Red and green above, blue and white below, in a format that stb writes.
std::string quartersAs(const std::string& format) {
    constexpr int kSide = 32;
    std::vector<uint8_t> rgb;
    for (int i = 0; i < kSide * kSide; ++i) {
        const int quarter = i / kSide / 16 * 2 + i % kSide / 16;
        for (int channel = 0; channel < 3; ++channel)
            rgb.push_back(quarter == channel || quarter == 3 ? 255 : 0);
    }
    std::string bytes;
    const auto append = [](void* out, void* data, int size) {
        static_cast<std::string*>(out)->append(static_cast<char*>(data), size_t(size));
    };
    if (format == "png") stbi_write_png_to_func(append, &bytes, kSide, kSide, 3, rgb.data(), 0);
    if (format == "bmp") stbi_write_bmp_to_func(append, &bytes, kSide, kSide, 3, rgb.data());
    if (format == "tga") stbi_write_tga_to_func(append, &bytes, kSide, kSide, 3, rgb.data());
    if (format == "jpg") stbi_write_jpg_to_func(append, &bytes, kSide, kSide, 3, rgb.data(), 100);
    return bytes;
}

TEST_CASE("each image format shows upright, and is refused when cut short") {
    const Scratch folder;
    for (const std::string format : {"png", "bmp", "tga", "jpg"}) {
        INFO(format);
        const std::string bytes = quartersAs(format);
        folder.write("a." + format, bytes);
        const Picture picture = pictureOf(texturedSquare(folder, "texture = 'A." + format + "'"));
        checkColor(picture.at(8, 8), 0xFFFF0000, 3);
        checkColor(picture.at(24, 8), 0xFF00FF00, 3);
        checkColor(picture.at(8, 24), 0xFF0000FF, 3);
        checkSays(errorOf([&] { decodeTexture(bytes.substr(0, bytes.size() * 9 / 10 - 20), "cut"); }),
                  "cut: ");
    }
}

TEST_CASE("a PNG keeps every byte, alpha included") {
    const Scratch folder;
    Picture picture(3, 2, 0xFF010203);
    CHECK(readPicture(folder.write("opaque.png", picture)) == picture);
    picture.at(2, 1) = 0x40FF8000;
    CHECK(readPicture(folder.write("alpha.png", picture)) == picture);
}

TEST_CASE("an image that claims to be huge is refused before it is decoded") {
    std::string bmp = quartersAs("bmp");
    bmp.replace(18, 8, bytesOf<uint32_t>({30'000, 30'000}));
    checkSays(errorOf([&] { decodeTexture(bmp, "a.bmp"); }), "above the limit of 8192");
}

TEST_CASE("a DDS file's own mip levels are drawn") {
    const Scratch folder;
    const DdsWords words{.width = 8, .height = 8, .levels = 4};
    folder.write("a.dds", words.header() + repeated(solidDxt1Block(0xF800), 4) + solidDxt1Block(0x07E0) +
                              solidDxt1Block(0x001F) + solidDxt1Block(0xFFFF));
    const D3DCOLOR colors[] = {0xFFFF0000, 0xFF00FF00, 0xFF0000FF, 0xFFFFFFFF};
    for (int level = 0; level < 4; ++level) {
        const std::string keys =
            "texture = 'a.dds'\nMIPFILTER = 'POINT'\nMAXMIPLEVEL = " + std::to_string(level);
        CHECK(middleOf(pictureOf(texturedSquare(folder, keys))) == colors[level]);
    }
}

TEST_CASE("a cube's faces are in Direct3D's order, from one DDS file or from six images") {
    const Scratch folder;
    std::string dds = DdsWords{1, 1, 1, 0, 0xFE00, 0x40, 0, 24, 0xFF0000, 0xFF00, 0xFF}.header();
    for (int face = 0; face < 6; ++face) {
        dds += {char(40 * face), 0, 0};
        folder.write(std::to_string(face) + ".png", Picture(2, 2, 0xFF000000 + 40 * face));
    }
    folder.write("cube.dds", dds);
    const char* eyes[] = {"4,0,0", "-4,0,0", "0,4,0.1", "0,-4,0.1", "0,0,4", "0,0,-4"};
    for (const std::string files : {"'cube.dds'", "['0.png', '1.png', '2.png', '3.png', '4.png', '5.png']"}) {
        Scene scene = texturedSquare(
            folder, "TEXCOORDINDEX = 'CAMERASPACENORMAL'\nworld_axes = true\ntexture = " + files);
        scene.objects[0].geometry.source = Shape::Sphere;
        for (int face = 0; face < 6; ++face) {
            applySetting(scene, std::string("camera.eye=") + eyes[face]);
            CHECK(middleOf(pictureOf(scene)) == 0xFF000000 + 40 * face);
        }
    }
}

TEST_CASE("volumes, and the header of later Direct3D versions, are read") {
    const Scratch folder;
    folder.write("volume.dds", DdsWords{1, 1, 1, 2, 0x200000, 0x20000, 0, 8, 0xFF}.header() + "\x10\x60");
    const char* keys = "texture = 'volume.dds'\nmatrix = [[1, 0, 0], [0, 1, 0], [0, 0, 0.75]]";
    CHECK(middleOf(pictureOf(texturedSquare(folder, keys))) == 0xFF606060);

    const std::string header = DdsWords{.fourCc = MAKEFOURCC('D', 'X', '1', '0')}.header();
    CHECK(decodeDds(header + bytesOf<uint32_t>({71, 3, 0, 1, 0}) + solidDxt1Block(0), "a").format ==
          D3DFMT_DXT1);
    checkSays(errorOf([&] {
                  decodeDds(header + bytesOf<uint32_t>({98, 3, 0, 1, 0}), "a");
              }),
              "DXGI format 98");
}

TEST_CASE("a truncated or lying DDS file is refused") {
    const std::string whole = DdsWords{.levels = 3}.header() + repeated(solidDxt1Block(1), 3);
    CHECK(decodeDds(whole, "a.dds").levels.size() == 3);
    for (size_t size = 0; size < whole.size(); ++size)
        checkSays(errorOf([&] { decodeDds(whole.substr(0, size), "a.dds"); }),
                  "a.dds: the DDS file is cut short");

    const auto refusal = [](const DdsWords& words) {
        return errorOf([&] { decodeDds(words.header() + std::string(999, 'a'), "a"); });
    };
    checkSays(refusal({.width = 8192, .height = 8192}), "cut short");
    checkSays(refusal({.width = 0xFFFFFFFF}), "above the limit");
    checkSays(refusal({.height = 0}), "size of 0");
    checkSays(refusal({.levels = 0xFFFFFFFF}), "more mip levels");
    checkSays(refusal({.depth = 513, .caps2 = 0x200000}), "limit of 512");
    checkSays(refusal({.caps2 = 0x600}), "six square faces");
    checkSays(refusal({.width = 8, .caps2 = 0xFE00}), "six square faces");
    checkSays(refusal({.fourCc = MAKEFOURCC('A', 'S', 'T', 'C')}), "\"ASTC\"");
    checkSays(refusal({.pixelFlags = 0x40, .bits = 7}), "7-bit");
}

}  // namespace
}  // namespace fixed9::scene::test
