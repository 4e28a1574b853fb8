#include "api/caps.h"

#include "api/drawing.h"
#include "pipeline/settings.h"

namespace fixed9::api {
namespace {

// Where a cap has one bit for each value of an enum, and all are offered.
constexpr DWORD everyBitUpTo(DWORD highest) { return highest * 2 - 1; }

void addDeviceCaps(D3DCAPS9& caps) {
    caps.Caps2 = D3DCAPS2_FULLSCREENGAMMA | D3DCAPS2_DYNAMICTEXTURES | D3DCAPS2_CANAUTOGENMIPMAP;
    caps.Caps3 =
        D3DCAPS3_ALPHA_FULLSCREEN_FLIP_OR_DISCARD | D3DCAPS3_COPY_TO_VIDMEM | D3DCAPS3_COPY_TO_SYSTEMMEM;
    caps.PresentationIntervals = everyBitUpTo(D3DPRESENT_INTERVAL_FOUR) | D3DPRESENT_INTERVAL_IMMEDIATE;
    caps.CursorCaps = D3DCURSORCAPS_COLOR | D3DCURSORCAPS_LOWRES;
    // To a program "hardware" means the device, and many refuse to start without it.
    caps.DevCaps = D3DDEVCAPS_EXECUTESYSTEMMEMORY | D3DDEVCAPS_EXECUTEVIDEOMEMORY |
                   D3DDEVCAPS_TLVERTEXSYSTEMMEMORY | D3DDEVCAPS_TLVERTEXVIDEOMEMORY |
                   D3DDEVCAPS_TEXTURESYSTEMMEMORY | D3DDEVCAPS_TEXTUREVIDEOMEMORY |
                   D3DDEVCAPS_DRAWPRIMTLVERTEX | D3DDEVCAPS_CANRENDERAFTERFLIP | D3DDEVCAPS_DRAWPRIMITIVES2 |
                   D3DDEVCAPS_DRAWPRIMITIVES2EX | D3DDEVCAPS_HWTRANSFORMANDLIGHT |
                   D3DDEVCAPS_HWRASTERIZATION | D3DDEVCAPS_PUREDEVICE;
    caps.DevCaps2 = D3DDEVCAPS2_STREAMOFFSET | D3DDEVCAPS2_CAN_STRETCHRECT_FROM_TEXTURES |
                    D3DDEVCAPS2_VERTEXELEMENTSCANSHARESTREAMOFFSET;
    caps.NumberOfAdaptersInGroup = 1;
    caps.NumSimultaneousRTs = 1;
}

void addVertexCaps(D3DCAPS9& caps) {
    caps.FVFCaps = pipeline::kMaxStages | D3DFVFCAPS_PSIZE;
    caps.DeclTypes = everyBitUpTo(D3DDTCAPS_FLOAT16_4);
    caps.VertexProcessingCaps = D3DVTXPCAPS_TEXGEN | D3DVTXPCAPS_MATERIALSOURCE7 |
                                D3DVTXPCAPS_DIRECTIONALLIGHTS | D3DVTXPCAPS_POSITIONALLIGHTS |
                                D3DVTXPCAPS_LOCALVIEWER | D3DVTXPCAPS_TWEENING |
                                D3DVTXPCAPS_TEXGEN_SPHEREMAP | D3DVTXPCAPS_NO_TEXGEN_NONLOCALVIEWER;
    caps.MaxActiveLights = pipeline::kMaxLights;
    caps.MaxUserClipPlanes = pipeline::kMaxClipPlanes;
    caps.MaxVertexBlendMatrices = 4;
    caps.MaxVertexBlendMatrixIndex = pipeline::kMaxWorldMatrices - 1;
    caps.MaxPrimitiveCount = kMaxPrimitiveCount;
    caps.MaxVertexIndex = 0xFFFFFF;
    caps.MaxStreams = pipeline::kMaxStreams;
    caps.MaxStreamStride = 2048;
    caps.MaxVertexW = 1e10f;
    caps.VertexShaderVersion = caps.PixelShaderVersion = 0;
}

void addRasterCaps(D3DCAPS9& caps) {
    caps.PrimitiveMiscCaps = D3DPMISCCAPS_MASKZ | D3DPMISCCAPS_CULLNONE | D3DPMISCCAPS_CULLCW |
                             D3DPMISCCAPS_CULLCCW | D3DPMISCCAPS_COLORWRITEENABLE | D3DPMISCCAPS_CLIPTLVERTS |
                             D3DPMISCCAPS_TSSARGTEMP | D3DPMISCCAPS_BLENDOP | D3DPMISCCAPS_PERSTAGECONSTANT |
                             D3DPMISCCAPS_FOGANDSPECULARALPHA | D3DPMISCCAPS_SEPARATEALPHABLEND |
                             D3DPMISCCAPS_FOGVERTEXCLAMPED | D3DPMISCCAPS_POSTBLENDSRGBCONVERT;
    caps.RasterCaps = D3DPRASTERCAPS_DITHER | D3DPRASTERCAPS_ZTEST | D3DPRASTERCAPS_FOGVERTEX |
                      D3DPRASTERCAPS_FOGTABLE | D3DPRASTERCAPS_MIPMAPLODBIAS | D3DPRASTERCAPS_FOGRANGE |
                      D3DPRASTERCAPS_ANISOTROPY | D3DPRASTERCAPS_WFOG | D3DPRASTERCAPS_ZFOG |
                      D3DPRASTERCAPS_COLORPERSPECTIVE | D3DPRASTERCAPS_SCISSORTEST |
                      D3DPRASTERCAPS_SLOPESCALEDEPTHBIAS | D3DPRASTERCAPS_DEPTHBIAS |
                      D3DPRASTERCAPS_MULTISAMPLE_TOGGLE;
    caps.ShadeCaps = D3DPSHADECAPS_COLORGOURAUDRGB | D3DPSHADECAPS_SPECULARGOURAUDRGB |
                     D3DPSHADECAPS_ALPHAGOURAUDBLEND | D3DPSHADECAPS_FOGGOURAUD;
    caps.LineCaps =
        D3DLINECAPS_TEXTURE | D3DLINECAPS_ZTEST | D3DLINECAPS_BLEND | D3DLINECAPS_ALPHACMP | D3DLINECAPS_FOG;
    caps.ZCmpCaps = caps.AlphaCmpCaps = everyBitUpTo(D3DPCMPCAPS_ALWAYS);
    caps.StencilCaps = everyBitUpTo(D3DSTENCILCAPS_TWOSIDED);
    caps.SrcBlendCaps = everyBitUpTo(D3DPBLENDCAPS_BLENDFACTOR);
    caps.DestBlendCaps = everyBitUpTo(D3DPBLENDCAPS_SRCALPHASAT) | D3DPBLENDCAPS_BLENDFACTOR;
    caps.GuardBandLeft = caps.GuardBandTop = -pipeline::kGuardBand;
    caps.GuardBandRight = caps.GuardBandBottom = pipeline::kGuardBand;
    caps.MaxPointSize = pipeline::kMaxPointSize;
}

void addTextureCaps(D3DCAPS9& caps) {
    caps.TextureCaps = D3DPTEXTURECAPS_PERSPECTIVE | D3DPTEXTURECAPS_ALPHA | D3DPTEXTURECAPS_ALPHAPALETTE |
                       D3DPTEXTURECAPS_PROJECTED | D3DPTEXTURECAPS_CUBEMAP | D3DPTEXTURECAPS_VOLUMEMAP |
                       D3DPTEXTURECAPS_MIPMAP | D3DPTEXTURECAPS_MIPVOLUMEMAP | D3DPTEXTURECAPS_MIPCUBEMAP;
    caps.StretchRectFilterCaps = D3DPTFILTERCAPS_MINFPOINT | D3DPTFILTERCAPS_MINFLINEAR |
                                 D3DPTFILTERCAPS_MAGFPOINT | D3DPTFILTERCAPS_MAGFLINEAR;
    caps.TextureFilterCaps = caps.CubeTextureFilterCaps = caps.VolumeTextureFilterCaps =
        caps.StretchRectFilterCaps | D3DPTFILTERCAPS_MIPFPOINT | D3DPTFILTERCAPS_MIPFLINEAR |
        D3DPTFILTERCAPS_MINFANISOTROPIC;
    caps.TextureAddressCaps = caps.VolumeTextureAddressCaps = everyBitUpTo(D3DPTADDRESSCAPS_MIRRORONCE);
    caps.MaxTextureWidth = caps.MaxTextureHeight = caps.MaxTextureAspectRatio = pipeline::kMaxSurfaceSize;
    caps.MaxVolumeExtent = pipeline::kMaxVolumeSize;
    caps.MaxTextureRepeat = pipeline::kMaxSurfaceSize;
    caps.MaxAnisotropy = pipeline::kMaxAnisotropy;
    caps.TextureOpCaps = everyBitUpTo(D3DTEXOPCAPS_LERP);
    caps.MaxTextureBlendStages = caps.MaxSimultaneousTextures = pipeline::kMaxStages;
}

}  // namespace

D3DCAPS9 capsOf(UINT adapter, D3DDEVTYPE type) {
    D3DCAPS9 caps{};
    caps.DeviceType = type;
    caps.AdapterOrdinal = caps.MasterAdapterOrdinal = adapter;
    addDeviceCaps(caps);
    addVertexCaps(caps);
    addRasterCaps(caps);
    addTextureCaps(caps);
    return caps;
}

}  // namespace fixed9::api
