#include "viewer/screen_reader.h"

#include <imgui_internal.h>

#include <array>
#include <cmath>
#include <map>

namespace fixed9::test {
namespace {

struct KnownGlyph {
    ImFont* font;
    const ImFontGlyph* glyph;
};

// A glyph is known by where it lies in the font's texture.
using GlyphsByPlace = std::map<std::pair<float, float>, KnownGlyph>;

GlyphsByPlace mapGlyphs() {
    GlyphsByPlace glyphs;
    for (ImFont* font : ImGui::GetIO().Fonts->Fonts)
        for (const ImFontGlyph& glyph : font->Glyphs)
            if (glyph.Visible) glyphs[{glyph.U0, glyph.V0}] = {font, &glyph};
    return glyphs;
}

void readList(const ImDrawList& list, const GlyphsByPlace& glyphs, std::vector<Phrase>& phrases) {
    ImVec2 next{-FLT_MAX, -FLT_MAX};
    float start = 0;
    for (int i = 0; i + 3 < list.VtxBuffer.Size; ++i) {
        const ImDrawVert& corner = list.VtxBuffer.Data[i];
        const ImDrawVert& opposite = list.VtxBuffer.Data[i + 2];
        if (opposite.uv.x <= corner.uv.x) continue;
        const auto found = glyphs.find({corner.uv.x, corner.uv.y});
        if (found == glyphs.end() || opposite.uv.x != found->second.glyph->U1) continue;

        const auto [font, glyph] = found->second;
        const ImVec2 pen{corner.pos.x - glyph->X0, corner.pos.y - glyph->Y0};
        const float spaces = (pen.x - next.x) / font->GetCharAdvance(' ');
        const bool continues = std::abs(pen.y - next.y) < 0.1F && spaces > -0.01F && spaces < 2.01F &&
                               std::abs(spaces - std::round(spaces)) < 0.01F &&
                               corner.col == phrases.back().color;
        if (continues) {
            phrases.back().text.append(size_t(std::lround(spaces)), ' ');
        } else {
            phrases.push_back({{}, {}, corner.col});
            start = pen.x;
        }
        std::array<char, 5> utf8{};
        phrases.back().text += ImTextCharToUtf8(utf8.data(), glyph->Codepoint);
        next = {pen.x + glyph->AdvanceX, pen.y};
        phrases.back().centre = {(start + next.x) / 2, pen.y + font->FontSize / 2};
    }
}

}  // namespace

std::vector<Phrase> readPhrases() {
    const GlyphsByPlace glyphs = mapGlyphs();
    const ImDrawData& frame = *ImGui::GetDrawData();
    std::vector<Phrase> phrases;
    for (int i = 0; i < frame.CmdListsCount; ++i) readList(*frame.CmdLists[i], glyphs, phrases);
    return phrases;
}

}  // namespace fixed9::test
