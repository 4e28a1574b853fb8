// Scenes from and to files.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scene/error.h"
#include "scene/files.h"
#include "scene/scene.h"

namespace fixed9::scene {

bool isModelFile(const std::string& path);  // by its extension

// Reads a scene file or, given a model file, makes a scene that frames and lights it.
// Models and textures are only looked for here; they are read when they are first drawn.
Scene loadScene(const std::string& path, const WarningSink& warn = {});

// `bytes` are a scene file's contents. `path` names it in messages, and its folder anchors relative paths.
Scene parseScene(std::string_view bytes, const std::string& path, const WarningSink& warn = {});

// TOML that reads back as the same scene, with paths relative to `folder`.
std::string formatScene(const Scene& scene, const std::string& folder);

void saveScene(const Scene& scene, const std::string& path, Overwrite overwrite);

// The models and textures that the scene names, each once: what to watch besides the scene file itself.
std::vector<std::string> filesUsedBy(const Scene& scene);

}  // namespace fixed9::scene
