#include "scene/com_ptr.h"

#include "scene/error.h"
#include "scene/text.h"

namespace fixed9::scene {

void check(HRESULT result, const char* action) {
    if (SUCCEEDED(result)) return;
    const bool noMemory = result == E_OUTOFMEMORY || result == D3DERR_OUTOFVIDEOMEMORY;
    throw Error(std::string("cannot ") + action + ": " +
                (noMemory ? "out of memory" : "the device answered " + formatHex(uint32_t(result))));
}

ComPtr<IDirect3DDevice9> createHeadlessDevice() {
    const ComPtr<IDirect3D9> direct3d(Direct3DCreate9(D3D_SDK_VERSION));
    check(direct3d ? D3D_OK : E_OUTOFMEMORY, "start Direct3D");
    // Scenes are drawn into targets of their own size, so the back buffer can be tiny.
    D3DPRESENT_PARAMETERS parameters{};
    parameters.BackBufferWidth = parameters.BackBufferHeight = 16;
    parameters.BackBufferFormat = D3DFMT_X8R8G8B8;
    parameters.SwapEffect = D3DSWAPEFFECT_DISCARD;
    parameters.Windowed = TRUE;
    parameters.EnableAutoDepthStencil = TRUE;
    parameters.AutoDepthStencilFormat = D3DFMT_D24S8;
    return acquire<IDirect3DDevice9>("create a device", [&](auto device) {
        return direct3d->CreateDevice(D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL, nullptr,
                                      D3DCREATE_HARDWARE_VERTEXPROCESSING, &parameters, device);
    });
}

}  // namespace fixed9::scene
