// Every render, texture stage and sampler state of Direct3D 9, as one table. Include it through fixed9.h.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "d3d9.h"

namespace fixed9 {

// A view of one of the constant arrays below.
template <class Row>
class Table {
public:
    constexpr Table() = default;
    template <size_t N>
    constexpr Table(const Row (&rows)[N]) : rows_(rows), size_(N) {}

    [[nodiscard]] constexpr const Row* begin() const { return rows_; }
    [[nodiscard]] constexpr const Row* end() const { return rows_ + size_; }
    [[nodiscard]] constexpr size_t size() const { return size_; }
    [[nodiscard]] constexpr bool empty() const { return size_ == 0; }
    constexpr const Row& operator[](size_t index) const { return rows_[index]; }

private:
    const Row* rows_ = nullptr;
    size_t size_ = 0;
};

enum class StateKind : uint8_t { Render, Stage, Sampler };

enum class StateType : uint8_t {
    Bool,
    Integer,
    Float,  // the value holds the bits of a float
    Color,  // 0xAARRGGBB
    Enum,   // exactly one named value
    Flags,  // named values joined by |, and a number in the bits that no name covers
};

// It describes a state's value if (value & mask) == this value. Names that share a mask are alternatives.
struct NamedValue {
    std::string_view identifier;  // as in C++: D3DCULL_CCW
    uint32_t value = 0;
    uint32_t mask = 0xFFFFFFFF;

    // Without the prefix: CCW.
    [[nodiscard]] constexpr std::string_view name() const {
        return identifier.substr(identifier.find('_') + 1);
    }
    [[nodiscard]] constexpr bool describes(uint32_t stateValue) const { return (stateValue & mask) == value; }
};

// The state blocks, besides D3DSBT_ALL, that hold a state.
enum class StateGroup : uint8_t { None, Vertex, Pixel, Both };

struct StateInfo {
    std::string_view identifier;  // as in C++: D3DRS_CULLMODE
    uint32_t id = 0;
    StateType type = StateType::Integer;
    uint32_t defaultValue = 0;  // stage 0's, on a device without a depth buffer: see defaultOf
    StateGroup group = StateGroup::None;
    Table<NamedValue> values;
    bool hasEffect = true;  // if false, fixed9 stores the value and returns it, but draws the same

    // Without the prefix: CULLMODE.
    [[nodiscard]] constexpr std::string_view name() const {
        return identifier.substr(identifier.find('_') + 1);
    }
};

namespace detail {

// clang-format off
#define FIXED9_IS(name) {#name, uint32_t(name)}
#define FIXED9_BIT(name) {#name, uint32_t(name), uint32_t(name)}
#define FIXED9_FIELD(name, mask) {#name, uint32_t(name), mask}

inline constexpr NamedValue kFillModes[] = {
    FIXED9_IS(D3DFILL_POINT), FIXED9_IS(D3DFILL_WIREFRAME), FIXED9_IS(D3DFILL_SOLID)};
inline constexpr NamedValue kShadeModes[] = {
    FIXED9_IS(D3DSHADE_FLAT), FIXED9_IS(D3DSHADE_GOURAUD), FIXED9_IS(D3DSHADE_PHONG)};
inline constexpr NamedValue kCullModes[] = {FIXED9_IS(D3DCULL_NONE), FIXED9_IS(D3DCULL_CW), FIXED9_IS(D3DCULL_CCW)};
inline constexpr NamedValue kBlendFactors[] = {
    FIXED9_IS(D3DBLEND_ZERO), FIXED9_IS(D3DBLEND_ONE), FIXED9_IS(D3DBLEND_SRCCOLOR),
    FIXED9_IS(D3DBLEND_INVSRCCOLOR), FIXED9_IS(D3DBLEND_SRCALPHA), FIXED9_IS(D3DBLEND_INVSRCALPHA),
    FIXED9_IS(D3DBLEND_DESTALPHA), FIXED9_IS(D3DBLEND_INVDESTALPHA), FIXED9_IS(D3DBLEND_DESTCOLOR),
    FIXED9_IS(D3DBLEND_INVDESTCOLOR), FIXED9_IS(D3DBLEND_SRCALPHASAT), FIXED9_IS(D3DBLEND_BOTHSRCALPHA),
    FIXED9_IS(D3DBLEND_BOTHINVSRCALPHA), FIXED9_IS(D3DBLEND_BLENDFACTOR), FIXED9_IS(D3DBLEND_INVBLENDFACTOR)};
inline constexpr NamedValue kBlendOps[] = {
    FIXED9_IS(D3DBLENDOP_ADD), FIXED9_IS(D3DBLENDOP_SUBTRACT), FIXED9_IS(D3DBLENDOP_REVSUBTRACT),
    FIXED9_IS(D3DBLENDOP_MIN), FIXED9_IS(D3DBLENDOP_MAX)};
inline constexpr NamedValue kCompares[] = {
    FIXED9_IS(D3DCMP_NEVER), FIXED9_IS(D3DCMP_LESS), FIXED9_IS(D3DCMP_EQUAL), FIXED9_IS(D3DCMP_LESSEQUAL),
    FIXED9_IS(D3DCMP_GREATER), FIXED9_IS(D3DCMP_NOTEQUAL), FIXED9_IS(D3DCMP_GREATEREQUAL),
    FIXED9_IS(D3DCMP_ALWAYS)};
inline constexpr NamedValue kStencilOps[] = {
    FIXED9_IS(D3DSTENCILOP_KEEP), FIXED9_IS(D3DSTENCILOP_ZERO), FIXED9_IS(D3DSTENCILOP_REPLACE),
    FIXED9_IS(D3DSTENCILOP_INCRSAT), FIXED9_IS(D3DSTENCILOP_DECRSAT), FIXED9_IS(D3DSTENCILOP_INVERT),
    FIXED9_IS(D3DSTENCILOP_INCR), FIXED9_IS(D3DSTENCILOP_DECR)};
inline constexpr NamedValue kFogModes[] = {
    FIXED9_IS(D3DFOG_NONE), FIXED9_IS(D3DFOG_EXP), FIXED9_IS(D3DFOG_EXP2), FIXED9_IS(D3DFOG_LINEAR)};
inline constexpr NamedValue kWraps[] = {
    FIXED9_BIT(D3DWRAPCOORD_0), FIXED9_BIT(D3DWRAPCOORD_1), FIXED9_BIT(D3DWRAPCOORD_2), FIXED9_BIT(D3DWRAPCOORD_3)};
inline constexpr NamedValue kColorSources[] = {
    FIXED9_IS(D3DMCS_MATERIAL), FIXED9_IS(D3DMCS_COLOR1), FIXED9_IS(D3DMCS_COLOR2)};
inline constexpr NamedValue kVertexBlends[] = {
    FIXED9_IS(D3DVBF_DISABLE), FIXED9_IS(D3DVBF_1WEIGHTS), FIXED9_IS(D3DVBF_2WEIGHTS), FIXED9_IS(D3DVBF_3WEIGHTS),
    FIXED9_IS(D3DVBF_TWEENING), FIXED9_IS(D3DVBF_0WEIGHTS)};
inline constexpr NamedValue kChannels[] = {
    FIXED9_BIT(D3DCOLORWRITEENABLE_RED), FIXED9_BIT(D3DCOLORWRITEENABLE_GREEN),
    FIXED9_BIT(D3DCOLORWRITEENABLE_BLUE), FIXED9_BIT(D3DCOLORWRITEENABLE_ALPHA)};
inline constexpr NamedValue kPatchEdges[] = {FIXED9_IS(D3DPATCHEDGE_DISCRETE), FIXED9_IS(D3DPATCHEDGE_CONTINUOUS)};
inline constexpr NamedValue kMonitorTokens[] = {FIXED9_IS(D3DDMT_ENABLE), FIXED9_IS(D3DDMT_DISABLE)};
inline constexpr NamedValue kDegrees[] = {
    FIXED9_IS(D3DDEGREE_LINEAR), FIXED9_IS(D3DDEGREE_QUADRATIC), FIXED9_IS(D3DDEGREE_CUBIC),
    FIXED9_IS(D3DDEGREE_QUINTIC)};
inline constexpr NamedValue kTextureOps[] = {
    FIXED9_IS(D3DTOP_DISABLE), FIXED9_IS(D3DTOP_SELECTARG1), FIXED9_IS(D3DTOP_SELECTARG2),
    FIXED9_IS(D3DTOP_MODULATE), FIXED9_IS(D3DTOP_MODULATE2X), FIXED9_IS(D3DTOP_MODULATE4X), FIXED9_IS(D3DTOP_ADD),
    FIXED9_IS(D3DTOP_ADDSIGNED), FIXED9_IS(D3DTOP_ADDSIGNED2X), FIXED9_IS(D3DTOP_SUBTRACT),
    FIXED9_IS(D3DTOP_ADDSMOOTH), FIXED9_IS(D3DTOP_BLENDDIFFUSEALPHA), FIXED9_IS(D3DTOP_BLENDTEXTUREALPHA),
    FIXED9_IS(D3DTOP_BLENDFACTORALPHA), FIXED9_IS(D3DTOP_BLENDTEXTUREALPHAPM), FIXED9_IS(D3DTOP_BLENDCURRENTALPHA),
    FIXED9_IS(D3DTOP_PREMODULATE), FIXED9_IS(D3DTOP_MODULATEALPHA_ADDCOLOR),
    FIXED9_IS(D3DTOP_MODULATECOLOR_ADDALPHA), FIXED9_IS(D3DTOP_MODULATEINVALPHA_ADDCOLOR),
    FIXED9_IS(D3DTOP_MODULATEINVCOLOR_ADDALPHA), FIXED9_IS(D3DTOP_BUMPENVMAP), FIXED9_IS(D3DTOP_BUMPENVMAPLUMINANCE),
    FIXED9_IS(D3DTOP_DOTPRODUCT3), FIXED9_IS(D3DTOP_MULTIPLYADD), FIXED9_IS(D3DTOP_LERP)};
inline constexpr NamedValue kArguments[] = {
    FIXED9_FIELD(D3DTA_DIFFUSE, 0xF), FIXED9_FIELD(D3DTA_CURRENT, 0xF), FIXED9_FIELD(D3DTA_TEXTURE, 0xF),
    FIXED9_FIELD(D3DTA_TFACTOR, 0xF), FIXED9_FIELD(D3DTA_SPECULAR, 0xF), FIXED9_FIELD(D3DTA_TEMP, 0xF),
    FIXED9_FIELD(D3DTA_CONSTANT, 0xF), FIXED9_BIT(D3DTA_COMPLEMENT), FIXED9_BIT(D3DTA_ALPHAREPLICATE)};
inline constexpr NamedValue kResults[] = {FIXED9_IS(D3DTA_CURRENT), FIXED9_IS(D3DTA_TEMP)};
inline constexpr NamedValue kTexGens[] = {
    FIXED9_FIELD(D3DTSS_TCI_PASSTHRU, 0xFFFF0000), FIXED9_FIELD(D3DTSS_TCI_CAMERASPACENORMAL, 0xFFFF0000),
    FIXED9_FIELD(D3DTSS_TCI_CAMERASPACEPOSITION, 0xFFFF0000),
    FIXED9_FIELD(D3DTSS_TCI_CAMERASPACEREFLECTIONVECTOR, 0xFFFF0000), FIXED9_FIELD(D3DTSS_TCI_SPHEREMAP, 0xFFFF0000)};
inline constexpr NamedValue kTextureTransforms[] = {
    FIXED9_FIELD(D3DTTFF_DISABLE, 0xFF), FIXED9_FIELD(D3DTTFF_COUNT1, 0xFF), FIXED9_FIELD(D3DTTFF_COUNT2, 0xFF),
    FIXED9_FIELD(D3DTTFF_COUNT3, 0xFF), FIXED9_FIELD(D3DTTFF_COUNT4, 0xFF), FIXED9_BIT(D3DTTFF_PROJECTED)};
inline constexpr NamedValue kAddressModes[] = {
    FIXED9_IS(D3DTADDRESS_WRAP), FIXED9_IS(D3DTADDRESS_MIRROR), FIXED9_IS(D3DTADDRESS_CLAMP),
    FIXED9_IS(D3DTADDRESS_BORDER), FIXED9_IS(D3DTADDRESS_MIRRORONCE)};
inline constexpr NamedValue kFilters[] = {
    FIXED9_IS(D3DTEXF_NONE), FIXED9_IS(D3DTEXF_POINT), FIXED9_IS(D3DTEXF_LINEAR), FIXED9_IS(D3DTEXF_ANISOTROPIC)};

inline constexpr uint32_t kOne = 0x3F800000;           // 1.0f
inline constexpr uint32_t kLargestPoint = 0x43800000;  // 256.0f, the MaxPointSize cap
inline constexpr uint32_t kAllBits = 0xFFFFFFFF;
inline constexpr Table<NamedValue> kNoNames;

#define FIXED9_STATE(name, type, initial, group, values) \
    {#name, uint32_t(name), StateType::type, uint32_t(initial), StateGroup::group, values, true}
#define FIXED9_INERT(name, type, initial, group, values) \
    {#name, uint32_t(name), StateType::type, uint32_t(initial), StateGroup::group, values, false}

inline constexpr StateInfo kRenderStates[] = {
    FIXED9_STATE(D3DRS_ZENABLE,                    Bool,    0,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DRS_FILLMODE,                   Enum,    D3DFILL_SOLID,         Pixel,  kFillModes),
    FIXED9_STATE(D3DRS_SHADEMODE,                  Enum,    D3DSHADE_GOURAUD,      Both,   kShadeModes),
    FIXED9_STATE(D3DRS_ZWRITEENABLE,               Bool,    1,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DRS_ALPHATESTENABLE,            Bool,    0,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DRS_LASTPIXEL,                  Bool,    1,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DRS_SRCBLEND,                   Enum,    D3DBLEND_ONE,          Pixel,  kBlendFactors),
    FIXED9_STATE(D3DRS_DESTBLEND,                  Enum,    D3DBLEND_ZERO,         Pixel,  kBlendFactors),
    FIXED9_STATE(D3DRS_CULLMODE,                   Enum,    D3DCULL_CCW,           Vertex, kCullModes),
    FIXED9_STATE(D3DRS_ZFUNC,                      Enum,    D3DCMP_LESSEQUAL,      Pixel,  kCompares),
    FIXED9_STATE(D3DRS_ALPHAREF,                   Integer, 0,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DRS_ALPHAFUNC,                  Enum,    D3DCMP_ALWAYS,         Pixel,  kCompares),
    FIXED9_STATE(D3DRS_DITHERENABLE,               Bool,    0,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DRS_ALPHABLENDENABLE,           Bool,    0,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DRS_FOGENABLE,                  Bool,    0,                     Vertex, kNoNames),
    FIXED9_STATE(D3DRS_SPECULARENABLE,             Bool,    0,                     Both,   kNoNames),
    FIXED9_STATE(D3DRS_FOGCOLOR,                   Color,   0,                     Vertex, kNoNames),
    FIXED9_STATE(D3DRS_FOGTABLEMODE,               Enum,    D3DFOG_NONE,           Vertex, kFogModes),
    FIXED9_STATE(D3DRS_FOGSTART,                   Float,   0,                     Both,   kNoNames),
    FIXED9_STATE(D3DRS_FOGEND,                     Float,   kOne,                  Both,   kNoNames),
    FIXED9_STATE(D3DRS_FOGDENSITY,                 Float,   kOne,                  Both,   kNoNames),
    FIXED9_STATE(D3DRS_RANGEFOGENABLE,             Bool,    0,                     Vertex, kNoNames),
    FIXED9_STATE(D3DRS_STENCILENABLE,              Bool,    0,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DRS_STENCILFAIL,                Enum,    D3DSTENCILOP_KEEP,     Pixel,  kStencilOps),
    FIXED9_STATE(D3DRS_STENCILZFAIL,               Enum,    D3DSTENCILOP_KEEP,     Pixel,  kStencilOps),
    FIXED9_STATE(D3DRS_STENCILPASS,                Enum,    D3DSTENCILOP_KEEP,     Pixel,  kStencilOps),
    FIXED9_STATE(D3DRS_STENCILFUNC,                Enum,    D3DCMP_ALWAYS,         Pixel,  kCompares),
    FIXED9_STATE(D3DRS_STENCILREF,                 Integer, 0,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DRS_STENCILMASK,                Integer, kAllBits,              Pixel,  kNoNames),
    FIXED9_STATE(D3DRS_STENCILWRITEMASK,           Integer, kAllBits,              Pixel,  kNoNames),
    FIXED9_STATE(D3DRS_TEXTUREFACTOR,              Color,   kAllBits,              Pixel,  kNoNames),
    FIXED9_STATE(D3DRS_WRAP0,                      Flags,   0,                     Pixel,  kWraps),
    FIXED9_STATE(D3DRS_WRAP1,                      Flags,   0,                     Pixel,  kWraps),
    FIXED9_STATE(D3DRS_WRAP2,                      Flags,   0,                     Pixel,  kWraps),
    FIXED9_STATE(D3DRS_WRAP3,                      Flags,   0,                     Pixel,  kWraps),
    FIXED9_STATE(D3DRS_WRAP4,                      Flags,   0,                     Pixel,  kWraps),
    FIXED9_STATE(D3DRS_WRAP5,                      Flags,   0,                     Pixel,  kWraps),
    FIXED9_STATE(D3DRS_WRAP6,                      Flags,   0,                     Pixel,  kWraps),
    FIXED9_STATE(D3DRS_WRAP7,                      Flags,   0,                     Pixel,  kWraps),
    FIXED9_INERT(D3DRS_CLIPPING,                   Bool,    1,                     Vertex, kNoNames),
    FIXED9_STATE(D3DRS_LIGHTING,                   Bool,    1,                     Vertex, kNoNames),
    FIXED9_STATE(D3DRS_AMBIENT,                    Color,   0,                     Vertex, kNoNames),
    FIXED9_STATE(D3DRS_FOGVERTEXMODE,              Enum,    D3DFOG_NONE,           Vertex, kFogModes),
    FIXED9_STATE(D3DRS_COLORVERTEX,                Bool,    1,                     Vertex, kNoNames),
    FIXED9_STATE(D3DRS_LOCALVIEWER,                Bool,    1,                     Both,   kNoNames),
    FIXED9_STATE(D3DRS_NORMALIZENORMALS,           Bool,    0,                     Vertex, kNoNames),
    FIXED9_STATE(D3DRS_DIFFUSEMATERIALSOURCE,      Enum,    D3DMCS_COLOR1,         Both,   kColorSources),
    FIXED9_STATE(D3DRS_SPECULARMATERIALSOURCE,     Enum,    D3DMCS_COLOR2,         Both,   kColorSources),
    FIXED9_STATE(D3DRS_AMBIENTMATERIALSOURCE,      Enum,    D3DMCS_MATERIAL,       Both,   kColorSources),
    FIXED9_STATE(D3DRS_EMISSIVEMATERIALSOURCE,     Enum,    D3DMCS_MATERIAL,       Both,   kColorSources),
    FIXED9_STATE(D3DRS_VERTEXBLEND,                Enum,    D3DVBF_DISABLE,        Vertex, kVertexBlends),
    FIXED9_STATE(D3DRS_CLIPPLANEENABLE,            Integer, 0,                     Vertex, kNoNames),
    FIXED9_STATE(D3DRS_POINTSIZE,                  Float,   kOne,                  Vertex, kNoNames),
    FIXED9_STATE(D3DRS_POINTSIZE_MIN,              Float,   kOne,                  Vertex, kNoNames),
    FIXED9_STATE(D3DRS_POINTSPRITEENABLE,          Bool,    0,                     Vertex, kNoNames),
    FIXED9_STATE(D3DRS_POINTSCALEENABLE,           Bool,    0,                     Vertex, kNoNames),
    FIXED9_STATE(D3DRS_POINTSCALE_A,               Float,   kOne,                  Vertex, kNoNames),
    FIXED9_STATE(D3DRS_POINTSCALE_B,               Float,   0,                     Vertex, kNoNames),
    FIXED9_STATE(D3DRS_POINTSCALE_C,               Float,   0,                     Vertex, kNoNames),
    FIXED9_STATE(D3DRS_MULTISAMPLEANTIALIAS,       Bool,    1,                     Vertex, kNoNames),
    FIXED9_STATE(D3DRS_MULTISAMPLEMASK,            Integer, kAllBits,              Vertex, kNoNames),
    FIXED9_INERT(D3DRS_PATCHEDGESTYLE,             Enum,    D3DPATCHEDGE_DISCRETE, Vertex, kPatchEdges),
    FIXED9_INERT(D3DRS_DEBUGMONITORTOKEN,          Enum,    D3DDMT_ENABLE,         None,   kMonitorTokens),
    FIXED9_STATE(D3DRS_POINTSIZE_MAX,              Float,   kLargestPoint,         Vertex, kNoNames),
    FIXED9_STATE(D3DRS_INDEXEDVERTEXBLENDENABLE,   Bool,    0,                     Vertex, kNoNames),
    FIXED9_STATE(D3DRS_COLORWRITEENABLE,           Flags,   0xF,                   Pixel,  kChannels),
    FIXED9_STATE(D3DRS_TWEENFACTOR,                Float,   0,                     Vertex, kNoNames),
    FIXED9_STATE(D3DRS_BLENDOP,                    Enum,    D3DBLENDOP_ADD,        Pixel,  kBlendOps),
    FIXED9_INERT(D3DRS_POSITIONDEGREE,             Enum,    D3DDEGREE_CUBIC,       Vertex, kDegrees),
    FIXED9_INERT(D3DRS_NORMALDEGREE,               Enum,    D3DDEGREE_LINEAR,      Vertex, kDegrees),
    FIXED9_STATE(D3DRS_SCISSORTESTENABLE,          Bool,    0,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DRS_SLOPESCALEDEPTHBIAS,        Float,   0,                     Pixel,  kNoNames),
    FIXED9_INERT(D3DRS_ANTIALIASEDLINEENABLE,      Bool,    0,                     Pixel,  kNoNames),
    FIXED9_INERT(D3DRS_MINTESSELLATIONLEVEL,       Float,   kOne,                  Vertex, kNoNames),
    FIXED9_INERT(D3DRS_MAXTESSELLATIONLEVEL,       Float,   kOne,                  Vertex, kNoNames),
    FIXED9_INERT(D3DRS_ADAPTIVETESS_X,             Float,   0,                     Vertex, kNoNames),
    FIXED9_INERT(D3DRS_ADAPTIVETESS_Y,             Float,   0,                     Vertex, kNoNames),
    FIXED9_INERT(D3DRS_ADAPTIVETESS_Z,             Float,   kOne,                  Vertex, kNoNames),
    FIXED9_INERT(D3DRS_ADAPTIVETESS_W,             Float,   0,                     Vertex, kNoNames),
    FIXED9_INERT(D3DRS_ENABLEADAPTIVETESSELLATION, Bool,    0,                     Vertex, kNoNames),
    FIXED9_STATE(D3DRS_TWOSIDEDSTENCILMODE,        Bool,    0,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DRS_CCW_STENCILFAIL,            Enum,    D3DSTENCILOP_KEEP,     Pixel,  kStencilOps),
    FIXED9_STATE(D3DRS_CCW_STENCILZFAIL,           Enum,    D3DSTENCILOP_KEEP,     Pixel,  kStencilOps),
    FIXED9_STATE(D3DRS_CCW_STENCILPASS,            Enum,    D3DSTENCILOP_KEEP,     Pixel,  kStencilOps),
    FIXED9_STATE(D3DRS_CCW_STENCILFUNC,            Enum,    D3DCMP_ALWAYS,         Pixel,  kCompares),
    FIXED9_INERT(D3DRS_COLORWRITEENABLE1,          Flags,   0xF,                   Pixel,  kChannels),
    FIXED9_INERT(D3DRS_COLORWRITEENABLE2,          Flags,   0xF,                   Pixel,  kChannels),
    FIXED9_INERT(D3DRS_COLORWRITEENABLE3,          Flags,   0xF,                   Pixel,  kChannels),
    FIXED9_STATE(D3DRS_BLENDFACTOR,                Color,   kAllBits,              Pixel,  kNoNames),
    FIXED9_STATE(D3DRS_SRGBWRITEENABLE,            Bool,    0,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DRS_DEPTHBIAS,                  Float,   0,                     Pixel,  kNoNames),
    FIXED9_INERT(D3DRS_WRAP8,                      Flags,   0,                     Pixel,  kWraps),
    FIXED9_INERT(D3DRS_WRAP9,                      Flags,   0,                     Pixel,  kWraps),
    FIXED9_INERT(D3DRS_WRAP10,                     Flags,   0,                     Pixel,  kWraps),
    FIXED9_INERT(D3DRS_WRAP11,                     Flags,   0,                     Pixel,  kWraps),
    FIXED9_INERT(D3DRS_WRAP12,                     Flags,   0,                     Pixel,  kWraps),
    FIXED9_INERT(D3DRS_WRAP13,                     Flags,   0,                     Pixel,  kWraps),
    FIXED9_INERT(D3DRS_WRAP14,                     Flags,   0,                     Pixel,  kWraps),
    FIXED9_INERT(D3DRS_WRAP15,                     Flags,   0,                     Pixel,  kWraps),
    FIXED9_STATE(D3DRS_SEPARATEALPHABLENDENABLE,   Bool,    0,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DRS_SRCBLENDALPHA,              Enum,    D3DBLEND_ONE,          Pixel,  kBlendFactors),
    FIXED9_STATE(D3DRS_DESTBLENDALPHA,             Enum,    D3DBLEND_ZERO,         Pixel,  kBlendFactors),
    FIXED9_STATE(D3DRS_BLENDOPALPHA,               Enum,    D3DBLENDOP_ADD,        Pixel,  kBlendOps),
};

inline constexpr StateInfo kStageStates[] = {
    FIXED9_STATE(D3DTSS_COLOROP,                   Enum,    D3DTOP_MODULATE,       Pixel,  kTextureOps),
    FIXED9_STATE(D3DTSS_COLORARG1,                 Flags,   D3DTA_TEXTURE,         Pixel,  kArguments),
    FIXED9_STATE(D3DTSS_COLORARG2,                 Flags,   D3DTA_CURRENT,         Pixel,  kArguments),
    FIXED9_STATE(D3DTSS_ALPHAOP,                   Enum,    D3DTOP_SELECTARG1,     Pixel,  kTextureOps),
    FIXED9_STATE(D3DTSS_ALPHAARG1,                 Flags,   D3DTA_TEXTURE,         Pixel,  kArguments),
    FIXED9_STATE(D3DTSS_ALPHAARG2,                 Flags,   D3DTA_CURRENT,         Pixel,  kArguments),
    FIXED9_STATE(D3DTSS_BUMPENVMAT00,              Float,   0,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DTSS_BUMPENVMAT01,              Float,   0,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DTSS_BUMPENVMAT10,              Float,   0,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DTSS_BUMPENVMAT11,              Float,   0,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DTSS_TEXCOORDINDEX,             Flags,   0,                     Both,   kTexGens),
    FIXED9_STATE(D3DTSS_BUMPENVLSCALE,             Float,   0,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DTSS_BUMPENVLOFFSET,            Float,   0,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DTSS_TEXTURETRANSFORMFLAGS,     Flags,   D3DTTFF_DISABLE,       Both,   kTextureTransforms),
    FIXED9_STATE(D3DTSS_COLORARG0,                 Flags,   D3DTA_CURRENT,         Pixel,  kArguments),
    FIXED9_STATE(D3DTSS_ALPHAARG0,                 Flags,   D3DTA_CURRENT,         Pixel,  kArguments),
    FIXED9_STATE(D3DTSS_RESULTARG,                 Enum,    D3DTA_CURRENT,         Pixel,  kResults),
    FIXED9_STATE(D3DTSS_CONSTANT,                  Color,   0,                     Pixel,  kNoNames),
};

inline constexpr StateInfo kSamplerStates[] = {
    FIXED9_STATE(D3DSAMP_ADDRESSU,                 Enum,    D3DTADDRESS_WRAP,      Pixel,  kAddressModes),
    FIXED9_STATE(D3DSAMP_ADDRESSV,                 Enum,    D3DTADDRESS_WRAP,      Pixel,  kAddressModes),
    FIXED9_STATE(D3DSAMP_ADDRESSW,                 Enum,    D3DTADDRESS_WRAP,      Pixel,  kAddressModes),
    FIXED9_STATE(D3DSAMP_BORDERCOLOR,              Color,   0,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DSAMP_MAGFILTER,                Enum,    D3DTEXF_POINT,         Pixel,  kFilters),
    FIXED9_STATE(D3DSAMP_MINFILTER,                Enum,    D3DTEXF_POINT,         Pixel,  kFilters),
    FIXED9_STATE(D3DSAMP_MIPFILTER,                Enum,    D3DTEXF_NONE,          Pixel,  kFilters),
    FIXED9_STATE(D3DSAMP_MIPMAPLODBIAS,            Float,   0,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DSAMP_MAXMIPLEVEL,              Integer, 0,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DSAMP_MAXANISOTROPY,            Integer, 1,                     Pixel,  kNoNames),
    FIXED9_STATE(D3DSAMP_SRGBTEXTURE,              Bool,    0,                     Pixel,  kNoNames),
    FIXED9_INERT(D3DSAMP_ELEMENTINDEX,             Integer, 0,                     Pixel,  kNoNames),
    FIXED9_INERT(D3DSAMP_DMAPOFFSET,               Integer, 0,                     Vertex, kNoNames),
};
// clang-format on

#undef FIXED9_IS
#undef FIXED9_BIT
#undef FIXED9_FIELD
#undef FIXED9_STATE
#undef FIXED9_INERT

// True if `text` is the capitalised `identifier`, in any letter case, whole or from after an underscore that
// ends a prefix: D3DTSS_TCI_SPHEREMAP may be spelt tci_spheremap or SphereMap.
constexpr bool spells(std::string_view text, std::string_view identifier) {
    if (text.empty() || text.size() > identifier.size()) return false;
    const std::string_view prefix = identifier.substr(0, identifier.size() - text.size());
    if (!prefix.empty() && prefix.find('_') != prefix.size() - 1 && prefix != "D3DTSS_TCI_") return false;
    for (size_t i = 0; i < text.size(); ++i) {
        const char capital = text[i] >= 'a' && text[i] <= 'z' ? char(text[i] - 'a' + 'A') : text[i];
        if (capital != identifier[prefix.size() + i]) return false;
    }
    return true;
}

}  // namespace detail

// In order of id.
constexpr Table<StateInfo> statesOf(StateKind kind) {
    if (kind == StateKind::Render) return detail::kRenderStates;
    if (kind == StateKind::Stage) return detail::kStageStates;
    return detail::kSamplerStates;
}

// Null if there is no such state.
constexpr const StateInfo* findState(StateKind kind, uint32_t id) {
    for (const StateInfo& state : statesOf(kind))
        if (state.id == id) return &state;
    return nullptr;
}

// By name, in any letter case, with or without its prefix.
constexpr const StateInfo* findState(StateKind kind, std::string_view name) {
    for (const StateInfo& state : statesOf(kind))
        if (detail::spells(name, state.identifier)) return &state;
    return nullptr;
}

constexpr const NamedValue* findValue(const StateInfo& state, std::string_view name) {
    for (const NamedValue& value : state.values)
        if (detail::spells(name, value.identifier)) return &value;
    return nullptr;
}

// The value on a new device, for a stage's or sampler's number. One default is not the table's to know:
// ZENABLE starts true on a device with EnableAutoDepthStencil.
constexpr uint32_t defaultOf(const StateInfo& state, uint32_t stage) {
    if (stage == 0) return state.defaultValue;
    if (state.identifier == "D3DTSS_TEXCOORDINDEX") return stage;
    if (state.identifier == "D3DTSS_COLOROP" || state.identifier == "D3DTSS_ALPHAOP") return D3DTOP_DISABLE;
    return state.defaultValue;
}

}  // namespace fixed9
