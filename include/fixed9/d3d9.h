// Direct3D 9's interfaces and entry points, as fixed9 implements them. Names, values and the order of
// methods are the standard ones, so the objects are interchangeable with those of Windows' d3d9.dll.
#ifndef _D3D9_H_
#define _D3D9_H_

#include "d3d9caps.h"
#include "d3d9types.h"

#define D3D_SDK_VERSION 32

// ---- Results

#define _FACD3D 0x876
#define MAKE_D3DHRESULT(code) MAKE_HRESULT(1, _FACD3D, code)
#define MAKE_D3DSTATUS(code) MAKE_HRESULT(0, _FACD3D, code)

#define D3D_OK S_OK
#define D3DOK_NOAUTOGEN MAKE_D3DSTATUS(2159)
#define S_NOT_RESIDENT MAKE_D3DSTATUS(2165)
#define S_RESIDENT_IN_SHARED_MEMORY MAKE_D3DSTATUS(2166)
#define S_PRESENT_MODE_CHANGED MAKE_D3DSTATUS(2167)
#define S_PRESENT_OCCLUDED MAKE_D3DSTATUS(2168)

#define D3DERR_OUTOFVIDEOMEMORY MAKE_D3DHRESULT(380)
#define D3DERR_WASSTILLDRAWING MAKE_D3DHRESULT(540)
#define D3DERR_WRONGTEXTUREFORMAT MAKE_D3DHRESULT(2072)
#define D3DERR_UNSUPPORTEDCOLOROPERATION MAKE_D3DHRESULT(2073)
#define D3DERR_UNSUPPORTEDCOLORARG MAKE_D3DHRESULT(2074)
#define D3DERR_UNSUPPORTEDALPHAOPERATION MAKE_D3DHRESULT(2075)
#define D3DERR_UNSUPPORTEDALPHAARG MAKE_D3DHRESULT(2076)
#define D3DERR_TOOMANYOPERATIONS MAKE_D3DHRESULT(2077)
#define D3DERR_CONFLICTINGTEXTUREFILTER MAKE_D3DHRESULT(2078)
#define D3DERR_UNSUPPORTEDFACTORVALUE MAKE_D3DHRESULT(2079)
#define D3DERR_CONFLICTINGRENDERSTATE MAKE_D3DHRESULT(2081)
#define D3DERR_UNSUPPORTEDTEXTUREFILTER MAKE_D3DHRESULT(2082)
#define D3DERR_CONFLICTINGTEXTUREPALETTE MAKE_D3DHRESULT(2086)
#define D3DERR_DRIVERINTERNALERROR MAKE_D3DHRESULT(2087)
#define D3DERR_NOTFOUND MAKE_D3DHRESULT(2150)
#define D3DERR_MOREDATA MAKE_D3DHRESULT(2151)
#define D3DERR_DEVICELOST MAKE_D3DHRESULT(2152)
#define D3DERR_DEVICENOTRESET MAKE_D3DHRESULT(2153)
#define D3DERR_NOTAVAILABLE MAKE_D3DHRESULT(2154)
#define D3DERR_INVALIDDEVICE MAKE_D3DHRESULT(2155)
#define D3DERR_INVALIDCALL MAKE_D3DHRESULT(2156)
#define D3DERR_DRIVERINVALIDCALL MAKE_D3DHRESULT(2157)
#define D3DERR_DEVICEREMOVED MAKE_D3DHRESULT(2160)
#define D3DERR_DEVICEHUNG MAKE_D3DHRESULT(2164)
#define D3DERR_UNSUPPORTEDOVERLAY MAKE_D3DHRESULT(2171)
#define D3DERR_UNSUPPORTEDOVERLAYFORMAT MAKE_D3DHRESULT(2172)
#define D3DERR_CANNOTPROTECTCONTENT MAKE_D3DHRESULT(2173)
#define D3DERR_UNSUPPORTEDCRYPTO MAKE_D3DHRESULT(2174)
#define D3DERR_PRESENT_STATISTICS_DISJOINT MAKE_D3DHRESULT(2180)

// ---- Flags of the methods below

#define D3DADAPTER_DEFAULT 0
#define D3DENUM_WHQL_LEVEL 0x2

#define D3DCREATE_FPU_PRESERVE 0x2
#define D3DCREATE_MULTITHREADED 0x4
#define D3DCREATE_PUREDEVICE 0x10
#define D3DCREATE_SOFTWARE_VERTEXPROCESSING 0x20
#define D3DCREATE_HARDWARE_VERTEXPROCESSING 0x40
#define D3DCREATE_MIXED_VERTEXPROCESSING 0x80
#define D3DCREATE_DISABLE_DRIVER_MANAGEMENT 0x100
#define D3DCREATE_ADAPTERGROUP_DEVICE 0x200
#define D3DCREATE_DISABLE_DRIVER_MANAGEMENT_EX 0x400
#define D3DCREATE_NOWINDOWCHANGES 0x800
#define D3DCREATE_DISABLE_PSGP_THREADING 0x2000
#define D3DCREATE_ENABLE_PRESENTSTATS 0x4000
#define D3DCREATE_DISABLE_PRINTSCREEN 0x8000
#define D3DCREATE_SCREENSAVER 0x10000000

#define D3DPRESENT_BACK_BUFFERS_MAX 3
#define D3DPRESENT_BACK_BUFFERS_MAX_EX 30
#define D3DPRESENT_DONOTWAIT 0x1
#define D3DPRESENT_LINEAR_CONTENT 0x2

#define D3DSGR_NO_CALIBRATION 0x0
#define D3DSGR_CALIBRATE 0x1
#define D3DCURSOR_IMMEDIATE_UPDATE 0x1
#define D3DSPD_IUNKNOWN 0x1

// ---- Interfaces

typedef struct IDirect3D9 *LPDIRECT3D9, *PDIRECT3D9;
typedef struct IDirect3DDevice9 *LPDIRECT3DDEVICE9, *PDIRECT3DDEVICE9;
typedef struct IDirect3DSwapChain9 *LPDIRECT3DSWAPCHAIN9, *PDIRECT3DSWAPCHAIN9;
typedef struct IDirect3DStateBlock9 *LPDIRECT3DSTATEBLOCK9, *PDIRECT3DSTATEBLOCK9;
typedef struct IDirect3DResource9 *LPDIRECT3DRESOURCE9, *PDIRECT3DRESOURCE9;
typedef struct IDirect3DVertexBuffer9 *LPDIRECT3DVERTEXBUFFER9, *PDIRECT3DVERTEXBUFFER9;
typedef struct IDirect3DIndexBuffer9 *LPDIRECT3DINDEXBUFFER9, *PDIRECT3DINDEXBUFFER9;
typedef struct IDirect3DSurface9 *LPDIRECT3DSURFACE9, *PDIRECT3DSURFACE9;
typedef struct IDirect3DVolume9 *LPDIRECT3DVOLUME9, *PDIRECT3DVOLUME9;
typedef struct IDirect3DBaseTexture9 *LPDIRECT3DBASETEXTURE9, *PDIRECT3DBASETEXTURE9;
typedef struct IDirect3DTexture9 *LPDIRECT3DTEXTURE9, *PDIRECT3DTEXTURE9;
typedef struct IDirect3DCubeTexture9 *LPDIRECT3DCUBETEXTURE9, *PDIRECT3DCUBETEXTURE9;
typedef struct IDirect3DVolumeTexture9 *LPDIRECT3DVOLUMETEXTURE9, *PDIRECT3DVOLUMETEXTURE9;
typedef struct IDirect3DVertexDeclaration9 *LPDIRECT3DVERTEXDECLARATION9, *PDIRECT3DVERTEXDECLARATION9;
typedef struct IDirect3DVertexShader9 *LPDIRECT3DVERTEXSHADER9, *PDIRECT3DVERTEXSHADER9;
typedef struct IDirect3DPixelShader9 *LPDIRECT3DPIXELSHADER9, *PDIRECT3DPIXELSHADER9;
typedef struct IDirect3DQuery9 *LPDIRECT3DQUERY9, *PDIRECT3DQUERY9;
typedef struct IDirect3D9Ex *LPDIRECT3D9EX, *PDIRECT3D9EX;
typedef struct IDirect3DDevice9Ex *LPDIRECT3DDEVICE9EX, *PDIRECT3DDEVICE9EX;
typedef struct IDirect3DSwapChain9Ex *LPDIRECT3DSWAPCHAIN9EX, *PDIRECT3DSWAPCHAIN9EX;

struct IDirect3D9 : IUnknown {
    virtual HRESULT WINAPI RegisterSoftwareDevice(void* pInitializeFunction) = 0;
    virtual UINT WINAPI GetAdapterCount() = 0;
    virtual HRESULT WINAPI GetAdapterIdentifier(UINT Adapter, DWORD Flags,
                                                D3DADAPTER_IDENTIFIER9* pIdentifier) = 0;
    virtual UINT WINAPI GetAdapterModeCount(UINT Adapter, D3DFORMAT Format) = 0;
    virtual HRESULT WINAPI EnumAdapterModes(UINT Adapter, D3DFORMAT Format, UINT Mode,
                                            D3DDISPLAYMODE* pMode) = 0;
    virtual HRESULT WINAPI GetAdapterDisplayMode(UINT Adapter, D3DDISPLAYMODE* pMode) = 0;
    virtual HRESULT WINAPI CheckDeviceType(UINT Adapter, D3DDEVTYPE DevType, D3DFORMAT AdapterFormat,
                                           D3DFORMAT BackBufferFormat, BOOL bWindowed) = 0;
    virtual HRESULT WINAPI CheckDeviceFormat(UINT Adapter, D3DDEVTYPE DeviceType, D3DFORMAT AdapterFormat,
                                             DWORD Usage, D3DRESOURCETYPE RType, D3DFORMAT CheckFormat) = 0;
    virtual HRESULT WINAPI CheckDeviceMultiSampleType(UINT Adapter, D3DDEVTYPE DeviceType,
                                                      D3DFORMAT SurfaceFormat, BOOL Windowed,
                                                      D3DMULTISAMPLE_TYPE MultiSampleType,
                                                      DWORD* pQualityLevels) = 0;
    virtual HRESULT WINAPI CheckDepthStencilMatch(UINT Adapter, D3DDEVTYPE DeviceType,
                                                  D3DFORMAT AdapterFormat, D3DFORMAT RenderTargetFormat,
                                                  D3DFORMAT DepthStencilFormat) = 0;
    virtual HRESULT WINAPI CheckDeviceFormatConversion(UINT Adapter, D3DDEVTYPE DeviceType,
                                                       D3DFORMAT SourceFormat, D3DFORMAT TargetFormat) = 0;
    virtual HRESULT WINAPI GetDeviceCaps(UINT Adapter, D3DDEVTYPE DeviceType, D3DCAPS9* pCaps) = 0;
    virtual HMONITOR WINAPI GetAdapterMonitor(UINT Adapter) = 0;
    virtual HRESULT WINAPI CreateDevice(UINT Adapter, D3DDEVTYPE DeviceType, HWND hFocusWindow,
                                        DWORD BehaviorFlags, D3DPRESENT_PARAMETERS* pPresentationParameters,
                                        IDirect3DDevice9** ppReturnedDeviceInterface) = 0;
};

struct IDirect3DDevice9 : IUnknown {
    // The device and its display
    virtual HRESULT WINAPI TestCooperativeLevel() = 0;
    virtual UINT WINAPI GetAvailableTextureMem() = 0;
    virtual HRESULT WINAPI EvictManagedResources() = 0;
    virtual HRESULT WINAPI GetDirect3D(IDirect3D9** ppD3D9) = 0;
    virtual HRESULT WINAPI GetDeviceCaps(D3DCAPS9* pCaps) = 0;
    virtual HRESULT WINAPI GetDisplayMode(UINT iSwapChain, D3DDISPLAYMODE* pMode) = 0;
    virtual HRESULT WINAPI GetCreationParameters(D3DDEVICE_CREATION_PARAMETERS* pParameters) = 0;
    virtual HRESULT WINAPI SetCursorProperties(UINT XHotSpot, UINT YHotSpot,
                                               IDirect3DSurface9* pCursorBitmap) = 0;
    virtual void WINAPI SetCursorPosition(int X, int Y, DWORD Flags) = 0;
    virtual BOOL WINAPI ShowCursor(BOOL bShow) = 0;
    virtual HRESULT WINAPI CreateAdditionalSwapChain(D3DPRESENT_PARAMETERS* pPresentationParameters,
                                                     IDirect3DSwapChain9** ppSwapChain) = 0;
    virtual HRESULT WINAPI GetSwapChain(UINT iSwapChain, IDirect3DSwapChain9** ppSwapChain) = 0;
    virtual UINT WINAPI GetNumberOfSwapChains() = 0;
    virtual HRESULT WINAPI Reset(D3DPRESENT_PARAMETERS* pPresentationParameters) = 0;
    virtual HRESULT WINAPI Present(const RECT* pSourceRect, const RECT* pDestRect, HWND hDestWindowOverride,
                                   const RGNDATA* pDirtyRegion) = 0;
    virtual HRESULT WINAPI GetBackBuffer(UINT iSwapChain, UINT iBackBuffer, D3DBACKBUFFER_TYPE Type,
                                         IDirect3DSurface9** ppBackBuffer) = 0;
    virtual HRESULT WINAPI GetRasterStatus(UINT iSwapChain, D3DRASTER_STATUS* pRasterStatus) = 0;
    virtual HRESULT WINAPI SetDialogBoxMode(BOOL bEnableDialogs) = 0;
    virtual void WINAPI SetGammaRamp(UINT iSwapChain, DWORD Flags, const D3DGAMMARAMP* pRamp) = 0;
    virtual void WINAPI GetGammaRamp(UINT iSwapChain, D3DGAMMARAMP* pRamp) = 0;

    // Resources
    virtual HRESULT WINAPI CreateTexture(UINT Width, UINT Height, UINT Levels, DWORD Usage, D3DFORMAT Format,
                                         D3DPOOL Pool, IDirect3DTexture9** ppTexture,
                                         HANDLE* pSharedHandle) = 0;
    virtual HRESULT WINAPI CreateVolumeTexture(UINT Width, UINT Height, UINT Depth, UINT Levels, DWORD Usage,
                                               D3DFORMAT Format, D3DPOOL Pool,
                                               IDirect3DVolumeTexture9** ppVolumeTexture,
                                               HANDLE* pSharedHandle) = 0;
    virtual HRESULT WINAPI CreateCubeTexture(UINT EdgeLength, UINT Levels, DWORD Usage, D3DFORMAT Format,
                                             D3DPOOL Pool, IDirect3DCubeTexture9** ppCubeTexture,
                                             HANDLE* pSharedHandle) = 0;
    virtual HRESULT WINAPI CreateVertexBuffer(UINT Length, DWORD Usage, DWORD FVF, D3DPOOL Pool,
                                              IDirect3DVertexBuffer9** ppVertexBuffer,
                                              HANDLE* pSharedHandle) = 0;
    virtual HRESULT WINAPI CreateIndexBuffer(UINT Length, DWORD Usage, D3DFORMAT Format, D3DPOOL Pool,
                                             IDirect3DIndexBuffer9** ppIndexBuffer,
                                             HANDLE* pSharedHandle) = 0;
    virtual HRESULT WINAPI CreateRenderTarget(UINT Width, UINT Height, D3DFORMAT Format,
                                              D3DMULTISAMPLE_TYPE MultiSample, DWORD MultisampleQuality,
                                              BOOL Lockable, IDirect3DSurface9** ppSurface,
                                              HANDLE* pSharedHandle) = 0;
    virtual HRESULT WINAPI CreateDepthStencilSurface(UINT Width, UINT Height, D3DFORMAT Format,
                                                     D3DMULTISAMPLE_TYPE MultiSample,
                                                     DWORD MultisampleQuality, BOOL Discard,
                                                     IDirect3DSurface9** ppSurface,
                                                     HANDLE* pSharedHandle) = 0;
    virtual HRESULT WINAPI UpdateSurface(IDirect3DSurface9* pSourceSurface, const RECT* pSourceRect,
                                         IDirect3DSurface9* pDestinationSurface, const POINT* pDestPoint) = 0;
    virtual HRESULT WINAPI UpdateTexture(IDirect3DBaseTexture9* pSourceTexture,
                                         IDirect3DBaseTexture9* pDestinationTexture) = 0;
    virtual HRESULT WINAPI GetRenderTargetData(IDirect3DSurface9* pRenderTarget,
                                               IDirect3DSurface9* pDestSurface) = 0;
    virtual HRESULT WINAPI GetFrontBufferData(UINT iSwapChain, IDirect3DSurface9* pDestSurface) = 0;
    virtual HRESULT WINAPI StretchRect(IDirect3DSurface9* pSourceSurface, const RECT* pSourceRect,
                                       IDirect3DSurface9* pDestSurface, const RECT* pDestRect,
                                       D3DTEXTUREFILTERTYPE Filter) = 0;
    virtual HRESULT WINAPI ColorFill(IDirect3DSurface9* pSurface, const RECT* pRect, D3DCOLOR Color) = 0;
    virtual HRESULT WINAPI CreateOffscreenPlainSurface(UINT Width, UINT Height, D3DFORMAT Format,
                                                       D3DPOOL Pool, IDirect3DSurface9** ppSurface,
                                                       HANDLE* pSharedHandle) = 0;

    // Targets and frames
    virtual HRESULT WINAPI SetRenderTarget(DWORD RenderTargetIndex, IDirect3DSurface9* pRenderTarget) = 0;
    virtual HRESULT WINAPI GetRenderTarget(DWORD RenderTargetIndex, IDirect3DSurface9** ppRenderTarget) = 0;
    virtual HRESULT WINAPI SetDepthStencilSurface(IDirect3DSurface9* pNewZStencil) = 0;
    virtual HRESULT WINAPI GetDepthStencilSurface(IDirect3DSurface9** ppZStencilSurface) = 0;
    virtual HRESULT WINAPI BeginScene() = 0;
    virtual HRESULT WINAPI EndScene() = 0;
    virtual HRESULT WINAPI Clear(DWORD Count, const D3DRECT* pRects, DWORD Flags, D3DCOLOR Color, float Z,
                                 DWORD Stencil) = 0;

    // State
    virtual HRESULT WINAPI SetTransform(D3DTRANSFORMSTATETYPE State, const D3DMATRIX* pMatrix) = 0;
    virtual HRESULT WINAPI GetTransform(D3DTRANSFORMSTATETYPE State, D3DMATRIX* pMatrix) = 0;
    virtual HRESULT WINAPI MultiplyTransform(D3DTRANSFORMSTATETYPE State, const D3DMATRIX* pMatrix) = 0;
    virtual HRESULT WINAPI SetViewport(const D3DVIEWPORT9* pViewport) = 0;
    virtual HRESULT WINAPI GetViewport(D3DVIEWPORT9* pViewport) = 0;
    virtual HRESULT WINAPI SetMaterial(const D3DMATERIAL9* pMaterial) = 0;
    virtual HRESULT WINAPI GetMaterial(D3DMATERIAL9* pMaterial) = 0;
    virtual HRESULT WINAPI SetLight(DWORD Index, const D3DLIGHT9* pLight) = 0;
    virtual HRESULT WINAPI GetLight(DWORD Index, D3DLIGHT9* pLight) = 0;
    virtual HRESULT WINAPI LightEnable(DWORD Index, BOOL Enable) = 0;
    virtual HRESULT WINAPI GetLightEnable(DWORD Index, BOOL* pEnable) = 0;
    virtual HRESULT WINAPI SetClipPlane(DWORD Index, const float* pPlane) = 0;
    virtual HRESULT WINAPI GetClipPlane(DWORD Index, float* pPlane) = 0;
    virtual HRESULT WINAPI SetRenderState(D3DRENDERSTATETYPE State, DWORD Value) = 0;
    virtual HRESULT WINAPI GetRenderState(D3DRENDERSTATETYPE State, DWORD* pValue) = 0;
    virtual HRESULT WINAPI CreateStateBlock(D3DSTATEBLOCKTYPE Type, IDirect3DStateBlock9** ppSB) = 0;
    virtual HRESULT WINAPI BeginStateBlock() = 0;
    virtual HRESULT WINAPI EndStateBlock(IDirect3DStateBlock9** ppSB) = 0;
    virtual HRESULT WINAPI SetClipStatus(const D3DCLIPSTATUS9* pClipStatus) = 0;
    virtual HRESULT WINAPI GetClipStatus(D3DCLIPSTATUS9* pClipStatus) = 0;
    virtual HRESULT WINAPI GetTexture(DWORD Stage, IDirect3DBaseTexture9** ppTexture) = 0;
    virtual HRESULT WINAPI SetTexture(DWORD Stage, IDirect3DBaseTexture9* pTexture) = 0;
    virtual HRESULT WINAPI GetTextureStageState(DWORD Stage, D3DTEXTURESTAGESTATETYPE Type,
                                                DWORD* pValue) = 0;
    virtual HRESULT WINAPI SetTextureStageState(DWORD Stage, D3DTEXTURESTAGESTATETYPE Type, DWORD Value) = 0;
    virtual HRESULT WINAPI GetSamplerState(DWORD Sampler, D3DSAMPLERSTATETYPE Type, DWORD* pValue) = 0;
    virtual HRESULT WINAPI SetSamplerState(DWORD Sampler, D3DSAMPLERSTATETYPE Type, DWORD Value) = 0;
    virtual HRESULT WINAPI ValidateDevice(DWORD* pNumPasses) = 0;
    virtual HRESULT WINAPI SetPaletteEntries(UINT PaletteNumber, const PALETTEENTRY* pEntries) = 0;
    virtual HRESULT WINAPI GetPaletteEntries(UINT PaletteNumber, PALETTEENTRY* pEntries) = 0;
    virtual HRESULT WINAPI SetCurrentTexturePalette(UINT PaletteNumber) = 0;
    virtual HRESULT WINAPI GetCurrentTexturePalette(UINT* pPaletteNumber) = 0;
    virtual HRESULT WINAPI SetScissorRect(const RECT* pRect) = 0;
    virtual HRESULT WINAPI GetScissorRect(RECT* pRect) = 0;
    virtual HRESULT WINAPI SetSoftwareVertexProcessing(BOOL bSoftware) = 0;
    virtual BOOL WINAPI GetSoftwareVertexProcessing() = 0;
    virtual HRESULT WINAPI SetNPatchMode(float nSegments) = 0;
    virtual float WINAPI GetNPatchMode() = 0;

    // Drawing
    virtual HRESULT WINAPI DrawPrimitive(D3DPRIMITIVETYPE PrimitiveType, UINT StartVertex,
                                         UINT PrimitiveCount) = 0;
    virtual HRESULT WINAPI DrawIndexedPrimitive(D3DPRIMITIVETYPE PrimitiveType, INT BaseVertexIndex,
                                                UINT MinVertexIndex, UINT NumVertices, UINT StartIndex,
                                                UINT PrimitiveCount) = 0;
    virtual HRESULT WINAPI DrawPrimitiveUP(D3DPRIMITIVETYPE PrimitiveType, UINT PrimitiveCount,
                                           const void* pVertexStreamZeroData,
                                           UINT VertexStreamZeroStride) = 0;
    virtual HRESULT WINAPI DrawIndexedPrimitiveUP(D3DPRIMITIVETYPE PrimitiveType, UINT MinVertexIndex,
                                                  UINT NumVertices, UINT PrimitiveCount,
                                                  const void* pIndexData, D3DFORMAT IndexDataFormat,
                                                  const void* pVertexStreamZeroData,
                                                  UINT VertexStreamZeroStride) = 0;
    virtual HRESULT WINAPI ProcessVertices(UINT SrcStartIndex, UINT DestIndex, UINT VertexCount,
                                           IDirect3DVertexBuffer9* pDestBuffer,
                                           IDirect3DVertexDeclaration9* pVertexDecl, DWORD Flags) = 0;

    // Vertex input and shaders
    virtual HRESULT WINAPI CreateVertexDeclaration(const D3DVERTEXELEMENT9* pVertexElements,
                                                   IDirect3DVertexDeclaration9** ppDecl) = 0;
    virtual HRESULT WINAPI SetVertexDeclaration(IDirect3DVertexDeclaration9* pDecl) = 0;
    virtual HRESULT WINAPI GetVertexDeclaration(IDirect3DVertexDeclaration9** ppDecl) = 0;
    virtual HRESULT WINAPI SetFVF(DWORD FVF) = 0;
    virtual HRESULT WINAPI GetFVF(DWORD* pFVF) = 0;
    virtual HRESULT WINAPI CreateVertexShader(const DWORD* pFunction, IDirect3DVertexShader9** ppShader) = 0;
    virtual HRESULT WINAPI SetVertexShader(IDirect3DVertexShader9* pShader) = 0;
    virtual HRESULT WINAPI GetVertexShader(IDirect3DVertexShader9** ppShader) = 0;
    virtual HRESULT WINAPI SetVertexShaderConstantF(UINT StartRegister, const float* pConstantData,
                                                    UINT Vector4fCount) = 0;
    virtual HRESULT WINAPI GetVertexShaderConstantF(UINT StartRegister, float* pConstantData,
                                                    UINT Vector4fCount) = 0;
    virtual HRESULT WINAPI SetVertexShaderConstantI(UINT StartRegister, const int* pConstantData,
                                                    UINT Vector4iCount) = 0;
    virtual HRESULT WINAPI GetVertexShaderConstantI(UINT StartRegister, int* pConstantData,
                                                    UINT Vector4iCount) = 0;
    virtual HRESULT WINAPI SetVertexShaderConstantB(UINT StartRegister, const BOOL* pConstantData,
                                                    UINT BoolCount) = 0;
    virtual HRESULT WINAPI GetVertexShaderConstantB(UINT StartRegister, BOOL* pConstantData,
                                                    UINT BoolCount) = 0;
    virtual HRESULT WINAPI SetStreamSource(UINT StreamNumber, IDirect3DVertexBuffer9* pStreamData,
                                           UINT OffsetInBytes, UINT Stride) = 0;
    virtual HRESULT WINAPI GetStreamSource(UINT StreamNumber, IDirect3DVertexBuffer9** ppStreamData,
                                           UINT* pOffsetInBytes, UINT* pStride) = 0;
    virtual HRESULT WINAPI SetStreamSourceFreq(UINT StreamNumber, UINT Setting) = 0;
    virtual HRESULT WINAPI GetStreamSourceFreq(UINT StreamNumber, UINT* pSetting) = 0;
    virtual HRESULT WINAPI SetIndices(IDirect3DIndexBuffer9* pIndexData) = 0;
    virtual HRESULT WINAPI GetIndices(IDirect3DIndexBuffer9** ppIndexData) = 0;
    virtual HRESULT WINAPI CreatePixelShader(const DWORD* pFunction, IDirect3DPixelShader9** ppShader) = 0;
    virtual HRESULT WINAPI SetPixelShader(IDirect3DPixelShader9* pShader) = 0;
    virtual HRESULT WINAPI GetPixelShader(IDirect3DPixelShader9** ppShader) = 0;
    virtual HRESULT WINAPI SetPixelShaderConstantF(UINT StartRegister, const float* pConstantData,
                                                   UINT Vector4fCount) = 0;
    virtual HRESULT WINAPI GetPixelShaderConstantF(UINT StartRegister, float* pConstantData,
                                                   UINT Vector4fCount) = 0;
    virtual HRESULT WINAPI SetPixelShaderConstantI(UINT StartRegister, const int* pConstantData,
                                                   UINT Vector4iCount) = 0;
    virtual HRESULT WINAPI GetPixelShaderConstantI(UINT StartRegister, int* pConstantData,
                                                   UINT Vector4iCount) = 0;
    virtual HRESULT WINAPI SetPixelShaderConstantB(UINT StartRegister, const BOOL* pConstantData,
                                                   UINT BoolCount) = 0;
    virtual HRESULT WINAPI GetPixelShaderConstantB(UINT StartRegister, BOOL* pConstantData,
                                                   UINT BoolCount) = 0;

    // Patches and queries
    virtual HRESULT WINAPI DrawRectPatch(UINT Handle, const float* pNumSegs,
                                         const D3DRECTPATCH_INFO* pRectPatchInfo) = 0;
    virtual HRESULT WINAPI DrawTriPatch(UINT Handle, const float* pNumSegs,
                                        const D3DTRIPATCH_INFO* pTriPatchInfo) = 0;
    virtual HRESULT WINAPI DeletePatch(UINT Handle) = 0;
    virtual HRESULT WINAPI CreateQuery(D3DQUERYTYPE Type, IDirect3DQuery9** ppQuery) = 0;
};

struct IDirect3DSwapChain9 : IUnknown {
    virtual HRESULT WINAPI Present(const RECT* pSourceRect, const RECT* pDestRect, HWND hDestWindowOverride,
                                   const RGNDATA* pDirtyRegion, DWORD dwFlags) = 0;
    virtual HRESULT WINAPI GetFrontBufferData(IDirect3DSurface9* pDestSurface) = 0;
    virtual HRESULT WINAPI GetBackBuffer(UINT iBackBuffer, D3DBACKBUFFER_TYPE Type,
                                         IDirect3DSurface9** ppBackBuffer) = 0;
    virtual HRESULT WINAPI GetRasterStatus(D3DRASTER_STATUS* pRasterStatus) = 0;
    virtual HRESULT WINAPI GetDisplayMode(D3DDISPLAYMODE* pMode) = 0;
    virtual HRESULT WINAPI GetDevice(IDirect3DDevice9** ppDevice) = 0;
    virtual HRESULT WINAPI GetPresentParameters(D3DPRESENT_PARAMETERS* pPresentationParameters) = 0;
};

struct IDirect3DStateBlock9 : IUnknown {
    virtual HRESULT WINAPI GetDevice(IDirect3DDevice9** ppDevice) = 0;
    virtual HRESULT WINAPI Capture() = 0;
    virtual HRESULT WINAPI Apply() = 0;
};

struct IDirect3DResource9 : IUnknown {
    virtual HRESULT WINAPI GetDevice(IDirect3DDevice9** ppDevice) = 0;
    virtual HRESULT WINAPI SetPrivateData(REFGUID refguid, const void* pData, DWORD SizeOfData,
                                          DWORD Flags) = 0;
    virtual HRESULT WINAPI GetPrivateData(REFGUID refguid, void* pData, DWORD* pSizeOfData) = 0;
    virtual HRESULT WINAPI FreePrivateData(REFGUID refguid) = 0;
    virtual DWORD WINAPI SetPriority(DWORD PriorityNew) = 0;
    virtual DWORD WINAPI GetPriority() = 0;
    virtual void WINAPI PreLoad() = 0;
    virtual D3DRESOURCETYPE WINAPI GetType() = 0;
};

struct IDirect3DVertexBuffer9 : IDirect3DResource9 {
    virtual HRESULT WINAPI Lock(UINT OffsetToLock, UINT SizeToLock, void** ppbData, DWORD Flags) = 0;
    virtual HRESULT WINAPI Unlock() = 0;
    virtual HRESULT WINAPI GetDesc(D3DVERTEXBUFFER_DESC* pDesc) = 0;
};

struct IDirect3DIndexBuffer9 : IDirect3DResource9 {
    virtual HRESULT WINAPI Lock(UINT OffsetToLock, UINT SizeToLock, void** ppbData, DWORD Flags) = 0;
    virtual HRESULT WINAPI Unlock() = 0;
    virtual HRESULT WINAPI GetDesc(D3DINDEXBUFFER_DESC* pDesc) = 0;
};

struct IDirect3DSurface9 : IDirect3DResource9 {
    virtual HRESULT WINAPI GetContainer(REFIID riid, void** ppContainer) = 0;
    virtual HRESULT WINAPI GetDesc(D3DSURFACE_DESC* pDesc) = 0;
    virtual HRESULT WINAPI LockRect(D3DLOCKED_RECT* pLockedRect, const RECT* pRect, DWORD Flags) = 0;
    virtual HRESULT WINAPI UnlockRect() = 0;
    virtual HRESULT WINAPI GetDC(HDC* phdc) = 0;
    virtual HRESULT WINAPI ReleaseDC(HDC hdc) = 0;
};

struct IDirect3DVolume9 : IUnknown {
    virtual HRESULT WINAPI GetDevice(IDirect3DDevice9** ppDevice) = 0;
    virtual HRESULT WINAPI SetPrivateData(REFGUID refguid, const void* pData, DWORD SizeOfData,
                                          DWORD Flags) = 0;
    virtual HRESULT WINAPI GetPrivateData(REFGUID refguid, void* pData, DWORD* pSizeOfData) = 0;
    virtual HRESULT WINAPI FreePrivateData(REFGUID refguid) = 0;
    virtual HRESULT WINAPI GetContainer(REFIID riid, void** ppContainer) = 0;
    virtual HRESULT WINAPI GetDesc(D3DVOLUME_DESC* pDesc) = 0;
    virtual HRESULT WINAPI LockBox(D3DLOCKED_BOX* pLockedVolume, const D3DBOX* pBox, DWORD Flags) = 0;
    virtual HRESULT WINAPI UnlockBox() = 0;
};

struct IDirect3DBaseTexture9 : IDirect3DResource9 {
    virtual DWORD WINAPI SetLOD(DWORD LODNew) = 0;
    virtual DWORD WINAPI GetLOD() = 0;
    virtual DWORD WINAPI GetLevelCount() = 0;
    virtual HRESULT WINAPI SetAutoGenFilterType(D3DTEXTUREFILTERTYPE FilterType) = 0;
    virtual D3DTEXTUREFILTERTYPE WINAPI GetAutoGenFilterType() = 0;
    virtual void WINAPI GenerateMipSubLevels() = 0;
};

struct IDirect3DTexture9 : IDirect3DBaseTexture9 {
    virtual HRESULT WINAPI GetLevelDesc(UINT Level, D3DSURFACE_DESC* pDesc) = 0;
    virtual HRESULT WINAPI GetSurfaceLevel(UINT Level, IDirect3DSurface9** ppSurfaceLevel) = 0;
    virtual HRESULT WINAPI LockRect(UINT Level, D3DLOCKED_RECT* pLockedRect, const RECT* pRect,
                                    DWORD Flags) = 0;
    virtual HRESULT WINAPI UnlockRect(UINT Level) = 0;
    virtual HRESULT WINAPI AddDirtyRect(const RECT* pDirtyRect) = 0;
};

struct IDirect3DCubeTexture9 : IDirect3DBaseTexture9 {
    virtual HRESULT WINAPI GetLevelDesc(UINT Level, D3DSURFACE_DESC* pDesc) = 0;
    virtual HRESULT WINAPI GetCubeMapSurface(D3DCUBEMAP_FACES FaceType, UINT Level,
                                             IDirect3DSurface9** ppCubeMapSurface) = 0;
    virtual HRESULT WINAPI LockRect(D3DCUBEMAP_FACES FaceType, UINT Level, D3DLOCKED_RECT* pLockedRect,
                                    const RECT* pRect, DWORD Flags) = 0;
    virtual HRESULT WINAPI UnlockRect(D3DCUBEMAP_FACES FaceType, UINT Level) = 0;
    virtual HRESULT WINAPI AddDirtyRect(D3DCUBEMAP_FACES FaceType, const RECT* pDirtyRect) = 0;
};

struct IDirect3DVolumeTexture9 : IDirect3DBaseTexture9 {
    virtual HRESULT WINAPI GetLevelDesc(UINT Level, D3DVOLUME_DESC* pDesc) = 0;
    virtual HRESULT WINAPI GetVolumeLevel(UINT Level, IDirect3DVolume9** ppVolumeLevel) = 0;
    virtual HRESULT WINAPI LockBox(UINT Level, D3DLOCKED_BOX* pLockedVolume, const D3DBOX* pBox,
                                   DWORD Flags) = 0;
    virtual HRESULT WINAPI UnlockBox(UINT Level) = 0;
    virtual HRESULT WINAPI AddDirtyBox(const D3DBOX* pDirtyBox) = 0;
};

struct IDirect3DVertexDeclaration9 : IUnknown {
    virtual HRESULT WINAPI GetDevice(IDirect3DDevice9** ppDevice) = 0;
    virtual HRESULT WINAPI GetDeclaration(D3DVERTEXELEMENT9* pElements, UINT* pNumElements) = 0;
};

struct IDirect3DVertexShader9 : IUnknown {
    virtual HRESULT WINAPI GetDevice(IDirect3DDevice9** ppDevice) = 0;
    virtual HRESULT WINAPI GetFunction(void* pData, UINT* pSizeOfData) = 0;
};

struct IDirect3DPixelShader9 : IUnknown {
    virtual HRESULT WINAPI GetDevice(IDirect3DDevice9** ppDevice) = 0;
    virtual HRESULT WINAPI GetFunction(void* pData, UINT* pSizeOfData) = 0;
};

struct IDirect3DQuery9 : IUnknown {
    virtual HRESULT WINAPI GetDevice(IDirect3DDevice9** ppDevice) = 0;
    virtual D3DQUERYTYPE WINAPI GetType() = 0;
    virtual DWORD WINAPI GetDataSize() = 0;
    virtual HRESULT WINAPI Issue(DWORD dwIssueFlags) = 0;
    virtual HRESULT WINAPI GetData(void* pData, DWORD dwSize, DWORD dwGetDataFlags) = 0;
};

// Direct3D 9Ex is declared so that code which tries it first still compiles; fixed9 does not offer it.
struct IDirect3D9Ex : IDirect3D9 {
    virtual UINT WINAPI GetAdapterModeCountEx(UINT Adapter, const D3DDISPLAYMODEFILTER* pFilter) = 0;
    virtual HRESULT WINAPI EnumAdapterModesEx(UINT Adapter, const D3DDISPLAYMODEFILTER* pFilter, UINT Mode,
                                              D3DDISPLAYMODEEX* pMode) = 0;
    virtual HRESULT WINAPI GetAdapterDisplayModeEx(UINT Adapter, D3DDISPLAYMODEEX* pMode,
                                                   D3DDISPLAYROTATION* pRotation) = 0;
    virtual HRESULT WINAPI CreateDeviceEx(UINT Adapter, D3DDEVTYPE DeviceType, HWND hFocusWindow,
                                          DWORD BehaviorFlags, D3DPRESENT_PARAMETERS* pPresentationParameters,
                                          D3DDISPLAYMODEEX* pFullscreenDisplayMode,
                                          IDirect3DDevice9Ex** ppReturnedDeviceInterface) = 0;
    virtual HRESULT WINAPI GetAdapterLUID(UINT Adapter, LUID* pLUID) = 0;
};

struct IDirect3DDevice9Ex : IDirect3DDevice9 {
    virtual HRESULT WINAPI SetConvolutionMonoKernel(UINT Width, UINT Height, float* pRows,
                                                    float* pColumns) = 0;
    virtual HRESULT WINAPI ComposeRects(IDirect3DSurface9* pSrc, IDirect3DSurface9* pDst,
                                        IDirect3DVertexBuffer9* pSrcRectDescs, UINT NumRects,
                                        IDirect3DVertexBuffer9* pDstRectDescs, D3DCOMPOSERECTSOP Operation,
                                        int XOffset, int YOffset) = 0;
    virtual HRESULT WINAPI PresentEx(const RECT* pSourceRect, const RECT* pDestRect, HWND hDestWindowOverride,
                                     const RGNDATA* pDirtyRegion, DWORD dwFlags) = 0;
    virtual HRESULT WINAPI GetGPUThreadPriority(INT* pPriority) = 0;
    virtual HRESULT WINAPI SetGPUThreadPriority(INT Priority) = 0;
    virtual HRESULT WINAPI WaitForVBlank(UINT iSwapChain) = 0;
    virtual HRESULT WINAPI CheckResourceResidency(IDirect3DResource9** pResourceArray,
                                                  UINT32 NumResources) = 0;
    virtual HRESULT WINAPI SetMaximumFrameLatency(UINT MaxLatency) = 0;
    virtual HRESULT WINAPI GetMaximumFrameLatency(UINT* pMaxLatency) = 0;
    virtual HRESULT WINAPI CheckDeviceState(HWND hDestinationWindow) = 0;
    virtual HRESULT WINAPI CreateRenderTargetEx(UINT Width, UINT Height, D3DFORMAT Format,
                                                D3DMULTISAMPLE_TYPE MultiSample, DWORD MultisampleQuality,
                                                BOOL Lockable, IDirect3DSurface9** ppSurface,
                                                HANDLE* pSharedHandle, DWORD Usage) = 0;
    virtual HRESULT WINAPI CreateOffscreenPlainSurfaceEx(UINT Width, UINT Height, D3DFORMAT Format,
                                                         D3DPOOL Pool, IDirect3DSurface9** ppSurface,
                                                         HANDLE* pSharedHandle, DWORD Usage) = 0;
    virtual HRESULT WINAPI CreateDepthStencilSurfaceEx(UINT Width, UINT Height, D3DFORMAT Format,
                                                       D3DMULTISAMPLE_TYPE MultiSample,
                                                       DWORD MultisampleQuality, BOOL Discard,
                                                       IDirect3DSurface9** ppSurface, HANDLE* pSharedHandle,
                                                       DWORD Usage) = 0;
    virtual HRESULT WINAPI ResetEx(D3DPRESENT_PARAMETERS* pPresentationParameters,
                                   D3DDISPLAYMODEEX* pFullscreenDisplayMode) = 0;
    virtual HRESULT WINAPI GetDisplayModeEx(UINT iSwapChain, D3DDISPLAYMODEEX* pMode,
                                            D3DDISPLAYROTATION* pRotation) = 0;
};

struct IDirect3DSwapChain9Ex : IDirect3DSwapChain9 {
    virtual HRESULT WINAPI GetLastPresentCount(UINT* pLastPresentCount) = 0;
    virtual HRESULT WINAPI GetPresentStats(D3DPRESENTSTATS* pPresentationStatistics) = 0;
    virtual HRESULT WINAPI GetDisplayModeEx(D3DDISPLAYMODEEX* pMode, D3DDISPLAYROTATION* pRotation) = 0;
};

// ---- Interface identifiers

#ifdef __MINGW32__
#define FIXED9_UUIDOF __CRT_UUID_DECL
#else
#define FIXED9_UUIDOF(...)
#endif
#define FIXED9_IID(name, a, b, c, d0, d1, d2, d3, d4, d5, d6, d7) \
    FIXED9_UUIDOF(name, a, b, c, d0, d1, d2, d3, d4, d5, d6, d7)  \
    inline constexpr IID IID_##name = {a, b, c, {d0, d1, d2, d3, d4, d5, d6, d7}}

FIXED9_IID(IDirect3D9, 0x81bdcbca, 0x64d4, 0x426d, 0xae, 0x8d, 0xad, 0x01, 0x47, 0xf4, 0x27, 0x5c);
FIXED9_IID(IDirect3DDevice9, 0xd0223b96, 0xbf7a, 0x43fd, 0x92, 0xbd, 0xa4, 0x3b, 0x0d, 0x82, 0xb9, 0xeb);
FIXED9_IID(IDirect3DSwapChain9, 0x794950f2, 0xadfc, 0x458a, 0x90, 0x5e, 0x10, 0xa1, 0x0b, 0x0b, 0x50, 0x3b);
FIXED9_IID(IDirect3DStateBlock9, 0xb07c4fe5, 0x310d, 0x4ba8, 0xa2, 0x3c, 0x4f, 0x0f, 0x20, 0x6f, 0x21, 0x8b);
FIXED9_IID(IDirect3DResource9, 0x05eec05d, 0x8f7d, 0x4362, 0xb9, 0x99, 0xd1, 0xba, 0xf3, 0x57, 0xc7, 0x04);
FIXED9_IID(IDirect3DVertexBuffer9, 0xb64bb1b5, 0xfd70, 0x4df6, 0xbf, 0x91, 0x19, 0xd0, 0xa1, 0x24, 0x55,
           0xe3);
FIXED9_IID(IDirect3DIndexBuffer9, 0x7c9dd65e, 0xd3f7, 0x4529, 0xac, 0xee, 0x78, 0x58, 0x30, 0xac, 0xde, 0x35);
FIXED9_IID(IDirect3DSurface9, 0x0cfbaf3a, 0x9ff6, 0x429a, 0x99, 0xb3, 0xa2, 0x79, 0x6a, 0xf8, 0xb8, 0x9b);
FIXED9_IID(IDirect3DVolume9, 0x24f416e6, 0x1f67, 0x4aa7, 0xb8, 0x8e, 0xd3, 0x3f, 0x6f, 0x31, 0x28, 0xa1);
FIXED9_IID(IDirect3DBaseTexture9, 0x580ca87e, 0x1d3c, 0x4d54, 0x99, 0x1d, 0xb7, 0xd3, 0xe3, 0xc2, 0x98, 0xce);
FIXED9_IID(IDirect3DTexture9, 0x85c31227, 0x3de5, 0x4f00, 0x9b, 0x3a, 0xf1, 0x1a, 0xc3, 0x8c, 0x18, 0xb5);
FIXED9_IID(IDirect3DCubeTexture9, 0xfff32f81, 0xd953, 0x473a, 0x92, 0x23, 0x93, 0xd6, 0x52, 0xab, 0xa9, 0x3f);
FIXED9_IID(IDirect3DVolumeTexture9, 0x2518526c, 0xe789, 0x4111, 0xa7, 0xb9, 0x47, 0xef, 0x32, 0x8d, 0x13,
           0xe6);
FIXED9_IID(IDirect3DVertexDeclaration9, 0xdd13c59c, 0x36fa, 0x4098, 0xa8, 0xfb, 0xc7, 0xed, 0x39, 0xdc, 0x85,
           0x46);
FIXED9_IID(IDirect3DVertexShader9, 0xefc5557e, 0x6265, 0x4613, 0x8a, 0x94, 0x43, 0x85, 0x78, 0x89, 0xeb,
           0x36);
FIXED9_IID(IDirect3DPixelShader9, 0x6d3bdbdc, 0x5b02, 0x4415, 0xb8, 0x52, 0xce, 0x5e, 0x8b, 0xcc, 0xb2, 0x89);
FIXED9_IID(IDirect3DQuery9, 0xd9771460, 0xa695, 0x4f26, 0xbb, 0xd3, 0x27, 0xb8, 0x40, 0xb5, 0x41, 0xcc);
FIXED9_IID(IDirect3D9Ex, 0x02177241, 0x69fc, 0x400c, 0x8f, 0xf1, 0x93, 0xa4, 0x4d, 0xf6, 0x86, 0x1d);
FIXED9_IID(IDirect3DDevice9Ex, 0xb18b10ce, 0x2649, 0x405a, 0x87, 0x0f, 0x95, 0xf7, 0x77, 0xd4, 0x31, 0x3a);
FIXED9_IID(IDirect3DSwapChain9Ex, 0x91886caf, 0x1c3d, 0x4d2e, 0xa0, 0xab, 0x3e, 0x4c, 0x7d, 0x8d, 0x33, 0x03);

#undef FIXED9_IID
#undef FIXED9_UUIDOF

// ---- Entry points

// What the library exports. On Windows the DLL's list of exports does that.
#ifdef _WIN32
#define FIXED9_API
#else
#define FIXED9_API __attribute__((visibility("default")))
#endif

extern "C" {

// Pass D3D_SDK_VERSION.
FIXED9_API IDirect3D9* WINAPI Direct3DCreate9(UINT SDKVersion);

// Answers D3DERR_NOTAVAILABLE, which tells a program to fall back on Direct3DCreate9.
FIXED9_API HRESULT WINAPI Direct3DCreate9Ex(UINT SDKVersion, IDirect3D9Ex** ppD3D);

// Markers for a profiler. They behave as they do when none is attached.
FIXED9_API int WINAPI D3DPERF_BeginEvent(D3DCOLOR color, LPCWSTR name);
FIXED9_API int WINAPI D3DPERF_EndEvent();
FIXED9_API void WINAPI D3DPERF_SetMarker(D3DCOLOR color, LPCWSTR name);
FIXED9_API void WINAPI D3DPERF_SetRegion(D3DCOLOR color, LPCWSTR name);
FIXED9_API BOOL WINAPI D3DPERF_QueryRepeatFrame();
FIXED9_API void WINAPI D3DPERF_SetOptions(DWORD options);
FIXED9_API DWORD WINAPI D3DPERF_GetStatus();
}

#endif
