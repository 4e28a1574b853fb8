// D3DX's functions of vectors.
#pragma once

#include "types.h"

// What vectors of every size share: `V` is D3DXVECTORn, and `Vec` the prefix D3DXVecn.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define FIXED9_VECTOR_FUNCTIONS(Vec, V)                                                                     \
    inline float Vec##Dot(const V* a, const V* b) { return fixed9::d3dx_detail::dot(*a, *b); }              \
    inline float Vec##LengthSq(const V* v) { return Vec##Dot(v, v); }                                       \
    inline float Vec##Length(const V* v) { return fixed9::d3dx_detail::length(*v); }                        \
    inline V* Vec##Normalize(V* out, const V* v) { return &(*out = fixed9::d3dx_detail::normalized(*v)); }  \
    inline V* Vec##Add(V* out, const V* a, const V* b) { return &(*out = *a + *b); }                        \
    inline V* Vec##Subtract(V* out, const V* a, const V* b) { return &(*out = *a - *b); }                   \
    inline V* Vec##Scale(V* out, const V* v, float s) { return &(*out = *v * s); }                          \
    inline V* Vec##Minimize(V* out, const V* a, const V* b) {                                               \
        return &out->assign([&](int i) { return fminf(a->at(i), b->at(i)); });                              \
    }                                                                                                       \
    inline V* Vec##Maximize(V* out, const V* a, const V* b) {                                               \
        return &out->assign([&](int i) { return fmaxf(a->at(i), b->at(i)); });                              \
    }                                                                                                       \
    inline V* Vec##Lerp(V* out, const V* a, const V* b, float s) {                                          \
        return &(*out = fixed9::d3dx_detail::lerp(*a, *b, s));                                              \
    }                                                                                                       \
    inline V* Vec##BaryCentric(V* out, const V* a, const V* b, const V* c, float f, float g) {              \
        return &(*out = *a + (*b - *a) * f + (*c - *a) * g);                                                \
    }                                                                                                       \
    inline V* Vec##Hermite(V* out, const V* a, const V* tangentA, const V* b, const V* tangentB, float s) { \
        const float t = 1 - s;                                                                              \
        return &(*out = fixed9::d3dx_detail::lerp(*a, *b, s * s * (3 - 2 * s)) +                            \
                        (*tangentA * t - *tangentB * s) * (s * t));                                         \
    }                                                                                                       \
    inline V* Vec##CatmullRom(V* out, const V* before, const V* a, const V* b, const V* after, float s) {   \
        return Vec##Hermite(out, a, &((*b - *before) * 0.5f), b, &((*after - *a) * 0.5f), s);               \
    }

// The form of a transforming function that takes arrays.
#define FIXED9_ARRAY_FUNCTION(Function, Out, In)                                                           \
    inline Out* Function##Array(Out* out, UINT outStride, const In* in, UINT inStride,                     \
                                const D3DXMATRIX* matrix, UINT count) {                                    \
        return fixed9::d3dx_detail::forEach(out, outStride, in, inStride, count,                           \
                                            [&](Out* to, const In* from) { Function(to, from, matrix); }); \
    }
// NOLINTEND(bugprone-macro-parentheses)

FIXED9_VECTOR_FUNCTIONS(D3DXVec2, D3DXVECTOR2)
FIXED9_VECTOR_FUNCTIONS(D3DXVec3, D3DXVECTOR3)
FIXED9_VECTOR_FUNCTIONS(D3DXVec4, D3DXVECTOR4)
#undef FIXED9_VECTOR_FUNCTIONS

// The z of the cross product: positive if b is anticlockwise of a.
inline float D3DXVec2CCW(const D3DXVECTOR2* a, const D3DXVECTOR2* b) { return a->x * b->y - a->y * b->x; }

inline D3DXVECTOR3* D3DXVec3Cross(D3DXVECTOR3* out, const D3DXVECTOR3* a, const D3DXVECTOR3* b) {
    return &(*out = {a->y * b->z - a->z * b->y, a->z * b->x - a->x * b->z, a->x * b->y - a->y * b->x});
}

// Perpendicular to all three: the determinant whose rows are the axes, a, b and c.
inline D3DXVECTOR4* D3DXVec4Cross(D3DXVECTOR4* out, const D3DXVECTOR4* a, const D3DXVECTOR4* b,
                                  const D3DXVECTOR4* c) {
    const auto area = [&](int i, int j) { return b->at(i) * c->at(j) - b->at(j) * c->at(i); };
    const auto volume = [&](int i, int j, int k) {
        return a->at(i) * area(j, k) - a->at(j) * area(i, k) + a->at(k) * area(i, j);
    };
    return &(*out = {volume(1, 2, 3), -volume(0, 2, 3), volume(0, 1, 3), -volume(0, 1, 2)});
}

inline D3DXVECTOR4* D3DXVec4Transform(D3DXVECTOR4* out, const D3DXVECTOR4* v, const D3DXMATRIX* matrix) {
    const auto row = [&](int i) { return D3DXVECTOR4(matrix->m[i]); };
    return &(*out = v->x * row(0) + v->y * row(1) + v->z * row(2) + v->w * row(3));
}

// Transforms (x, y, z, 1).
inline D3DXVECTOR4* D3DXVec3Transform(D3DXVECTOR4* out, const D3DXVECTOR3* v, const D3DXMATRIX* matrix) {
    return D3DXVec4Transform(out, &D3DXVECTOR4(*v, 1), matrix);
}

// Transforms (x, y, z, 1) and divides by w.
inline D3DXVECTOR3* D3DXVec3TransformCoord(D3DXVECTOR3* out, const D3DXVECTOR3* v, const D3DXMATRIX* matrix) {
    D3DXVECTOR4 p;
    D3DXVec3Transform(&p, v, matrix);
    return &(*out = D3DXVECTOR3(p.x, p.y, p.z) / p.w);
}

// Transforms (x, y, z, 0). For a surface normal, pass the inverse transpose.
inline D3DXVECTOR3* D3DXVec3TransformNormal(D3DXVECTOR3* out, const D3DXVECTOR3* v,
                                            const D3DXMATRIX* matrix) {
    const auto row = [&](int i) { return D3DXVECTOR3(matrix->m[i]); };
    return &(*out = v->x * row(0) + v->y * row(1) + v->z * row(2));
}

inline D3DXVECTOR4* D3DXVec2Transform(D3DXVECTOR4* out, const D3DXVECTOR2* v, const D3DXMATRIX* matrix) {
    return D3DXVec3Transform(out, &D3DXVECTOR3(v->x, v->y, 0), matrix);
}

inline D3DXVECTOR2* D3DXVec2TransformCoord(D3DXVECTOR2* out, const D3DXVECTOR2* v, const D3DXMATRIX* matrix) {
    D3DXVECTOR4 p;
    D3DXVec2Transform(&p, v, matrix);
    return &(*out = D3DXVECTOR2(p.x, p.y) / p.w);
}

inline D3DXVECTOR2* D3DXVec2TransformNormal(D3DXVECTOR2* out, const D3DXVECTOR2* v,
                                            const D3DXMATRIX* matrix) {
    return &(*out = v->x * D3DXVECTOR2(matrix->m[0]) + v->y * D3DXVECTOR2(matrix->m[1]));
}

FIXED9_ARRAY_FUNCTION(D3DXVec2Transform, D3DXVECTOR4, D3DXVECTOR2)
FIXED9_ARRAY_FUNCTION(D3DXVec2TransformCoord, D3DXVECTOR2, D3DXVECTOR2)
FIXED9_ARRAY_FUNCTION(D3DXVec2TransformNormal, D3DXVECTOR2, D3DXVECTOR2)
FIXED9_ARRAY_FUNCTION(D3DXVec3Transform, D3DXVECTOR4, D3DXVECTOR3)
FIXED9_ARRAY_FUNCTION(D3DXVec3TransformCoord, D3DXVECTOR3, D3DXVECTOR3)
FIXED9_ARRAY_FUNCTION(D3DXVec3TransformNormal, D3DXVECTOR3, D3DXVECTOR3)
FIXED9_ARRAY_FUNCTION(D3DXVec4Transform, D3DXVECTOR4, D3DXVECTOR4)
