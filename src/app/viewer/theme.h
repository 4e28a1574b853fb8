// The viewer's fonts, colours and spacing.
#pragma once

#include <imgui.h>

namespace fixed9::viewer {

// The greys have no tint, so that they do not colour the picture beside them.
constexpr ImU32 kCanvasColor = IM_COL32(22, 22, 23, 255);
constexpr ImU32 kPanelColor = IM_COL32(36, 36, 38, 255);
constexpr ImU32 kControlColor = IM_COL32(56, 56, 60, 255);
constexpr ImU32 kTextColor = IM_COL32(230, 230, 232, 255);
constexpr ImU32 kQuietColor = IM_COL32(158, 158, 164, 255);
constexpr ImU32 kChosenColor = IM_COL32(48, 98, 166, 255);
constexpr ImU32 kAccentColor = IM_COL32(122, 180, 255, 255);  // marks what differs from its default
constexpr ImU32 kGoodColor = IM_COL32(132, 208, 140, 255);
constexpr ImU32 kWarningColor = IM_COL32(244, 196, 96, 255);
constexpr ImU32 kErrorColor = IM_COL32(255, 128, 116, 255);

// In the order in which applyTheme loads them.
enum class Font { Body, Small, Heading };

void applyTheme(float scale);

// A length in units of the body text's height.
float em(float count);

class UsingFont {
public:
    explicit UsingFont(Font font) { ImGui::PushFont(ImGui::GetIO().Fonts->Fonts[int(font)]); }
    ~UsingFont() { ImGui::PopFont(); }
    UsingFont(const UsingFont&) = delete;
    UsingFont& operator=(const UsingFont&) = delete;
};

}  // namespace fixed9::viewer
