// A window and a device on it, for the programs that run under Wine.
#pragma once

#include <d3d9.h>

#include <cstdio>
#include <stdexcept>
#include <string>
#include <vector>

#include "scene/com_ptr.h"

namespace fixed9::test {

using scene::ComPtr;

// For an output parameter: `device->GetBackBuffer(..., into(surface))`.
template <class Interface>
auto into(ComPtr<Interface>& owner) {
    struct Slot {
        ComPtr<Interface>& owner;
        Interface* raw = nullptr;
        operator Interface**() { return &raw; }
        ~Slot() { owner.reset(raw); }
    };
    return Slot{owner};
}

inline void must(HRESULT result, int line = __builtin_LINE(), const char* file = __builtin_FILE()) {
    if (SUCCEEDED(result)) return;
    throw std::runtime_error(std::string(file) + ":" + std::to_string(line) + ": failed with code " +
                             std::to_string(result & 0xffff));
}

// For main: 0 if `work` returns true, else 1, after printing what it threw.
template <class Work>
int exitCodeOf(Work work) noexcept {
    try {
        return work() ? 0 : 1;
    } catch (const std::exception& error) {
        fprintf(stderr, "%s\n", error.what());
        return 1;
    }
}

inline void handleMessages() {
    for (MSG message; PeekMessageA(&message, nullptr, 0, 0, PM_REMOVE);) DispatchMessageA(&message);
}

class Window {
public:
    Window(int left, int top, int width, int height, DWORD style = WS_POPUP) {
        WNDCLASSA type{};
        type.lpfnWndProc = DefWindowProcA;
        type.lpszClassName = "fixed9 test";
        RegisterClassA(&type);
        handle_ = CreateWindowA(type.lpszClassName, "", style | WS_VISIBLE, left, top, width, height, nullptr,
                                nullptr, nullptr, nullptr);
        if (!handle_) throw std::runtime_error("cannot open a window");
        handleMessages();
    }
    ~Window() { DestroyWindow(handle_); }
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    operator HWND() const { return handle_; }

private:
    HWND handle_;
};

// The back buffer takes the window's size.
inline D3DPRESENT_PARAMETERS windowed() {
    D3DPRESENT_PARAMETERS present{};
    present.Windowed = TRUE;
    present.SwapEffect = D3DSWAPEFFECT_COPY;
    present.BackBufferFormat = D3DFMT_A8R8G8B8;
    present.EnableAutoDepthStencil = TRUE;
    present.AutoDepthStencilFormat = D3DFMT_D24S8;
    present.PresentationInterval = D3DPRESENT_INTERVAL_IMMEDIATE;
    return present;
}

template <class Function>
Function* exportOf(HMODULE module, const char* name) {
    return reinterpret_cast<Function*>(reinterpret_cast<void (*)()>(GetProcAddress(module, name)));
}

// Loads the DLL for good, unless it is loaded already. Nothing imports it, so a test may unload it.
inline ComPtr<IDirect3D9> createDirect3D() {
    HMODULE dll = GetModuleHandleA("d3d9.dll");
    const auto create =
        exportOf<decltype(Direct3DCreate9)>(dll ? dll : LoadLibraryA("d3d9.dll"), "Direct3DCreate9");
    ComPtr<IDirect3D9> d3d(create ? create(D3D_SDK_VERSION) : nullptr);
    if (!d3d) throw std::runtime_error("Direct3DCreate9 failed");
    return d3d;
}

inline ComPtr<IDirect3DDevice9> createDevice(HWND window, D3DPRESENT_PARAMETERS present = windowed()) {
    ComPtr<IDirect3DDevice9> device;
    must(createDirect3D()->CreateDevice(0, D3DDEVTYPE_HAL, window,
                                        D3DCREATE_HARDWARE_VERTEXPROCESSING | D3DCREATE_FPU_PRESERVE,
                                        &present, into(device)));
    return device;
}

inline ComPtr<IDirect3DSurface9> backBuffer(IDirect3DDevice9* device) {
    ComPtr<IDirect3DSurface9> surface;
    must(device->GetBackBuffer(0, 0, D3DBACKBUFFER_TYPE_MONO, into(surface)));
    return surface;
}

// Row by row, as 0xAARRGGBB.
inline std::vector<D3DCOLOR> readBackBuffer(IDirect3DDevice9* device) {
    const ComPtr<IDirect3DSurface9> back = backBuffer(device);
    ComPtr<IDirect3DSurface9> copy;
    D3DSURFACE_DESC size;
    D3DLOCKED_RECT locked;
    must(back->GetDesc(&size));
    must(device->CreateOffscreenPlainSurface(size.Width, size.Height, size.Format, D3DPOOL_SYSTEMMEM,
                                             into(copy), nullptr));
    must(device->GetRenderTargetData(back.get(), copy.get()));
    must(copy->LockRect(&locked, nullptr, D3DLOCK_READONLY));
    std::vector<D3DCOLOR> pixels;
    for (UINT y = 0; y < size.Height; ++y) {
        const D3DCOLOR* row =
            static_cast<const D3DCOLOR*>(locked.pBits) + y * locked.Pitch / sizeof(D3DCOLOR);
        pixels.insert(pixels.end(), row, row + size.Width);
    }
    must(copy->UnlockRect());
    return pixels;
}

}  // namespace fixed9::test
