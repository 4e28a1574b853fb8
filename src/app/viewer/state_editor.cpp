#include "app/viewer/state_editor.h"

#include <algorithm>
#include <bit>

#include "app/viewer/form.h"
#include "scene/settings.h"
#include "scene/state_text.h"
#include "scene/text.h"

namespace fixed9::viewer {
namespace {

bool editBool(DWORD& value) {
    bool on = value != FALSE;
    if (!ImGui::Checkbox(on ? "TRUE###on" : "FALSE###on", &on)) return false;
    value = on ? TRUE : FALSE;
    return true;
}

bool editInteger(const StateInfo& state, DWORD& value) {
    if (state.identifier.ends_with("MASK")) {
        return ImGui::InputScalar("##bits", ImGuiDataType_U32, &value, nullptr, nullptr, "%08X",
                                  ImGuiInputTextFlags_CharsHexadecimal);
    }
    const DWORD least = 0;
    const DWORD most = 255;
    return ImGui::DragScalar("##count", ImGuiDataType_U32, &value, 0.25F, &least, &most);
}

bool editFloatBits(const StateInfo& state, DWORD& value) {
    auto number = std::bit_cast<float>(value);
    const float finest = state.identifier == "D3DRS_DEPTHBIAS" ? 1e-5F : 0.005F;
    if (!editFloats({&number, 1}, {std::max(finest, std::abs(number) * 0.005F)})) return false;
    value = std::bit_cast<DWORD>(number);
    return true;
}

// Alternatives replace each other, and single bits toggle.
bool editNamed(const StateInfo& state, DWORD& value) {
    if (!ImGui::BeginCombo("##named", valueText(state, value).c_str(), ImGuiComboFlags_HeightLarge))
        return false;
    const DWORD before = value;
    for (const NamedValue& named : state.values) {
        const std::string name(named.name());
        bool on = named.describes(value);
        if (named.mask == named.value) {
            if (ImGui::Checkbox(name.c_str(), &on)) value ^= named.value;
        } else if (ImGui::Selectable(name.c_str(), on)) {
            value = (value & ~named.mask) | named.value;
        }
    }
    if (state.identifier == "D3DTSS_TEXCOORDINDEX") {
        int set = int(value & 0xFFFF);
        if (ImGui::SliderInt("##set", &set, 0, 7, "coordinate set %d", ImGuiSliderFlags_AlwaysClamp))
            value = (value & 0xFFFF0000) | DWORD(set);
    }
    ImGui::EndCombo();
    return value != before;
}

}  // namespace

const StateInfo& renderState(D3DRENDERSTATETYPE state) {
    return *findState(StateKind::Render, uint32_t(state));
}

std::string valueText(const StateInfo& state, DWORD value) {
    switch (state.type) {
    case StateType::Bool: return value != FALSE ? "TRUE" : "FALSE";
    case StateType::Integer: return value > 0xFFFF ? scene::formatHex(value) : std::to_string(value);
    case StateType::Float: return scene::formatFloat(std::bit_cast<float>(value));
    case StateType::Color: return scene::formatHex(value);
    default: return scene::joined(scene::namesIn(state, value, scene::Prefixes::Without), " | ");
    }
}

DWORD nextValue(const StateInfo& state, DWORD value) {
    if (state.type == StateType::Bool) return value != FALSE ? FALSE : TRUE;
    if (state.type != StateType::Enum) return value;

    // PHONG draws as GOURAUD does, and wireframe is more often wanted than points.
    if (state.identifier == "D3DRS_SHADEMODE")
        return value == D3DSHADE_FLAT ? D3DSHADE_GOURAUD : D3DSHADE_FLAT;
    const size_t count = state.values.size();
    const size_t step = state.identifier == "D3DRS_FILLMODE" ? count - 1 : 1;
    const size_t index = std::ranges::find(state.values, value, &NamedValue::value) - state.values.begin();
    return state.values[(index + step) % count].value;
}

DWORD contrastingValue(const scene::Scene& scene, D3DRENDERSTATETYPE state) {
    const DWORD value = scene::valueOf(scene, state);
    const DWORD initial = scene::valueOf({}, state);
    return value != initial ? initial : nextValue(renderState(state), value);
}

bool editValue(const StateInfo& state, DWORD& value) {
    switch (state.type) {
    case StateType::Bool: return editBool(value);
    case StateType::Integer: return editInteger(state, value);
    case StateType::Float: return editFloatBits(state, value);
    case StateType::Color: return editPackedColor(value);
    default: return editNamed(state, value);
    }
}

bool editState(const StateInfo& state, std::optional<DWORD>& own, DWORD inherited, const std::string& help) {
    const IdScope scope(state.identifier);
    DWORD value = own.value_or(inherited);
    const bool marked = value != inherited;
    const float resetAt = ImGui::GetContentRegionMax().x - ImGui::GetFrameHeight();

    ImGui::AlignTextToFramePadding();
    text(state.name(), marked ? kAccentColor : kTextColor);
    tooltip(help);
    ImGui::SameLine(std::max(resetAt - em(9.8F), ImGui::GetItemRectSize().x + em(0.3F)));
    ImGui::SetNextItemWidth(resetAt - ImGui::GetCursorPosX());
    const bool edited = editValue(state, value);
    if (edited) own = value;
    if (!marked) return edited;

    ImGui::SameLine(resetAt);
    const bool reset = resetButton();
    tooltip("Reset to " + valueText(state, inherited));
    if (reset) own.reset();
    return edited || reset;
}

}  // namespace fixed9::viewer
