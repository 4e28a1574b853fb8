#include "app/viewer/screen.h"

#include <algorithm>
#include <cstring>
#include <span>

#include "scene/error.h"
#include "scene/scene_limits.h"

namespace fixed9::viewer {
namespace {

D3DPRESENT_PARAMETERS parametersFor(HWND window) {
    D3DPRESENT_PARAMETERS parameters{};
    parameters.Windowed = TRUE;
    parameters.hDeviceWindow = window;
    parameters.BackBufferFormat = D3DFMT_X8R8G8B8;
    parameters.SwapEffect = D3DSWAPEFFECT_DISCARD;
    parameters.PresentationInterval = D3DPRESENT_INTERVAL_IMMEDIATE;
    return parameters;
}

scene::ComPtr<IDirect3DDevice9> createWindowDevice(D3DPRESENT_PARAMETERS& parameters) {
    const scene::ComPtr<IDirect3D9> direct3d(Direct3DCreate9(D3D_SDK_VERSION));
    if (!direct3d) throw scene::Error("cannot start Direct3D");
    return scene::acquire<IDirect3DDevice9>("create the window's device", [&](auto** device) {
        return direct3d->CreateDevice(D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL, parameters.hDeviceWindow,
                                      D3DCREATE_SOFTWARE_VERTEXPROCESSING, &parameters, device);
    });
}

D3DCOLOR fromImGui(ImU32 color) {
    const auto channel = [color](int shift) { return (color >> shift) & 0xFF; };
    return D3DCOLOR_ARGB(channel(IM_COL32_A_SHIFT), channel(IM_COL32_R_SHIFT), channel(IM_COL32_G_SHIFT),
                         channel(IM_COL32_B_SHIFT));
}

scene::Picture glyphPicture(ImFontAtlas& atlas) {
    unsigned char* coverage = nullptr;
    int width = 0;
    int height = 0;
    atlas.GetTexDataAsAlpha8(&coverage, &width, &height);
    scene::Picture picture(width, height);
    for (D3DCOLOR& pixel : picture.pixels) pixel = D3DCOLOR_ARGB(*coverage++, 255, 255, 255);
    return picture;
}

}  // namespace

void Sheet::upload(const scene::Picture& picture) {
    if (picture.width != width_ || picture.height != height_) {
        texture_ = scene::acquire<IDirect3DTexture9>("create a texture for the window", [&](auto** texture) {
            return device_.CreateTexture(picture.width, picture.height, 1, 0, D3DFMT_A8R8G8B8,
                                         D3DPOOL_MANAGED, texture, nullptr);
        });
        width_ = picture.width;
        height_ = picture.height;
    }
    D3DLOCKED_RECT locked{};
    scene::check(texture_->LockRect(0, &locked, nullptr, 0), "fill a texture for the window");
    for (int y = 0; y < height_; ++y) {
        std::memcpy(static_cast<char*>(locked.pBits) + ptrdiff_t{y} * locked.Pitch,
                    &picture.pixels[size_t(y) * size_t(width_)], size_t(width_) * sizeof(D3DCOLOR));
    }
    texture_->UnlockRect(0);
}

void Sheet::bind() const {
    device_.SetTexture(0, texture_.get());
    device_.SetRenderState(D3DRS_ALPHABLENDENABLE, alpha_ == Alpha::Blended);
}

Screen::Screen(HWND window)
    : parameters_(parametersFor(window)),
      device_(createWindowDevice(parameters_)),
      font_(*device_, Sheet::Alpha::Blended) {
    ImGuiIO& io = ImGui::GetIO();
    io.BackendRendererName = "fixed9";
    io.BackendFlags |= ImGuiBackendFlags_RendererHasVtxOffset;
    font_.upload(glyphPicture(*io.Fonts));
    io.Fonts->SetTexID(font_.id());
}

void Screen::present(const ImDrawData& frame) {
    const auto side = [](float pixels) { return UINT(std::clamp(int(pixels), 1, scene::kMaxImageSide)); };
    resize(side(frame.DisplaySize.x), side(frame.DisplaySize.y));

    device_->SetRenderState(D3DRS_SCISSORTESTENABLE, FALSE);
    device_->Clear(0, nullptr, D3DCLEAR_TARGET, fromImGui(ImGui::GetColorU32(ImGuiCol_WindowBg)), 1, 0);
    device_->BeginScene();
    setStates();
    for (int i = 0; i < frame.CmdListsCount; ++i) draw(*frame.CmdLists[i]);
    device_->EndScene();
    device_->Present(nullptr, nullptr, nullptr, nullptr);
}

void Screen::resize(UINT width, UINT height) {
    if (width == parameters_.BackBufferWidth && height == parameters_.BackBufferHeight) return;
    parameters_.BackBufferWidth = width;
    parameters_.BackBufferHeight = height;
    scene::check(device_->Reset(&parameters_), "resize the window's back buffer");
}

// The default stage already multiplies texture by vertex colour, and the default point filter is exact,
// because glyphs and pictures are shown at their own size.
void Screen::setStates() {
    device_->SetFVF(D3DFVF_XYZRHW | D3DFVF_DIFFUSE | D3DFVF_TEX1);
    device_->SetRenderState(D3DRS_LIGHTING, FALSE);
    device_->SetRenderState(D3DRS_CULLMODE, D3DCULL_NONE);
    device_->SetRenderState(D3DRS_SCISSORTESTENABLE, TRUE);
    device_->SetRenderState(D3DRS_SRCBLEND, D3DBLEND_SRCALPHA);
    device_->SetRenderState(D3DRS_DESTBLEND, D3DBLEND_INVSRCALPHA);
    device_->SetTextureStageState(0, D3DTSS_ALPHAOP, D3DTOP_MODULATE);
}

void Screen::draw(const ImDrawList& list) {
    // Direct3D 9 has the centres of pixels at whole coordinates, where ImGui has their corners.
    vertices_.clear();
    for (const ImDrawVert& v : list.VtxBuffer)
        vertices_.push_back({v.pos.x - 0.5F, v.pos.y - 0.5F, 0, 1, fromImGui(v.col), v.uv.x, v.uv.y});

    for (const ImDrawCmd& command : list.CmdBuffer) {
        const ImVec4 clip = command.ClipRect;
        const RECT scissor{LONG(clip.x), LONG(clip.y), LONG(clip.z), LONG(clip.w)};
        if (command.ElemCount == 0 || scissor.right <= scissor.left || scissor.bottom <= scissor.top)
            continue;
        device_->SetScissorRect(&scissor);
        reinterpret_cast<const Sheet*>(command.GetTexID())->bind();

        const std::span indices(list.IdxBuffer.Data + command.IdxOffset, command.ElemCount);
        const auto [first, last] = std::minmax_element(indices.begin(), indices.end());
        device_->DrawIndexedPrimitiveUP(D3DPT_TRIANGLELIST, *first, *last - *first + 1, command.ElemCount / 3,
                                        indices.data(),
                                        sizeof(ImDrawIdx) == 2 ? D3DFMT_INDEX16 : D3DFMT_INDEX32,
                                        &vertices_[command.VtxOffset], sizeof(Vertex));
    }
}

}  // namespace fixed9::viewer
