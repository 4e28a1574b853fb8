// Dear ImGui's own DirectX 9 back end, unchanged, draws ImGui's demo window on the native library.
#include <d3d9.h>
#include <doctest/doctest.h>
#include <imgui.h>
#include <imgui_impl_dx9.h>

#include <algorithm>
#include <cmath>

#include "support/headless.h"

namespace fixed9::test {
namespace {

constexpr int kWidth = 1280, kHeight = 720;

// How far a pixel is from a style's colour laid over black, in 255ths.
float distance(uint32_t pixel, ImGuiCol name) {
    const ImVec4 color = ImGui::GetStyleColorVec4(name);
    const auto apart = [&](int shift, float value) {
        return std::abs(float(pixel >> shift & 255) - 255 * value * color.w);
    };
    return std::max({apart(16, color.x), apart(8, color.y), apart(0, color.z)});
}

// The pixels that the font's own bitmap sets for `text`.
int inkOf(std::string_view text) {
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    int ink = 0;
    for (const char letter : text) {
        const ImFontGlyph& glyph = *atlas.Fonts[0]->FindGlyph(letter);
        const auto column = [&](float u) { return std::lround(u * float(atlas.TexWidth)); };
        const auto row = [&](float v) { return std::lround(v * float(atlas.TexHeight)); };
        for (long y = row(glyph.V0); y < row(glyph.V1); ++y) {
            const unsigned char* texels = atlas.TexPixelsAlpha8 + y * atlas.TexWidth;
            ink += int(std::count(texels + column(glyph.U0), texels + column(glyph.U1), 255));
        }
    }
    return ink;
}

TEST_CASE("Dear ImGui's DirectX 9 back end draws the demo window") {
    const HeadlessDevice device({.width = kWidth, .height = kHeight});
    ImGui::CreateContext();
    ImGui::GetIO().DisplaySize = {kWidth, kHeight};
    ImGui::GetIO().IniFilename = nullptr;
    REQUIRE(ImGui_ImplDX9_Init(device.get()));
    for (int frame = 0; frame < 3; ++frame) {
        ImGui_ImplDX9_NewFrame();
        ImGui::NewFrame();
        ImGui::ShowDemoWindow();
        ImGui::Render();
        require(device->Clear(0, nullptr, D3DCLEAR_TARGET, 0, 1, 0), "clear");
        ImGui_ImplDX9_RenderDrawData(ImGui::GetDrawData());
    }

    // The demo puts its window at (650, 20), 550 wide and 680 high, with a title bar 19 high.
    const std::vector<uint32_t> pixels = device.read().colors();
    const auto at = [&](int x, int y) { return pixels[y * kWidth + x]; };
    CHECK(at(649, 300) == 0);
    CHECK(distance(at(1000, 30), ImGuiCol_TitleBgActive) < 1.5f);
    CHECK(distance(at(1000, 600), ImGuiCol_WindowBg) < 1.5f);

    // Text is sharp only if pixel and texel centres are where Direct3D 9 has them.
    int white = 0;
    for (int y = 21; y < 38; ++y) {
        for (int x = 670; x < 900; ++x) white += distance(at(x, y), ImGuiCol_Text) == 0;
    }
    CHECK(white == inkOf("Dear ImGui Demo"));
    CHECK(white > 100);

    // The back end restores the program's states from a state block.
    DWORD lighting = FALSE;
    require(device->GetRenderState(D3DRS_LIGHTING, &lighting), "get a state");
    CHECK(lighting == TRUE);

    // For FIXED9_DUMP, to look at.
    require(device->EndScene(), "end the scene");
    D3DPRESENT_PARAMETERS present{};
    present.BackBufferWidth = kWidth;
    present.BackBufferHeight = kHeight;
    present.SwapEffect = D3DSWAPEFFECT_COPY;
    present.Windowed = TRUE;
    const auto chain = create<IDirect3DSwapChain9>(
        [&](auto out) { return device->CreateAdditionalSwapChain(&present, out); });
    const auto back = create<IDirect3DSurface9>(
        [&](auto out) { return chain->GetBackBuffer(0, D3DBACKBUFFER_TYPE_MONO, out); });
    require(device->StretchRect(device.target(), nullptr, back.get(), nullptr, D3DTEXF_NONE),
            "copy the frame");
    require(chain->Present(nullptr, nullptr, nullptr, nullptr, 0), "present");

    ImGui_ImplDX9_Shutdown();
    ImGui::DestroyContext();
}

}  // namespace
}  // namespace fixed9::test
