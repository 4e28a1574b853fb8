// The draw description: all that the pipeline is told about a draw, as plain data.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "pipeline/settings.h"

namespace fixed9::pipeline {

class DepthBuffer;
class Texture;

enum class LightType : uint32_t { Point = 1, Spot, Directional };  // any other value gives no light

// Laid out as D3DLIGHT9, in world space.
struct Light {
    LightType type = LightType::Directional;
    Rgba diffuse, specular, ambient;
    Vec3 position, direction;
    float range = 0, falloff = 0;
    float attenuation0 = 0, attenuation1 = 0, attenuation2 = 0;
    float theta = 0, phi = 0;
};

// Laid out as D3DMATERIAL9.
struct Material {
    Rgba diffuse, ambient, specular, emissive;
    float power = 0;
};

struct BoundTexture {
    const Texture* texture = nullptr;
    uint32_t firstLevel = 0;  // SetLOD
};

// The state behind a draw, in groups that are recorded only when they change.
struct DrawState {
    enum Group : uint32_t {
        kSettings = 1 << 0,
        kCamera = 1 << 1,  // view, projection and clip planes
        kWorld = 1 << 2,
        kTextureMatrices = 1 << 3,
        kMaterial = 1 << 4,
        kLights = 1 << 5,
        kTextures = 1 << 6,
        kAll = (1 << 7) - 1,
    };

    Settings settings;
    Matrix view, projection;
    std::array<Vec4, kMaxClipPlanes> clipPlanes;  // in world space
    std::array<Matrix, kMaxWorldMatrices> world;
    int worldCount = 1;  // the matrices from this one on are the identity
    std::array<Matrix, kMaxStages> textureMatrices;
    Material material;
    std::array<Light, kMaxLights> lights;  // those that shine
    int lightCount = 0;
    std::array<BoundTexture, kMaxStages> textures;
};

enum class Topology : uint8_t { Points = 1, Lines, LineStrip, Triangles, TriangleStrip, TriangleFan };

// Whatever lies outside `bytes` reads as zero.
struct Stream {
    std::span<const std::byte> bytes;
    uint32_t stride = 0;
};

// What became of a draw's primitives. Complete after the next flush.
struct PrimitiveTally {
    std::atomic<uint32_t> culled = 0;   // by their winding
    std::atomic<uint32_t> outside = 0;  // of the frustum, a clip plane, the viewport or the scissor
    std::atomic<uint32_t> visible = 0;  // on the target, even if too small to cover a pixel
};

struct DrawCall {
    Topology topology = Topology::Triangles;
    uint32_t primitiveCount = 0;      // primitives whose indices lie outside `indices` are dropped
    std::span<const Stream> streams;  // by stream number; the list is copied, the bytes are not
    std::span<const std::byte> indices;
    uint8_t indexSize = 0;            // 2 or 4; 0 if not indexed
    int64_t baseVertex = 0;           // added to each index, or the first vertex
    bool countSamples = false;        // an occlusion query is open
    PrimitiveTally* tally = nullptr;  // optional; must live until the draw has run
};

// A multisampled target is one whole image for each sample.
struct Targets {
    image::View color;  // the first sample, in a renderable format
    int samples = 1;    // 1, 2 or 4
    size_t samplePitch = 0;
    DepthBuffer* depth = nullptr;  // where it is smaller or has fewer samples, nothing is drawn

    bool operator==(const Targets&) const = default;
};

struct ClearCall {
    Rect area;  // cropped to the targets
    std::optional<PackedColor> color;
    std::optional<float> depth;
    std::optional<uint8_t> stencil;
    bool srgb = false;
};

// What ProcessVertices stores.
struct ProcessedVertex {
    Vec4 screen;             // x, y, z and 1/w
    Rgba diffuse, specular;  // with vertex fog on, specular alpha is the fog factor
    float pointSize = 0;
    std::array<Vec4, kMaxStages> texCoords;  // by stage, after generation and the texture matrix
};

}  // namespace fixed9::pipeline
