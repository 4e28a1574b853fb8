// Someone else's program: it draws an emissive triangle with no window, and checks the pixel.
#include <d3d9.h>
#include <d3dx9.h>
#include <fixed9.h>

#include <cstdio>

int main() {
    D3DPRESENT_PARAMETERS present;
    ZeroMemory(&present, sizeof(present));
    present.BackBufferWidth = present.BackBufferHeight = 16;
    present.BackBufferFormat = D3DFMT_X8R8G8B8;
    present.SwapEffect = D3DSWAPEFFECT_DISCARD;
    present.Windowed = TRUE;
    LPDIRECT3D9 d3d = Direct3DCreate9(D3D_SDK_VERSION);
    LPDIRECT3DDEVICE9 device = nullptr;
    if (FAILED(d3d->CreateDevice(0, D3DDEVTYPE_HAL, nullptr, D3DCREATE_SOFTWARE_VERTEXPROCESSING, &present,
                                 &device)))
        return 1;

    D3DMATERIAL9 mtrl;
    ZeroMemory(&mtrl, sizeof(mtrl));
    mtrl.Emissive.g = 0.75f;
    device->SetMaterial(&mtrl);
    device->SetRenderState(D3DRS_EMISSIVEMATERIALSOURCE, D3DMCS_MATERIAL);

    const D3DXVECTOR3 triangle[] = {{-2, -2, 0.5f}, {-2, 5, 0.5f}, {5, -2, 0.5f}};
    device->SetFVF(D3DFVF_XYZ);
    device->BeginScene();
    device->DrawPrimitiveUP(D3DPT_TRIANGLELIST, 1, triangle, sizeof(D3DXVECTOR3));
    device->EndScene();

    LPDIRECT3DSURFACE9 target = nullptr, copy = nullptr;
    D3DLOCKED_RECT locked;
    device->GetRenderTarget(0, &target);
    device->CreateOffscreenPlainSurface(16, 16, D3DFMT_X8R8G8B8, D3DPOOL_SYSTEMMEM, &copy, nullptr);
    if (FAILED(device->GetRenderTargetData(target, copy)) || FAILED(copy->LockRect(&locked, nullptr, 0)))
        return 1;
    const D3DCOLOR pixel = *static_cast<const D3DCOLOR*>(locked.pBits) | 0xff000000;
    std::printf("fixed9 %s on %s drew %08x\n", fixed9::kVersion, fixed9::deviceInfo(device).instructionSet,
                pixel);
    copy->UnlockRect();
    copy->Release();
    target->Release();
    return device->Release() == 0 && d3d->Release() == 0 && pixel == D3DCOLOR_XRGB(0, 191, 0) ? 0 : 1;
}
