#include "app/viewer/theme.h"

#include <cmath>
#include <initializer_list>
#include <string>

#include "scene/files.h"

namespace fixed9::viewer {
namespace {

// Latin, Greek, Cyrillic and punctuation, for names from files.
constexpr ImWchar kGlyphRanges[] = {0x20, 0x17F, 0x384, 0x3CE, 0x400, 0x45F, 0x2010, 0x2026, 0};

// DejaVu where the system has it, and else ImGui's own font.
void addFont(const char* file, float size, float scale) {
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    ImFontConfig config;
    config.OversampleH = 1;
    config.PixelSnapH = true;
    for (const char* folder : {"truetype/dejavu/", "dejavu/", "TTF/"}) {
        const std::string path = std::string("/usr/share/fonts/") + folder + file;
        if (!scene::isFile(path)) continue;
        config.RasterizerMultiply = 1.25F;  // light strokes on a dark ground look thin
        atlas.AddFontFromFileTTF(path.c_str(), size * scale, &config, kGlyphRanges);
        return;
    }
    config.SizePixels = 13 * scale;
    atlas.AddFontDefault(&config);
}

void setColors(ImGuiStyle& style) {
    const auto paint = [&](ImU32 color, std::initializer_list<ImGuiCol> parts) {
        for (const ImGuiCol part : parts) style.Colors[part] = ImGui::ColorConvertU32ToFloat4(color);
    };
    paint(kTextColor, {ImGuiCol_Text});
    paint(kQuietColor, {ImGuiCol_TextDisabled});
    paint(kPanelColor, {ImGuiCol_WindowBg, ImGuiCol_Tab});
    paint(IM_COL32(28, 28, 30, 255), {ImGuiCol_PopupBg});
    paint(IM_COL32(0, 0, 0, 0), {ImGuiCol_ScrollbarBg});
    paint(IM_COL32(0, 0, 0, 110), {ImGuiCol_ModalWindowDimBg});
    paint(kControlColor, {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive});
    paint(IM_COL32(72, 72, 78, 255),
          {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered,
           ImGuiCol_TabHovered, ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_ScrollbarGrab});
    paint(kChosenColor, {ImGuiCol_ButtonActive, ImGuiCol_Header, ImGuiCol_HeaderActive, ImGuiCol_TabActive,
                         ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_TextSelectedBg});
    paint(kAccentColor, {ImGuiCol_CheckMark});
}

}  // namespace

void applyTheme(float scale) {
    addFont("DejaVuSans.ttf", 15, scale);
    addFont("DejaVuSans.ttf", 13, scale);
    addFont("DejaVuSans-Bold.ttf", 15, scale);

    ImGui::GetIO().Fonts->Build();

    ImGuiStyle& style = ImGui::GetStyle();
    style.WindowPadding = {10, 8};
    style.FramePadding = {7, 4};
    style.ItemSpacing = {6, 5};
    style.ItemInnerSpacing = {3, 4};
    style.ScrollbarSize = 11;
    style.FrameRounding = style.GrabRounding = style.TabRounding = 3;
    style.PopupRounding = style.WindowRounding = 4;
    style.AntiAliasedLinesUseTex = false;  // that would need a bilinear filter
    style.ScaleAllSizes(scale);
    setColors(style);
}

float em(float count) { return std::round(count * ImGui::GetIO().Fonts->Fonts[int(Font::Body)]->FontSize); }

}  // namespace fixed9::viewer
