// The device's methods that set and get state.
#include <bit>

#include "api/device.h"
#include "api/texture_shapes.h"
#include "pipeline/matrix.h"

namespace fixed9::api {
namespace {

// The pipeline's types are laid out as Direct3D's.
template <class To, class From>
To fromArgument(const From* argument) {
    return std::bit_cast<To>(required(argument));
}

template <class To, class From>
void toArgument(To* argument, const From& value) {
    required(argument) = std::bit_cast<To>(value);
}

const pipeline::Matrix& transformAt(const State& state, DWORD id) {
    const pipeline::Matrix* matrix = state.findTransform(id);
    require(matrix != nullptr, "there is no such transform");
    return *matrix;
}

const LightSlot& lightAt(const State& state, DWORD index) {
    const LightSlot* slot = state.findLight(index);
    require(slot != nullptr, "neither SetLight nor LightEnable has created that light");
    return *slot;
}

void requireClipPlane(DWORD index) {
    require(index < pipeline::kMaxClipPlanes, "clip planes are numbered from 0 to 5");
}

// Direct3D accepts these calls.
void logIgnored(Log& log, const char* method) {
    if (log.wants(LogLevel::Warn))
        log.writeOnce(LogLevel::Warn,
                      std::string(method) + " was ignored: Direct3D 9 has no such state, stage or sampler");
}

}  // namespace

HRESULT Device::setValue(std::optional<int> slot, DWORD value, const char* method) {
    const auto body = [&] {
        if (!slot) return logIgnored(context_.log, method);
        states_.edit(StateItem::kValue, *slot).setValue(*slot, value);
    };
    return context_.call(body, method);
}

HRESULT Device::getValue(std::optional<int> slot, DWORD* value, const char* method) {
    const auto body = [&] {
        required(value) = 0;
        require(slot.has_value(), "Direct3D 9 has no such state, stage or sampler");
        *value = states_.live.values[*slot];
    };
    return context_.call(body, method);
}

HRESULT Device::SetRenderState(D3DRENDERSTATETYPE id, DWORD value) {
    return setValue(findSlot(kRenderSlots, 0, id), value);
}
HRESULT Device::GetRenderState(D3DRENDERSTATETYPE id, DWORD* value) {
    return getValue(findSlot(kRenderSlots, 0, id), value);
}

HRESULT Device::SetTextureStageState(DWORD stage, D3DTEXTURESTAGESTATETYPE id, DWORD value) {
    return setValue(findSlot(kStageSlots, stage, id), value);
}

HRESULT Device::GetTextureStageState(DWORD stage, D3DTEXTURESTAGESTATETYPE id, DWORD* value) {
    return getValue(findSlot(kStageSlots, stage, id), value);
}

HRESULT Device::SetSamplerState(DWORD sampler, D3DSAMPLERSTATETYPE id, DWORD value) {
    return setValue(findSlot(kSamplerSlots, samplerIndexOf(sampler), id), value);
}

HRESULT Device::GetSamplerState(DWORD sampler, D3DSAMPLERSTATETYPE id, DWORD* value) {
    return getValue(findSlot(kSamplerSlots, samplerIndexOf(sampler), id), value);
}

HRESULT Device::SetTexture(DWORD sampler, IDirect3DBaseTexture9* texture) {
    return context_.call([&] {
        const std::optional<int> index = samplerIndexOf(sampler);
        if (!index) return logIgnored(context_.log, "SetTexture");
        Texture* object = ourTexture(context_, texture);
        states_.edit(StateItem::kTexture, *index).textures[*index] = object;
    });
}

HRESULT Device::GetTexture(DWORD sampler, IDirect3DBaseTexture9** texture) {
    return context_.call([&] {
        cleared(texture);
        const std::optional<int> index = samplerIndexOf(sampler);
        if (index && states_.live.textures[*index])
            *texture = static_cast<IDirect3DBaseTexture9*>(share(states_.live.textures[*index]->asUnknown()));
    });
}

HRESULT Device::SetTransform(D3DTRANSFORMSTATETYPE id, const D3DMATRIX* matrix) {
    return context_.call([&] {
        transformAt(states_.live, id);
        const auto value = fromArgument<pipeline::Matrix>(matrix);
        states_.edit(StateItem::kTransform, id).setTransform(id, value);
    });
}

HRESULT Device::GetTransform(D3DTRANSFORMSTATETYPE id, D3DMATRIX* matrix) {
    return context_.call([&] { toArgument(matrix, transformAt(states_.live, id)); });
}

// Unlike the setters, it acts on the device even while a block is being recorded.
HRESULT Device::MultiplyTransform(D3DTRANSFORMSTATETYPE id, const D3DMATRIX* matrix) {
    return context_.compute([&] {
        states_.live.setTransform(id, fromArgument<pipeline::Matrix>(matrix) * transformAt(states_.live, id));
    });
}

HRESULT Device::SetViewport(const D3DVIEWPORT9* viewport) {
    return context_.call([&] {
        const auto value = fromArgument<pipeline::Viewport>(viewport);
        states_.edit(StateItem::kViewport).setViewport(value);
    });
}

HRESULT Device::GetViewport(D3DVIEWPORT9* viewport) {
    return context_.call([&] { toArgument(viewport, states_.live.viewport); });
}

HRESULT Device::SetScissorRect(const RECT* rect) {
    return context_.call([&] {
        const image::Rect value = toRect(required(rect));
        states_.edit(StateItem::kScissor).setScissor(value);
    });
}

HRESULT Device::GetScissorRect(RECT* rect) {
    return context_.call([&] { toArgument(rect, states_.live.scissor); });
}

HRESULT Device::SetMaterial(const D3DMATERIAL9* material) {
    return context_.call([&] {
        const auto value = fromArgument<pipeline::Material>(material);
        states_.edit(StateItem::kMaterial).setMaterial(value);
    });
}

HRESULT Device::GetMaterial(D3DMATERIAL9* material) {
    return context_.call([&] { toArgument(material, states_.live.draw.material); });
}

HRESULT Device::SetLight(DWORD index, const D3DLIGHT9* light) {
    return context_.call([&] {
        const auto value = fromArgument<pipeline::Light>(light);
        states_.edit(StateItem::kLight, index).setLight(index, value);
    });
}

HRESULT Device::GetLight(DWORD index, D3DLIGHT9* light) {
    return context_.call([&] { toArgument(light, lightAt(states_.live, index).light); });
}

HRESULT Device::LightEnable(DWORD index, BOOL enable) {
    return context_.call(
        [&] { states_.edit(StateItem::kLightEnable, index).enableLight(index, enable != FALSE); });
}

HRESULT Device::GetLightEnable(DWORD index, BOOL* enabled) {
    constexpr BOOL kEnabled = 128;  // Direct3D's own answer
    return context_.call(
        [&] { required(enabled) = lightAt(states_.live, index).enabled ? kEnabled : FALSE; });
}

HRESULT Device::SetClipPlane(DWORD index, const float* plane) {
    return context_.call([&] {
        requireClipPlane(index);
        const pipeline::Vec4 value{required(plane), plane[1], plane[2], plane[3]};
        states_.edit(StateItem::kClipPlane, index).setClipPlane(index, value);
    });
}

HRESULT Device::GetClipPlane(DWORD index, float* plane) {
    return context_.call([&] {
        requireClipPlane(index);
        std::memcpy(&required(plane), &states_.live.draw.clipPlanes[index], sizeof(pipeline::Vec4));
    });
}

HRESULT Device::SetClipStatus(const D3DCLIPSTATUS9* status) {
    return context_.call([&] { clipStatus_ = required(status); });
}

HRESULT Device::GetClipStatus(D3DCLIPSTATUS9* status) {
    return context_.call([&] { required(status) = clipStatus_; });
}

HRESULT Device::SetPaletteEntries(UINT number, const PALETTEENTRY* entries) {
    return context_.call([&] { palettes_.set(number, required(entries)); });
}

HRESULT Device::GetPaletteEntries(UINT number, PALETTEENTRY* entries) {
    return context_.call([&] { palettes_.get(number, required(entries)); });
}

HRESULT Device::SetCurrentTexturePalette(UINT number) {
    return context_.call([&] {
        palettes_.at(number);
        states_.edit(StateItem::kPalette).palette = number;
    });
}

HRESULT Device::GetCurrentTexturePalette(UINT* number) {
    return context_.call([&] {
        require(states_.live.palette.has_value(), "no palette is current");
        required(number) = *states_.live.palette;
    });
}

// Either way the vertices take the same path.
HRESULT Device::SetSoftwareVertexProcessing(BOOL software) {
    return context_.call([&] {
        require((creation_.BehaviorFlags & D3DCREATE_MIXED_VERTEXPROCESSING) != 0 ||
                    softwareVertices_ == (software != FALSE),
                "only a device with D3DCREATE_MIXED_VERTEXPROCESSING can switch");
        softwareVertices_ = software != FALSE;
    });
}

BOOL Device::GetSoftwareVertexProcessing() {
    return context_.ask([&] { return softwareVertices_; });
}

HRESULT Device::CreateStateBlock(D3DSTATEBLOCKTYPE type, IDirect3DStateBlock9** block) {
    return context_.call([&] {
        cleared(block);
        const Ref<StateBlock> created = create<StateBlock>(context_, states_);
        created->fill(type);
        *block = share(created);
    });
}

HRESULT Device::BeginStateBlock() {
    return context_.call([&] { states_.begin(context_); });
}

HRESULT Device::EndStateBlock(IDirect3DStateBlock9** block) {
    return context_.call([&] {
        cleared(block);
        *block = share(states_.end());
    });
}

}  // namespace fixed9::api
