#include <SDL.h>

#include "app/viewer/panels.h"
#include "app/viewer/widgets.h"
#include "scene/text.h"

namespace fixed9::viewer {
namespace {

ImU32 toImGui(D3DCOLOR color) {
    const auto [red, green, blue, alpha] = scene::channelsOf(color);
    return IM_COL32(red, green, blue, 255);
}

// The pixels around the picked one, enlarged. A click on one of them picks it.
void drawLoupe(Workbench& bench, Pixel centre) {
    constexpr int kColumns = 11;
    constexpr int kRows = 7;
    const float side = em(0.6F);
    const scene::Picture& picture = bench.frame().picture;
    const Pixel first{centre.x - kColumns / 2, centre.y - kRows / 2};
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const auto cornerOf = [&](int x, int y) {
        return corner + ImVec2{float(x - first.x), float(y - first.y)} * side;
    };

    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (int y = first.y; y < first.y + kRows; ++y) {
        for (int x = first.x; x < first.x + kColumns; ++x) {
            list.AddRectFilled(cornerOf(x, y), cornerOf(x + 1, y + 1),
                               holds(picture, {x, y}) ? toImGui(picture.at(x, y)) : kCanvasColor);
        }
    }
    const ImVec2 low = cornerOf(centre.x, centre.y);
    list.AddRect(low - ImVec2{2, 2}, low + ImVec2{side + 2, side + 2}, IM_COL32_BLACK);
    list.AddRect(low - ImVec2{1, 1}, low + ImVec2{side + 1, side + 1}, IM_COL32_WHITE);

    if (!ImGui::InvisibleButton("loupe", ImVec2{kColumns, kRows} * side)) return;
    const ImVec2 offset = (ImGui::GetMousePos() - corner) * (1 / side);
    const Pixel clicked{first.x + int(offset.x), first.y + int(offset.y)};
    if (holds(picture, clicked)) bench.pick(clicked);
}

size_t indentOf(std::string_view line) { return std::min(line.find_first_not_of(' '), line.size()); }

// An arrow in the margin, which folds the lines that belong to the next one. True while they show.
bool unfolded(size_t ordinal) {
    const IdScope scope(ordinal);
    const ImGuiID id = ImGui::GetID("fold");
    const bool open = ImGui::GetStateStorage()->GetBool(id, ordinal == 0);
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const float side = ImGui::GetTextLineHeight();
    if (ImGui::InvisibleButton("fold", {ImGui::GetContentRegionAvail().x, side}))
        ImGui::GetStateStorage()->SetBool(id, !open);
    ImGui::SetCursorScreenPos(corner);

    const ImVec2 middle = corner + ImVec2{-0.5F, 0.5F} * side;
    const ImVec2 tip = (open ? ImVec2{0, 0.25F} : ImVec2{0.25F, 0}) * side;
    const ImVec2 wing = ImVec2{-tip.y, tip.x} * 1.15F;
    ImGui::GetWindowDrawList()->AddTriangleFilled(middle + tip, middle - tip + wing, middle - tip - wing,
                                                  ImGui::IsItemHovered() ? kAccentColor : kQuietColor);
    return open;
}

// The story's indentation is its outline. The three vertices say much the same, so only one starts unfolded.
void drawStory(std::span<const std::string_view> lines) {
    constexpr size_t kStep = 2;
    size_t folds = 0;
    bool open = true;
    for (size_t i = 0; i < lines.size(); ++i) {
        const size_t level = indentOf(lines[i]) / kStep;
        if (lines[i].empty() || (level > 1 && !open)) continue;
        ImGui::SetCursorPosX(ImGui::GetCursorPosX() + em(float(level)));
        if (level == 1 && i + 1 < lines.size() && indentOf(lines[i + 1]) > kStep) open = unfolded(folds++);
        const ImU32 color = level == 0   ? kAccentColor
                            : level == 1 ? kTextColor
                                         : IM_COL32(190, 190, 196, 255);
        paragraph(lines[i].substr(indentOf(lines[i])), color);
    }
}

}  // namespace

void drawPixelPanel(Workbench& bench) {
    if (!bench.picked) {
        return paragraph(
            "Click the picture to learn why a pixel has its colour: the draws that covered it, what each "
            "light "
            "gave each vertex, and every step from there to the bytes that were stored.");
    }
    const std::vector<std::string_view> lines = scene::split(bench.story(), '\n');
    drawLoupe(bench, *bench.picked);
    ImGui::SameLine(0, em(0.8F));
    ImGui::BeginGroup();
    {
        const UsingFont font(Font::Heading);
        paragraph(lines.front(), kTextColor);
    }
    if (ImGui::Button("Copy text")) SDL_SetClipboardText(bench.story().c_str());
    ImGui::EndGroup();

    ImGui::BeginChild("story");
    drawStory(std::span(lines).subspan(1));
    ImGui::EndChild();
}

}  // namespace fixed9::viewer
