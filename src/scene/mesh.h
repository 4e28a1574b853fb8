// Triangles ready to draw, whether they came from a shape or from a model file.
#pragma once

#include <d3d9.h>

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "scene/scene.h"

namespace fixed9::scene {

struct Texture;

struct Vertex {
    D3DVECTOR position{};
    D3DVECTOR normal{};
    D3DCOLOR color1 = 0;
    D3DCOLOR color2 = 0;
    float u = 0, v = 0;
    std::array<float, 3> weights{};  // of all bones but the last
};

// What one draw call takes. Front faces are clockwise.
struct MeshPart {
    std::string name;
    std::vector<Vertex> vertices;
    std::vector<uint32_t> indices;  // a triangle list

    // Which members of Vertex go to the device.
    bool hasNormals = true;
    bool hasColor1 = false;
    bool hasColor2 = false;
    int weightCount = 0;

    // What a model file says of its surface.
    D3DMATERIAL9 material{};
    std::shared_ptr<const Texture> texture;
    RenderStates states;  // the scene's win over these
    SamplerStates sampler;
};

struct Bounds {
    D3DVECTOR min{}, max{};
};

struct Mesh {
    std::vector<MeshPart> parts;
    Bounds bounds;
};

}  // namespace fixed9::scene
