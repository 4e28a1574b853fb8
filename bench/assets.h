// The meshes and textures that workloads are made of. All are the same bits on every platform.
#pragma once

#include <functional>

#include "workload.h"

namespace fixed9::bench {

struct Vertex {
    D3DVECTOR position{}, normal{};
    D3DCOLOR color = 0;
    std::array<std::array<float, 2>, kMaxTextures> uv{};
};

// Keeps what the mesh's format has.
void addVertex(Mesh& mesh, const Vertex& vertex);

// Adds columns x rows cells of two triangles, with vertexAt(u, v) from (0, 0) to (1, 1). They face a viewer
// who sees u run right and v run down.
void addGrid(Mesh& mesh, int columns, int rows, const std::function<Vertex(float u, float v)>& vertexAt);

// 2 * slices * stacks triangles.
Mesh sphereMesh(float radius, int slices, int stacks, int uvSets = 0);

// A closed cylinder of `sides` sides, from the origin down y.
Mesh columnMesh(float radius, float length, int sides);

// Smooth waves and fine grain, each channel from `darkest` to 255. It tiles.
Texture patternTexture(int size, int darkest, uint32_t seed, D3DFORMAT format = D3DFMT_A8R8G8B8);

// A pattern that fades out towards a circle's edge, with no mips.
Texture spriteTexture(int size);

}  // namespace fixed9::bench
