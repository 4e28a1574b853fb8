// D3DX's view and projection matrices, and the way between object space and the screen.
// A left-handed (LH) camera looks along +z, a right-handed (RH) one along -z.
#pragma once

#include "matrix.h"

namespace fixed9::d3dx_detail {

inline D3DXMATRIX view(const D3DXVECTOR3& eye, const D3DXVECTOR3& towardsZ, const D3DXVECTOR3& up) {
    const D3DXVECTOR3 z = normalized(towardsZ);
    D3DXVECTOR3 x, y;
    D3DXVec3Normalize(&x, D3DXVec3Cross(&x, &up, &z));
    D3DXVec3Cross(&y, &z, &x);
    return translation(-eye) * transposed(affine(x, y, z));
}

// A right-handed projection is the left-handed one after a mirror in z.
inline D3DXMATRIX* rightHanded(D3DXMATRIX* projection) {
    return &(*projection = scaling({1, 1, -1}) * *projection);
}

// From object space to pixels and depth. What is null is left out.
inline D3DXMATRIX toScreen(const D3DVIEWPORT9* viewport, const D3DXMATRIX* projection,
                           const D3DXMATRIX* camera, const D3DXMATRIX* world) {
    D3DXMATRIX all = world ? *world : identity();
    if (camera) all *= *camera;
    if (projection) all *= *projection;
    if (!viewport) return all;
    const float halfWidth = static_cast<float>(viewport->Width) / 2,
                halfHeight = static_cast<float>(viewport->Height) / 2;
    return all * scaling({halfWidth, -halfHeight, viewport->MaxZ - viewport->MinZ}) *
           translation({static_cast<float>(viewport->X) + halfWidth,
                        static_cast<float>(viewport->Y) + halfHeight, viewport->MinZ});
}

}  // namespace fixed9::d3dx_detail

inline D3DXMATRIX* D3DXMatrixLookAtLH(D3DXMATRIX* out, const D3DXVECTOR3* eye, const D3DXVECTOR3* at,
                                      const D3DXVECTOR3* up) {
    return &(*out = fixed9::d3dx_detail::view(*eye, *at - *eye, *up));
}

inline D3DXMATRIX* D3DXMatrixLookAtRH(D3DXMATRIX* out, const D3DXVECTOR3* eye, const D3DXVECTOR3* at,
                                      const D3DXVECTOR3* up) {
    return &(*out = fixed9::d3dx_detail::view(*eye, *eye - *at, *up));
}

// Left, right, bottom and top are measured on the near plane.
inline D3DXMATRIX* D3DXMatrixPerspectiveOffCenterLH(D3DXMATRIX* out, float l, float r, float b, float t,
                                                    float zn, float zf) {
    const float depth = zf / (zf - zn);
    // clang-format off
    return &(*out = {2 * zn / (r - l),  0,                 0,           0,
                     0,                 2 * zn / (t - b),  0,           0,
                     (l + r) / (l - r), (b + t) / (b - t), depth,       1,
                     0,                 0,                 -zn * depth, 0});
    // clang-format on
}

inline D3DXMATRIX* D3DXMatrixPerspectiveLH(D3DXMATRIX* out, float w, float h, float zn, float zf) {
    return D3DXMatrixPerspectiveOffCenterLH(out, -w / 2, w / 2, -h / 2, h / 2, zn, zf);
}

// `fovy` is the whole vertical angle; `aspect` is width over height.
inline D3DXMATRIX* D3DXMatrixPerspectiveFovLH(D3DXMATRIX* out, float fovy, float aspect, float zn, float zf) {
    D3DXMatrixPerspectiveLH(out, 1, 1, zn, zf);
    out->_22 = 1 / tanf(fovy / 2);
    out->_11 = out->_22 / aspect;
    return out;
}

inline D3DXMATRIX* D3DXMatrixOrthoOffCenterLH(D3DXMATRIX* out, float l, float r, float b, float t, float zn,
                                              float zf) {
    return &(*out =
                 fixed9::d3dx_detail::affine({2 / (r - l), 0, 0}, {0, 2 / (t - b), 0}, {0, 0, 1 / (zf - zn)},
                                             {(l + r) / (l - r), (b + t) / (b - t), zn / (zn - zf)}));
}

inline D3DXMATRIX* D3DXMatrixOrthoLH(D3DXMATRIX* out, float w, float h, float zn, float zf) {
    return D3DXMatrixOrthoOffCenterLH(out, -w / 2, w / 2, -h / 2, h / 2, zn, zf);
}

inline D3DXMATRIX* D3DXMatrixPerspectiveOffCenterRH(D3DXMATRIX* out, float l, float r, float b, float t,
                                                    float zn, float zf) {
    return fixed9::d3dx_detail::rightHanded(D3DXMatrixPerspectiveOffCenterLH(out, l, r, b, t, zn, zf));
}

inline D3DXMATRIX* D3DXMatrixPerspectiveRH(D3DXMATRIX* out, float w, float h, float zn, float zf) {
    return fixed9::d3dx_detail::rightHanded(D3DXMatrixPerspectiveLH(out, w, h, zn, zf));
}

inline D3DXMATRIX* D3DXMatrixPerspectiveFovRH(D3DXMATRIX* out, float fovy, float aspect, float zn, float zf) {
    return fixed9::d3dx_detail::rightHanded(D3DXMatrixPerspectiveFovLH(out, fovy, aspect, zn, zf));
}

inline D3DXMATRIX* D3DXMatrixOrthoOffCenterRH(D3DXMATRIX* out, float l, float r, float b, float t, float zn,
                                              float zf) {
    return fixed9::d3dx_detail::rightHanded(D3DXMatrixOrthoOffCenterLH(out, l, r, b, t, zn, zf));
}

inline D3DXMATRIX* D3DXMatrixOrthoRH(D3DXMATRIX* out, float w, float h, float zn, float zf) {
    return fixed9::d3dx_detail::rightHanded(D3DXMatrixOrthoLH(out, w, h, zn, zf));
}

inline D3DXVECTOR3* D3DXVec3ProjectArray(D3DXVECTOR3* out, UINT outStride, const D3DXVECTOR3* in,
                                         UINT inStride, const D3DVIEWPORT9* viewport,
                                         const D3DXMATRIX* projection, const D3DXMATRIX* view,
                                         const D3DXMATRIX* world, UINT count) {
    const D3DXMATRIX toScreen = fixed9::d3dx_detail::toScreen(viewport, projection, view, world);
    return D3DXVec3TransformCoordArray(out, outStride, in, inStride, &toScreen, count);
}

inline D3DXVECTOR3* D3DXVec3UnprojectArray(D3DXVECTOR3* out, UINT outStride, const D3DXVECTOR3* in,
                                           UINT inStride, const D3DVIEWPORT9* viewport,
                                           const D3DXMATRIX* projection, const D3DXMATRIX* view,
                                           const D3DXMATRIX* world, UINT count) {
    // Two inverses, since one of the whole product would lose most of a float's precision.
    D3DXMATRIX fromScreen = fixed9::d3dx_detail::toScreen(viewport, nullptr, nullptr, nullptr);
    D3DXMATRIX fromClip = fixed9::d3dx_detail::toScreen(nullptr, projection, view, world);
    D3DXMatrixInverse(&fromScreen, nullptr, &fromScreen);
    D3DXMatrixInverse(&fromClip, nullptr, &fromClip);
    D3DXVec3TransformCoordArray(out, outStride, in, inStride, &fromScreen, count);
    return D3DXVec3TransformCoordArray(out, outStride, out, outStride, &fromClip, count);
}

inline D3DXVECTOR3* D3DXVec3Project(D3DXVECTOR3* out, const D3DXVECTOR3* point, const D3DVIEWPORT9* viewport,
                                    const D3DXMATRIX* projection, const D3DXMATRIX* view,
                                    const D3DXMATRIX* world) {
    return D3DXVec3ProjectArray(out, 0, point, 0, viewport, projection, view, world, 1);
}

inline D3DXVECTOR3* D3DXVec3Unproject(D3DXVECTOR3* out, const D3DXVECTOR3* pixel,
                                      const D3DVIEWPORT9* viewport, const D3DXMATRIX* projection,
                                      const D3DXMATRIX* view, const D3DXMATRIX* world) {
    return D3DXVec3UnprojectArray(out, 0, pixel, 0, viewport, projection, view, world, 1);
}
