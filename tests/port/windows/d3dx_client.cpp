// Usage: d3dx_client PICTURE OUT.bmp
// An ordinary D3DX program, built with mingw's headers and import libraries and nothing of fixed9's: meshes,
// a texture from a file, a sprite and a font.
#include <d3dx9.h>

#include "port/windows/window.h"

namespace fixed9::test {
namespace {

void drawMeshes(IDirect3DDevice9* device, IDirect3DTexture9* reflection) {
    const D3DXVECTOR3 eye(0, 2, -6), at(0, 0, 0), up(0, 1, 0);
    D3DXMATRIX matrix;
    must(device->SetTransform(D3DTS_VIEW, D3DXMatrixLookAtLH(&matrix, &eye, &at, &up)));
    must(device->SetTransform(D3DTS_PROJECTION, D3DXMatrixPerspectiveFovLH(&matrix, 0.8f, 4.0f / 3, 1, 20)));
    const D3DMATERIAL9 material{{1, 0.8f, 0.4f, 1}, {}, {1, 1, 1, 1}, {0.2f, 0.2f, 0.2f, 0}, 20};
    must(device->SetMaterial(&material));
    must(device->LightEnable(0, TRUE));

    ComPtr<ID3DXMesh> teapot, torus;
    // Wine 8.0 gives a very coarse sphere for it.
    must(D3DXCreateTeapot(device, into(teapot), nullptr));
    must(device->SetTransform(D3DTS_WORLD, D3DXMatrixTranslation(&matrix, -1.5f, 0, 0)));
    must(teapot->DrawSubset(0));

    must(D3DXCreateTorus(device, 0.4f, 0.9f, 24, 48, into(torus), nullptr));
    must(device->SetTransform(D3DTS_WORLD, D3DXMatrixTranslation(&matrix, 1.4f, 0, 0)));
    must(device->SetTexture(0, reflection));
    must(device->SetTextureStageState(0, D3DTSS_TEXCOORDINDEX, D3DTSS_TCI_CAMERASPACENORMAL));
    for (const auto filter : {D3DSAMP_MINFILTER, D3DSAMP_MAGFILTER})
        must(device->SetSamplerState(0, filter, D3DTEXF_LINEAR));
    must(torus->DrawSubset(0));
    must(device->SetTextureStageState(0, D3DTSS_TEXCOORDINDEX, 0));
}

void run(const char* picture, const char* output) {
    const Window window(0, 0, 640, 480);
    const ComPtr<IDirect3DDevice9> device = createDevice(window);
    ComPtr<IDirect3DTexture9> texture;
    ComPtr<ID3DXSprite> sprite;
    ComPtr<ID3DXFont> font;
    must(D3DXCreateTextureFromFileA(device.get(), picture, into(texture)));
    must(D3DXCreateSprite(device.get(), into(sprite)));
    must(D3DXCreateFontA(device.get(), 32, 0, FW_BOLD, 1, FALSE, DEFAULT_CHARSET, 0, 0, 0, "Tahoma",
                         into(font)));

    must(device->Clear(0, nullptr, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, 0xff203050, 1, 0));
    must(device->BeginScene());
    drawMeshes(device.get(), texture.get());
    const D3DXVECTOR3 corner(16.5f, 340.5f, 0);
    must(sprite->Begin(D3DXSPRITE_ALPHABLEND));
    // The sprite asks for anisotropic filtering, with which llvmpipe blurs even unscaled text.
    must(device->SetSamplerState(0, D3DSAMP_MINFILTER, D3DTEXF_LINEAR));
    must(device->SetSamplerState(0, D3DSAMP_MAXANISOTROPY, 1));
    must(sprite->Draw(texture.get(), nullptr, nullptr, &corner, 0xc0ffffff));
    RECT area{16, 16, 624, 100};
    if (font->DrawTextA(sprite.get(), "Meshes, a texture, a sprite and a font", -1, &area, DT_LEFT,
                        0xffffff80) == 0) {
        throw std::runtime_error("no text was drawn");
    }
    must(sprite->End());
    must(device->EndScene());
    must(D3DXSaveSurfaceToFileA(output, D3DXIFF_BMP, backBuffer(device.get()).get(), nullptr, nullptr));
    must(device->Present(nullptr, nullptr, nullptr, nullptr));
}

}  // namespace
}  // namespace fixed9::test

int main(int argc, char** argv) {
    return fixed9::test::exitCodeOf([&] {
        if (argc == 3) fixed9::test::run(argv[1], argv[2]);
        return argc == 3;
    });
}
