#include "scene/samples.h"

#include <algorithm>
#include <array>
#include <filesystem>

#include "scene/error.h"
#include "scene/files.h"
#include "scene/text.h"

namespace fixed9::scene {
namespace {

constexpr std::array kTour{"spheres",  "emissive",         "ambient",      "diffuse",      "specular",
                           "combined", "material_sources", "local_viewer", "point_lights", "spotlights"};

// The build links the samples beside the program; an installation has them in its data folder.
std::string samplesFolder() {
    std::error_code error;
    const std::filesystem::path home = std::filesystem::read_symlink("/proc/self/exe", error).parent_path();
    for (const char* place : {"scenes", FIXED9_SCENES_FROM_BIN})
        if (isFile(home / place / "spheres.toml")) return absolutePath(home / place);
    return {};
}

}  // namespace

std::vector<std::string> sampleScenes() {
    std::vector<std::string> paths;
    std::error_code error;
    for (const auto& entry : std::filesystem::directory_iterator(samplesFolder(), error))
        if (entry.path().extension() == ".toml") paths.push_back(entry.path());
    const auto place = [](const std::string& path) {
        return std::pair(std::find(kTour.begin(), kTour.end(), stemOf(path)), path);
    };
    std::sort(paths.begin(), paths.end(), [&](const auto& a, const auto& b) { return place(a) < place(b); });
    return paths;
}

std::string defaultSample() {
    const std::vector<std::string> samples = sampleScenes();
    if (samples.empty())
        throw Error("cannot find the sample scenes in " FIXED9_SCENES_FROM_BIN " from the program");
    return samples.front();
}

std::string findScene(const std::string& name) {
    std::error_code error;
    const bool isFolder = std::filesystem::is_directory(name, error);
    if (!isFolder && std::filesystem::exists(name, error)) return name;
    std::vector<std::string> names;
    for (const std::string& sample : sampleScenes()) {
        const std::string& stem = names.emplace_back(stemOf(sample));
        if (name == stem || name == stem + ".toml" || name == "scenes/" + stem + ".toml") return sample;
    }
    if (isFolder) throw Error(name, "this is a folder, not a scene or model file");
    const bool isBareWord = name.find_first_of("./") == std::string::npos;
    throw Error(name, isBareWord ? "no such file or sample" + suggestion(name, names) : "no such file");
}

}  // namespace fixed9::scene
