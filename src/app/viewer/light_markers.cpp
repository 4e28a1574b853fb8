#include "app/viewer/light_markers.h"

#include <algorithm>

#include "app/viewer/panels.h"
#include "app/viewer/widgets.h"

namespace fixed9::viewer {
namespace {

constexpr ImU32 kShadowColor = IM_COL32(0, 0, 0, 170);
constexpr ImU32 kGuideColor = IM_COL32(255, 255, 255, 230);
constexpr ImU32 kFaintGuideColor = IM_COL32(255, 255, 255, 130);

// The light's hue at full brightness, so that a dim light's marker can be seen.
ImU32 markerColor(const scene::Light& light) {
    const D3DXCOLOR c =
        D3DXCOLOR(light.d3d.Diffuse) + (D3DXCOLOR(light.d3d.Specular) + D3DXCOLOR(light.d3d.Ambient)) * 0.01F;
    const float peak = std::max({c.r, c.g, c.b});
    if (!light.enabled || peak <= 0) return IM_COL32(130, 130, 130, 255);
    return ImGui::ColorConvertFloat4ToU32({c.r / peak, c.g / peak, c.b / peak, 1});
}

// `point`, or where the line to it from the middle of `bounds` leaves them.
ImVec2 keptInside(ImVec2 point, const Area& bounds) {
    const ImVec2 offset = point - bounds.centre();
    const ImVec2 room = bounds.size * 0.5F - ImVec2{em(1), em(1)};
    const float excess = std::max({1.0F, std::abs(offset.x) / room.x, std::abs(offset.y) / room.y});
    return bounds.centre() + offset * (1 / excess);
}

bool isFinite(ImVec2 point) { return std::isfinite(point.x) && std::isfinite(point.y); }

// Makes the rectangle around `position` an item. True while it is being dragged.
bool dragged(const char* id, ImVec2 position, ImVec2 size) {
    ImGui::SetCursorScreenPos(position - size * 0.5F);
    ImGui::InvisibleButton(id, size);
    if (ImGui::IsItemHovered() || ImGui::IsItemActive()) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    return ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left, 3) &&
           length(ImGui::GetIO().MouseDelta) > 0;
}

}  // namespace

// Draws the marker of one light, and changes the light when a handle is dragged.
class LightMarkers::Painter {
public:
    Painter(scene::Light& light, const Projector& projector, const Area& bounds)
        : light_(light.d3d), color_(markerColor(light)), projector_(projector), bounds_(bounds) {}

    [[nodiscard]] bool changed() const { return changed_; }

    // The light itself and the labels, over the lines. It is the last item afterwards.
    void bulb(size_t index, bool selected, Trackball& trackball) {
        for (const auto& [name, position] : grips_) caption(name, position, {0.5F, 0.5F});

        const bool directional = light_.Type == D3DLIGHT_DIRECTIONAL;
        const ImVec2 exact = directional ? onTrackball() : projector_.toWindow(light_.Position);
        const ImVec2 at = isFinite(exact) ? keptInside(exact, bounds_) : bounds_.centre();
        const float radius = em(0.55F);
        if (directional) arrow(at, radius);

        if (selected) list_.AddCircle(at, radius + 3, kGuideColor, 0, 1.5F);
        list_.AddCircleFilled(at, radius + 1.5F, kShadowColor);
        list_.AddCircleFilled(at, radius, color_);
        {
            const UsingFont font(Font::Small);
            const std::string number = std::to_string(index);
            const bool dark = dot({0.3F, 0.6F, 0.1F}, asVector(color_)) < 0.45F;
            list_.AddText(at - ImVec2{widthOf(number) - 1, ImGui::GetTextLineHeight() - 1} * 0.5F,
                          dark ? IM_COL32_WHITE : IM_COL32_BLACK, number.c_str());
        }

        const bool moved = dragged("bulb", at, {em(1.5F), em(1.5F)});
        if (ImGui::IsItemActivated()) trackball = {dot(light_.Direction, projector_.forward) < 0, false};
        if (!moved) return;
        changed_ = true;
        if (directional) return turnOnTrackball(trackball);

        // A light behind the camera comes into view, halfway to what the camera looks at.
        const float depth = projector_.depthOf(light_.Position);
        const float focus = projector_.depthOf(projector_.target);
        light_.Position = projector_.toWorld(ImGui::GetMousePos(), depth > focus * 0.05F ? depth : focus / 2);
    }

    void range() {
        const Vector centre = light_.Position;
        circle(centre, projector_.right * light_.Range, projector_.up * light_.Range, kFaintGuideColor);
        const Vector slant = normalized(projector_.right + projector_.up);
        if (const auto to = handle("Range", centre + slant * light_.Range))
            light_.Range = length(*to - centre);
    }

    void cones() {
        const Vector apex = light_.Position;
        const Vector axis = normalized(light_.Direction);
        Vector side = normalized(cross(axis, projector_.forward));
        if (length(side) == 0) side = projector_.right;

        // Long enough to reach what the camera looks at.
        const float shortest = projector_.depthOf(projector_.target) * 0.15F;
        const float reach = std::min(light_.Range, std::max(shortest, dot(projector_.target - apex, axis)));
        line(apex, apex + axis * reach, kFaintGuideColor);
        if (const auto to = handle("Direction", apex + axis * (reach * 0.6F)))
            light_.Direction = normalized(*to - apex);
        cone("Phi", light_.Phi, {axis, side, reach}, kGuideColor);
        cone("Theta", light_.Theta, {axis, -side, reach}, kFaintGuideColor);
    }

private:
    struct Beam {
        Vector axis, side;  // of length 1, and at right angles
        float reach;
    };

    static Vector asVector(ImU32 color) {
        const ImVec4 c = ImGui::ColorConvertU32ToFloat4(color);
        return {c.x, c.y, c.z};
    }

    [[nodiscard]] float trackballRadius() const { return 0.43F * std::min(bounds_.size.x, bounds_.size.y); }

    // A directional light is shown on a sphere around the picture's middle, on the side that it comes from.
    [[nodiscard]] ImVec2 onTrackball() const {
        const Vector from = -normalized(light_.Direction);
        return bounds_.centre() +
               ImVec2{dot(from, projector_.right), -dot(from, projector_.up)} * trackballRadius();
    }

    // Going over the sphere's rim and back leads to its other side.
    void turnOnTrackball(Trackball& trackball) {
        const ImVec2 offset = (ImGui::GetMousePos() - bounds_.centre()) * (1 / trackballRadius());
        const bool outside = length(offset) >= 1;
        if (outside && !trackball.outside) trackball.farSide = !trackball.farSide;
        trackball.outside = outside;
        const float depth = std::sqrt(std::max(0.0F, 1 - length(offset) * length(offset)));
        light_.Direction = normalized(projector_.up * offset.y - projector_.right * offset.x +
                                      projector_.forward * (trackball.farSide ? -depth : depth));
        list_.AddCircle(bounds_.centre(), trackballRadius(), kFaintGuideColor, 96);
    }

    void arrow(ImVec2 from, float radius) {
        const ImVec2 inwards = bounds_.centre() - from;
        if (length(inwards) < 3 * radius) return;
        const ImVec2 along = inwards * (radius / length(inwards));
        const ImVec2 across{along.y * 0.45F, -along.x * 0.45F};
        const ImVec2 neck = from + along * 2.6F;
        list_.AddLine(from, neck, kShadowColor, 4);
        list_.AddTriangle(neck + across, neck - across, neck + along, kShadowColor, 2);
        list_.AddLine(from, neck, color_, 2);
        list_.AddTriangleFilled(neck + across, neck - across, neck + along, color_);
    }

    void line(const Vector& from, const Vector& to, ImU32 color) {
        const auto ends = projector_.toWindow(from, to);
        if (!ends || !isFinite((*ends)[0]) || !isFinite((*ends)[1])) return;
        list_.AddLine((*ends)[0], (*ends)[1], IM_COL32(0, 0, 0, 70), 3);  // so that it shows on a lit surface
        list_.AddLine((*ends)[0], (*ends)[1], color);
    }

    void circle(const Vector& centre, const Vector& a, const Vector& b, ImU32 color) {
        constexpr int kSegments = 64;
        const auto point = [&](int i) {
            const float angle = 2 * scene::kPi * float(i) / kSegments;
            return centre + a * std::cos(angle) + b * std::sin(angle);
        };
        for (int i = 0; i < kSegments; ++i) line(point(i), point(i + 1), color);
    }

    void cone(const char* name, float& angle, const Beam& beam, ImU32 color) {
        const auto& [axis, side, reach] = beam;
        const float edge = std::min(light_.Range, reach / std::max(0.5F, std::cos(angle / 2)));
        const Vector apex = light_.Position;
        const Vector centre = apex + axis * (edge * std::cos(angle / 2));
        const Vector radius = side * (edge * std::sin(angle / 2));
        circle(centre, radius, cross(axis, radius), color);
        line(apex, centre + radius, color);
        line(apex, centre - radius, color);
        if (const auto to = handle(name, centre + radius))
            angle =
                std::clamp(2 * std::atan2(dot(*to - apex, side), dot(*to - apex, axis)), 0.0F, scene::kPi);
    }

    // A labelled grip. While it is dragged, gives the point under the mouse at the grip's depth.
    std::optional<Vector> handle(const char* name, const Vector& point) {
        const ImVec2 at = projector_.toWindow(point);
        if (!(projector_.depthOf(point) > 0) || !bounds_.contains(at)) return std::nullopt;
        grips_.emplace_back(name, at);
        const UsingFont font(Font::Small);
        if (!dragged(name, at, {widthOf(name) + em(0.8F), em(1.3F)})) return std::nullopt;
        changed_ = true;
        return projector_.toWorld(ImGui::GetMousePos(), projector_.depthOf(point));
    }

    D3DLIGHT9& light_;
    ImU32 color_;
    const Projector& projector_;
    Area bounds_;
    ImDrawList& list_ = *ImGui::GetWindowDrawList();
    std::vector<std::pair<const char*, ImVec2>> grips_;
    bool changed_ = false;
};

void LightMarkers::draw(Workbench& bench, const Projector& projector, const Area& bounds) {
    std::vector<scene::Light>& lights = bench.scene().lights;
    const std::vector<std::string> names = lightNames(bench.scene());
    for (size_t i = 0; i < lights.size(); ++i) {
        const IdScope scope(i);
        const bool selected = i == bench.selectedLight && bench.tab == Tab::Lights;
        Painter painter(lights[i], projector, bounds);
        if (selected && lights[i].d3d.Type == D3DLIGHT_SPOT) painter.cones();
        if (selected && lights[i].d3d.Type != D3DLIGHT_DIRECTIONAL) painter.range();
        painter.bulb(i, selected, trackball_);
        tooltip("Light " + names[i]);
        if (ImGui::IsItemActivated()) {
            bench.selectedLight = i;
            bench.tab = Tab::Lights;
        }
        if (painter.changed()) bench.document.markEdited();
    }
}

}  // namespace fixed9::viewer
