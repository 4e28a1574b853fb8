#include "app/viewer/sidebar.h"

#include <algorithm>

#include "app/viewer/widgets.h"

namespace fixed9::viewer {
namespace {

struct Message {
    std::string text;
    ImU32 color;
};

std::vector<Message> messagesOf(const Workbench& bench) {
    std::vector<Message> messages;
    for (const std::string& error : {bench.document.error(), bench.frame().error})
        if (!error.empty()) messages.push_back({error, kErrorColor});
    if (!messages.empty()) messages.push_back({"The picture is that of the last good scene.", kQuietColor});
    for (std::string& line : bench.warnings()) messages.push_back({std::move(line), kWarningColor});
    if (messages.empty()) messages.push_back({"No mistakes found in this frame.", kQuietColor});
    return messages;
}

float heightOf(const std::vector<Message>& messages, float width) {
    const ImGuiStyle& style = ImGui::GetStyle();
    float height = 0;
    for (const Message& message : messages)
        height += ImGui::CalcTextSize(wrapped(message.text, width).c_str(), nullptr, false, width).y +
                  style.ItemSpacing.y;
    return height;
}

void drawTabs(Tab& tab) {
    constexpr std::array kTitles{"Scene", "States", "Lights", "Objects", "Stages", "Pixel"};
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImVec2 size{std::floor(ImGui::GetContentRegionAvail().x / kTitles.size()), em(1.7F)};
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (size_t i = 0; i < kTitles.size(); ++i) {
        const Area area{corner + ImVec2{size.x * float(i), 0}, size};
        ImGui::SetCursorScreenPos(area.corner);
        if (ImGui::InvisibleButton(kTitles[i], size)) tab = Tab(i);

        const bool current = tab == Tab(i);
        list.AddText(area.corner + ImVec2{std::floor((size.x - widthOf(kTitles[i])) / 2), em(0.15F)},
                     current || ImGui::IsItemHovered() ? kTextColor : kQuietColor, kTitles[i]);
        list.AddRectFilled(area.corner + ImVec2{0, size.y - em(0.15F)}, area.farCorner(),
                           current ? kAccentColor : kControlColor);
    }
    ImGui::Spacing();
}

}  // namespace

void Sidebar::drawTab(Workbench& bench) {
    switch (bench.tab) {
    case Tab::Scene: return drawScenePanel(bench);
    case Tab::States: return states_.draw(bench);
    case Tab::Lights: return drawLightsPanel(bench);
    case Tab::Objects: return drawObjectsPanel(bench);
    case Tab::Stages: return stages_.draw(bench);
    case Tab::Pixel: return drawPixelPanel(bench);
    }
}

void Sidebar::draw(Workbench& bench, const Area& area) {
    const Pane pane("sidebar", area);
    drawTabs(bench.tab);

    const std::vector<Message> messages = messagesOf(bench);
    const float wrapWidth = ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ScrollbarSize;
    const float messagesHeight = std::min(heightOf(messages, wrapWidth), std::floor(area.size.y * 0.35F));
    ImGui::BeginChild(("tab" + std::to_string(int(bench.tab))).c_str(), {0, -messagesHeight - em(0.6F)});
    drawTab(bench);
    ImGui::EndChild();

    ImGui::Separator();
    ImGui::BeginChild("messages");
    for (const Message& message : messages) paragraph(message.text, message.color);
    ImGui::EndChild();
}

}  // namespace fixed9::viewer
