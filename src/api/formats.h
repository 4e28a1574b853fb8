// What each format may be used for. Creation and the Check methods both ask here, so they cannot disagree.
#pragma once

#include <d3d9.h>

#include <string>

#include "image/format.h"

namespace fixed9::api {

// As in C++, or the number of one that fixed9 does not know.
std::string nameOf(D3DFORMAT format);

bool isDepthFormat(D3DFORMAT format);
bool isTargetFormat(D3DFORMAT format);
bool isDisplayFormat(D3DFORMAT format);

// The display format that shows a back buffer; D3DFMT_UNKNOWN if no back buffer has that format.
D3DFORMAT displayFormatFor(D3DFORMAT backBufferFormat);

// What StretchRect can do.
bool canConvert(D3DFORMAT source, D3DFORMAT target);

// CheckDeviceFormat's answer: D3D_OK, D3DOK_NOAUTOGEN or D3DERR_NOTAVAILABLE.
HRESULT checkFormat(D3DFORMAT format, D3DRESOURCETYPE type, DWORD usage);

struct Multisampling {
    D3DMULTISAMPLE_TYPE type = D3DMULTISAMPLE_NONE;
    DWORD quality = 0;

    // 0 if the type is not offered.
    [[nodiscard]] DWORD qualityLevels() const;
    // Fails the call if the type or quality is not offered.
    [[nodiscard]] int samples() const;
};

}  // namespace fixed9::api
