#include <SDL.h>

#include "app/viewer/panels.h"
#include "app/viewer/widgets.h"
#include "scene/text.h"

namespace fixed9::viewer {
namespace {

bool holds(const scene::Picture& picture, Pixel pixel) {
    return pixel.x >= 0 && pixel.y >= 0 && pixel.x < picture.width && pixel.y < picture.height;
}

ImU32 toImGui(D3DCOLOR color) {
    const auto [red, green, blue, alpha] = scene::channelsOf(color);
    return IM_COL32(red, green, blue, 255);
}

// The pixels around the picked one, enlarged. A click on one of them picks it.
void drawLoupe(Workbench& bench, Pixel centre) {
    constexpr int kColumns = 15;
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

// Lines keep their indentation when they wrap.
void drawStory(std::string_view story) {
    const UsingFont font(Font::Code);
    for (const std::string_view line : scene::split(story, '\n')) {
        const size_t indent = std::min(line.find_first_not_of(' '), line.size());
        ImGui::SetCursorPosX(ImGui::GetCursorPosX() + widthOf(line.substr(0, indent)));
        paragraph(line.substr(indent), indent == 0 ? kAccentColor : kTextColor);
    }
}

}  // namespace

std::string describePixel(const scene::Picture& picture, Pixel pixel) {
    if (!holds(picture, pixel)) return {};
    const auto channel = [&](size_t i) {
        return std::to_string(scene::channelsOf(picture.at(pixel.x, pixel.y))[i]);
    };
    return std::to_string(pixel.x) + "," + std::to_string(pixel.y) + " is (" + channel(0) + ", " +
           channel(1) + ", " + channel(2) + ")";
}

void drawPixelPanel(Workbench& bench) {
    if (!bench.picked) {
        return paragraph(
            "Click the picture to learn why a pixel has its colour: the draws that covered it, what each "
            "light "
            "gave each vertex, and every step from there to the bytes that were stored.");
    }
    const Pixel pixel = *bench.picked;
    drawLoupe(bench, pixel);
    ImGui::SameLine(0, em(0.8F));
    ImGui::BeginGroup();
    heading(describePixel(bench.frame().picture, pixel));
    if (ImGui::Button("Copy text")) SDL_SetClipboardText(bench.story().c_str());
    ImGui::EndGroup();

    ImGui::BeginChild("story");
    drawStory(bench.story());
    ImGui::EndChild();
}

}  // namespace fixed9::viewer
