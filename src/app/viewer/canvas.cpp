#include "app/viewer/canvas.h"

#include <algorithm>
#include <utility>

#include "app/viewer/state_editor.h"
#include "app/viewer/state_notes.h"
#include "app/viewer/widgets.h"
#include "scene/scene_limits.h"
#include "scene/settings.h"

namespace fixed9::viewer {
namespace {

scene::Size largestFitting(scene::Size shape, ImVec2 room) {
    const float scale = std::min(room.x / float(shape.width), room.y / float(shape.height));
    const auto scaled = [&](int side) {
        return std::clamp(int(std::lround(float(side) * scale)), 1, scene::kMaxImageSide);
    };
    return {scaled(shape.width), scaled(shape.height)};
}

ImVec2 sizeOf(const scene::Picture& picture) { return {float(picture.width), float(picture.height)}; }

void drawCrosshair(ImVec2 pixel) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const ImVec2 way : {ImVec2{1, 0}, ImVec2{-1, 0}, ImVec2{0, 1}, ImVec2{0, -1}}) {
        list.AddLine(pixel + way * em(0.25F), pixel + way * em(0.75F), IM_COL32_BLACK, 3);
        list.AddLine(pixel + way * em(0.25F), pixel + way * em(0.75F), IM_COL32_WHITE);
    }
}

// Says so when the picture is not the whole scene.
std::string describeIsolation(const Isolation& isolation) {
    const std::string term = isolation.term == Term::All ? "" : kTermNames.at(size_t(isolation.term));
    if (!isolation.light) return term + " only";
    return (term.empty() ? "Light " : term + " of light ") + std::to_string(*isolation.light) + " only";
}

void chooseSplitState(const scene::Scene& scene, Split& split) {
    std::vector<std::string> names;
    for (const StateTopic& topic : renderStateTopics())
        for (const StateInfo* state : topic.states)
            if (state->hasEffect) names.emplace_back(state->name());
    size_t chosen = std::ranges::find(names, renderState(split.state).name()) - names.begin();
    if (!dropDown("##state", names, chosen)) return;
    split.state = D3DRENDERSTATETYPE(findState(StateKind::Render, names[chosen])->id);
    split.value = contrastingValue(scene, split.state);
}

// A bar over the top of the picture: the left value, the state, the right value.
void drawSplitBar(Workbench& bench, Split& split, const Area& area) {
    const float gap = em(0.4F);
    const float stateWidth = std::min(em(15), std::floor(area.size.x * 0.42F));
    const float valueWidth = std::min(em(9), std::floor((area.size.x - stateWidth) / 2) - 3 * gap);
    const ImVec2 size{stateWidth + 2 * valueWidth + 4 * gap, ImGui::GetFrameHeight() + 2 * gap};
    const ImVec2 corner{std::round(area.centre().x - size.x / 2), area.corner.y + gap};
    ImGui::GetWindowDrawList()->AddRectFilled(corner, corner + size, kPanelColor, gap);
    const auto place = [&](float x, float width) {
        ImGui::SetCursorScreenPos(corner + ImVec2{x, gap});
        ImGui::SetNextItemWidth(width);
    };
    {
        const IdScope scope("left");
        DWORD value = scene::valueOf(bench.scene(), split.state);
        place(gap, valueWidth);
        if (editValue(renderState(split.state), value)) bench.setEverywhere(split.state, value);
    }
    place(valueWidth + 2 * gap, stateWidth);
    chooseSplitState(bench.scene(), split);
    place(valueWidth + stateWidth + 3 * gap, valueWidth);
    editValue(renderState(split.state), split.value);
}

}  // namespace

Canvas::Canvas(IDirect3DDevice9& device)
    : frame_(device, Sheet::Alpha::Ignored), normals_(device, Sheet::Alpha::Blended) {}

void Canvas::drawSplit(Workbench& bench, Split& split) const {
    const float x = picture_.corner.x + float(bench.view.divider());
    const ImVec2 grip{x, picture_.farCorner().y - em(1.2F)};
    ImGui::GetWindowDrawList()->AddRectFilled({x, picture_.corner.y}, {x + 1, picture_.farCorner().y},
                                              IM_COL32(255, 255, 255, 170));
    caption("« drag »", grip, {0.5F, 0.5F});
    drawSplitBar(bench, split, {ImGui::GetWindowPos(), ImGui::GetWindowSize()});

    const auto follow = [&](const char* id, const Area& area) {
        ImGui::SetCursorScreenPos(area.corner);
        ImGui::InvisibleButton(id, area.size);
        if (ImGui::IsItemHovered() || ImGui::IsItemActive()) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
        if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left, 2))
            split.position =
                std::clamp((ImGui::GetMousePos().x - picture_.corner.x) / picture_.size.x, 0.0F, 1.0F);
    };
    follow("grip", {grip - ImVec2{em(2), em(0.7F)}, {em(4), em(1.4F)}});
    follow("divider", {{x - 3, picture_.corner.y}, {7, picture_.size.y}});
}

// The last item, so that it gets only what no handle has taken.
void Canvas::followMouse(Workbench& bench, const Area& area) {
    ImGui::SetCursorScreenPos(area.corner);
    const bool released =
        ImGui::InvisibleButton("canvas", area.size,
                               ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonRight |
                                   ImGuiButtonFlags_MouseButtonMiddle);
    const ImGuiIO& io = ImGui::GetIO();
    const ImVec2 inPicture = io.MousePos - picture_.corner;
    hovered_.reset();
    if (ImGui::IsWindowHovered() || ImGui::IsItemActive() || released)
        if (picture_.contains(io.MousePos)) hovered_ = {int(inPicture.x), int(inPicture.y)};

    if (ImGui::IsItemActivated()) dragging_ = false;
    if (released && !dragging_ && hovered_ && ImGui::IsMouseReleased(ImGuiMouseButton_Left))
        bench.pick(*hovered_);

    scene::Camera& camera = bench.scene().camera;
    if (ImGui::IsWindowHovered() && io.MouseWheel != 0) {
        zoom(camera, io.MouseWheel);
        bench.document.markEdited();
    }
    if (!ImGui::IsItemActive() || length(io.MouseDelta) == 0) return;

    // A click may wobble by a few pixels. Once it has become a drag, those count too.
    const ImGuiMouseButton button = io.MouseDown[0] ? 0 : io.MouseDown[1] ? 1 : 2;
    if (!ImGui::IsMouseDragging(button, 4)) return;
    const ImVec2 moved = std::exchange(dragging_, true) ? io.MouseDelta : ImGui::GetMouseDragDelta(button, 0);
    const bool orbits = button == ImGuiMouseButton_Left && !io.KeyShift;
    (orbits ? orbit : pan)(camera, moved * (1 / picture_.size.y));
    bench.document.markEdited();
}

void Canvas::draw(Workbench& bench, const Area& area) {
    bench.view.size = largestFitting(bench.scene().size, area.size);
    bench.refresh();
    const Frame& frame = bench.frame();
    if (std::exchange(uploadedSerial_, frame.serial) != frame.serial) {
        frame_.upload(frame.picture);
        if (!frame.normals.pixels.empty()) normals_.upload(frame.normals);
    }
    const ImVec2 margin = (area.size - sizeOf(frame.picture)) * 0.5F;
    picture_ = {area.corner + ImVec2{std::floor(margin.x), std::floor(margin.y)}, sizeOf(frame.picture)};

    const Pane pane("canvas", area);
    ImGui::PushClipRect(area.corner, area.farCorner(), false);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(area.corner, area.farCorner(), kCanvasColor);
    list.AddImage(frame_.id(), picture_.corner, picture_.farCorner());
    if (!frame.normals.pixels.empty()) list.AddImage(normals_.id(), picture_.corner, picture_.farCorner());

    if (bench.view.isolation.active()) {
        caption(describeIsolation(bench.view.isolation),
                picture_.corner + ImVec2{em(0.5F), picture_.size.y - em(0.5F)}, {0, 1}, kAccentColor);
    }
    if (bench.picked && bench.tab == Tab::Pixel)
        drawCrosshair(picture_.corner + ImVec2{float(bench.picked->x), float(bench.picked->y)});
    if (bench.view.split) drawSplit(bench, *bench.view.split);
    if (bench.markers) markers_.draw(bench, Projector(bench.scene().camera, picture_), area);
    followMouse(bench, area);
    ImGui::PopClipRect();
}

}  // namespace fixed9::viewer
