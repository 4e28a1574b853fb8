// A pixel's story, as plain data: see explainPixel in fixed9.h. The numbers are those that the pipeline
// computed. Vectors are in camera space, and colours are red, green, blue and alpha, where 1 is full.
#pragma once

#include <array>
#include <cstdint>

namespace fixed9::story {

using Vector = std::array<float, 3>;
using Color = std::array<float, 4>;

enum class Source : uint32_t { Material, Color1, Color2 };

enum class SourceReason : uint32_t {
    AsAsked,           // it is what the MATERIALSOURCE state names
    ColorVertexOff,    // the state names a vertex colour, but COLORVERTEX is false
    VertexLacksColor,  // the state names a colour that the vertex does not have
};

// One of Ce, Ca, Cd and Cs.
struct MaterialColor {
    Color value{};
    Source asked = Source::Material, used = Source::Material;
    SourceReason reason = SourceReason::AsAsked;
};

struct Light {
    uint32_t index = 0;  // as given to SetLight
    uint32_t type = 0;   // D3DLIGHTTYPE
    float distance = 0;  // 0 for a directional light
    bool inRange = true;
    float atten = 0, spot = 0;
    Vector toLight{};  // L
    float nDotL = 0;
    // These three are zero unless SPECULARENABLE is on.
    Vector halfway{};  // H
    float nDotH = 0;
    float specularFactor = 0;  // (N.H)^P, or 0 where N.L or N.H is not positive
    // What the light adds to the vertex, with the material's colours in.
    Color ambient{}, diffuse{}, specular{};
};

enum class Lighting : uint32_t {
    Lit,
    Off,             // LIGHTING is false
    Pretransformed,  // XYZRHW vertices are never lit
    Unused,          // the pixel reads neither colour, so they were not computed
};

struct Vertex {
    uint32_t number = 0;            // in the vertex stream
    float weight = 0;               // its share in this pixel, with perspective
    std::array<float, 4> screen{};  // x, y, z and 1/w
    Lighting lighting = Lighting::Off;
    bool hasNormal = false, hasColor1 = false, hasColor2 = false;

    // Only if lit.
    Vector position{}, normal{};
    MaterialColor emissive, ambient, diffuse, specular;
    float power = 0;
    Color globalAmbient{};  // Ca times D3DRS_AMBIENT
    uint32_t lightCount = 0;
    std::array<Light, 8> lights;

    // What leaves the vertex stage, before and after the clamp to [0, 1].
    Color diffuseSum{}, specularSum{};
    Color diffuseOut{}, specularOut{};
};

struct Stage {
    uint32_t colorOp = 0, alphaOp = 0;  // D3DTEXTUREOP, as set
    bool sampled = false;
    Vector coordinates{};  // after projection and bump mapping
    bool hasDetail = false;
    float detail = 0;  // the level of detail with its bias, before it is clamped to the levels there are
    Color texel{};     // filtered
    Color result{};
    bool resultInTemp = false;
};

// What the targets hold at the pixel.
struct Stored {
    std::array<uint8_t, 16> bytes{};  // in memory order; Event::pixelBytes of them count
    Color color{};                    // the same, decoded
    float depth = 0;
    uint32_t stencil = 0;
};

enum class Kind : uint32_t { Clear, Point, Line, Triangle };

// In the order in which they are decided.
enum class Outcome : uint32_t {
    Culled,
    OutsideViewport,
    OutsideScissor,
    SampleMasked,
    FailedAlphaTest,
    FailedStencilTest,
    FailedDepthTest,
    Drawn,
};

// A clear that reached the pixel, or a primitive that covers it.
struct Event {
    Kind kind = Kind::Clear;
    Outcome outcome = Outcome::Drawn;
    uint32_t sample = 0;  // a multisampled target has events for each of its samples

    uint32_t format = 0;  // the target's D3DFORMAT
    uint32_t pixelBytes = 0;
    bool hasDepth = false, hasStencil = false;
    Stored before, after;

    // The rest is not for clears.
    uint32_t draw = 0;       // counts the Draw calls that had primitives, from 1
    uint32_t primitive = 0;  // within the draw, from 0
    bool clockwise = true;
    bool flatShaded = false;  // the first vertex gives the colours, whatever the weights
    uint32_t vertexCount = 0;
    std::array<Vertex, 3> vertices;

    float depth = 0;
    bool depthTested = false, stencilTested = false, alphaTested = false;
    uint32_t depthFunc = 0, stencilFunc = 0, alphaFunc = 0;  // D3DCMPFUNC
    uint32_t stencilRef = 0, alphaRef = 0;

    // False if the pixel was rejected first, or the draw writes no colour. Then all below is unset.
    bool shaded = false;
    bool usesDiffuse = false, usesSpecular = false;
    Color diffuse{}, specular{};  // interpolated, if used
    uint32_t stageCount = 0;
    std::array<Stage, 8> stages;
    bool specularAdded = false;
    Color afterSpecular{};
    bool fogged = false;
    float fogFactor = 1;
    Color fogColor{};
    Color source{};  // after fog: what the alpha test and blending see
    bool blended = false;
    uint32_t sourceBlend = 0, destinationBlend = 0, blendOp = 0;  // D3DBLEND and D3DBLENDOP, for colour
    uint32_t writeMask = 0;
    bool srgb = false;
};

}  // namespace fixed9::story
