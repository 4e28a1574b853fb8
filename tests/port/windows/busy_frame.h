// A frame with work for every part of the DLL, made without any floating-point arithmetic of the caller's.
#pragma once

#include "port/windows/window.h"

namespace fixed9::test {

// Calls `afterEachStep` from the same stack frame as it calls the device.
inline std::vector<D3DCOLOR> drawBusyFrame(
    IDirect3DDevice9* device, void (*afterEachStep)() = [] {}) {
    static constexpr D3DMATRIX kSkew{
        {{0.9f, 0.1f, 0, 0.1f, -0.1f, 0.9f, 0, 0.2f, 0, 0, 0.7f, 0, 0, 0, 0.1f, 1}}};
    static constexpr D3DMATERIAL9 kMaterial{
        {0.9f, 0.7f, 0.3f, 1}, {}, {1, 1, 1, 1}, {0.1f, 0.1f, 0.3f, 0}, 7.3f};
    // No attenuation at all, so that something divides by zero.
    static constexpr D3DLIGHT9 kLight{
        D3DLIGHT_SPOT, {0, 0, 1, 1}, {1, 0, 0, 1}, {}, {0.3f, 0.1f, -2}, {0.1f, 0.2f, 1}, 9, 1.7f, 0, 0, 0,
        0.3f,          1.9f};
    static constexpr float kStrip[][8] = {{-0.9f, -0.8f, 0.3f, 0, 0.1f, -1, 0, 0},
                                          {-0.7f, 1.9f, 0.6f, 0.3f, 0, -1, 0, 3.3f},
                                          {0.9f, -0.7f, 0.2f, 0, 0, 0, 2.7f, 0},
                                          {1.3f, 0.9f, 1.7f, 0.1f, 0.7f, -1, 3.1f, 2.9f}};

    ComPtr<IDirect3DTexture9> texture;
    ComPtr<IDirect3DSurface9> level;
    must(device->CreateTexture(37, 23, 1, D3DUSAGE_RENDERTARGET | D3DUSAGE_AUTOGENMIPMAP,
                               D3DFMT_A16B16G16R16F, D3DPOOL_DEFAULT, into(texture), nullptr));
    must(texture->GetSurfaceLevel(0, into(level)));
    must(device->ColorFill(backBuffer(device).get(), nullptr, 0xc0e7b391));
    must(device->SetTexture(0, texture.get()));
    for (const auto filter : {D3DSAMP_MINFILTER, D3DSAMP_MAGFILTER, D3DSAMP_MIPFILTER})
        must(device->SetSamplerState(0, filter, D3DTEXF_LINEAR));
    must(device->SetMaterial(&kMaterial));
    must(device->SetLight(0, &kLight));
    must(device->LightEnable(0, TRUE));
    for (const auto state :
         {D3DRS_SPECULARENABLE, D3DRS_NORMALIZENORMALS, D3DRS_FOGENABLE, D3DRS_FOGTABLEMODE})
        must(device->SetRenderState(state, TRUE));
    must(device->SetFVF(D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_TEX1));
    must(device->SetTransform(D3DTS_WORLD, &kSkew));
    for (int pass = 0; pass < 3; ++pass) {
        must(device->StretchRect(backBuffer(device).get(), nullptr, level.get(), nullptr, D3DTEXF_LINEAR));
        must(device->Clear(0, nullptr, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, 0xff798ba3, 0.93f, 0));
        must(device->MultiplyTransform(D3DTS_WORLD, &kSkew));
        must(device->BeginScene());
        must(device->DrawPrimitiveUP(D3DPT_TRIANGLESTRIP, 2, kStrip, sizeof(kStrip[0])));
        must(device->EndScene());
        must(device->Present(nullptr, nullptr, nullptr, nullptr));
        afterEachStep();
    }
    return readBackBuffer(device);
}

}  // namespace fixed9::test
