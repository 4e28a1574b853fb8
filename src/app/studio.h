// What the subcommands share: the scene that the options describe, and a device that reports mistakes.
#pragma once

#include <string>

#include "app/commands.h"
#include "scene/scene_renderer.h"

namespace fixed9::app {

// The same as scene::applySetting, with an Error that names `flag`.
void applyFlag(scene::Scene& scene, const std::string& flag, const std::string& assignment);

// Applies --size, --multisample and each --set, in that order.
void applyOptions(scene::Scene& scene, const SceneOptions& options);

scene::Scene sceneOf(const SceneOptions& options);

// Throws Error unless `path` could be a PNG's.
void checkPngName(const std::string& path);

// Throws Error, saying that `flag` takes `form`, unless `text` is two whole numbers around `separator`.
std::pair<int, int> parsePair(const std::string& text, char separator, const std::string& flag,
                              const char* form);

// A headless device and its renderer. Warnings go to standard error, each of them once.
class Studio {
public:
    Studio();
    Studio(const Studio&) = delete;
    Studio& operator=(const Studio&) = delete;

    scene::SceneRenderer& renderer() { return renderer_; }

private:
    scene::ComPtr<IDirect3DDevice9> device_;
    scene::SceneRenderer renderer_;
};

}  // namespace fixed9::app
