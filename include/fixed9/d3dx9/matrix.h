// D3DX's matrix algebra, and the matrices that place objects.
#pragma once

#include "plane.h"
#include "quaternion.h"
#include "vector.h"

namespace fixed9::d3dx_detail {

inline D3DXMATRIX affine(const D3DVECTOR& x, const D3DVECTOR& y, const D3DVECTOR& z,
                         const D3DVECTOR& origin = {}) {
    return {x.x, x.y, x.z, 0, y.x, y.y, y.z, 0, z.x, z.y, z.z, 0, origin.x, origin.y, origin.z, 1};
}

inline D3DXMATRIX scaling(const D3DVECTOR& s) { return affine({s.x, 0, 0}, {0, s.y, 0}, {0, 0, s.z}); }
inline D3DXMATRIX translation(const D3DVECTOR& t) { return affine({1, 0, 0}, {0, 1, 0}, {0, 0, 1}, t); }
inline D3DXMATRIX identity() { return translation({}); }

inline D3DXMATRIX rotation(const D3DXQUATERNION& q) {
    const float x = q.x, y = q.y, z = q.z, w = q.w;
    return affine({1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w)},
                  {2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w)},
                  {2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y)});
}

inline D3DXMATRIX transposed(const D3DXMATRIX& a) {
    return D3DXMATRIX().assign([&](int i) { return a.m[i % 4][i / 4]; });
}

// The cofactors of one row's elements.
inline D3DXVECTOR4 cofactors(const D3DXMATRIX& a, int row) {
    const auto other = [&](int i) { return D3DXVECTOR4(a.m[i < row ? i : i + 1]); };
    D3DXVECTOR4 cross;
    D3DXVec4Cross(&cross, &other(0), &other(1), &other(2));
    return row % 2 == 0 ? cross : -cross;
}

// Slides each point along `along` by its distance from the plane, after scaling all of it by `keep`.
inline D3DXMATRIX slide(float keep, const D3DXPLANE& plane, const D3DXVECTOR4& along) {
    return identity() * keep - D3DXMATRIX().assign([&](int i) { return plane.at(i / 4) * along.at(i % 4); });
}

}  // namespace fixed9::d3dx_detail

inline D3DXMATRIX* D3DXMatrixIdentity(D3DXMATRIX* out) { return &(*out = fixed9::d3dx_detail::identity()); }
inline BOOL D3DXMatrixIsIdentity(const D3DXMATRIX* a) { return *a == fixed9::d3dx_detail::identity(); }

inline D3DXMATRIX* D3DXMatrixTranspose(D3DXMATRIX* out, const D3DXMATRIX* a) {
    return &(*out = fixed9::d3dx_detail::transposed(*a));
}

inline D3DXMATRIX* D3DXMatrixMultiply(D3DXMATRIX* out, const D3DXMATRIX* a, const D3DXMATRIX* b) {
    return &(*out = *a * *b);
}

inline D3DXMATRIX* D3DXMatrixMultiplyTranspose(D3DXMATRIX* out, const D3DXMATRIX* a, const D3DXMATRIX* b) {
    return D3DXMatrixTranspose(out, &(*a * *b));
}

inline float D3DXMatrixDeterminant(const D3DXMATRIX* a) {
    return D3DXVec4Dot(&D3DXVECTOR4(a->m[0]), &fixed9::d3dx_detail::cofactors(*a, 0));
}

// Returns null, and writes nothing, if there is no inverse. `determinant` may be null.
inline D3DXMATRIX* D3DXMatrixInverse(D3DXMATRIX* out, float* determinant, const D3DXMATRIX* a) {
    const float divisor = D3DXMatrixDeterminant(a);
    if (divisor == 0) return nullptr;
    if (determinant) *determinant = divisor;
    D3DXVECTOR4 columns[4];
    for (int i = 0; i < 4; ++i) columns[i] = fixed9::d3dx_detail::cofactors(*a, i);
    return &out->assign([&](int i) { return columns[i % 4].at(i / 4) / divisor; });
}

inline D3DXMATRIX* D3DXMatrixScaling(D3DXMATRIX* out, float x, float y, float z) {
    return &(*out = fixed9::d3dx_detail::scaling({x, y, z}));
}

inline D3DXMATRIX* D3DXMatrixTranslation(D3DXMATRIX* out, float x, float y, float z) {
    return &(*out = fixed9::d3dx_detail::translation({x, y, z}));
}

// Angles are in radians, clockwise for someone who looks along the axis towards the origin.
inline D3DXMATRIX* D3DXMatrixRotationX(D3DXMATRIX* out, float angle) {
    const float c = cosf(angle), s = sinf(angle);
    return &(*out = fixed9::d3dx_detail::affine({1, 0, 0}, {0, c, s}, {0, -s, c}));
}

inline D3DXMATRIX* D3DXMatrixRotationY(D3DXMATRIX* out, float angle) {
    const float c = cosf(angle), s = sinf(angle);
    return &(*out = fixed9::d3dx_detail::affine({c, 0, -s}, {0, 1, 0}, {s, 0, c}));
}

inline D3DXMATRIX* D3DXMatrixRotationZ(D3DXMATRIX* out, float angle) {
    const float c = cosf(angle), s = sinf(angle);
    return &(*out = fixed9::d3dx_detail::affine({c, s, 0}, {-s, c, 0}, {0, 0, 1}));
}

inline D3DXMATRIX* D3DXMatrixRotationQuaternion(D3DXMATRIX* out, const D3DXQUATERNION* q) {
    return &(*out = fixed9::d3dx_detail::rotation(*q));
}

inline D3DXMATRIX* D3DXMatrixRotationAxis(D3DXMATRIX* out, const D3DXVECTOR3* axis, float angle) {
    D3DXQUATERNION q;
    return D3DXMatrixRotationQuaternion(out, D3DXQuaternionRotationAxis(&q, axis, angle));
}

inline D3DXMATRIX* D3DXMatrixRotationYawPitchRoll(D3DXMATRIX* out, float yaw, float pitch, float roll) {
    D3DXMATRIX x, y, z;
    return &(*out = *D3DXMatrixRotationZ(&z, roll) * *D3DXMatrixRotationX(&x, pitch) *
                    *D3DXMatrixRotationY(&y, yaw));
}

// Scales about a centre along rotated axes, rotates about another centre, then moves. Null is no change.
inline D3DXMATRIX* D3DXMatrixTransformation(D3DXMATRIX* out, const D3DXVECTOR3* scalingCenter,
                                            const D3DXQUATERNION* scalingRotation, const D3DXVECTOR3* scale,
                                            const D3DXVECTOR3* rotationCenter, const D3DXQUATERNION* turn,
                                            const D3DXVECTOR3* move) {
    using namespace fixed9::d3dx_detail;
    const auto about = [](const D3DXVECTOR3* center, const D3DXMATRIX& change) {
        return center ? translation(-*center) * change * translation(*center) : change;
    };
    *out = identity();
    if (scale) {
        const D3DXMATRIX axes = scalingRotation ? rotation(*scalingRotation) : identity();
        *out = about(scalingCenter, transposed(axes) * scaling(*scale) * axes);
    }
    if (turn) *out *= about(rotationCenter, rotation(*turn));
    if (move) *out *= translation(*move);
    return out;
}

inline D3DXMATRIX* D3DXMatrixAffineTransformation(D3DXMATRIX* out, float scale,
                                                  const D3DXVECTOR3* rotationCenter,
                                                  const D3DXQUATERNION* turn, const D3DXVECTOR3* move) {
    return D3DXMatrixTransformation(out, nullptr, nullptr, &D3DXVECTOR3(scale, scale, scale), rotationCenter,
                                    turn, move);
}

inline D3DXMATRIX* D3DXMatrixTransformation2D(D3DXMATRIX* out, const D3DXVECTOR2* scalingCenter,
                                              float scalingAngle, const D3DXVECTOR2* scale,
                                              const D3DXVECTOR2* rotationCenter, float angle,
                                              const D3DXVECTOR2* move) {
    const auto lift = [](const D3DXVECTOR2* v, float neutral) {
        return v ? D3DXVECTOR3(v->x, v->y, neutral) : D3DXVECTOR3(neutral, neutral, neutral);
    };
    const auto aboutZ = [](float a) { return D3DXQUATERNION(0, 0, sinf(a / 2), cosf(a / 2)); };
    return D3DXMatrixTransformation(out, &lift(scalingCenter, 0), &aboutZ(scalingAngle), &lift(scale, 1),
                                    &lift(rotationCenter, 0), &aboutZ(angle), &lift(move, 0));
}

inline D3DXMATRIX* D3DXMatrixAffineTransformation2D(D3DXMATRIX* out, float scale,
                                                    const D3DXVECTOR2* rotationCenter, float angle,
                                                    const D3DXVECTOR2* move) {
    return D3DXMatrixTransformation2D(out, nullptr, 0, &D3DXVECTOR2(scale, scale), rotationCenter, angle,
                                      move);
}

// Splits a matrix that scales, rotates and moves, in that order. Fails if a scale is zero.
inline HRESULT D3DXMatrixDecompose(D3DXVECTOR3* scale, D3DXQUATERNION* turn, D3DXVECTOR3* move,
                                   const D3DXMATRIX* a) {
    const D3DXVECTOR3 x(a->m[0]), y(a->m[1]), z(a->m[2]);
    *move = D3DXVECTOR3(a->m[3]);
    *scale = {D3DXVec3Length(&x), D3DXVec3Length(&y), D3DXVec3Length(&z)};
    if (scale->x == 0 || scale->y == 0 || scale->z == 0) return D3DERR_INVALIDCALL;
    // No quaternion mirrors, so a mirror becomes a negative scale.
    if (D3DXMatrixDeterminant(&fixed9::d3dx_detail::affine(x, y, z)) < 0) scale->x = -scale->x;
    D3DXQuaternionRotationMatrix(turn,
                                 &fixed9::d3dx_detail::affine(x / scale->x, y / scale->y, z / scale->z));
    return S_OK;
}

inline D3DXMATRIX* D3DXMatrixReflect(D3DXMATRIX* out, const D3DXPLANE* mirror) {
    D3DXPLANE p;
    D3DXPlaneNormalize(&p, mirror);
    return &(*out = fixed9::d3dx_detail::slide(1, p, {2 * p.a, 2 * p.b, 2 * p.c, 0}));
}

// Flattens onto a plane, away from a light at a point (w = 1) or in a direction (w = 0).
inline D3DXMATRIX* D3DXMatrixShadow(D3DXMATRIX* out, const D3DXVECTOR4* light, const D3DXPLANE* ground) {
    D3DXPLANE p;
    D3DXPlaneNormalize(&p, ground);
    return &(*out = fixed9::d3dx_detail::slide(D3DXPlaneDot(&p, light), p, *light));
}
