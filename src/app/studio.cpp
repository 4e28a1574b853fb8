#include "app/studio.h"

#include <fixed9.h>

#include <cmath>
#include <cstdio>

#include "scene/samples.h"
#include "scene/scene_file.h"
#include "scene/settings.h"
#include "scene/text.h"

namespace fixed9::app {
namespace {

void printWarning(const std::string& message) {
    std::fprintf(stderr, "fixed9: warning: %s\n", message.c_str());
}

}  // namespace

void applyFlag(scene::Scene& scene, const std::string& flag, const std::string& assignment) {
    try {
        scene::applySetting(scene, assignment);
    } catch (const scene::Error& error) {
        throw scene::Error(flag + ' ' + scene::printable(assignment), error.what());
    }
}

void applyOptions(scene::Scene& scene, const SceneOptions& options) {
    if (options.size) scene.size = scene::parseSize(*options.size);
    // A model is framed by the frame's height, so an upright frame would cut off its sides.
    if (const float aspect = float(scene.size.width) / float(scene.size.height);
        aspect < 1 && scene::isModelFile(options.path))
        scene.camera.fov = 2 * std::atan(std::tan(scene.camera.fov / 2) / aspect);
    if (options.multisample)
        scene::applySetting(scene, "multisample=" + std::to_string(*options.multisample));
    for (const std::string& setting : options.settings) applyFlag(scene, "--set", setting);
}

scene::Scene sceneOf(const SceneOptions& options) {
    scene::Scene scene = scene::loadScene(scene::findScene(options.path), printWarning);
    applyOptions(scene, options);
    return scene;
}

void checkPngName(const std::string& path) {
    const std::string extension = scene::extensionOf(path);
    if (path.empty() || path == "-") throw scene::Error("-o needs the name of a file, such as out.png");
    if (extension != ".png" && !extension.empty())
        throw scene::Error(path, "fixed9 writes PNG, so the name must end in .png");
}

std::pair<int, int> parsePair(const std::string& text, char separator, const std::string& flag,
                              const char* form) {
    const std::vector<std::string_view> pieces = scene::split(text, separator);
    std::pair<int, int> pair;
    if (pieces.size() != 2 || !scene::parseNumber(scene::trimmed(pieces[0]), pair.first) ||
        !scene::parseNumber(scene::trimmed(pieces[1]), pair.second))
        throw scene::Error(flag, std::string("expected ") + form + ", not " + scene::cite(text));
    return pair;
}

Studio::Studio() : device_(scene::createHeadlessDevice()), renderer_(*device_, printWarning) {
    const auto print = [](void* renderer, LogLevel level, const char* message) {
        const std::string line = static_cast<scene::SceneRenderer*>(renderer)->withDrawNamed(message);
        std::fprintf(stderr, "fixed9: %s: %s\n", level == LogLevel::Error ? "error" : "warning",
                     line.c_str());
    };
    setLogCallback(device_.get(), LogLevel::Warn, print, &renderer_);
}

}  // namespace fixed9::app
