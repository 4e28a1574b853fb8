// D3DX's functions of colours. None of them clamps.
#pragma once

#include "types.h"

inline D3DXCOLOR* D3DXColorAdd(D3DXCOLOR* out, const D3DXCOLOR* a, const D3DXCOLOR* b) {
    return &(*out = *a + *b);
}
inline D3DXCOLOR* D3DXColorSubtract(D3DXCOLOR* out, const D3DXCOLOR* a, const D3DXCOLOR* b) {
    return &(*out = *a - *b);
}
inline D3DXCOLOR* D3DXColorScale(D3DXCOLOR* out, const D3DXCOLOR* c, float s) { return &(*out = *c * s); }

inline D3DXCOLOR* D3DXColorModulate(D3DXCOLOR* out, const D3DXCOLOR* a, const D3DXCOLOR* b) {
    return &out->assign([&](int i) { return a->at(i) * b->at(i); });
}

inline D3DXCOLOR* D3DXColorLerp(D3DXCOLOR* out, const D3DXCOLOR* a, const D3DXCOLOR* b, float s) {
    return &(*out = fixed9::d3dx_detail::lerp(*a, *b, s));
}

// This and the next two keep alpha.
inline D3DXCOLOR* D3DXColorNegative(D3DXCOLOR* out, const D3DXCOLOR* c) {
    return &(*out = {1 - c->r, 1 - c->g, 1 - c->b, c->a});
}

inline D3DXCOLOR* D3DXColorAdjustContrast(D3DXCOLOR* out, const D3DXCOLOR* c, float contrast) {
    return D3DXColorLerp(out, &D3DXCOLOR(0.5f, 0.5f, 0.5f, c->a), c, contrast);
}

inline D3DXCOLOR* D3DXColorAdjustSaturation(D3DXCOLOR* out, const D3DXCOLOR* c, float saturation) {
    const float grey = 0.2125f * c->r + 0.7154f * c->g + 0.0721f * c->b;
    return D3DXColorLerp(out, &D3DXCOLOR(grey, grey, grey, c->a), c, saturation);
}

// The share of unpolarised light that a surface reflects.
inline float D3DXFresnelTerm(float cosTheta, float refractionIndex) {
    const float c = cosTheta, g = sqrtf(refractionIndex * refractionIndex + c * c - 1);
    const float perpendicular = (g - c) / (g + c), ratio = (c * (g + c) - 1) / (c * (g - c) + 1);
    return 0.5f * perpendicular * perpendicular * (1 + ratio * ratio);
}
