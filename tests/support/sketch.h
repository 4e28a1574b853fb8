// One draw, with all the state and data behind it, as a plain value. A device can draw it, and so can the
// oracle of tests/conformance.
#pragma once

#include <fixed9.h>

#include <array>
#include <bit>
#include <optional>
#include <vector>

#include "support/headless.h"

namespace fixed9::test {

inline constexpr int kStages = 8;

using Floats = std::array<float, 4>;

struct Vertex {
    Floats position{0, 0, 0, 1};  // the fourth is rhw, if pretransformed
    D3DCOLOR diffuse = 0xFFFFFFFF, specular = 0;
    D3DVECTOR normal{};
    std::array<Floats, kStages> uv{};
    D3DVECTOR tweenPosition{}, tweenNormal{};
    std::array<float, 3> weights{};
    std::array<uint8_t, 4> matrixIndices{};
    float pointSize = 0;
};

// Which members of Vertex the device is told of.
struct Layout {
    bool pretransformed = false;
    bool diffuse = false, specular = false, normal = false;
    bool tween = false, matrixIndices = false, pointSize = false;
    int weights = 0;
    std::array<int, kStages> uvSizes{};
};

struct Texture {
    enum class Shape : uint8_t { Flat, Cube, Volume };

    Shape shape = Shape::Flat;
    D3DFORMAT format = D3DFMT_A8R8G8B8;
    int width = 1, height = 1, depth = 1;
    DWORD lod = 0;  // SetLOD
    // By level, then by face or slice.
    std::vector<std::vector<SurfaceBytes>> levels;
};

// A state's value, from an enumerator, a number, a flag or a float.
struct StateValue {
    template <class Integer>
    StateValue(Integer value) : bits(DWORD(value)) {}
    StateValue(float value) : bits(std::bit_cast<DWORD>(value)) {}
    StateValue(double value) = delete;

    DWORD bits;
};

// Starts with Direct3D's defaults, but with ZENABLE off.
struct Sketch {
    Sketch();

    // What is there before the draw.
    TargetFormat target{16, 16};
    D3DCOLOR clearColor = 0;
    float clearDepth = 1;
    uint8_t clearStencil = 0;
    std::optional<SurfaceBytes> background;  // in place of the clear colour, without multisampling

    std::array<DWORD, D3DRS_BLENDOPALPHA + 1> renderStates{};
    std::array<std::array<DWORD, D3DTSS_CONSTANT + 1>, kStages> stageStates{};
    std::array<std::array<DWORD, D3DSAMP_DMAPOFFSET + 1>, kStages> samplerStates{};
    std::optional<D3DVIEWPORT9> viewport;  // else the whole target
    RECT scissor{};
    std::vector<D3DMATRIX> world;
    D3DMATRIX view, projection;
    std::array<D3DMATRIX, kStages> textureMatrices;
    std::array<Floats, 6> clipPlanes{};
    D3DMATERIAL9 material{};
    std::vector<D3DLIGHT9> lights;  // up to eight, all enabled
    std::array<std::optional<Texture>, kStages> textures;
    std::vector<PALETTEENTRY> palette;  // 256, or none

    D3DPRIMITIVETYPE primitive = D3DPT_TRIANGLELIST;
    Layout layout;
    std::vector<Vertex> vertices;
    std::vector<uint16_t> indices;  // none: not indexed

    void set(D3DRENDERSTATETYPE state, StateValue value) { renderStates[state] = value.bits; }
    void set(int stage, D3DTEXTURESTAGESTATETYPE state, StateValue value) {
        stageStates[stage][state] = value.bits;
    }
    void set(int stage, D3DSAMPLERSTATETYPE state, StateValue value) {
        samplerStates[stage][state] = value.bits;
    }

    [[nodiscard]] DWORD get(D3DRENDERSTATETYPE state) const { return renderStates[state]; }
    [[nodiscard]] DWORD get(int stage, D3DTEXTURESTAGESTATETYPE state) const {
        return stageStates[stage][state];
    }
    [[nodiscard]] DWORD get(int stage, D3DSAMPLERSTATETYPE state) const {
        return samplerStates[stage][state];
    }
    template <class... Key>
    [[nodiscard]] float getFloat(Key... key) const {
        return std::bit_cast<float>(get(key...));
    }

    DWORD& stateAt(StateKind kind, int stage, uint32_t id);
    [[nodiscard]] D3DVIEWPORT9 effectiveViewport() const;
    [[nodiscard]] int primitiveCount() const;
};

// Binds new targets and fills them.
void prepareTargets(HeadlessDevice& device, const Sketch& sketch);
// Sets every state, the declaration and the textures.
void applyState(const HeadlessDevice& device, const Sketch& sketch);
// Applies the state and draws, on the targets that are bound.
void draw(const HeadlessDevice& device, const Sketch& sketch);
// Draws with the state that the device has.
void drawVertices(const HeadlessDevice& device, const Sketch& sketch);

// These two draw over an A8R8G8B8 target of their own, and leave the states changed.
// The stencil value of each pixel, in blue; with multisampling, the mean.
std::vector<uint32_t> revealStencil(HeadlessDevice& device, TargetFormat format);
// For each pixel, in blue, how many of some evenly spaced depths lie in front of the stored one.
inline constexpr int kRevealedDepths = 16;
std::vector<uint32_t> revealDepth(HeadlessDevice& device, TargetFormat format);

// Two clockwise triangles that cover exactly the pixels of `area`. The first coordinate set runs from (0, 0)
// to (1, 1) across it.
std::vector<Vertex> screenQuad(const RECT& area, float z, D3DCOLOR diffuse);

}  // namespace fixed9::test
