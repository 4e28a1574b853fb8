#include "app/viewer/form.h"

#include <algorithm>
#include <array>

namespace fixed9::viewer {
namespace {

constexpr ImGuiColorEditFlags kSwatchFlags =
    ImGuiColorEditFlags_NoInputs | ImGuiColorEditFlags_NoOptions | ImGuiColorEditFlags_AlphaBar;

// A swatch that opens a colour picker. The next widget gets the rest of the width.
bool swatch(std::array<float, 4>& rgba) {
    const float gap = ImGui::GetStyle().ItemInnerSpacing.x;
    const float rest = ImGui::CalcItemWidth() - ImGui::GetFrameHeight() - gap;
    const bool picked =
        ImGui::ColorEdit4("##swatch", rgba.data(), kSwatchFlags | ImGuiColorEditFlags_NoTooltip);
    ImGui::SameLine(0, gap);
    ImGui::SetNextItemWidth(rest);
    return picked;
}

}  // namespace

bool editFloats(std::span<float> values, const Span& span, const char* format) {
    const float gap = ImGui::GetStyle().ItemInnerSpacing.x;
    const float width = std::floor((ImGui::CalcItemWidth() + gap) / float(values.size())) - gap;
    bool edited = false;
    for (size_t i = 0; i < values.size(); ++i) {
        const IdScope scope(i);
        if (i > 0) ImGui::SameLine(0, gap);
        ImGui::SetNextItemWidth(width);
        float value = values[i];
        if (!ImGui::DragFloat("##number", &value, span.perPixel, 0, 0, format) || !std::isfinite(value))
            continue;
        values[i] = std::clamp(value, span.least, span.most);
        edited = true;
    }
    return edited;
}

bool editPackedColor(D3DCOLOR& color) {
    const D3DXCOLOR unpacked(color);
    std::array rgba{unpacked.r, unpacked.g, unpacked.b, unpacked.a};
    const bool picked = swatch(rgba);
    if (picked) color = D3DXCOLOR(rgba[0], rgba[1], rgba[2], rgba[3]);
    const bool typed = ImGui::InputScalar("##hex", ImGuiDataType_U32, &color, nullptr, nullptr, "%08X",
                                          ImGuiInputTextFlags_CharsHexadecimal);
    tooltip("AARRGGBB, in hexadecimal");
    return picked || typed;
}

void Form::label(const Label& label) {
    ImGui::AlignTextToFramePadding();
    text(label.name);
    tooltip(label.help);
    ImGui::SameLine(em(7.5F));
    ImGui::SetNextItemWidth(-FLT_MIN);
}

void Form::toggle(const Label& label, bool& value) {
    const IdScope scope(label.name);
    Form::label(label);
    note(ImGui::Checkbox("##toggle", &value));
}

void Form::number(const Label& label, float& value, const Span& span) {
    const IdScope scope(label.name);
    Form::label(label);
    note(editFloats({&value, 1}, span));
}

void Form::vector(const Label& label, D3DVECTOR& value, const Span& span) {
    const IdScope scope(label.name);
    Form::label(label);
    std::array xyz{value.x, value.y, value.z};
    if (note(editFloats(xyz, span))) value = {xyz[0], xyz[1], xyz[2]};
}

void Form::color(const Label& label, D3DCOLORVALUE& value) {
    constexpr Span kChannel{0.005F, -10, 10};  // a light may be brighter than white, or darken
    const IdScope scope(label.name);
    Form::label(label);
    std::array rgba{value.r, value.g, value.b, value.a};
    const bool picked = swatch(rgba);
    const bool typed = editFloats(rgba, kChannel, "%.2f");
    if (note(picked || typed)) value = {rgba[0], rgba[1], rgba[2], rgba[3]};
}

void Form::color(const Label& label, D3DCOLOR& value) {
    const IdScope scope(label.name);
    Form::label(label);
    note(editPackedColor(value));
}

bool Form::choice(const Label& label, std::span<const std::string> names, size_t& chosen) {
    const IdScope scope(label.name);
    Form::label(label);
    return note(dropDown("##choice", names, chosen));
}

void Form::angle(const Label& label, float& radians, const Span& span) {
    const IdScope scope(label.name);
    Form::label(label);
    degrees({&radians, 1}, span);
}

void Form::angles(const Label& label, D3DVECTOR& radians) {
    const IdScope scope(label.name);
    Form::label(label);
    std::array xyz{radians.x, radians.y, radians.z};
    degrees(xyz, {0.5F, -360, 360});
    radians = {xyz[0], xyz[1], xyz[2]};
}

void Form::degrees(std::span<float> radians, const Span& span) {
    std::array<float, 3> shown{};
    for (size_t i = 0; i < radians.size(); ++i) shown[i] = D3DXToDegree(radians[i]);
    if (!note(editFloats({shown.data(), radians.size()}, span, "%.1f°"))) return;
    for (size_t i = 0; i < radians.size(); ++i) radians[i] = D3DXToRadian(shown[i]);
}

}  // namespace fixed9::viewer
