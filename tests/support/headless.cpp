#include "support/headless.h"

#include <cstdio>
#include <cstdlib>
#include <stdexcept>

#include "image/layout.h"
#include "image/transfer.h"

namespace fixed9::test {
namespace {

// Windows' and Wine's Direct3D want a window even if nothing is presented.
HWND hiddenWindow() {
#ifdef _WIN32
    static const HWND window =
        CreateWindowA("STATIC", "fixed9", WS_POPUP, 0, 0, 16, 16, nullptr, nullptr, nullptr, nullptr);
    return window;
#else
    return nullptr;
#endif
}

D3DSURFACE_DESC describe(IDirect3DSurface9* surface) {
    D3DSURFACE_DESC description{};
    require(surface->GetDesc(&description), "describe a surface");
    return description;
}

template <class Byte>
image::BasicView<Byte> packedView(Byte* bytes, int width, int height, D3DFORMAT format) {
    return {bytes, width, height, image::rowBytes(image::Format(format), width), image::Format(format)};
}

class LockedSurface {
public:
    LockedSurface(IDirect3DSurface9* surface, DWORD flags) : surface_(surface) {
        const D3DSURFACE_DESC description = describe(surface);
        D3DLOCKED_RECT locked{};
        require(surface->LockRect(&locked, nullptr, flags), "lock a surface");
        view = {static_cast<std::byte*>(locked.pBits), int(description.Width), int(description.Height),
                size_t(locked.Pitch), image::Format(description.Format)};
    }
    LockedSurface(const LockedSurface&) = delete;
    ~LockedSurface() { surface_->UnlockRect(); }

    image::View view;

private:
    IDirect3DSurface9* surface_;
};

ComPtr<IDirect3DSurface9> createTarget(IDirect3DDevice9* device, UINT width, UINT height, D3DFORMAT format,
                                       D3DMULTISAMPLE_TYPE samples) {
    return create<IDirect3DSurface9>([&](auto out) {
        return device->CreateRenderTarget(width, height, format, samples, 0, FALSE, out, nullptr);
    });
}

}  // namespace

void require(HRESULT result, const char* action) {
    if (SUCCEEDED(result)) return;
    char message[200];
    std::snprintf(message, sizeof message, "could not %s: HRESULT 0x%08X", action, unsigned(result));
    throw std::runtime_error(message);
}

void setEnvironment(const char* name, const char* value) {
#ifdef _WIN32
    _putenv_s(name, value ? value : "");
#else
    value ? setenv(name, value, 1) : unsetenv(name);
#endif
}

image::ConstView SurfaceBytes::view() const { return packedView(bytes.data(), width, height, format); }

std::vector<uint32_t> SurfaceBytes::colors() const {
    std::vector<uint32_t> pixels(size_t(width) * height);
    image::decode(view(), {0, 0, width, height}, pixels.data(), width);
    return pixels;
}

HeadlessDevice::HeadlessDevice(const TargetFormat& format) {
    const ComPtr<IDirect3D9> direct3d(Direct3DCreate9(D3D_SDK_VERSION));
    require(direct3d ? D3D_OK : E_FAIL, "start Direct3D");
    D3DPRESENT_PARAMETERS present{};
    present.BackBufferWidth = present.BackBufferHeight = 16;
    present.BackBufferFormat = D3DFMT_X8R8G8B8;
    present.SwapEffect = D3DSWAPEFFECT_DISCARD;
    present.Windowed = TRUE;
    device_ = create<IDirect3DDevice9>([&](auto out) {
        return direct3d->CreateDevice(D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL, hiddenWindow(),
                                      D3DCREATE_HARDWARE_VERTEXPROCESSING | D3DCREATE_FPU_PRESERVE, &present,
                                      out);
    });
    retarget(format);
    require(device_->BeginScene(), "begin a scene");
}

void HeadlessDevice::retarget(const TargetFormat& format) {
    target_ = createTarget(get(), format.width, format.height, format.color, format.samples);
    depth_ = nullptr;
    if (format.depth != D3DFMT_UNKNOWN) {
        depth_ = create<IDirect3DSurface9>([&](auto out) {
            return device_->CreateDepthStencilSurface(format.width, format.height, format.depth,
                                                      format.samples, 0, FALSE, out, nullptr);
        });
    }
    require(device_->SetRenderTarget(0, target()), "set the target");
    require(device_->SetDepthStencilSurface(depth()), "set the depth buffer");
}

SurfaceBytes HeadlessDevice::read() const {
    const D3DSURFACE_DESC description = describe(target());
    const UINT width = description.Width, height = description.Height;
    ComPtr<IDirect3DSurface9> resolved;
    if (description.MultiSampleType != D3DMULTISAMPLE_NONE) {
        resolved = createTarget(get(), width, height, description.Format, D3DMULTISAMPLE_NONE);
        require(device_->StretchRect(target(), nullptr, resolved.get(), nullptr, D3DTEXF_NONE), "resolve");
    }
    const auto copy = create<IDirect3DSurface9>([&](auto out) {
        return device_->CreateOffscreenPlainSurface(width, height, description.Format, D3DPOOL_SYSTEMMEM, out,
                                                    nullptr);
    });
    require(device_->GetRenderTargetData(resolved ? resolved.get() : target(), copy.get()),
            "read the target");
    return read(copy.get());
}

SurfaceBytes HeadlessDevice::read(IDirect3DSurface9* surface) {
    const LockedSurface locked(surface, D3DLOCK_READONLY);
    const image::View& view = locked.view;
    SurfaceBytes result{view.width, view.height, D3DFORMAT(view.format), {}};
    result.bytes.resize(image::rowBytes(view.format, view.width) * image::rowCount(view.format, view.height));
    image::copy(packedView(result.bytes.data(), view.width, view.height, result.format), view);
    return result;
}

ComPtr<IDirect3DTexture9> HeadlessDevice::createTexture(int width, int height, int levels,
                                                        D3DFORMAT format) const {
    return create<IDirect3DTexture9>([&](auto out) {
        return device_->CreateTexture(width, height, levels, 0, format, D3DPOOL_MANAGED, out, nullptr);
    });
}

ComPtr<IDirect3DTexture9> HeadlessDevice::createTargetTexture(int width, int height, D3DFORMAT format) const {
    return create<IDirect3DTexture9>([&](auto out) {
        return device_->CreateTexture(width, height, 1, D3DUSAGE_RENDERTARGET, format, D3DPOOL_DEFAULT, out,
                                      nullptr);
    });
}

ComPtr<IDirect3DSurface9> surfaceOf(IDirect3DTexture9* texture, int level) {
    return create<IDirect3DSurface9>([&](auto out) { return texture->GetSurfaceLevel(level, out); });
}

void upload(IDirect3DSurface9* surface, std::span<const std::byte> bytes) {
    const LockedSurface locked(surface, 0);
    const image::View& view = locked.view;
    const image::ConstView rows = packedView(bytes.data(), view.width, view.height, D3DFORMAT(view.format));
    require(bytes.size() >= rows.pitch * image::rowCount(view.format, view.height) ? D3D_OK : E_INVALIDARG,
            "fill a surface from too few bytes");
    image::copy(view, rows);
}

}  // namespace fixed9::test
