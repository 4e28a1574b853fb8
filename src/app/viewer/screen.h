// Draws Dear ImGui's output into the window, on a fixed9 device of its own.
#pragma once

#include <d3d9.h>
#include <imgui.h>

#include <vector>

#include "scene/com_ptr.h"
#include "scene/picture.h"

namespace fixed9::viewer {

// A picture that ImGui can show. It must stay where it is while ImGui has its id.
class Sheet {
public:
    enum class Alpha { Blended, Ignored };

    Sheet(IDirect3DDevice9& device, Alpha alpha) : device_(device), alpha_(alpha) {}

    void upload(const scene::Picture& picture);
    void bind() const;
    [[nodiscard]] ImTextureID id() { return reinterpret_cast<ImTextureID>(this); }

private:
    IDirect3DDevice9& device_;
    Alpha alpha_;
    scene::ComPtr<IDirect3DTexture9> texture_;
    int width_ = 0, height_ = 0;
};

class Screen {
public:
    // ImGui's fonts must have been chosen.
    explicit Screen(HWND window);

    void present(const ImDrawData& frame);
    IDirect3DDevice9& device() { return *device_; }

private:
    struct Vertex {
        float x, y, z, rhw;
        D3DCOLOR color;
        float u, v;
    };

    void resize(UINT width, UINT height);
    void setStates();
    void draw(const ImDrawList& list);

    D3DPRESENT_PARAMETERS parameters_;
    scene::ComPtr<IDirect3DDevice9> device_;
    Sheet font_;
    std::vector<Vertex> vertices_;
};

}  // namespace fixed9::viewer
