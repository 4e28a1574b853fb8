// What an object's keys do to the vertices of its shape or model.
#pragma once

#include "scene/mesh.h"

namespace fixed9::scene {

// Applies the radius, colours and normals of `geometry`, gives weights for a chain of bones, and sets the
// bounds.
void fitMesh(Mesh& mesh, const Geometry& geometry, size_t boneCount);

// The point about which a bone turns: the chain divides the mesh's height evenly, from the bottom up.
D3DVECTOR jointOf(const Bounds& bounds, size_t bone, size_t boneCount);

}  // namespace fixed9::scene
