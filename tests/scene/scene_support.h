// What the tests of scenes and of the command share.
#pragma once

#include <doctest/doctest.h>
#include <fixed9.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <ostream>
#include <string>
#include <vector>

#include "scene/scene_file.h"
#include "scene/scene_renderer.h"

namespace fixed9::scene::test {

// A folder that goes away with its files. Its name has a space and an accent, as people's folders do.
class Scratch {
public:
    Scratch() : path_(std::filesystem::temp_directory_path() / "fixed9 scène XXXXXX") {
        REQUIRE(mkdtemp(path_.data()) != nullptr);
        path_ = absolutePath(path_);
    }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }

    [[nodiscard]] const std::string& path() const { return path_; }
    std::string operator/(const std::string& name) const { return path_ + '/' + name; }

    std::string write(const std::string& name, std::string_view bytes) const {
        writeFile(placeFor(name), bytes, Overwrite::Replace);
        return *this / name;
    }

    std::string write(const std::string& name, const Picture& picture) const {
        writePng(picture, placeFor(name), Overwrite::Replace);
        return *this / name;
    }

    [[nodiscard]] std::string read(const std::string& name) const { return readFile(*this / name, SIZE_MAX); }

    // Sorted, with a space after each.
    [[nodiscard]] std::string listing() const {
        std::vector<std::string> names;
        for (const auto& entry : std::filesystem::directory_iterator(path_))
            names.push_back(entry.path().filename());
        std::sort(names.begin(), names.end());
        std::string text;
        for (const std::string& name : names) text += name + ' ';
        return text;
    }

private:
    [[nodiscard]] std::string placeFor(const std::string& name) const {
        std::filesystem::create_directories(folderOf(*this / name));
        return *this / name;
    }

    std::string path_;
};

// A renderer that keeps its own warnings and the device's.
struct Bench {
    std::string warnings;
    ComPtr<IDirect3DDevice9> device = createHeadlessDevice();
    SceneRenderer renderer{*device, [this](const std::string& message) { warnings += message + '\n'; }};

    Bench() {
        const auto keep = [](void* text, LogLevel, const char* message) {
            static_cast<std::string*>(text)->append(message) += '\n';
        };
        setLogCallback(device.get(), LogLevel::Warn, keep, &warnings);
    }
};

inline Scene parse(std::string_view text) { return parseScene(text, "test.toml"); }
inline Picture pictureOf(const Scene& scene) { return Bench().renderer.renderPicture(scene); }
inline D3DCOLOR middleOf(const Picture& picture) { return picture.at(picture.width / 2, picture.height / 2); }

// The message of the Error that `action` throws.
template <class Action>
std::string errorOf(Action action) {
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return "no error";
}

inline void checkSays(const std::string& text, const std::string& words) {
    INFO(text);
    INFO("should say: ", words);
    CHECK(text.find(words) != std::string::npos);
}

inline void checkColor(D3DCOLOR actual, D3DCOLOR expected, int tolerance = 1) {
    for (size_t channel = 0; channel < 4; ++channel) {
        INFO("channel ", channel, " is ", channelsOf(actual)[channel], ", not ",
             channelsOf(expected)[channel]);
        CHECK(std::abs(channelsOf(actual)[channel] - channelsOf(expected)[channel]) <= tolerance);
    }
}

inline std::string repeated(const std::string& text, size_t count) {
    std::string all;
    while (count-- > 0) all += text;
    return all;
}

template <class Value>
std::string bytesOf(std::initializer_list<Value> values) {
    return {reinterpret_cast<const char*>(values.begin()), values.size() * sizeof(Value)};
}

// The words of a DDS header that tests choose.
struct DdsWords {
    uint32_t width = 4, height = 4, levels = 1, depth = 0, caps2 = 0;
    uint32_t pixelFlags = 0x4, fourCc = D3DFMT_DXT1, bits = 0;
    uint32_t red = 0, green = 0, blue = 0, alpha = 0;

    [[nodiscard]] std::string header() const {
        return "DDS " + bytesOf<uint32_t>({124, 0x21007, height, width, 0, depth, levels}) +
               std::string(44, '\0') +
               bytesOf<uint32_t>(
                   {32, pixelFlags, fourCc, bits, red, green, blue, alpha, 0x1000, caps2, 0, 0, 0});
    }
};

}  // namespace fixed9::scene::test
