#include "api/state.h"

#include <algorithm>

namespace fixed9::api {

using pipeline::DrawState;

State::State() { std::ranges::transform(kSlots, values.begin(), &SlotInfo::initial); }

const pipeline::Matrix* State::findTransform(DWORD id) const {
    if (id - D3DTS_WORLD < draw.world.size()) return &draw.world[id - D3DTS_WORLD];
    if (id - D3DTS_TEXTURE0 < draw.textureMatrices.size()) return &draw.textureMatrices[id - D3DTS_TEXTURE0];
    return id == D3DTS_VIEW ? &draw.view : id == D3DTS_PROJECTION ? &draw.projection : nullptr;
}

void State::setTransform(DWORD id, const pipeline::Matrix& matrix) {
    auto& member = const_cast<pipeline::Matrix&>(*findTransform(id));
    if (id < D3DTS_WORLD) {
        update(member, matrix, id < D3DTS_TEXTURE0 ? DrawState::kCamera : DrawState::kTextureMatrices);
    } else if (update(member, matrix, DrawState::kWorld)) {
        draw.worldCount = std::max(draw.worldCount, int(id - D3DTS_WORLD) + 1);
    }
}

const LightSlot* State::findLight(DWORD index) const {
    const auto found = lights.find(index);
    return found != lights.end() ? &found->second : nullptr;
}

void State::setLight(DWORD index, const pipeline::Light& light) {
    LightSlot& slot = lights[index];
    const bool isOff = slot.everSwitched && !slot.enabled;  // the diagnostics want to hear of the rest
    update(slot.light, light, isOff ? 0 : uint32_t{DrawState::kLights});
}

void State::enableLight(DWORD index, bool enabled) {
    LightSlot& slot = lights[index];
    slot.everSwitched = true;
    if (slot.enabled == enabled) return;
    const auto place = std::ranges::lower_bound(enabledLights, index);
    if (enabled) {
        enabledLights.insert(place, index);
    } else {
        enabledLights.erase(place);
    }
    slot.enabled = enabled;
    changes |= DrawState::kLights;
}

void State::setDeclaration(Declaration* value) {
    if (declaration.get() == value) return;
    declaration = value;
    changes |= kLayoutChanged;
}

void State::copy(const StateItem& item, const State& source) {
    const DWORD index = item.index;
    const auto light = [&] {
        return source.findLight(index) != nullptr ? *source.findLight(index) : LightSlot{};
    };
    switch (item.kind) {
    case StateItem::kValue: return setValue(int(index), source.values[index]);
    case StateItem::kTransform: return setTransform(index, *source.findTransform(index));
    case StateItem::kMaterial: return setMaterial(source.draw.material);
    case StateItem::kLight: return setLight(index, light().light);
    case StateItem::kLightEnable: return enableLight(index, light().enabled);
    case StateItem::kViewport: return setViewport(source.viewport);
    case StateItem::kScissor: return setScissor(source.scissor);
    case StateItem::kClipPlane: return setClipPlane(index, source.draw.clipPlanes[index]);
    case StateItem::kDeclaration: return setDeclaration(source.declaration.get());
    case StateItem::kTexture: textures[index] = source.textures[index]; return;
    case StateItem::kStream: streams[index] = source.streams[index]; return;
    case StateItem::kIndices: indices = source.indices; return;
    case StateItem::kPalette: palette = source.palette; return;
    }
}

}  // namespace fixed9::api
