// The built-in meshes. Each reaches 1 from the origin along its axes, and has texture coordinates.
#pragma once

#include "scene/mesh.h"

namespace fixed9::scene {

Mesh buildShape(Shape shape, int tessellation);

}  // namespace fixed9::scene
