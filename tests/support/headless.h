// A device that draws off screen, on whichever Direct3D 9 the program is linked to. Failures throw
// std::runtime_error.
#pragma once

#include <d3d9.h>

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "image/view.h"
#include "scene/com_ptr.h"

namespace fixed9::test {

using scene::ComPtr;

// Throws, saying that we could not `action`, if `result` is a failure.
void require(HRESULT result, const char* action);

// Runs `call`, which takes an Interface** and returns an HRESULT, and owns what it gives.
template <class Interface, class Call>
ComPtr<Interface> create(Call call) {
    Interface* object = nullptr;
    require(call(&object), "get a Direct3D object");
    return ComPtr<Interface>(object);
}

// For FIXED9_THREADS and FIXED9_ISA, which each new device reads. Null removes the variable.
void setEnvironment(const char* name, const char* value);

struct TargetFormat {
    int width = 64, height = 64;
    D3DFORMAT color = D3DFMT_A8R8G8B8;
    D3DFORMAT depth = D3DFMT_D24S8;  // UNKNOWN for none
    D3DMULTISAMPLE_TYPE samples = D3DMULTISAMPLE_NONE;
};

// Rows are tightly packed, in the surface's format.
struct SurfaceBytes {
    int width = 0, height = 0;
    D3DFORMAT format = D3DFMT_UNKNOWN;
    std::vector<std::byte> bytes;

    [[nodiscard]] image::ConstView view() const;
    // 0xAARRGGBB, row by row.
    [[nodiscard]] std::vector<uint32_t> colors() const;
};

// Starts inside BeginScene, with every state at its default; so ZENABLE is off.
class HeadlessDevice {
public:
    explicit HeadlessDevice(const TargetFormat& format = {});

    IDirect3DDevice9* operator->() const { return device_.get(); }
    [[nodiscard]] IDirect3DDevice9* get() const { return device_.get(); }
    [[nodiscard]] IDirect3DSurface9* target() const { return target_.get(); }
    [[nodiscard]] IDirect3DSurface9* depth() const { return depth_.get(); }

    // Creates and binds new targets.
    void retarget(const TargetFormat& format);

    // The colour target, resolved if it is multisampled.
    [[nodiscard]] SurfaceBytes read() const;
    // Of any lockable surface.
    [[nodiscard]] static SurfaceBytes read(IDirect3DSurface9* surface);

    // In the managed pool, with undefined texels.
    [[nodiscard]] ComPtr<IDirect3DTexture9> createTexture(int width, int height, int levels,
                                                          D3DFORMAT format) const;
    [[nodiscard]] ComPtr<IDirect3DTexture9> createTargetTexture(int width, int height,
                                                                D3DFORMAT format) const;

private:
    ComPtr<IDirect3DDevice9> device_;
    ComPtr<IDirect3DSurface9> target_, depth_;
};

ComPtr<IDirect3DSurface9> surfaceOf(IDirect3DTexture9* texture, int level = 0);

// Fills a lockable surface from tightly packed rows.
void upload(IDirect3DSurface9* surface, std::span<const std::byte> bytes);

}  // namespace fixed9::test
