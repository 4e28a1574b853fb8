// A benchmark frame as plain data, which every back end draws. It is the same frame each time. The camera
// stands at the origin and looks along z; matrices, lights and materials are Direct3D's.
#pragma once

#include <d3d9.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace fixed9::bench {

inline constexpr int kMaxTextures = 3;
inline constexpr int kNone = -1;

// A vertex is a position, then whichever of these it has, in this order.
struct VertexFormat {
    bool normal = false;
    bool color = false;
    int uvSets = 0;

    [[nodiscard]] int colorOffset() const { return normal ? 24 : 12; }
    [[nodiscard]] int uvOffset(int set) const { return colorOffset() + (color ? 4 : 0) + 8 * set; }
    [[nodiscard]] int stride() const { return uvOffset(uvSets); }
};

struct Mesh {
    VertexFormat format;
    std::vector<std::byte> vertices;
    std::vector<uint32_t> indices;
    bool lines = false;
    // If not 0, the vertex buffer is dynamic and holds this many parts of the mesh. Each draw then appends
    // one part, to which `indices` refers, and discards the buffer when it is full.
    int ringParts = 0;
    int partVertices = 0;

    [[nodiscard]] int vertexCount() const { return int(vertices.size()) / format.stride(); }
    [[nodiscard]] bool hasShortIndices() const { return vertexCount() <= 0x10000; }
    // Two or four bytes each.
    [[nodiscard]] std::vector<std::byte> packedIndices() const;
    [[nodiscard]] std::span<const std::byte> part(int index) const;
    [[nodiscard]] size_t vertexBufferSize() const {
        return ringParts ? ringParts * part(0).size() : vertices.size();
    }
};

// Square. One with no levels is a render target.
struct Texture {
    int size = 0;
    D3DFORMAT format = D3DFMT_A8R8G8B8;  // or DXT1
    std::vector<std::vector<std::byte>> levels;
};

struct Draw {
    int mesh = 0;
    D3DMATRIX world{};
    int material = kNone;
    std::array<int, kMaxTextures> textures{kNone, kNone, kNone};
    int part = 0;  // of a dynamic mesh; parts after the first keep its world matrix
};

enum class Blend : uint8_t {
    Off,
    Alpha,       // SRCALPHA, INVSRCALPHA
    Multiply2x,  // DESTCOLOR, SRCCOLOR
};

enum class Stencil : uint8_t {
    Off,
    CountVolumes,  // two-sided, where the depth test fails; draws no colour
    InShadow,      // passes where the count is not 0
};

struct LinearFog {
    float start = 0, end = 1;
    D3DCOLOR color = 0;
};

// Stage n modulates by texture n, read with coordinate set n. Textures wrap, and are filtered bilinearly or,
// if they have mips, trilinearly.
struct State {
    D3DMATRIX projection{};
    std::vector<D3DLIGHT9> lights;  // none: lighting is off
    D3DCOLOR ambient = 0;
    bool specular = false, localViewer = false;
    bool cull = true;
    bool depthTest = true, depthWrite = true;
    int stages = 0;
    std::optional<LinearFog> fog;  // by pixel
    bool alphaTest = false;        // passes above one half
    Blend blend = Blend::Off;
    Stencil stencil = Stencil::Off;
};

struct Pass {
    int target = kNone;             // a texture, or the frame
    std::optional<D3DCOLOR> clear;  // clears depth and stencil too
    State state;
    std::vector<Draw> draws;
};

struct Workload {
    int width = 0, height = 0;
    D3DFORMAT format = D3DFMT_A8R8G8B8;  // or R5G6B5; depth is always D24S8
    std::vector<Mesh> meshes;
    std::vector<Texture> textures;
    std::vector<D3DMATERIAL9> materials;
    std::vector<Pass> passes;
};

// Departures from a workload as it is defined.
struct Scale {
    int shrink = 1;    // divides the frame's width and height
    float amount = 1;  // multiplies the triangles, and the draws where there are many
};

struct WorkloadInfo {
    std::string_view name, description;
    bool isVariation;
    Workload (*build)(const Scale&);
};

std::span<const WorkloadInfo> allWorkloads();

}  // namespace fixed9::bench
