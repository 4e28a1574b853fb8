#include "app/viewer/toolbar.h"

#include <array>
#include <cstdio>

#include "app/viewer/panels.h"
#include "app/viewer/widgets.h"

namespace fixed9::viewer {
namespace {

void drawIsolation(Workbench& bench) {
    Isolation& isolation = bench.view.isolation;
    auto term = size_t(isolation.term);
    ImGui::AlignTextToFramePadding();
    text("Show", kQuietColor);
    ImGui::SameLine();
    if (buttonRow(std::vector<std::string>(kTermNames.begin(), kTermNames.end()), term))
        isolation.term = Term(term);

    std::vector<std::string> names = lightNames(bench.scene());
    names.insert(names.begin(), "All lights");
    size_t light = isolation.light ? *isolation.light + 1 : 0;
    sameLineIfRoom(em(9), em(0.5F));
    ImGui::SetNextItemWidth(em(9));
    if (dropDown("##light", names, light))
        isolation.light = light == 0 ? std::nullopt : std::optional(light - 1);
}

bool toolButton(const char* label, bool lit, float gap, std::string_view help) {
    sameLineIfRoom(buttonWidth(label), em(gap));
    const bool pressed = latchButton(label, lit);
    tooltip(help);
    return pressed;
}

std::string describePixel(const scene::Picture& picture, Pixel pixel) {
    const auto [red, green, blue, alpha] = scene::channelsOf(picture.at(pixel.x, pixel.y));
    return std::to_string(pixel.x) + "," + std::to_string(pixel.y) + " is (" + std::to_string(red) + ", " +
           std::to_string(green) + ", " + std::to_string(blue) + ")";
}

std::string describeFrame(Workbench& bench) {
    const Frame& frame = bench.frame();
    const DeviceInfo device = deviceInfo(&bench.frames.renderer().device());
    std::array<char, 128> line{};
    std::snprintf(line.data(), line.size(), "%d×%d  ·  %zu %s  ·  %.1f ms  ·  %s, %d %s", frame.picture.width,
                  frame.picture.height, frame.triangles, frame.triangles == 1 ? "triangle" : "triangles",
                  frame.milliseconds, device.instructionSet, device.threads,
                  device.threads == 1 ? "thread" : "threads");
    return line.data();
}

}  // namespace

float drawToolbar(Workbench& bench, float width) {
    const Pane pane("toolbar", {{0, 0}, {width, 0}});
    drawIsolation(bench);
    if (toolButton("Split", bench.view.split.has_value(), 1.2F,
                   "Compare two values of a state side by side."))
        bench.toggleSplit();
    if (toolButton("Markers", bench.markers, 0.1F, "Show the lights, and drag them."))
        bench.markers = !bench.markers;
    if (toolButton("Normals", bench.view.normals, 0.1F, "Show the normals, as long as lighting finds them."))
        bench.view.normals = !bench.view.normals;
    if (toolButton("Save scene...", false, 1.2F, "Save a scene file that renders this picture."))
        bench.requestedDialog = FileAction::Save;
    if (toolButton("Save PNG", false, 0.1F, "Save the picture as a new file in the working folder."))
        bench.savePicture();
    if (toolButton("Copy C++", false, 0.1F, "Copy the Direct3D 9 calls that draw this picture."))
        bench.copyCode();
    return ImGui::GetItemRectMax().y + ImGui::GetStyle().WindowPadding.y;
}

float statusHeight() { return em(1.6F); }

void drawStatus(Workbench& bench, const Area& area, std::optional<Pixel> hovered) {
    const UsingFont font(Font::Small);
    ImDrawList& list = *ImGui::GetBackgroundDrawList();
    const ImVec2 inset{ImGui::GetStyle().WindowPadding.x,
                       std::floor((area.size.y - ImGui::GetTextLineHeight()) / 2)};
    list.AddRectFilled(area.corner, area.farCorner(), kCanvasColor);

    std::string right = describeFrame(bench);
    if (hovered && holds(bench.frame().picture, *hovered))
        right = describePixel(bench.frame().picture, *hovered) + "  ·  " + right;
    std::string left = literal(bench.notice.text);
    ImU32 color = bench.notice.failed ? kErrorColor : kGoodColor;
    const bool crowded = widthOf(left + right) + 4 * inset.x > area.size.x;
    if (left.empty()) {
        left = "Drag to orbit, right-drag to pan, scroll to zoom, click to explain a pixel";
        color = kQuietColor;
        if (widthOf(left + right) + 4 * inset.x > area.size.x) left.clear();
    }
    list.AddText(ImGui::GetFont(), ImGui::GetFontSize(), area.corner + inset, color, left.c_str());
    if (crowded) return;
    list.AddText(ImGui::GetFont(), ImGui::GetFontSize(),
                 area.corner + ImVec2{area.size.x - inset.x - widthOf(right), inset.y}, kQuietColor,
                 right.c_str());
}

}  // namespace fixed9::viewer
