#include "api/translate.h"

#include <algorithm>
#include <bit>

#include "pipeline/stage_plan.h"

namespace fixed9::api {
namespace {

using namespace pipeline;

// Reads the values of the render states, of one stage or of one sampler.
class Values {
public:
    Values(const State& state, const SlotRange& range, int unit)
        : values_(state.values), first_(range.slot(unit, 0)) {}

    uint32_t operator[](DWORD id) const { return values_[first_ + id]; }
    [[nodiscard]] bool flag(DWORD id) const { return (*this)[id] != 0; }
    [[nodiscard]] uint8_t byte(DWORD id) const { return uint8_t((*this)[id]); }
    [[nodiscard]] float number(DWORD id) const { return std::bit_cast<float>((*this)[id]); }

    template <class Enum>
    [[nodiscard]] Enum choice(DWORD id, Enum lowest, Enum highest) const {
        const uint32_t value = (*this)[id];
        return Enum(value >= uint32_t(lowest) && value <= uint32_t(highest) ? value
                                                                            : kSlots[first_ + id].initial);
    }

private:
    const std::array<DWORD, kSlotCount>& values_;
    int first_;
};

Compare compareOf(const Values& values, DWORD id) {
    return values.choice(id, Compare::Never, Compare::Always);
}

TransformSettings transformOf(const Values& values) {
    const uint32_t blend = values[D3DRS_VERTEXBLEND];
    const bool isKnown = blend <= D3DVBF_3WEIGHTS || blend == D3DVBF_TWEENING || blend == D3DVBF_0WEIGHTS;
    return {.blend = isKnown ? VertexBlend(blend) : VertexBlend::Disable,
            .indexedBlend = values.flag(D3DRS_INDEXEDVERTEXBLENDENABLE),
            .tweenFactor = values.number(D3DRS_TWEENFACTOR),
            .normalizeNormals = values.flag(D3DRS_NORMALIZENORMALS)};
}

LightingSettings lightingOf(const Values& values) {
    const auto source = [&](DWORD id) {
        return values.choice(id, ColorSource::Material, ColorSource::Color2);
    };
    return {.enabled = values.flag(D3DRS_LIGHTING),
            .specular = values.flag(D3DRS_SPECULARENABLE),
            .localViewer = values.flag(D3DRS_LOCALVIEWER),
            .colorVertex = values.flag(D3DRS_COLORVERTEX),
            .diffuseSource = source(D3DRS_DIFFUSEMATERIALSOURCE),
            .specularSource = source(D3DRS_SPECULARMATERIALSOURCE),
            .ambientSource = source(D3DRS_AMBIENTMATERIALSOURCE),
            .emissiveSource = source(D3DRS_EMISSIVEMATERIALSOURCE),
            .ambient = values[D3DRS_AMBIENT]};
}

FogSettings fogOf(const Values& values) {
    return {.enabled = values.flag(D3DRS_FOGENABLE),
            .vertexMode = values.choice(D3DRS_FOGVERTEXMODE, FogMode::None, FogMode::Linear),
            .tableMode = values.choice(D3DRS_FOGTABLEMODE, FogMode::None, FogMode::Linear),
            .range = values.flag(D3DRS_RANGEFOGENABLE),
            .start = values.number(D3DRS_FOGSTART),
            .end = values.number(D3DRS_FOGEND),
            .density = values.number(D3DRS_FOGDENSITY),
            .color = values[D3DRS_FOGCOLOR]};
}

PointSettings pointsOf(const Values& values) {
    return {.size = values.number(D3DRS_POINTSIZE),
            .minSize = values.number(D3DRS_POINTSIZE_MIN),
            .maxSize = values.number(D3DRS_POINTSIZE_MAX),
            .scale = values.flag(D3DRS_POINTSCALEENABLE),
            .scaleA = values.number(D3DRS_POINTSCALE_A),
            .scaleB = values.number(D3DRS_POINTSCALE_B),
            .scaleC = values.number(D3DRS_POINTSCALE_C),
            .sprite = values.flag(D3DRS_POINTSPRITEENABLE)};
}

RasterSettings rasterOf(const Values& values, const State& state) {
    // Programs pass FALSE to mean no culling.
    const uint32_t cull = values[D3DRS_CULLMODE];
    RasterSettings raster{
        .viewport = state.viewport,
        .scissorTest = values.flag(D3DRS_SCISSORTESTENABLE),
        .scissor = state.scissor,
        .clipPlaneMask = uint8_t(values[D3DRS_CLIPPLANEENABLE] & ((1 << kMaxClipPlanes) - 1)),
        .fill = values.choice(D3DRS_FILLMODE, FillMode::Point, FillMode::Solid),
        .cull = cull == D3DCULL_CW || cull == D3DCULL_CCW ? CullMode(cull) : CullMode::None,
        .flat = values[D3DRS_SHADEMODE] == D3DSHADE_FLAT,
        .lastPixel = values.flag(D3DRS_LASTPIXEL),
        .depthBias = values.number(D3DRS_DEPTHBIAS),
        .slopeScaleDepthBias = values.number(D3DRS_SLOPESCALEDEPTHBIAS),
        .multisample = values.flag(D3DRS_MULTISAMPLEANTIALIAS),
        .sampleMask = values[D3DRS_MULTISAMPLEMASK]};
    for (int set = 0; set < kMaxStages; ++set) raster.wrap[set] = values.byte(D3DRS_WRAP0 + set) & 0xF;
    return raster;
}

// A face's four states follow one another.
StencilFace stencilFaceOf(const Values& values, DWORD failId) {
    const auto op = [&](DWORD id) { return values.choice(id, StencilOp::Keep, StencilOp::Decrement); };
    return {.func = compareOf(values, failId + 3),
            .fail = op(failId),
            .depthFail = op(failId + 1),
            .pass = op(failId + 2)};
}

DepthStencilSettings depthStencilOf(const Values& values) {
    return {.depthTest = values.flag(D3DRS_ZENABLE),
            .depthWrite = values.flag(D3DRS_ZWRITEENABLE),
            .depthFunc = compareOf(values, D3DRS_ZFUNC),
            .stencilTest = values.flag(D3DRS_STENCILENABLE),
            .twoSided = values.flag(D3DRS_TWOSIDEDSTENCILMODE),
            .clockwise = stencilFaceOf(values, D3DRS_STENCILFAIL),
            .counterClockwise = stencilFaceOf(values, D3DRS_CCW_STENCILFAIL),
            .stencilRef = values.byte(D3DRS_STENCILREF),
            .stencilMask = values.byte(D3DRS_STENCILMASK),
            .stencilWriteMask = values.byte(D3DRS_STENCILWRITEMASK)};
}

OutputSettings outputOf(const Values& values) {
    const auto factor = [&](DWORD id) {
        return values.choice(id, BlendFactor::Zero, BlendFactor::InvConstant);
    };
    const auto op = [&](DWORD id) { return values.choice(id, BlendOp::Add, BlendOp::Max); };
    return {.alphaTest = values.flag(D3DRS_ALPHATESTENABLE),
            .alphaFunc = compareOf(values, D3DRS_ALPHAFUNC),
            .alphaRef = values.byte(D3DRS_ALPHAREF),
            .blend = values.flag(D3DRS_ALPHABLENDENABLE),
            .separateAlpha = values.flag(D3DRS_SEPARATEALPHABLENDENABLE),
            .color = {factor(D3DRS_SRCBLEND), factor(D3DRS_DESTBLEND), op(D3DRS_BLENDOP)},
            .alpha = {factor(D3DRS_SRCBLENDALPHA), factor(D3DRS_DESTBLENDALPHA), op(D3DRS_BLENDOPALPHA)},
            .blendConstant = values[D3DRS_BLENDFACTOR],
            .writeMask = uint8_t(values[D3DRS_COLORWRITEENABLE] & 0xF),
            .srgb = values.flag(D3DRS_SRGBWRITEENABLE),
            .dither = values.flag(D3DRS_DITHERENABLE)};
}

void translateRenderStates(const State& state, Settings& settings) {
    const Values values(state, kRenderSlots, 0);
    settings.transform = transformOf(values);
    settings.lighting = lightingOf(values);
    settings.fog = fogOf(values);
    settings.points = pointsOf(values);
    settings.raster = rasterOf(values, state);
    settings.textureFactor = values[D3DRS_TEXTUREFACTOR];
    settings.depthStencil = depthStencilOf(values);
    settings.output = outputOf(values);
}

Argument argumentOf(uint32_t value) {
    const uint32_t source = value & D3DTA_SELECTMASK;
    return {.source = source <= D3DTA_CONSTANT ? ArgumentSource(source) : ArgumentSource::Current,
            .complement = (value & D3DTA_COMPLEMENT) != 0,
            .alphaReplicate = (value & D3DTA_ALPHAREPLICATE) != 0};
}

// ARG1 and ARG2 follow the op; ARG0 came later.
Combiner combinerOf(const Values& values, DWORD opId, DWORD arg0Id) {
    return {values.choice(opId, TextureOp::Disable, TextureOp::Lerp),
            {argumentOf(values[arg0Id]), argumentOf(values[opId + 1]), argumentOf(values[opId + 2])}};
}

Sampler samplerOf(const Values& values) {
    const auto address = [&](DWORD id) { return values.choice(id, Address::Wrap, Address::MirrorOnce); };
    // The filters beyond ANISOTROPIC, which no cap offers, are nearest to LINEAR.
    const auto filter = [&](DWORD id) {
        return values[id] <= D3DTEXF_ANISOTROPIC ? Filter(values[id]) : Filter::Linear;
    };
    return {.address = {address(D3DSAMP_ADDRESSU), address(D3DSAMP_ADDRESSV), address(D3DSAMP_ADDRESSW)},
            .border = values[D3DSAMP_BORDERCOLOR],
            .mag = filter(D3DSAMP_MAGFILTER),
            .min = filter(D3DSAMP_MINFILTER),
            .mip = filter(D3DSAMP_MIPFILTER),
            .lodBias = values.number(D3DSAMP_MIPMAPLODBIAS),
            .maxMipLevel = values[D3DSAMP_MAXMIPLEVEL],
            .maxAnisotropy = std::clamp<uint32_t>(values[D3DSAMP_MAXANISOTROPY], 1, kMaxAnisotropy),
            .srgb = values.flag(D3DSAMP_SRGBTEXTURE)};
}

Stage stageOf(const State& state, int index) {
    const Values values(state, kStageSlots, index);
    const uint32_t texGen = values[D3DTSS_TEXCOORDINDEX] >> 16;
    const uint32_t count = values[D3DTSS_TEXTURETRANSFORMFLAGS] & ~uint32_t{D3DTTFF_PROJECTED};
    return {.color = combinerOf(values, D3DTSS_COLOROP, D3DTSS_COLORARG0),
            .alpha = combinerOf(values, D3DTSS_ALPHAOP, D3DTSS_ALPHAARG0),
            .resultInTemp = values[D3DTSS_RESULTARG] == D3DTA_TEMP,
            .constant = values[D3DTSS_CONSTANT],
            .bumpMatrix = {values.number(D3DTSS_BUMPENVMAT00), values.number(D3DTSS_BUMPENVMAT01),
                           values.number(D3DTSS_BUMPENVMAT10), values.number(D3DTSS_BUMPENVMAT11)},
            .luminanceScale = values.number(D3DTSS_BUMPENVLSCALE),
            .luminanceOffset = values.number(D3DTSS_BUMPENVLOFFSET),
            .texGen = texGen <= uint32_t(TexGen::SphereMap) ? TexGen(texGen) : TexGen::PassThrough,
            .texCoordIndex = uint8_t(std::min<uint32_t>(values[D3DTSS_TEXCOORDINDEX] & 0xFFFF, kMaxStages)),
            .transformCount = uint8_t(count <= D3DTTFF_COUNT4 ? count : 0),
            .projected = (values[D3DTSS_TEXTURETRANSFORMFLAGS] & D3DTTFF_PROJECTED) != 0,
            .sampler = samplerOf(Values(state, kSamplerSlots, index))};
}

// Of too many, the lowest indices shine.
void translateLights(State& state) {
    state.draw.lightCount = std::min(int(state.enabledLights.size()), kMaxLights);
    for (int i = 0; i < state.draw.lightCount; ++i)
        state.draw.lights[i] = state.findLight(state.enabledLights[i])->light;
}

bool readsTexture(const Combiner& combiner) {
    using enum TextureOp;
    const TextureOp op = combiner.op;
    bool reads =
        op == BlendTextureAlpha || op == BlendTextureAlphaPm || op == BumpEnvMap || op == BumpEnvMapLuminance;
    for (int index = 0; index < 3; ++index)
        reads |= readsArgument(op, index) && combiner.args[index].source == ArgumentSource::Texture;
    return reads;
}

}  // namespace

void translate(State& state) {
    const uint32_t changes = state.changes;
    if ((changes & DrawState::kLights) != 0) translateLights(state);
    if ((changes & kAnySettingChanged) == 0) return;

    Settings& settings = state.draw.settings;
    if ((changes & kRenderStatesChanged) != 0) translateRenderStates(state, settings);
    if ((changes & kLayoutChanged) != 0)
        settings.layout = state.declaration ? state.declaration->layout() : VertexLayout{};
    for (int stage = 0; stage < kMaxStages; ++stage)
        if ((changes & stageChanged(stage)) != 0) settings.stages[stage] = stageOf(state, stage);
    state.changes = (changes & DrawState::kAll) | DrawState::kSettings;
}

uint32_t samplingStages(const Settings& settings) {
    uint32_t stages = 0;
    bool premodulated = false;
    for (int index = 0; index < kMaxStages && settings.stages[index].color.op != TextureOp::Disable;
         ++index) {
        const Stage& stage = settings.stages[index];
        if (premodulated || readsTexture(stage.color) || readsTexture(stage.alpha)) stages |= 1u << index;
        premodulated = stage.color.op == TextureOp::Premodulate || stage.alpha.op == TextureOp::Premodulate;
    }
    return stages;
}

}  // namespace fixed9::api
