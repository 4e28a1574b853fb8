// A scene as Direct3D 9 code.
#pragma once

#include <string>

#include "scene/assets.h"
#include "scene/scene.h"

namespace fixed9::scene {

// A C++ source file, needing only <d3d9.h>, with a function that makes the scene's calls on a fresh device.
// Meshes and textures are left to two callbacks.
std::string exportCpp(const Scene& scene, Assets& assets);

}  // namespace fixed9::scene
