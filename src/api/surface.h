// Surfaces and volumes.
#pragma once

#include "api/subresource.h"
#include "platform/platform.h"

namespace fixed9::api {

class Surface final : public ComResource<IDirect3DSurface9, Subresource, IID_IDirect3DSurface9> {
public:
    Surface(Context& context, const ImageDescription& description, TextureLevel place = {})
        : ComResource(context, D3DRTYPE_SURFACE, description, place) {}

    HRESULT WINAPI GetContainer(REFIID id, void** container) override;
    HRESULT WINAPI GetDesc(D3DSURFACE_DESC* result) override;
    HRESULT WINAPI LockRect(D3DLOCKED_RECT* locked, const RECT* rect, DWORD flags) override;
    HRESULT WINAPI UnlockRect() override;
    HRESULT WINAPI GetDC(HDC* deviceContext) override;
    HRESULT WINAPI ReleaseDC(HDC deviceContext) override;

private:
    std::unique_ptr<platform::Canvas> canvas_;  // between GetDC and ReleaseDC
};

Ref<Surface> createTarget(Context& context, Extent extent, D3DFORMAT format, Multisampling multisampling,
                          bool lockable);
Ref<Surface> createDepthSurface(Context& context, Extent extent, D3DFORMAT format,
                                Multisampling multisampling);
Ref<Surface> createPlainSurface(Context& context, Extent extent, D3DFORMAT format, D3DPOOL pool);

class Volume final : public ComWithPrivateData<IDirect3DVolume9, Subresource, IID_IDirect3DVolume9> {
public:
    Volume(Context& context, const ImageDescription& description, TextureLevel place)
        : ComWithPrivateData(context, D3DRTYPE_VOLUME, description, place) {}

    HRESULT WINAPI GetContainer(REFIID id, void** container) override;
    HRESULT WINAPI GetDesc(D3DVOLUME_DESC* result) override;
    HRESULT WINAPI LockBox(D3DLOCKED_BOX* locked, const D3DBOX* box, DWORD flags) override;
    HRESULT WINAPI UnlockBox() override;
};

}  // namespace fixed9::api
