// Small pieces that the panels share. None of them reads its text as a format or as an ImGui id.
#pragma once

#include <imgui.h>

#include <span>
#include <string>
#include <string_view>

#include "app/viewer/geometry.h"
#include "app/viewer/theme.h"

namespace fixed9::viewer {

// A name from a file as a label that ImGui shows as it is, on one line.
std::string literal(std::string_view name);

float widthOf(std::string_view content);
std::string wrapped(std::string_view content, float width);
void text(std::string_view content, ImU32 color = kTextColor);
void paragraph(std::string_view content, ImU32 color = kQuietColor);
void heading(std::string_view title);

// Shown while the pointer is on the last item.
void tooltip(std::string_view help);

// A heading that folds what follows it. True while it is open.
bool section(const char* title, bool openAtFirst);

// A button that stays lit while `lit` is true.
bool latchButton(const char* label, bool lit);
bool resetButton();
bool listItem(std::string_view name, bool chosen);

// Both return true when the user has changed `chosen`.
bool dropDown(const char* id, std::span<const std::string> names, size_t& chosen);
bool buttonRow(std::span<const std::string> names, size_t& chosen);

// Stays on the current line if it has room for `width` more.
void sameLineIfRoom(float width, float gap);
float buttonWidth(std::string_view label);

// Text on a dark plate over the picture. `pivot` is the point of the plate, from 0 to 1, that lies at
// `anchor`.
void caption(std::string_view content, ImVec2 anchor, ImVec2 pivot, ImU32 color = kTextColor);

// A fixed part of the window.
class Pane {
public:
    Pane(const char* id, const Area& area);
    ~Pane() { ImGui::End(); }
    Pane(const Pane&) = delete;
    Pane& operator=(const Pane&) = delete;
};

// Keeps apart widgets that have the same label.
class IdScope {
public:
    explicit IdScope(size_t index) { ImGui::PushID(int(index)); }
    explicit IdScope(std::string_view name) { ImGui::PushID(name.data(), name.data() + name.size()); }
    ~IdScope() { ImGui::PopID(); }
    IdScope(const IdScope&) = delete;
    IdScope& operator=(const IdScope&) = delete;
};

}  // namespace fixed9::viewer
