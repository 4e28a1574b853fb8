// Model files: .x, OBJ, glTF, PLY, STL and the rest of what Assimp reads.
#pragma once

#include <string>

#include "scene/error.h"
#include "scene/mesh.h"

namespace fixed9::scene {

// A texture that is missing or damaged is a warning; anything else that is wrong is an Error.
Mesh loadModel(const std::string& path, const WarningSink& warn);

}  // namespace fixed9::scene
