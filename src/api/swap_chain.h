// A swap chain: back buffers, and the screen that shows them.
#pragma once

#include <vector>

#include "api/diagnostics.h"
#include "api/screen.h"

namespace fixed9::api {

// Checks the program's parameters, and fills in the size, format and count that it left at zero, as Direct3D
// does. The copy that it returns also names the window.
D3DPRESENT_PARAMETERS completeParameters(D3DPRESENT_PARAMETERS& parameters, HWND focusWindow);

class SwapChain final : public Com<IDirect3DSwapChain9, Child, IID_IDirect3DSwapChain9> {
public:
    SwapChain(Context& context, OnReset onReset, UINT adapter, Diagnostics& diagnostics)
        : Com(context, onReset), screen(context, adapter), diagnostics_(diagnostics) {}
    ~SwapChain() override { replaceBuffers({}); }

    // If it fails the earlier buffers stay. The screen is left for the caller to configure, once all else is
    // in order.
    void createBuffers(const D3DPRESENT_PARAMETERS& parameters);
    [[nodiscard]] Surface& backBuffer() const { return *buffers_.front(); }

    HRESULT WINAPI Present(const RECT* source, const RECT* destination, HWND window, const RGNDATA* dirty,
                           DWORD flags) override;
    HRESULT WINAPI GetFrontBufferData(IDirect3DSurface9* target) override;
    HRESULT WINAPI GetBackBuffer(UINT index, D3DBACKBUFFER_TYPE type, IDirect3DSurface9** buffer) override;
    HRESULT WINAPI GetRasterStatus(D3DRASTER_STATUS* status) override;
    HRESULT WINAPI GetDisplayMode(D3DDISPLAYMODE* mode) override;
    HRESULT WINAPI GetPresentParameters(D3DPRESENT_PARAMETERS* parameters) override;

    Screen screen;

private:
    void replaceBuffers(std::vector<Ref<Surface>> buffers);

    Diagnostics& diagnostics_;
    D3DPRESENT_PARAMETERS parameters_{};
    // The back buffers and, with D3DSWAPEFFECT_FLIP, the one on show.
    std::vector<Ref<Surface>> buffers_;
};

Extent extentOf(const D3DPRESENT_PARAMETERS& parameters);

inline Multisampling multisamplingOf(const D3DPRESENT_PARAMETERS& parameters) {
    return {parameters.MultiSampleType, parameters.MultiSampleQuality};
}

}  // namespace fixed9::api
