// D3DX's functions of quaternions. Those that deal in rotations expect unit quaternions.
#pragma once

#include "types.h"

inline float D3DXQuaternionDot(const D3DXQUATERNION* a, const D3DXQUATERNION* b) {
    return fixed9::d3dx_detail::dot(*a, *b);
}
inline float D3DXQuaternionLengthSq(const D3DXQUATERNION* q) { return D3DXQuaternionDot(q, q); }
inline float D3DXQuaternionLength(const D3DXQUATERNION* q) { return fixed9::d3dx_detail::length(*q); }
inline D3DXQUATERNION* D3DXQuaternionIdentity(D3DXQUATERNION* out) { return &(*out = {0, 0, 0, 1}); }
inline BOOL D3DXQuaternionIsIdentity(const D3DXQUATERNION* q) { return *q == D3DXQUATERNION(0, 0, 0, 1); }

inline D3DXQUATERNION* D3DXQuaternionNormalize(D3DXQUATERNION* out, const D3DXQUATERNION* q) {
    return &(*out = fixed9::d3dx_detail::normalized(*q));
}

inline D3DXQUATERNION* D3DXQuaternionConjugate(D3DXQUATERNION* out, const D3DXQUATERNION* q) {
    return &(*out = {-q->x, -q->y, -q->z, q->w});
}

inline D3DXQUATERNION* D3DXQuaternionInverse(D3DXQUATERNION* out, const D3DXQUATERNION* q) {
    const float lengthSq = D3DXQuaternionLengthSq(q);
    return &(*D3DXQuaternionConjugate(out, q) /= lengthSq);
}

// The rotation a, then b.
inline D3DXQUATERNION* D3DXQuaternionMultiply(D3DXQUATERNION* out, const D3DXQUATERNION* a,
                                              const D3DXQUATERNION* b) {
    return &(*out = *a * *b);
}

inline D3DXQUATERNION* D3DXQuaternionRotationAxis(D3DXQUATERNION* out, const D3DXVECTOR3* axis, float angle) {
    const D3DXVECTOR3 v = fixed9::d3dx_detail::normalized(*axis) * sinf(angle / 2);
    return &(*out = {v.x, v.y, v.z, cosf(angle / 2)});
}

// The axis is not normalised. Either output may be null.
inline void D3DXQuaternionToAxisAngle(const D3DXQUATERNION* q, D3DXVECTOR3* axis, float* angle) {
    if (axis) *axis = {q->x, q->y, q->z};
    if (angle) *angle = 2 * acosf(fmaxf(-1, fminf(q->w, 1)));
}

// Roll about z, then pitch about x, then yaw about y.
inline D3DXQUATERNION* D3DXQuaternionRotationYawPitchRoll(D3DXQUATERNION* out, float yaw, float pitch,
                                                          float roll) {
    return &(*out = D3DXQUATERNION(0, 0, sinf(roll / 2), cosf(roll / 2)) *
                    D3DXQUATERNION(sinf(pitch / 2), 0, 0, cosf(pitch / 2)) *
                    D3DXQUATERNION(0, sinf(yaw / 2), 0, cosf(yaw / 2)));
}

inline D3DXQUATERNION* D3DXQuaternionRotationMatrix(D3DXQUATERNION* out, const D3DXMATRIX* matrix) {
    const D3DXMATRIX& r = *matrix;
    // Each row is the quaternion times four times one of its own components. A large one keeps precision.
    const D3DXQUATERNION multiples[4] = {
        {1 + r._11 - r._22 - r._33, r._12 + r._21, r._31 + r._13, r._23 - r._32},
        {r._12 + r._21, 1 - r._11 + r._22 - r._33, r._23 + r._32, r._31 - r._13},
        {r._31 + r._13, r._23 + r._32, 1 - r._11 - r._22 + r._33, r._12 - r._21},
        {r._23 - r._32, r._31 - r._13, r._12 - r._21, 1 + r._11 + r._22 + r._33},
    };
    int i = 3;
    if (multiples[3].w <= 1) {
        i = r._22 > r._11 ? 1 : 0;
        if (r._33 > r.m[i][i]) i = 2;
    }
    return &(*out = multiples[i] / (2 * sqrtf(multiples[i].at(i))));
}

// (v sin t, cos t) becomes (v t, 0).
inline D3DXQUATERNION* D3DXQuaternionLn(D3DXQUATERNION* out, const D3DXQUATERNION* q) {
    const float scale = fabsf(q->w) < 1 ? acosf(q->w) / sqrtf(1 - q->w * q->w) : 1;
    return &(*out = D3DXQUATERNION(q->x, q->y, q->z, 0) * scale);
}

// (v t, anything) becomes (v sin t, cos t).
inline D3DXQUATERNION* D3DXQuaternionExp(D3DXQUATERNION* out, const D3DXQUATERNION* q) {
    const D3DXVECTOR3 v(q->x, q->y, q->z);
    return D3DXQuaternionRotationAxis(out, &v, 2 * fixed9::d3dx_detail::length(v));
}

// Goes the shorter way round.
inline D3DXQUATERNION* D3DXQuaternionSlerp(D3DXQUATERNION* out, const D3DXQUATERNION* a,
                                           const D3DXQUATERNION* b, float t) {
    const float cosine = D3DXQuaternionDot(a, b);
    const D3DXQUATERNION to = cosine < 0 ? -*b : *b;
    if (fabsf(cosine) > 0.9999f) return &(*out = fixed9::d3dx_detail::lerp(*a, to, t));
    const float angle = acosf(fabsf(cosine));
    return &(*out = (*a * sinf((1 - t) * angle) + to * sinf(t * angle)) / sinf(angle));
}

inline D3DXQUATERNION* D3DXQuaternionBaryCentric(D3DXQUATERNION* out, const D3DXQUATERNION* a,
                                                 const D3DXQUATERNION* b, const D3DXQUATERNION* c, float f,
                                                 float g) {
    if (f + g == 0) return &(*out = *a);
    D3DXQUATERNION towardsB, towardsC;
    return D3DXQuaternionSlerp(out, D3DXQuaternionSlerp(&towardsB, a, b, f + g),
                               D3DXQuaternionSlerp(&towardsC, a, c, f + g), g / (f + g));
}

// From q1 to c, with the control points that D3DXQuaternionSquadSetup gives.
inline D3DXQUATERNION* D3DXQuaternionSquad(D3DXQUATERNION* out, const D3DXQUATERNION* q1,
                                           const D3DXQUATERNION* a, const D3DXQUATERNION* b,
                                           const D3DXQUATERNION* c, float t) {
    D3DXQUATERNION ends, controls;
    D3DXQuaternionSlerp(&ends, q1, c, t);
    D3DXQuaternionSlerp(&controls, a, b, t);
    return D3DXQuaternionSlerp(out, &ends, &controls, 2 * t * (1 - t));
}

// Control points for the stretch from q1 to q2 of a smooth curve through all four.
inline void D3DXQuaternionSquadSetup(D3DXQUATERNION* a, D3DXQUATERNION* b, D3DXQUATERNION* c,
                                     const D3DXQUATERNION* q0, const D3DXQUATERNION* q1,
                                     const D3DXQUATERNION* q2, const D3DXQUATERNION* q3) {
    using Q = D3DXQUATERNION;
    const auto beside = [](const Q& q, const Q& other) { return D3DXQuaternionDot(&q, &other) < 0 ? -q : q; };
    const auto control = [](const Q& before, const Q& at, const Q& after) {
        Q inverse, back, ahead, turn;
        D3DXQuaternionInverse(&inverse, &at);
        D3DXQuaternionLn(&back, &(inverse * before));
        D3DXQuaternionLn(&ahead, &(inverse * after));
        return at * *D3DXQuaternionExp(&turn, &((back + ahead) * -0.25f));
    };
    const Q from = *q1, before = beside(*q0, from), to = beside(*q2, from), after = beside(*q3, to);
    *a = control(before, from, to);
    *b = control(from, to, after);
    *c = to;
}
