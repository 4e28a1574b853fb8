#include "api/swap_chain.h"

#include <algorithm>
#include <bit>

namespace fixed9::api {
namespace {

void takeSizeFromWindow(D3DPRESENT_PARAMETERS& parameters, HWND window) {
    require(parameters.Windowed, "in full screen, BackBufferWidth and BackBufferHeight must be given");
    const std::optional<image::Rect> area = window != nullptr ? platform::clientArea(window) : std::nullopt;
    require(area.has_value(), "without a window, BackBufferWidth and BackBufferHeight must be given");
    // A minimised window has no area.
    if (parameters.BackBufferWidth == 0) parameters.BackBufferWidth = std::max(area->width(), 1);
    if (parameters.BackBufferHeight == 0) parameters.BackBufferHeight = std::max(area->height(), 1);
}

}  // namespace

Extent extentOf(const D3DPRESENT_PARAMETERS& parameters) {
    return checkedExtent(parameters.BackBufferWidth, parameters.BackBufferHeight, 1,
                         pipeline::kMaxSurfaceSize);
}

D3DPRESENT_PARAMETERS completeParameters(D3DPRESENT_PARAMETERS& parameters, HWND focusWindow) {
    const D3DSWAPEFFECT effect = parameters.SwapEffect;
    require(effect >= D3DSWAPEFFECT_DISCARD && effect <= D3DSWAPEFFECT_COPY,
            "SwapEffect must be D3DSWAPEFFECT_DISCARD, FLIP or COPY");
    require(effect == D3DSWAPEFFECT_DISCARD || parameters.MultiSampleType == D3DMULTISAMPLE_NONE,
            "multisampling needs D3DSWAPEFFECT_DISCARD");
    const UINT interval = parameters.PresentationInterval;
    require(interval == D3DPRESENT_INTERVAL_IMMEDIATE ||
                (interval <= D3DPRESENT_INTERVAL_FOUR && std::popcount(interval) <= 1),
            "PresentationInterval is not a D3DPRESENT_INTERVAL value");

    // Even a failed call says how many there can be, so that a second try works.
    const UINT asked = parameters.BackBufferCount;
    parameters.BackBufferCount =
        std::clamp<UINT>(asked, 1, effect == D3DSWAPEFFECT_COPY ? 1 : D3DPRESENT_BACK_BUFFERS_MAX);
    require(asked <= parameters.BackBufferCount, "there can be 3 back buffers, or 1 with D3DSWAPEFFECT_COPY");

    if (parameters.Windowed && parameters.BackBufferFormat == D3DFMT_UNKNOWN)
        parameters.BackBufferFormat = D3DFMT_X8R8G8B8;
    if (displayFormatFor(parameters.BackBufferFormat) == D3DFMT_UNKNOWN)
        fail(nameOf(parameters.BackBufferFormat) + " is not a back buffer format");

    HWND window = parameters.hDeviceWindow != nullptr ? parameters.hDeviceWindow : focusWindow;
    if (parameters.BackBufferWidth == 0 || parameters.BackBufferHeight == 0)
        takeSizeFromWindow(parameters, window);
    D3DPRESENT_PARAMETERS complete = parameters;
    complete.hDeviceWindow = window;
    return complete;
}

void SwapChain::createBuffers(const D3DPRESENT_PARAMETERS& parameters) {
    std::vector<Ref<Surface>> buffers(parameters.BackBufferCount +
                                      (parameters.SwapEffect == D3DSWAPEFFECT_FLIP ? 1 : 0));
    const bool lockable = (parameters.Flags & D3DPRESENTFLAG_LOCKABLE_BACKBUFFER) != 0;
    for (Ref<Surface>& buffer : buffers)
        buffer = createTarget(context(), extentOf(parameters), parameters.BackBufferFormat,
                              multisamplingOf(parameters), lockable);
    replaceBuffers(std::move(buffers));
    parameters_ = parameters;
}

// A back buffer may outlive its chain.
void SwapChain::replaceBuffers(std::vector<Ref<Surface>> buffers) {
    for (const Ref<Surface>& buffer : buffers_) buffer->setContainer(nullptr);
    buffers_ = std::move(buffers);
    for (const Ref<Surface>& buffer : buffers_) buffer->setContainer(this);
}

HRESULT SwapChain::Present(const RECT* source, const RECT* destination, HWND window, const RGNDATA* /*dirty*/,
                           DWORD /*flags*/) {
    return context().compute([&] {
        context().renderer.flush();
        diagnostics_.endFrame();
        screen.present(backBuffer(), source, destination, window);
        // The surfaces keep their places, and their contents move up by one.
        for (size_t i = 1; i < buffers_.size(); ++i)
            std::swap(buffers_[i - 1]->pixels(), buffers_[i]->pixels());
    });
}

HRESULT SwapChain::GetFrontBufferData(IDirect3DSurface9* target) {
    return context().compute([&] { screen.readFrontBuffer(required(ours<Surface>(context(), target))); });
}

HRESULT SwapChain::GetBackBuffer(UINT index, D3DBACKBUFFER_TYPE /*type*/, IDirect3DSurface9** buffer) {
    return context().call([&] {
        cleared(buffer);
        require(index < parameters_.BackBufferCount, "there is no such back buffer");
        *buffer = share(buffers_[index]);
    });
}

HRESULT SwapChain::GetRasterStatus(D3DRASTER_STATUS* status) {
    return context().call([&] { required(status) = screen.rasterStatus(); });
}

HRESULT SwapChain::GetDisplayMode(D3DDISPLAYMODE* mode) {
    return context().call([&] { required(mode) = screen.displayMode(); });
}

HRESULT SwapChain::GetPresentParameters(D3DPRESENT_PARAMETERS* parameters) {
    return context().call([&] { required(parameters) = parameters_; });
}

}  // namespace fixed9::api
