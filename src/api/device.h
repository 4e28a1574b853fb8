// IDirect3DDevice9. It owns the parts below and hands each call to one of them. Its methods are defined in
// device.cpp (life cycle and display), device_resources.cpp, device_state.cpp and device_drawing.cpp.
#pragma once

#include <atomic>
#include <memory>

#include "api/drawing.h"
#include "api/programmable.h"
#include "api/state_block.h"
#include "api/swap_chain.h"

namespace fixed9::api {

class Device final : public WithoutShaders, public detail::Extras {
public:
    Device(IDirect3D9& direct3d, const D3DDEVICE_CREATION_PARAMETERS& creation,
           D3DPRESENT_PARAMETERS& parameters, const Options& options, const Log& log);

    // Life cycle and display
    HRESULT WINAPI QueryInterface(REFIID id, void** result) override;
    ULONG WINAPI AddRef() override { return ++references_; }
    ULONG WINAPI Release() override;
    void WINAPI getInfo(DeviceInfo* info) override;
    void WINAPI setLogCallback(LogLevel level, LogCallback callback, void* context) override;
    HRESULT WINAPI watchPixel(int x, int y, detail::StoryCallback callback, void* context) override;
    HRESULT WINAPI TestCooperativeLevel() override;
    HRESULT WINAPI GetDirect3D(IDirect3D9** direct3d) override;
    HRESULT WINAPI GetDeviceCaps(D3DCAPS9* caps) override;
    HRESULT WINAPI GetCreationParameters(D3DDEVICE_CREATION_PARAMETERS* parameters) override;
    HRESULT WINAPI Reset(D3DPRESENT_PARAMETERS* parameters) override;
    HRESULT WINAPI CreateAdditionalSwapChain(D3DPRESENT_PARAMETERS* parameters,
                                             IDirect3DSwapChain9** chain) override;
    HRESULT WINAPI GetSwapChain(UINT index, IDirect3DSwapChain9** chain) override;
    UINT WINAPI GetNumberOfSwapChains() override { return 1; }
    HRESULT WINAPI Present(const RECT* source, const RECT* destination, HWND window,
                           const RGNDATA* dirty) override;
    HRESULT WINAPI GetDisplayMode(UINT chain, D3DDISPLAYMODE* mode) override;
    HRESULT WINAPI GetBackBuffer(UINT chain, UINT index, D3DBACKBUFFER_TYPE type,
                                 IDirect3DSurface9** buffer) override;
    HRESULT WINAPI GetFrontBufferData(UINT chain, IDirect3DSurface9* target) override;
    HRESULT WINAPI GetRasterStatus(UINT chain, D3DRASTER_STATUS* status) override;
    // Frames go through the window system, so dialogs always show.
    HRESULT WINAPI SetDialogBoxMode(BOOL /*enable*/) override { return D3D_OK; }
    void WINAPI SetGammaRamp(UINT chain, DWORD flags, const D3DGAMMARAMP* ramp) override;
    void WINAPI GetGammaRamp(UINT chain, D3DGAMMARAMP* ramp) override;
    HRESULT WINAPI SetCursorProperties(UINT hotX, UINT hotY, IDirect3DSurface9* bitmap) override;
    void WINAPI SetCursorPosition(int x, int y, DWORD flags) override;
    BOOL WINAPI ShowCursor(BOOL show) override;

    // Resources
    UINT WINAPI GetAvailableTextureMem() override;
    HRESULT WINAPI EvictManagedResources() override;
    HRESULT WINAPI CreateTexture(UINT width, UINT height, UINT levels, DWORD usage, D3DFORMAT format,
                                 D3DPOOL pool, IDirect3DTexture9** texture, HANDLE* shared) override;
    HRESULT WINAPI CreateVolumeTexture(UINT width, UINT height, UINT depth, UINT levels, DWORD usage,
                                       D3DFORMAT format, D3DPOOL pool, IDirect3DVolumeTexture9** texture,
                                       HANDLE* shared) override;
    HRESULT WINAPI CreateCubeTexture(UINT edge, UINT levels, DWORD usage, D3DFORMAT format, D3DPOOL pool,
                                     IDirect3DCubeTexture9** texture, HANDLE* shared) override;
    HRESULT WINAPI CreateVertexBuffer(UINT length, DWORD usage, DWORD fvf, D3DPOOL pool,
                                      IDirect3DVertexBuffer9** buffer, HANDLE* shared) override;
    HRESULT WINAPI CreateIndexBuffer(UINT length, DWORD usage, D3DFORMAT format, D3DPOOL pool,
                                     IDirect3DIndexBuffer9** buffer, HANDLE* shared) override;
    HRESULT WINAPI CreateRenderTarget(UINT width, UINT height, D3DFORMAT format,
                                      D3DMULTISAMPLE_TYPE multisample, DWORD quality, BOOL lockable,
                                      IDirect3DSurface9** surface, HANDLE* shared) override;
    HRESULT WINAPI CreateDepthStencilSurface(UINT width, UINT height, D3DFORMAT format,
                                             D3DMULTISAMPLE_TYPE multisample, DWORD quality, BOOL discard,
                                             IDirect3DSurface9** surface, HANDLE* shared) override;
    HRESULT WINAPI CreateOffscreenPlainSurface(UINT width, UINT height, D3DFORMAT format, D3DPOOL pool,
                                               IDirect3DSurface9** surface, HANDLE* shared) override;
    HRESULT WINAPI CreateVertexDeclaration(const D3DVERTEXELEMENT9* elements,
                                           IDirect3DVertexDeclaration9** declaration) override;
    HRESULT WINAPI CreateQuery(D3DQUERYTYPE type, IDirect3DQuery9** query) override;
    HRESULT WINAPI UpdateSurface(IDirect3DSurface9* source, const RECT* sourceRect, IDirect3DSurface9* target,
                                 const POINT* corner) override;
    HRESULT WINAPI UpdateTexture(IDirect3DBaseTexture9* source, IDirect3DBaseTexture9* target) override;
    HRESULT WINAPI GetRenderTargetData(IDirect3DSurface9* source, IDirect3DSurface9* target) override;
    HRESULT WINAPI StretchRect(IDirect3DSurface9* source, const RECT* sourceRect, IDirect3DSurface9* target,
                               const RECT* targetRect, D3DTEXTUREFILTERTYPE filter) override;
    HRESULT WINAPI ColorFill(IDirect3DSurface9* surface, const RECT* rect, D3DCOLOR color) override;

    // State
    HRESULT WINAPI SetRenderState(D3DRENDERSTATETYPE id, DWORD value) override;
    HRESULT WINAPI GetRenderState(D3DRENDERSTATETYPE id, DWORD* value) override;
    HRESULT WINAPI SetTextureStageState(DWORD stage, D3DTEXTURESTAGESTATETYPE id, DWORD value) override;
    HRESULT WINAPI GetTextureStageState(DWORD stage, D3DTEXTURESTAGESTATETYPE id, DWORD* value) override;
    HRESULT WINAPI SetSamplerState(DWORD sampler, D3DSAMPLERSTATETYPE id, DWORD value) override;
    HRESULT WINAPI GetSamplerState(DWORD sampler, D3DSAMPLERSTATETYPE id, DWORD* value) override;
    HRESULT WINAPI SetTexture(DWORD sampler, IDirect3DBaseTexture9* texture) override;
    HRESULT WINAPI GetTexture(DWORD sampler, IDirect3DBaseTexture9** texture) override;
    HRESULT WINAPI SetTransform(D3DTRANSFORMSTATETYPE id, const D3DMATRIX* matrix) override;
    HRESULT WINAPI GetTransform(D3DTRANSFORMSTATETYPE id, D3DMATRIX* matrix) override;
    HRESULT WINAPI MultiplyTransform(D3DTRANSFORMSTATETYPE id, const D3DMATRIX* matrix) override;
    HRESULT WINAPI SetViewport(const D3DVIEWPORT9* viewport) override;
    HRESULT WINAPI GetViewport(D3DVIEWPORT9* viewport) override;
    HRESULT WINAPI SetScissorRect(const RECT* rect) override;
    HRESULT WINAPI GetScissorRect(RECT* rect) override;
    HRESULT WINAPI SetMaterial(const D3DMATERIAL9* material) override;
    HRESULT WINAPI GetMaterial(D3DMATERIAL9* material) override;
    HRESULT WINAPI SetLight(DWORD index, const D3DLIGHT9* light) override;
    HRESULT WINAPI GetLight(DWORD index, D3DLIGHT9* light) override;
    HRESULT WINAPI LightEnable(DWORD index, BOOL enable) override;
    HRESULT WINAPI GetLightEnable(DWORD index, BOOL* enabled) override;
    HRESULT WINAPI SetClipPlane(DWORD index, const float* plane) override;
    HRESULT WINAPI GetClipPlane(DWORD index, float* plane) override;
    HRESULT WINAPI SetClipStatus(const D3DCLIPSTATUS9* status) override;
    HRESULT WINAPI GetClipStatus(D3DCLIPSTATUS9* status) override;
    HRESULT WINAPI SetPaletteEntries(UINT number, const PALETTEENTRY* entries) override;
    HRESULT WINAPI GetPaletteEntries(UINT number, PALETTEENTRY* entries) override;
    HRESULT WINAPI SetCurrentTexturePalette(UINT number) override;
    HRESULT WINAPI GetCurrentTexturePalette(UINT* number) override;
    HRESULT WINAPI SetSoftwareVertexProcessing(BOOL software) override;
    BOOL WINAPI GetSoftwareVertexProcessing() override;
    HRESULT WINAPI CreateStateBlock(D3DSTATEBLOCKTYPE type, IDirect3DStateBlock9** block) override;
    HRESULT WINAPI BeginStateBlock() override;
    HRESULT WINAPI EndStateBlock(IDirect3DStateBlock9** block) override;

    // Drawing, with its targets and its vertices
    HRESULT WINAPI SetRenderTarget(DWORD index, IDirect3DSurface9* surface) override;
    HRESULT WINAPI GetRenderTarget(DWORD index, IDirect3DSurface9** surface) override;
    HRESULT WINAPI SetDepthStencilSurface(IDirect3DSurface9* surface) override;
    HRESULT WINAPI GetDepthStencilSurface(IDirect3DSurface9** surface) override;
    HRESULT WINAPI SetVertexDeclaration(IDirect3DVertexDeclaration9* declaration) override;
    HRESULT WINAPI GetVertexDeclaration(IDirect3DVertexDeclaration9** declaration) override;
    HRESULT WINAPI SetFVF(DWORD fvf) override;
    HRESULT WINAPI GetFVF(DWORD* fvf) override;
    HRESULT WINAPI SetStreamSource(UINT stream, IDirect3DVertexBuffer9* buffer, UINT offset,
                                   UINT stride) override;
    HRESULT WINAPI GetStreamSource(UINT stream, IDirect3DVertexBuffer9** buffer, UINT* offset,
                                   UINT* stride) override;
    HRESULT WINAPI SetStreamSourceFreq(UINT stream, UINT setting) override;
    HRESULT WINAPI GetStreamSourceFreq(UINT stream, UINT* setting) override;
    HRESULT WINAPI SetIndices(IDirect3DIndexBuffer9* buffer) override;
    HRESULT WINAPI GetIndices(IDirect3DIndexBuffer9** buffer) override;
    HRESULT WINAPI BeginScene() override;
    HRESULT WINAPI EndScene() override;
    HRESULT WINAPI ValidateDevice(DWORD* passes) override;
    HRESULT WINAPI Clear(DWORD count, const D3DRECT* rects, DWORD flags, D3DCOLOR color, float z,
                         DWORD stencil) override;
    HRESULT WINAPI DrawPrimitive(D3DPRIMITIVETYPE type, UINT firstVertex, UINT count) override;
    HRESULT WINAPI DrawIndexedPrimitive(D3DPRIMITIVETYPE type, INT baseVertex, UINT minIndex,
                                        UINT vertexCount, UINT firstIndex, UINT count) override;
    HRESULT WINAPI DrawPrimitiveUP(D3DPRIMITIVETYPE type, UINT count, const void* vertices,
                                   UINT stride) override;
    HRESULT WINAPI DrawIndexedPrimitiveUP(D3DPRIMITIVETYPE type, UINT minIndex, UINT vertexCount, UINT count,
                                          const void* indices, D3DFORMAT indexFormat, const void* vertices,
                                          UINT stride) override;
    HRESULT WINAPI ProcessVertices(UINT firstSource, UINT firstTarget, UINT count,
                                   IDirect3DVertexBuffer9* target, IDirect3DVertexDeclaration9* declaration,
                                   DWORD flags) override;

private:
    ~Device();

    void resetState();
    void createImplicitSurfaces(const D3DPRESENT_PARAMETERS& parameters);
    [[nodiscard]] SwapChain& chainAt(UINT index) const;
    // Fails the call if the argument is null.
    Surface& surfaceOf(IDirect3DSurface9* argument) const {
        return required(ours<Surface>(context_, argument));
    }
    HRESULT setValue(std::optional<int> slot, DWORD value, const char* method = __builtin_FUNCTION());
    HRESULT getValue(std::optional<int> slot, DWORD* value, const char* method = __builtin_FUNCTION());

    std::atomic<ULONG> references_ = 1;
    IDirect3D9& direct3d_;
    const D3DDEVICE_CREATION_PARAMETERS creation_;

    Diagnostics diagnostics_{context_.log};
    StateRecorder states_;
    Palettes palettes_;
    FvfDeclarations fvfDeclarations_;
    Targets targets_{context_};
    Drawing drawing_{context_, states_.live, targets_, palettes_, diagnostics_};
    Ref<SwapChain> chain_;
    Ref<Surface> autoDepth_;
    std::unique_ptr<platform::Cursor> cursor_;

    D3DCLIPSTATUS9 clipStatus_{};
    bool inScene_ = false;
    bool needsReset_ = false;      // the last one failed
    bool changingScreen_ = false;  // the program's window procedure may be running, and calling us
    bool softwareVertices_ = false;
    bool hasCursor_ = false, cursorShown_ = false;
};

}  // namespace fixed9::api
