#include "app/viewer/widgets.h"

namespace fixed9::viewer {

// ImGui hides what follows "##" in a label, and draws nothing for a carriage return.
std::string literal(std::string_view name) {
    std::string label;
    for (const char c : name) {
        label += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
        if (c == '#') label += '\r';
    }
    return label;
}

float widthOf(std::string_view content) {
    return content.empty() ? 0 : ImGui::CalcTextSize(content.data(), content.data() + content.size()).x;
}

void text(std::string_view content, ImU32 color) {
    if (content.empty()) content = " ";
    ImGui::PushStyleColor(ImGuiCol_Text, color);
    ImGui::TextUnformatted(content.data(), content.data() + content.size());
    ImGui::PopStyleColor();
}

// ImGui would also break a line after a full stop or a comma, and so in the middle of numbers and vectors.
std::string wrapped(std::string_view content, float width) {
    const auto isNumberAt = [&](size_t at) {
        return content.substr(std::min(at, content.size()), 1).find_first_of("-0123456789") == 0;
    };
    // Also the space between a vector and its name.
    const auto isInVector = [&](size_t space) {
        return (content.substr(0, space).ends_with(',') && isNumberAt(space + 1)) ||
               (content.substr(space).starts_with(" (") && isNumberAt(space + 2));
    };
    std::string lines(content);
    size_t lineStart = 0;
    size_t lastSpace = 0;
    for (size_t i = 0; i <= content.size(); ++i) {
        const bool endsLine = i == content.size() || content[i] == '\n';
        if (!endsLine && (content[i] != ' ' || isInVector(i))) continue;
        if (lastSpace > lineStart && widthOf(content.substr(lineStart, i - lineStart)) > width) {
            lines[lastSpace] = '\n';
            lineStart = lastSpace + 1;
        }
        lastSpace = i;
        if (endsLine) lineStart = i + 1;
    }
    return lines;
}

void paragraph(std::string_view content, ImU32 color) {
    ImGui::PushTextWrapPos(0);  // for a word that is wider than the panel
    text(wrapped(content, ImGui::GetContentRegionAvail().x), color);
    ImGui::PopTextWrapPos();
}

void heading(std::string_view title) {
    ImGui::Spacing();
    const UsingFont font(Font::Heading);
    text(title);
}

void tooltip(std::string_view help) {
    if (help.empty() || !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) || ImGui::IsItemActive())
        return;
    const UsingFont font(Font::Body);
    ImGui::BeginTooltip();
    text(wrapped(help, em(24)));
    ImGui::EndTooltip();
}

bool section(const char* title, bool openAtFirst) {
    const UsingFont font(Font::Heading);
    ImGui::PushStyleColor(ImGuiCol_Header, IM_COL32(46, 46, 49, 255));
    const bool open = ImGui::CollapsingHeader(title, openAtFirst ? ImGuiTreeNodeFlags_DefaultOpen : 0);
    ImGui::PopStyleColor();
    return open;
}

bool latchButton(const char* label, bool lit) {
    ImGui::PushStyleColor(ImGuiCol_Button, lit ? kChosenColor : kControlColor);
    ImGui::PushStyleColor(ImGuiCol_ButtonHovered,
                          lit ? kChosenColor : ImGui::GetColorU32(ImGuiCol_ButtonHovered));
    const bool pressed = ImGui::Button(label);
    ImGui::PopStyleColor(2);
    return pressed;
}

bool resetButton() {
    ImGui::PushStyleColor(ImGuiCol_Button, IM_COL32(0, 0, 0, 0));
    ImGui::PushStyleColor(ImGuiCol_Text, kAccentColor);
    const bool pressed = ImGui::Button("×", {ImGui::GetFrameHeight(), 0});
    ImGui::PopStyleColor(2);
    return pressed;
}

bool listItem(std::string_view name, bool chosen) {
    ImGui::PushStyleColor(ImGuiCol_HeaderHovered,
                          chosen ? kChosenColor : ImGui::GetColorU32(ImGuiCol_HeaderHovered));
    const bool clicked = ImGui::Selectable((' ' + literal(name)).c_str(), chosen);
    ImGui::PopStyleColor();
    return clicked;
}

bool dropDown(const char* id, std::span<const std::string> names, size_t& chosen) {
    constexpr size_t kRowsInView = 18;
    const std::string shown = chosen < names.size() ? literal(names[chosen]) : "";
    if (!ImGui::BeginCombo(id, shown.c_str(), ImGuiComboFlags_HeightLarge)) return false;
    const size_t before = chosen;
    for (size_t i = 0; i < names.size(); ++i) {
        const IdScope scope(i);
        if (listItem(names[i], i == before)) chosen = i;
        if (i == before && i >= kRowsInView) ImGui::SetItemDefaultFocus();  // scrolls to it
    }
    ImGui::EndCombo();
    return chosen != before;
}

bool buttonRow(std::span<const std::string> names, size_t& chosen) {
    const size_t before = chosen;
    for (size_t i = 0; i < names.size(); ++i) {
        const IdScope scope(i);
        if (i > 0) sameLineIfRoom(buttonWidth(names[i]), em(0.1F));
        if (latchButton(literal(names[i]).c_str(), i == before)) chosen = i;
    }
    return chosen != before;
}

void sameLineIfRoom(float width, float gap) {
    const float edge = ImGui::GetCursorScreenPos().x + ImGui::GetContentRegionAvail().x;
    if (ImGui::GetItemRectMax().x + gap + width <= edge) ImGui::SameLine(0, gap);
}

float buttonWidth(std::string_view label) { return widthOf(label) + 2 * ImGui::GetStyle().FramePadding.x; }

void caption(std::string_view content, ImVec2 anchor, ImVec2 pivot, ImU32 color) {
    const UsingFont font(Font::Small);
    const ImVec2 padding{em(0.4F), em(0.2F)};
    const ImVec2 size = ImVec2{widthOf(content), ImGui::GetTextLineHeight()} + padding * 2;
    const ImVec2 corner{std::round(anchor.x - pivot.x * size.x), std::round(anchor.y - pivot.y * size.y)};
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(corner, corner + size, IM_COL32(20, 20, 22, 215), em(0.2F));
    list.AddText(corner + padding, color, content.data(), content.data() + content.size());
}

Pane::Pane(const char* id, const Area& area) {
    ImGui::SetNextWindowPos(area.corner);
    ImGui::SetNextWindowSize(area.size);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 0);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowMinSize, {1, 1});
    ImGui::Begin(id, nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBackground |
                     ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::PopStyleVar(2);
}

}  // namespace fixed9::viewer
