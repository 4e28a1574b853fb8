#include "api/formats.h"

#include "api/failure.h"

namespace fixed9::api {
namespace {

using image::Encoding;

const image::FormatInfo* lookUp(D3DFORMAT format) { return image::findFormat(image::Format(format)); }

bool hasEncoding(D3DFORMAT format, Encoding encoding) {
    const image::FormatInfo* info = lookUp(format);
    return info != nullptr && info->encoding == encoding;
}

// The D3DUSAGE_ flags that a colour format cannot serve.
DWORD usagesLacking(const image::FormatInfo& info) {
    DWORD lacking = D3DUSAGE_DEPTHSTENCIL | D3DUSAGE_DMAP | D3DUSAGE_QUERY_VERTEXTEXTURE;
    if (!info.isRenderable())
        lacking |= D3DUSAGE_RENDERTARGET | D3DUSAGE_QUERY_SRGBWRITE | D3DUSAGE_QUERY_POSTPIXELSHADER_BLENDING;
    if (!info.fitsBytes()) lacking |= D3DUSAGE_QUERY_SRGBREAD | D3DUSAGE_QUERY_SRGBWRITE;
    lacking |= info.encoding == Encoding::Signed ? D3DUSAGE_QUERY_SRGBREAD : D3DUSAGE_QUERY_LEGACYBUMPMAP;
    return lacking;
}

}  // namespace

std::string nameOf(D3DFORMAT format) {
    const image::FormatInfo* info = lookUp(format);
    return info != nullptr ? "D3DFMT_" + std::string(info->name)
                           : "format " + std::to_string(uint32_t(format));
}

bool isDepthFormat(D3DFORMAT format) { return hasEncoding(format, Encoding::Depth); }

bool isTargetFormat(D3DFORMAT format) {
    const image::FormatInfo* info = lookUp(format);
    return info != nullptr && info->isRenderable();
}

bool isDisplayFormat(D3DFORMAT format) {
    return format != D3DFMT_UNKNOWN && displayFormatFor(format) == format;
}

D3DFORMAT displayFormatFor(D3DFORMAT backBufferFormat) {
    switch (backBufferFormat) {
    case D3DFMT_A2R10G10B10:
    case D3DFMT_A8R8G8B8:
    case D3DFMT_X8R8G8B8: return D3DFMT_X8R8G8B8;
    case D3DFMT_A1R5G5B5:
    case D3DFMT_X1R5G5B5: return D3DFMT_X1R5G5B5;
    case D3DFMT_R5G6B5: return D3DFMT_R5G6B5;
    default: return D3DFMT_UNKNOWN;
    }
}

bool canConvert(D3DFORMAT source, D3DFORMAT target) {
    if (source == target) return lookUp(source) != nullptr;
    const bool sourceIsColor = lookUp(source) != nullptr && !isDepthFormat(source) &&
                               !hasEncoding(source, Encoding::Palette) &&
                               !hasEncoding(source, Encoding::Signed);
    return sourceIsColor && isTargetFormat(target);
}

HRESULT checkFormat(D3DFORMAT format, D3DRESOURCETYPE type, DWORD usage) {
    if (type == D3DRTYPE_VERTEXBUFFER) return format == D3DFMT_VERTEXDATA ? D3D_OK : D3DERR_NOTAVAILABLE;
    if (type == D3DRTYPE_INDEXBUFFER)
        return format == D3DFMT_INDEX16 || format == D3DFMT_INDEX32 ? D3D_OK : D3DERR_NOTAVAILABLE;
    const image::FormatInfo* info = lookUp(format);
    if (info == nullptr) return D3DERR_NOTAVAILABLE;
    if (info->encoding == Encoding::Depth)
        return type == D3DRTYPE_SURFACE && usage == D3DUSAGE_DEPTHSTENCIL ? D3D_OK : D3DERR_NOTAVAILABLE;

    DWORD lacking = usagesLacking(*info);
    if (type == D3DRTYPE_VOLUME || type == D3DRTYPE_VOLUMETEXTURE)
        lacking |= D3DUSAGE_RENDERTARGET | D3DUSAGE_AUTOGENMIPMAP;
    if ((usage & D3DUSAGE_RENDERTARGET) != 0) lacking |= D3DUSAGE_DYNAMIC;
    if ((usage & lacking) != 0) return D3DERR_NOTAVAILABLE;
    return (usage & D3DUSAGE_AUTOGENMIPMAP) != 0 && info->encoding == Encoding::Palette ? D3DOK_NOAUTOGEN
                                                                                        : D3D_OK;
}

DWORD Multisampling::qualityLevels() const {
    if (type == D3DMULTISAMPLE_NONMASKABLE) return 2;  // 2 and 4 samples
    return type == D3DMULTISAMPLE_NONE || type == D3DMULTISAMPLE_2_SAMPLES ||
           type == D3DMULTISAMPLE_4_SAMPLES;
}

int Multisampling::samples() const {
    if (qualityLevels() == 0) refuse("fixed9 multisamples with 2 or 4 samples only");
    require(quality < qualityLevels(),
            "the multisample quality is higher than CheckDeviceMultiSampleType allows");
    if (type == D3DMULTISAMPLE_NONMASKABLE) return 2 << quality;
    return type == D3DMULTISAMPLE_NONE ? 1 : int(type);
}

}  // namespace fixed9::api
