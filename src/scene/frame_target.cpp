#include "scene/frame_target.h"

#include <cstring>

namespace fixed9::scene {

TargetRestorer::TargetRestorer(IDirect3DDevice9& device)
    : device_(device), color_(acquire<IDirect3DSurface9>("get the target", [&](auto out) {
          return device.GetRenderTarget(0, out);
      })) {
    IDirect3DSurface9* depth = nullptr;
    device.GetDepthStencilSurface(&depth);
    depth_.reset(depth);
    device.GetViewport(&viewport_);
}

TargetRestorer::~TargetRestorer() {
    device_.SetRenderTarget(0, color_.get());
    device_.SetDepthStencilSurface(depth_.get());
    device_.SetViewport(&viewport_);
}

FrameTarget::FrameTarget(IDirect3DDevice9& device, Size size, int samples)
    : device_(device), size_(size), samples_(samples) {
    const auto multisample = samples > 1 ? D3DMULTISAMPLE_TYPE(samples) : D3DMULTISAMPLE_NONE;
    color_ = createColor(multisample);
    depth_ = acquire<IDirect3DSurface9>("create the depth buffer", [&](auto out) {
        return device.CreateDepthStencilSurface(size.width, size.height, D3DFMT_D24S8, multisample, 0, FALSE,
                                                out, nullptr);
    });
    if (samples > 1) resolved_ = createColor(D3DMULTISAMPLE_NONE);
}

ComPtr<IDirect3DSurface9> FrameTarget::createColor(D3DMULTISAMPLE_TYPE multisample) {
    return acquire<IDirect3DSurface9>("create the render target", [&](auto out) {
        return device_.CreateRenderTarget(size_.width, size_.height, D3DFMT_A8R8G8B8, multisample, 0, FALSE,
                                          out, nullptr);
    });
}

void FrameTarget::bind() {
    check(device_.SetRenderTarget(0, color_.get()), "bind the render target");
    check(device_.SetDepthStencilSurface(depth_.get()), "bind the depth buffer");
}

IDirect3DSurface9& FrameTarget::resolve() {
    if (!resolved_) return *color_;
    check(device_.StretchRect(color_.get(), nullptr, resolved_.get(), nullptr, D3DTEXF_NONE),
          "resolve the samples");
    return *resolved_;
}

Picture FrameTarget::read() {
    const char* action = "read the frame back";
    if (!readable_) {
        readable_ = acquire<IDirect3DSurface9>(action, [&](auto out) {
            return device_.CreateOffscreenPlainSurface(size_.width, size_.height, D3DFMT_A8R8G8B8,
                                                       D3DPOOL_SYSTEMMEM, out, nullptr);
        });
    }
    check(device_.GetRenderTargetData(resolved_ ? resolved_.get() : color_.get(), readable_.get()), action);
    Picture picture(size_.width, size_.height);
    D3DLOCKED_RECT locked{};
    check(readable_->LockRect(&locked, nullptr, D3DLOCK_READONLY), action);
    for (int y = 0; y < picture.height; ++y)
        std::memcpy(&picture.at(0, y), static_cast<const char*>(locked.pBits) + size_t(y) * locked.Pitch,
                    picture.width * sizeof(D3DCOLOR));
    readable_->UnlockRect();
    return picture;
}

}  // namespace fixed9::scene
