// The surfaces that one frame of a scene is drawn into.
#pragma once

#include "scene/com_ptr.h"
#include "scene/picture.h"
#include "scene/scene.h"

namespace fixed9::scene {

// Binds the device's present targets and viewport again when it goes.
class TargetRestorer {
public:
    explicit TargetRestorer(IDirect3DDevice9& device);
    ~TargetRestorer();

private:
    IDirect3DDevice9& device_;
    ComPtr<IDirect3DSurface9> color_, depth_;
    D3DVIEWPORT9 viewport_{};
};

class FrameTarget {
public:
    FrameTarget(IDirect3DDevice9& device, Size size, int samples);

    [[nodiscard]] bool suits(const Scene& scene) const {
        return scene.size == size_ && scene.multisample == samples_;
    }

    void bind();

    // The frame with one sample a pixel.
    IDirect3DSurface9& resolve();

    // The resolved frame, with its alpha as it was drawn.
    Picture read();

private:
    ComPtr<IDirect3DSurface9> createColor(D3DMULTISAMPLE_TYPE multisample);

    IDirect3DDevice9& device_;
    Size size_;
    int samples_;
    ComPtr<IDirect3DSurface9> color_, depth_;
    ComPtr<IDirect3DSurface9> resolved_;  // if multisampled
    ComPtr<IDirect3DSurface9> readable_;  // once read
};

}  // namespace fixed9::scene
