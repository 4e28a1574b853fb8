// A red sphere under a circling white light. Plain Direct3D 9, for Linux and Windows alike.
#include <d3d9.h>
#include <d3dx9.h>

#include <cstdio>
#include <vector>

#include "window.h"

struct Vertex {
    D3DXVECTOR3 position, normal;
};

// One triangle strip that winds round the sphere, ring by ring.
static std::vector<Vertex> makeSphere(int rings, int slices) {
    std::vector<Vertex> strip;
    for (int ring = 0; ring < rings; ++ring) {
        for (int slice = 0; slice <= slices; ++slice) {
            for (const int row : {ring + 1, ring}) {
                const float down = D3DX_PI * float(row) / float(rings);
                const float around = 2 * D3DX_PI * float(slice % slices) / float(slices);
                const D3DXVECTOR3 point(sinf(down) * cosf(around), cosf(down), sinf(down) * sinf(around));
                strip.push_back({point, point});
            }
        }
    }
    return strip;
}

int main() {
    D3DPRESENT_PARAMETERS present;
    ZeroMemory(&present, sizeof(present));
    present.Windowed = TRUE;
    present.SwapEffect = D3DSWAPEFFECT_DISCARD;
    present.EnableAutoDepthStencil = TRUE;
    present.AutoDepthStencilFormat = D3DFMT_D24S8;

    HWND window = openWindow("Lit sphere", 640, 480);
    LPDIRECT3D9 d3d = Direct3DCreate9(D3D_SDK_VERSION);
    LPDIRECT3DDEVICE9 device = nullptr;
    if (!window || !d3d ||
        FAILED(d3d->CreateDevice(D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL, window,
                                 D3DCREATE_HARDWARE_VERTEXPROCESSING, &present, &device))) {
        std::fputs("cannot open a window with a Direct3D 9 device\n", stderr);
        return 1;
    }

    const D3DXVECTOR3 eye(0, 0, -4), at(0, 0, 0), up(0, 1, 0);
    D3DXMATRIX view, projection;
    device->SetTransform(D3DTS_VIEW, D3DXMatrixLookAtLH(&view, &eye, &at, &up));
    D3DXMatrixPerspectiveFovLH(&projection, D3DX_PI / 4, 640.0f / 480.0f, 1, 10);
    device->SetTransform(D3DTS_PROJECTION, &projection);

    D3DMATERIAL9 material{};
    material.Diffuse = material.Ambient = D3DXCOLOR(0.75f, 0, 0, 1);
    material.Specular = D3DXCOLOR(1, 1, 1, 1);
    material.Power = 40;
    device->SetMaterial(&material);
    device->SetRenderState(D3DRS_AMBIENT, D3DCOLOR_XRGB(64, 64, 64));
    device->SetRenderState(D3DRS_SPECULARENABLE, TRUE);
    device->SetFVF(D3DFVF_XYZ | D3DFVF_NORMAL);

    D3DLIGHT9 light{};
    light.Type = D3DLIGHT_DIRECTIONAL;
    light.Diffuse = light.Specular = D3DXCOLOR(1, 1, 1, 1);

    const std::vector<Vertex> sphere = makeSphere(64, 128);
    for (int frame = 0; keepRunning(); ++frame) {
        const float angle = D3DXToRadian(float(frame % 360));
        light.Direction = D3DXVECTOR3(cosf(angle), sinf(angle), 1);
        device->SetLight(0, &light);
        device->LightEnable(0, TRUE);

        device->Clear(0, nullptr, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, D3DCOLOR_XRGB(16, 32, 64), 1, 0);
        device->BeginScene();
        device->DrawPrimitiveUP(D3DPT_TRIANGLESTRIP, UINT(sphere.size() - 2), sphere.data(), sizeof(Vertex));
        device->EndScene();
        device->Present(nullptr, nullptr, nullptr, nullptr);
    }
    device->Release();
    d3d->Release();
}
