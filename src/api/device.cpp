// The device's life cycle and its display.
#include "api/device.h"

#include <bit>

#include "api/caps.h"

namespace fixed9::api {
namespace {

class FlagScope {
public:
    explicit FlagScope(bool& flag) : flag_(flag) { flag_ = true; }
    ~FlagScope() { flag_ = false; }
    FlagScope(const FlagScope&) = delete;
    FlagScope& operator=(const FlagScope&) = delete;

private:
    bool& flag_;
};

}  // namespace

Device::Device(IDirect3D9& direct3d, const D3DDEVICE_CREATION_PARAMETERS& creation,
               D3DPRESENT_PARAMETERS& parameters, const Options& options, const Log& log)
    : WithoutShaders(log, options, (creation.BehaviorFlags & D3DCREATE_MULTITHREADED) != 0),
      direct3d_(direct3d),
      creation_(creation),
      chain_(create<SwapChain>(context_, Child::OnReset::MayStay, creation.AdapterOrdinal, diagnostics_)) {
    context_.log.write(LogLevel::Info, std::string("version ") + kVersion + ", " +
                                           std::string(pipeline::nameOf(options.isa)) +
                                           ", threads: " + std::to_string(options.threads));
    resetState();
    createImplicitSurfaces(completeParameters(parameters, creation.hFocusWindow));
    direct3d_.AddRef();
}

Device::~Device() {
    // Then no recorded draw needs what the members release.
    context_.call([&] { context_.renderer.flush(); }, "Release");
    direct3d_.Release();
}

HRESULT Device::QueryInterface(REFIID id, void** result) {
    if (id == detail::kExtrasId) return answerQuery(static_cast<detail::Extras*>(this), id, true, result);
    return answerQuery(&context_.device, id, id == IID_IDirect3DDevice9, result);
}

ULONG Device::Release() {
    if (const ULONG count = --references_; count != 0) return count;
    // The window procedure may still use the device as the window leaves full screen.
    references_ = 1;
    changingScreen_ = true;
    chain_->screen.leaveFullScreen();
    delete this;
    return 0;
}

void Device::getInfo(DeviceInfo* info) {
    context_.call([&] {
        required(info) = {pipeline::nameOf(context_.options.isa).data(), context_.options.threads};
    });
}

void Device::setLogCallback(LogLevel level, LogCallback callback, void* context) {
    context_.call([&] {
        context_.log.redirect(level, callback, context);
        context_.renderer.flush();
        diagnostics_.forget();
    });
}

HRESULT Device::watchPixel(int x, int y, detail::StoryCallback callback, void* context) {
    return context_.call([&] { drawing_.watchPixel(x, y, callback, context); });
}

HRESULT Device::TestCooperativeLevel() {
    return context_.call([&] { return needsReset_ ? D3DERR_DEVICENOTRESET : D3D_OK; });
}

HRESULT Device::GetDirect3D(IDirect3D9** direct3d) {
    return context_.call([&] {
        cleared(direct3d);
        *direct3d = share(&direct3d_);
    });
}

HRESULT Device::GetDeviceCaps(D3DCAPS9* caps) {
    return context_.call([&] { required(caps) = capsOf(creation_.AdapterOrdinal, creation_.DeviceType); });
}

HRESULT Device::GetCreationParameters(D3DDEVICE_CREATION_PARAMETERS* parameters) {
    return context_.call([&] { required(parameters) = creation_; });
}

void Device::resetState() {
    states_.reset();
    clipStatus_ = {0, 0xFFFFFFFF};
    inScene_ = false;
    softwareVertices_ = (creation_.BehaviorFlags & D3DCREATE_SOFTWARE_VERTEXPROCESSING) != 0;
}

void Device::createImplicitSurfaces(const D3DPRESENT_PARAMETERS& parameters) {
    const pipeline::FloatMode pinned;
    Ref<Surface> depth;
    if (parameters.EnableAutoDepthStencil)
        depth = createDepthSurface(context_, extentOf(parameters), parameters.AutoDepthStencilFormat,
                                   multisamplingOf(parameters));
    chain_->createBuffers(parameters);
    autoDepth_ = depth;
    targets_.bind(chain_->backBuffer(), depth.get());
    targets_.fitViewport(states_.live);
    states_.live.setValue(kRenderSlots.slot(0, D3DRS_ZENABLE), depth ? D3DZB_TRUE : D3DZB_FALSE);

    const FlagScope changing(changingScreen_);
    chain_->screen.configure(parameters);
    context_.log.write(LogLevel::Info, "back buffer " + std::to_string(parameters.BackBufferWidth) + "x" +
                                           std::to_string(parameters.BackBufferHeight) + ", " +
                                           nameOf(parameters.BackBufferFormat) +
                                           (parameters.hDeviceWindow == nullptr ? ", headless" : ""));
}

HRESULT Device::Reset(D3DPRESENT_PARAMETERS* parameters) {
    return context_.call([&] {
        required(parameters);
        require(!changingScreen_,
                "it was called from a window message that CreateDevice, Reset or Release sent");
        // The state is reset first, and stays so even if the rest fails.
        needsReset_ = true;
        context_.renderer.flush();
        resetState();
        targets_.bind(chain_->backBuffer(), autoDepth_.get());
        targets_.fitViewport(states_.live);
        if (context_.resetBlockers != 0)
            fail("the program still holds " + std::to_string(context_.resetBlockers) +
                 " of its D3DPOOL_DEFAULT resources, back buffers, state blocks or swap chains; release them "
                 "first");
        if (parameters->Windowed) {
            // First, as the back buffer may take its size from the window.
            const FlagScope changing(changingScreen_);
            chain_->screen.leaveFullScreen();
        }
        createImplicitSurfaces(completeParameters(*parameters, creation_.hFocusWindow));
        needsReset_ = false;
    });
}

HRESULT Device::CreateAdditionalSwapChain(D3DPRESENT_PARAMETERS* parameters, IDirect3DSwapChain9** chain) {
    return context_.call([&] {
        cleared(chain);
        require(required(parameters).Windowed, "an additional swap chain must be windowed");
        const D3DPRESENT_PARAMETERS complete = completeParameters(*parameters, creation_.hFocusWindow);
        const Ref<SwapChain> created = create<SwapChain>(context_, Child::OnReset::MustBeReleased,
                                                         creation_.AdapterOrdinal, diagnostics_);
        created->createBuffers(complete);
        created->screen.configure(complete);
        *chain = share(created);
    });
}

SwapChain& Device::chainAt(UINT index) const {
    require(index == 0, "the device has only swap chain 0");
    return *chain_;
}

HRESULT Device::GetSwapChain(UINT index, IDirect3DSwapChain9** chain) {
    return context_.call([&] {
        cleared(chain);
        *chain = share(&chainAt(index));
    });
}

HRESULT Device::Present(const RECT* source, const RECT* destination, HWND window, const RGNDATA* dirty) {
    return chain_->Present(source, destination, window, dirty, 0);
}

HRESULT Device::GetDisplayMode(UINT chain, D3DDISPLAYMODE* mode) {
    return context_.call([&] { return chainAt(chain).GetDisplayMode(mode); });
}

HRESULT Device::GetBackBuffer(UINT chain, UINT index, D3DBACKBUFFER_TYPE type, IDirect3DSurface9** buffer) {
    return context_.call([&] {
        cleared(buffer);
        return chainAt(chain).GetBackBuffer(index, type, buffer);
    });
}

HRESULT Device::GetFrontBufferData(UINT chain, IDirect3DSurface9* target) {
    return context_.call([&] { return chainAt(chain).GetFrontBufferData(target); });
}

HRESULT Device::GetRasterStatus(UINT chain, D3DRASTER_STATUS* status) {
    return context_.call([&] { return chainAt(chain).GetRasterStatus(status); });
}

void Device::SetGammaRamp(UINT chain, DWORD /*flags*/, const D3DGAMMARAMP* ramp) {
    context_.call([&] { chainAt(chain).screen.gamma = required(ramp); });
}

void Device::GetGammaRamp(UINT chain, D3DGAMMARAMP* ramp) {
    context_.call([&] { required(ramp) = chainAt(chain).screen.gamma; });
}

HRESULT Device::SetCursorProperties(UINT hotX, UINT hotY, IDirect3DSurface9* bitmap) {
    return context_.call([&] {
        Surface& surface = surfaceOf(bitmap);
        const auto width = UINT(surface.extent().width), height = UINT(surface.extent().height);
        require(surface.description().format == D3DFMT_A8R8G8B8, "the cursor must be D3DFMT_A8R8G8B8");
        require(std::has_single_bit(width) && std::has_single_bit(height),
                "the cursor's sides must be powers of two");
        cursor_.reset();
        cursor_ = platform::createCursor(surface.pixels().layer(0), int(std::min(hotX, width - 1)),
                                         int(std::min(hotY, height - 1)));
        hasCursor_ = true;
        if (cursor_ && cursorShown_) cursor_->show(true);
    });
}

void Device::SetCursorPosition(int x, int y, DWORD /*flags*/) {
    context_.call([&] {
        if (cursor_) platform::moveCursor(x, y);
    });
}

BOOL Device::ShowCursor(BOOL show) {
    return context_.ask([&] {
        if (cursor_) cursor_->show(show != FALSE);
        return std::exchange(cursorShown_, hasCursor_ && show);
    });
}

}  // namespace fixed9::api
