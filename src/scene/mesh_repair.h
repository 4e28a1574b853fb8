// What a model's triangles need before they are drawn. Assimp's own steps for this take more than linear
// time.
#pragma once

#include "scene/mesh.h"

namespace fixed9::scene {

// Smooth, except across creases. Gives each corner a vertex of its own.
void computeNormals(MeshPart& part);

// Merges vertices that are the same in every way, and drops those that no triangle uses.
void weldVertices(MeshPart& part);

}  // namespace fixed9::scene
