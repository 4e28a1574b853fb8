// What a draw's settings come to: which units run, and which values must reach the pixels. Most of
// Direct3D's rules about states that override or disable each other are applied here, once, and not per
// pixel.
#pragma once

#include <array>
#include <cstdint>

#include "pipeline/draw.h"
#include "pipeline/texture.h"
#include "pipeline/varyings.h"

namespace fixed9::pipeline {

// The little that a plan depends on besides the settings. While it stays the same, a plan is used again.
struct PlanKey {
    struct TextureKind {
        bool bound = false;
        Texture::Shape shape = Texture::Shape::Flat;
        bool mipmapped = false;

        bool operator==(const TextureKind&) const = default;
    };

    std::array<TextureKind, kMaxStages> textures;
    bool pointList = false;
    bool affineProjection = false;  // its fourth column is (0, 0, 0, 1)

    bool operator==(const PlanKey&) const = default;
};

// From normalised device coordinates to pixels and depth: value * scale + offset.
struct ViewportMapping {
    Vec3 scale{1, 1, 1};
    Vec3 offset;
};

// Where the fog factor comes from.
enum class FogSource : uint8_t { None, SpecularAlpha, VertexDepth, VertexRange, PixelZ, PixelW };

// Where Ce, Ca, Cd and Cs really come from.
struct MaterialSources {
    ColorSource emissive{}, ambient{}, diffuse{}, specular{};

    [[nodiscard]] bool uses(ColorSource source) const {
        return emissive == source || ambient == source || diffuse == source || specular == source;
    }
};

// A stage's texture coordinates, on the way from the vertex to the sampler.
struct CoordinatePlan {
    TexGen source = TexGen::PassThrough;
    VertexElement element;     // what passes through
    uint8_t inputCount = 0;    // components that the source supplies
    bool transformed = false;  // by the texture matrix
    uint8_t outputCount = 4;   // components from this one on read as 0
    uint8_t dimensions = 2;    // components that the sampler reads
    int8_t divisor = -1;       // the component that divides the others at each pixel, if any
    uint8_t wrap = 0;          // one bit for each stored word that takes the short way round
    bool sprite = false;       // replaced by the corners of a point sprite

    [[nodiscard]] int words() const { return dimensions + (divisor >= 0 ? 1 : 0); }
};

struct StagePlan {
    bool sampled = false;
    Texture::Shape shape = Texture::Shape::Flat;
    CoordinatePlan coordinates;
    bool needsDetail = false;  // the level of detail chooses a mip level or a filter
    bool anisotropic = false;
    bool isBumpMap = false;
    TextureOp bump = TextureOp::Disable;  // the previous stage's op, if it displaces this stage's lookup

    Combiner color, alpha;  // SelectArg1 stands for every op that only passes an argument on
    bool premodulateColor = false, premodulateAlpha = false;
    bool resultInTemp = false;
};

struct Plan {
    Plan(const Settings& from, const PlanKey& planKey, const Targets& targets);

    // For the vertex stage alone: it computes everything, whether or not a pixel would read it.
    static Plan forEveryOutput(Settings settings);

    Settings settings;
    PlanKey key;

    // Vertices
    int blendMatrices = 0;  // 0: no blending
    bool indexedBlend = false;
    bool tween = false;
    bool lit = false;
    bool litSpecular = false;
    MaterialSources materialSources;
    bool needsNormal = false;
    bool needsCameraPosition = false;
    bool needsTextureMatrices = false;
    FogSource fog = FogSource::None;
    Varyings varyings;

    // Primitives
    ViewportMapping viewport;
    Rect viewportArea;
    Rect bounds;  // viewport, scissor and targets together
    bool clipsDepth = true;
    uint8_t clipPlaneMask = 0;
    bool multisampled = false;  // coverage and depth are taken at each sample's own position
    uint32_t sampleMask = 0;
    bool sharesVertices = true;  // false if values depend on the primitive: flat shading and wrapping

    // Pixels
    std::array<StagePlan, kMaxStages> stages;
    int stageCount = 0;
    bool addsSpecular = false;
    bool alphaTest = false;
    bool depthTest = false, depthWrite = false, stencilTest = false;
    float depthScale = 0x1p24F;
    bool writesColor = false;
    bool blends = false;
    BlendEquation colorBlend, alphaBlend;

    [[nodiscard]] bool binsTrianglesAsGiven() const {
        return sharesVertices && settings.raster.fill == FillMode::Solid;
    }
    // False if only depth and stencil are drawn.
    [[nodiscard]] bool shades() const { return writesColor || alphaTest; }
    // Pixels are tested before they are shaded, unless shading can still discard them.
    [[nodiscard]] bool testsEarly() const { return (depthTest || stencilTest) && !alphaTest; }
    [[nodiscard]] bool testsLate() const { return (depthTest || stencilTest) && alphaTest; }
};

}  // namespace fixed9::pipeline
