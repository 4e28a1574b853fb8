// D3DX's functions of planes.
#pragma once

#include "vector.h"

inline float D3DXPlaneDotNormal(const D3DXPLANE* p, const D3DXVECTOR3* v) {
    return p->a * v->x + p->b * v->y + p->c * v->z;
}
inline float D3DXPlaneDotCoord(const D3DXPLANE* p, const D3DXVECTOR3* v) {
    return D3DXPlaneDotNormal(p, v) + p->d;
}
inline float D3DXPlaneDot(const D3DXPLANE* p, const D3DXVECTOR4* v) {
    return D3DXVec4Dot(&D3DXVECTOR4(p->a, p->b, p->c, p->d), v);
}

inline D3DXPLANE* D3DXPlaneScale(D3DXPLANE* out, const D3DXPLANE* p, float s) { return &(*out = *p * s); }

// Gives (a, b, c) length 1, so that D3DXPlaneDotCoord is a distance.
inline D3DXPLANE* D3DXPlaneNormalize(D3DXPLANE* out, const D3DXPLANE* p) {
    const float length = D3DXVec3Length(&D3DXVECTOR3(p->a, p->b, p->c));
    return &(*out = length == 0 ? D3DXPLANE{} : *p / length);
}

inline D3DXPLANE* D3DXPlaneFromPointNormal(D3DXPLANE* out, const D3DXVECTOR3* point,
                                           const D3DXVECTOR3* normal) {
    return &(*out = {normal->x, normal->y, normal->z, -D3DXVec3Dot(point, normal)});
}

inline D3DXPLANE* D3DXPlaneFromPoints(D3DXPLANE* out, const D3DXVECTOR3* a, const D3DXVECTOR3* b,
                                      const D3DXVECTOR3* c) {
    D3DXVECTOR3 normal;
    D3DXVec3Cross(&normal, &(*b - *a), &(*c - *a));
    return D3DXPlaneFromPointNormal(out, a, D3DXVec3Normalize(&normal, &normal));
}

// Where the endless line through a and b meets the plane; null if it is parallel.
inline D3DXVECTOR3* D3DXPlaneIntersectLine(D3DXVECTOR3* out, const D3DXPLANE* p, const D3DXVECTOR3* a,
                                           const D3DXVECTOR3* b) {
    const float approach = D3DXPlaneDotNormal(p, &(*a - *b));
    return approach == 0 ? nullptr : D3DXVec3Lerp(out, a, b, D3DXPlaneDotCoord(p, a) / approach);
}

// `matrix` is the inverse transpose of the one that moves points.
inline D3DXPLANE* D3DXPlaneTransform(D3DXPLANE* out, const D3DXPLANE* p, const D3DXMATRIX* matrix) {
    D3DXVECTOR4 v(p->a, p->b, p->c, p->d);
    D3DXVec4Transform(&v, &v, matrix);
    return &(*out = {v.x, v.y, v.z, v.w});
}

FIXED9_ARRAY_FUNCTION(D3DXPlaneTransform, D3DXPLANE, D3DXPLANE)
