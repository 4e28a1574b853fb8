// Render, stage and sampler states as the pipeline reads them. Each enum has the values of its Direct3D
// namesake and must hold one of them; floats may hold anything. The defaults are Direct3D's.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "pipeline/geometry_types.h"

namespace fixed9::pipeline {

inline constexpr int kMaxStages = 8;
inline constexpr int kMaxLights = 8;
inline constexpr int kMaxClipPlanes = 6;
inline constexpr int kMaxStreams = 16;
inline constexpr int kMaxWorldMatrices = 256;
inline constexpr int kMaxSurfaceSize = 8192;  // targets, 2D and cube textures
inline constexpr int kMaxVolumeSize = 512;
inline constexpr int kMaxAnisotropy = 16;
inline constexpr float kMaxPointSize = 256;
inline constexpr float kGuardBand = 16000;  // pixels from the target's corner, in each direction

using PackedColor = uint32_t;  // D3DCOLOR, 0xAARRGGBB

// clang-format off
enum class ElementType : uint8_t {
    Float1, Float2, Float3, Float4, Color, UByte4, Short2, Short4, UByte4N, Short2N, Short4N, UShort2N,
    UShort4N, UDec3, Dec3N, Half2, Half4, Unused
};
enum class VertexBlend : uint16_t {
    Disable, OneWeight, TwoWeights, ThreeWeights, Tweening = 255, NoWeights = 256
};
enum class ColorSource : uint8_t { Material, Color1, Color2 };
enum class FogMode : uint8_t { None, Exp, Exp2, Linear };
enum class FillMode : uint8_t { Point = 1, Wireframe, Solid };
enum class CullMode : uint8_t { None = 1, Clockwise, CounterClockwise };
enum class Compare : uint8_t { Never = 1, Less, Equal, LessEqual, Greater, NotEqual, GreaterEqual, Always };
enum class StencilOp : uint8_t {
    Keep = 1, Zero, Replace, IncrementSaturate, DecrementSaturate, Invert, Increment, Decrement
};
enum class BlendFactor : uint8_t {
    Zero = 1, One, SrcColor, InvSrcColor, SrcAlpha, InvSrcAlpha, DestAlpha, InvDestAlpha, DestColor,
    InvDestColor, SrcAlphaSat, BothSrcAlpha, BothInvSrcAlpha, Constant, InvConstant
};
enum class BlendOp : uint8_t { Add = 1, Subtract, ReverseSubtract, Min, Max };
enum class TextureOp : uint8_t {
    Disable = 1, SelectArg1, SelectArg2, Modulate, Modulate2x, Modulate4x, Add, AddSigned, AddSigned2x,
    Subtract, AddSmooth, BlendDiffuseAlpha, BlendTextureAlpha, BlendFactorAlpha, BlendTextureAlphaPm,
    BlendCurrentAlpha, Premodulate, ModulateAlphaAddColor, ModulateColorAddAlpha, ModulateInvAlphaAddColor,
    ModulateInvColorAddAlpha, BumpEnvMap, BumpEnvMapLuminance, DotProduct3, MultiplyAdd, Lerp
};
enum class ArgumentSource : uint8_t { Diffuse, Current, Texture, Factor, Specular, Temp, Constant };
// The high half of D3DTSS_TEXCOORDINDEX.
enum class TexGen : uint8_t { PassThrough, CameraNormal, CameraPosition, CameraReflection, SphereMap };
enum class Address : uint8_t { Wrap = 1, Mirror, Clamp, Border, MirrorOnce };
enum class Filter : uint8_t { None, Point, Linear, Anisotropic };
// clang-format on

struct VertexElement {
    ElementType type = ElementType::Unused;
    uint8_t stream = 0;
    uint16_t offset = 0;

    [[nodiscard]] bool present() const { return type != ElementType::Unused; }
};

struct VertexLayout {
    bool pretransformed = false;  // XYZRHW
    VertexElement position, normal;
    VertexElement tweenPosition, tweenNormal;  // usage index 1
    VertexElement blendWeights, blendIndices;  // indices of type Color are taken in memory order, as UByte4
    VertexElement pointSize;
    VertexElement color1, color2;
    std::array<VertexElement, kMaxStages> texCoords;
};

struct TransformSettings {
    VertexBlend blend = VertexBlend::Disable;
    bool indexedBlend = false;
    float tweenFactor = 0;
    bool normalizeNormals = false;
};

struct LightingSettings {
    bool enabled = true;
    bool specular = false;  // SPECULARENABLE, which also adds the highlight after the texture stages
    bool localViewer = true;
    bool colorVertex = true;
    ColorSource diffuseSource = ColorSource::Color1;
    ColorSource specularSource = ColorSource::Color2;
    ColorSource ambientSource = ColorSource::Material;
    ColorSource emissiveSource = ColorSource::Material;
    PackedColor ambient = 0;
};

struct FogSettings {
    bool enabled = false;
    FogMode vertexMode = FogMode::None;
    FogMode tableMode = FogMode::None;
    bool range = false;
    float start = 0, end = 1, density = 1;
    PackedColor color = 0;
};

struct PointSettings {
    float size = 1, minSize = 1, maxSize = kMaxPointSize;
    bool scale = false;
    float scaleA = 1, scaleB = 0, scaleC = 0;
    bool sprite = false;
};

struct Viewport {
    uint32_t x = 0, y = 0, width = 0, height = 0;
    float minZ = 0, maxZ = 1;

    // As much of it as could lie on a target.
    [[nodiscard]] Rect area() const {
        const auto edge = [](uint64_t position) {
            return int(std::min<uint64_t>(position, kMaxSurfaceSize));
        };
        return {edge(x), edge(y), edge(uint64_t{x} + width), edge(uint64_t{y} + height)};
    }
};

struct RasterSettings {
    Viewport viewport;
    bool scissorTest = false;
    Rect scissor;
    uint8_t clipPlaneMask = 0;
    FillMode fill = FillMode::Solid;
    CullMode cull = CullMode::CounterClockwise;
    bool flat = false;
    bool lastPixel = true;
    float depthBias = 0, slopeScaleDepthBias = 0;
    bool multisample = true;  // MULTISAMPLEANTIALIAS
    uint32_t sampleMask = 0xFFFFFFFF;
    std::array<uint8_t, kMaxStages> wrap{};  // WRAP0 to WRAP7
};

struct Argument {
    ArgumentSource source = ArgumentSource::Current;
    bool complement = false;
    bool alphaReplicate = false;

    bool operator==(const Argument&) const = default;
};

struct Combiner {
    TextureOp op = TextureOp::Disable;
    std::array<Argument, 3> args{Argument{}, Argument{ArgumentSource::Texture}, Argument{}};  // ARG0 to ARG2

    bool operator==(const Combiner&) const = default;
};

struct Sampler {
    std::array<Address, 3> address{Address::Wrap, Address::Wrap, Address::Wrap};
    PackedColor border = 0;
    Filter mag = Filter::Point, min = Filter::Point, mip = Filter::None;
    float lodBias = 0;
    uint32_t maxMipLevel = 0;
    uint32_t maxAnisotropy = 1;
    bool srgb = false;
};

struct Stage {
    Combiner color, alpha;
    bool resultInTemp = false;
    PackedColor constant = 0;
    std::array<float, 4> bumpMatrix{};  // 00, 01, 10, 11
    float luminanceScale = 0, luminanceOffset = 0;
    TexGen texGen = TexGen::PassThrough;
    uint8_t texCoordIndex = 0;   // beyond 7 it names a set that no vertex has
    uint8_t transformCount = 0;  // D3DTTFF_COUNTn, or 0
    bool projected = false;
    Sampler sampler;
};

struct StencilFace {
    Compare func = Compare::Always;
    StencilOp fail = StencilOp::Keep, depthFail = StencilOp::Keep, pass = StencilOp::Keep;
};

struct DepthStencilSettings {
    bool depthTest = false;
    bool depthWrite = true;
    Compare depthFunc = Compare::LessEqual;
    bool stencilTest = false;
    bool twoSided = false;
    StencilFace clockwise, counterClockwise;
    uint8_t stencilRef = 0, stencilMask = 0xFF, stencilWriteMask = 0xFF;
};

struct BlendEquation {
    BlendFactor source = BlendFactor::One, destination = BlendFactor::Zero;
    BlendOp op = BlendOp::Add;

    bool operator==(const BlendEquation&) const = default;
};

struct OutputSettings {
    bool alphaTest = false;
    Compare alphaFunc = Compare::Always;
    uint8_t alphaRef = 0;
    bool blend = false;
    bool separateAlpha = false;
    BlendEquation color, alpha;
    PackedColor blendConstant = 0xFFFFFFFF;
    uint8_t writeMask = 0xF;  // D3DCOLORWRITEENABLE_ bits
    bool srgb = false;
    bool dither = false;
};

struct Settings {
    VertexLayout layout;
    TransformSettings transform;
    LightingSettings lighting;
    FogSettings fog;
    PointSettings points;
    RasterSettings raster;
    std::array<Stage, kMaxStages> stages;
    PackedColor textureFactor = 0xFFFFFFFF;
    DepthStencilSettings depthStencil;
    OutputSettings output;
};

}  // namespace fixed9::pipeline
