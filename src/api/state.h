// All that a program sets on a device and a state block can hold.
#pragma once

#include <array>
#include <cstring>
#include <map>
#include <optional>
#include <vector>

#include "api/buffer.h"
#include "api/declaration.h"
#include "api/state_slots.h"
#include "api/texture.h"
#include "pipeline/draw.h"

namespace fixed9::api {

// One thing that a state block holds or does not.
struct StateItem {
    enum Kind : uint8_t {
        kValue,  // by slot
        kTexture,
        kTransform,  // by D3DTRANSFORMSTATETYPE
        kMaterial,
        kLight,
        kLightEnable,
        kViewport,
        kScissor,
        kClipPlane,
        kStream,
        kIndices,
        kDeclaration,
        kPalette,
    };

    Kind kind;
    DWORD index = 0;

    bool operator<(const StateItem& other) const {
        return std::pair(kind, index) < std::pair(other.kind, other.index);
    }
};

struct StreamBinding {
    Ref<VertexBuffer> buffer;
    UINT offset = 0, stride = 0;
};

struct LightSlot {
    // What LightEnable creates at an index that was never set.
    pipeline::Light light{pipeline::LightType::Directional, {1, 1, 1, 0}, {}, {}, {}, {0, 0, 1}};
    bool enabled = false;
    bool everSwitched = false;  // LightEnable has named it
};

// Members that a setter guards are for reading only. Each setter notes what it changed, and does nothing when
// the value is the one already there.
struct State {
    State();

    [[nodiscard]] DWORD render(D3DRENDERSTATETYPE id) const { return values[kRenderSlots.slot(0, id)]; }
    // Null if the id names no transform.
    [[nodiscard]] const pipeline::Matrix* findTransform(DWORD id) const;
    [[nodiscard]] const LightSlot* findLight(DWORD index) const;

    void setValue(int slot, DWORD value) { update(values[slot], value, kSlots[slot].change); }
    void setTransform(DWORD id, const pipeline::Matrix& matrix);
    void setMaterial(const pipeline::Material& material) {
        update(draw.material, material, pipeline::DrawState::kMaterial);
    }
    void setLight(DWORD index, const pipeline::Light& light);
    void enableLight(DWORD index, bool enabled);
    void setViewport(const pipeline::Viewport& value) { update(viewport, value, kRenderStatesChanged); }
    void setScissor(const image::Rect& value) { update(scissor, value, kRenderStatesChanged); }
    void setClipPlane(DWORD index, const pipeline::Vec4& plane) {
        update(draw.clipPlanes[index], plane, pipeline::DrawState::kCamera);
    }
    void setDeclaration(Declaration* value);

    void copy(const StateItem& item, const State& source);

    // DrawState::Group bits and those of state_slots.h, since whoever draws last cleared them.
    uint32_t changes = pipeline::DrawState::kAll | kAnySettingChanged;

    // Matrices, clip planes and the material live here in the pipeline's own form; the rest of it is
    // translated from the members below.
    pipeline::DrawState draw;

    std::array<DWORD, kSlotCount> values;
    std::map<DWORD, LightSlot> lights;
    std::vector<DWORD> enabledLights;  // in rising order
    pipeline::Viewport viewport;
    image::Rect scissor;
    Ref<Declaration> declaration;

    // Each draw reads these afresh, so they have no setters.
    std::array<Ref<Texture>, kSamplerCount> textures;
    std::array<StreamBinding, pipeline::kMaxStreams> streams;
    Ref<IndexBuffer> indices;
    std::optional<UINT> palette;

private:
    // By bits, so that NaN equals itself.
    template <class T>
    bool update(T& member, const T& value, uint32_t change) {
        if (std::memcmp(static_cast<const void*>(&member), static_cast<const void*>(&value), sizeof(T)) == 0)
            return false;
        member = value;
        changes |= change;
        return true;
    }
};

}  // namespace fixed9::api
