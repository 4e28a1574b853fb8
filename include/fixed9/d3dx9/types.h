// D3DX's value types and their operators.
#pragma once

#include <math.h>

#include "../d3d9.h"

#define D3DX_PI 3.141592654f
#define D3DX_1BYPI 0.318309886f
#define D3DXToRadian(degrees) ((degrees) * (D3DX_PI / 180.0f))
#define D3DXToDegree(radians) ((radians) * (180.0f / D3DX_PI))

namespace fixed9::d3dx_detail {

// The operators of a type `T` that is N floats in a row.
template <class T, int N>
struct Floats {
    static constexpr int kCount = N;

    operator float*() { return reinterpret_cast<float*>(static_cast<T*>(this)); }
    operator const float*() const { return reinterpret_cast<const float*>(static_cast<const T*>(this)); }

    // Code written for Visual C++ passes `&D3DXVECTOR3(0, 1, 0)` and `&(a - b)`.
    T* operator&() && { return static_cast<T*>(this); }

    T& operator+=(const T& b) {
        return assign([&](int i) { return at(i) + b.at(i); });
    }
    T& operator-=(const T& b) {
        return assign([&](int i) { return at(i) - b.at(i); });
    }
    T& operator*=(float s) {
        return assign([&](int i) { return at(i) * s; });
    }
    T& operator/=(float s) {
        return assign([&](int i) { return at(i) / s; });
    }

    friend T operator+(const T& a) { return a; }
    friend T operator-(const T& a) { return T(a) *= -1.0f; }
    friend T operator+(const T& a, const T& b) { return T(a) += b; }
    friend T operator-(const T& a, const T& b) { return T(a) -= b; }
    friend T operator*(const T& a, float s) { return T(a) *= s; }
    friend T operator*(float s, const T& a) { return T(a) *= s; }
    friend T operator/(const T& a, float s) { return T(a) /= s; }
    friend bool operator!=(const T& a, const T& b) { return !(a == b); }
    friend bool operator==(const T& a, const T& b) {
        for (int i = 0; i < N; ++i) {
            if (a.at(i) != b.at(i)) return false;
        }
        return true;
    }

    float at(int i) const { return operator const float*()[i]; }

    // Sets each component i to `component(i)`.
    template <class F>
    T& assign(F component) {
        for (int i = 0; i < N; ++i) operator float*()[i] = component(i);
        return static_cast<T&>(*this);
    }
};

template <class T>
float dot(const T& a, const T& b) {
    float sum = 0;
    for (int i = 0; i < T::kCount; ++i) sum += a.at(i) * b.at(i);
    return sum;
}

template <class T>
float length(const T& v) {
    return sqrtf(dot(v, v));
}

// Zero stays zero.
template <class T>
T normalized(const T& v) {
    const float size = length(v);
    return size == 0 ? T{} : v / size;
}

template <class T>
T lerp(const T& a, const T& b, float s) {
    return a + (b - a) * s;
}

// The "Array" functions: `one(out, in)` over elements whose strides are in bytes.
template <class Out, class In, class F>
Out* forEach(Out* out, UINT outStride, const In* in, UINT inStride, UINT count, F one) {
    for (size_t i = 0; i < count; ++i) {
        one(reinterpret_cast<Out*>(reinterpret_cast<char*>(out) + i * outStride),
            reinterpret_cast<const In*>(reinterpret_cast<const char*>(in) + i * inStride));
    }
    return out;
}

}  // namespace fixed9::d3dx_detail

typedef struct D3DXVECTOR2 : fixed9::d3dx_detail::Floats<D3DXVECTOR2, 2> {
    float x, y;

    D3DXVECTOR2() = default;
    D3DXVECTOR2(const float* f) : x(f[0]), y(f[1]) {}
    D3DXVECTOR2(float fx, float fy) : x(fx), y(fy) {}
} D3DXVECTOR2, *LPD3DXVECTOR2;

typedef struct D3DXVECTOR3 : fixed9::d3dx_detail::Floats<D3DXVECTOR3, 3>, D3DVECTOR {
    D3DXVECTOR3() = default;
    D3DXVECTOR3(const float* f) : D3DVECTOR{f[0], f[1], f[2]} {}
    D3DXVECTOR3(const D3DVECTOR& v) : D3DVECTOR(v) {}
    D3DXVECTOR3(float fx, float fy, float fz) : D3DVECTOR{fx, fy, fz} {}
} D3DXVECTOR3, *LPD3DXVECTOR3;

typedef struct D3DXVECTOR4 : fixed9::d3dx_detail::Floats<D3DXVECTOR4, 4> {
    float x, y, z, w;

    D3DXVECTOR4() = default;
    D3DXVECTOR4(const float* f) : x(f[0]), y(f[1]), z(f[2]), w(f[3]) {}
    D3DXVECTOR4(const D3DVECTOR& v, float fw) : x(v.x), y(v.y), z(v.z), w(fw) {}
    D3DXVECTOR4(float fx, float fy, float fz, float fw) : x(fx), y(fy), z(fz), w(fw) {}
} D3DXVECTOR4, *LPD3DXVECTOR4;

typedef struct D3DXMATRIX : fixed9::d3dx_detail::Floats<D3DXMATRIX, 16>, D3DMATRIX {
    D3DXMATRIX() = default;
    D3DXMATRIX(const float* f) { memcpy(m, f, sizeof(m)); }
    D3DXMATRIX(const D3DMATRIX& matrix) : D3DMATRIX(matrix) {}
    D3DXMATRIX(float f11, float f12, float f13, float f14, float f21, float f22, float f23, float f24,
               float f31, float f32, float f33, float f34, float f41, float f42, float f43, float f44)
        : D3DMATRIX{{{f11, f12, f13, f14, f21, f22, f23, f24, f31, f32, f33, f34, f41, f42, f43, f44}}} {}

    float& operator()(UINT row, UINT column) { return m[row][column]; }
    float operator()(UINT row, UINT column) const { return m[row][column]; }

    using Floats::operator*=;
    D3DXMATRIX& operator*=(const D3DXMATRIX& b) { return *this = *this * b; }
    friend D3DXMATRIX operator*(const D3DXMATRIX& a, const D3DXMATRIX& b) {
        return D3DXMATRIX().assign([&](int i) {
            const float* row = a.m[i / 4];
            const int c = i % 4;
            return row[0] * b.m[0][c] + row[1] * b.m[1][c] + row[2] * b.m[2][c] + row[3] * b.m[3][c];
        });
    }
} D3DXMATRIX, *LPD3DXMATRIX;

typedef struct alignas(16) D3DXMATRIXA16 : D3DXMATRIX {
    using D3DXMATRIX::D3DXMATRIX;
    D3DXMATRIXA16() = default;
    D3DXMATRIXA16(const D3DXMATRIX& matrix) : D3DXMATRIX(matrix) {}
} D3DXMATRIXA16, *LPD3DXMATRIXA16;

typedef struct D3DXQUATERNION : fixed9::d3dx_detail::Floats<D3DXQUATERNION, 4> {
    float x, y, z, w;

    D3DXQUATERNION() = default;
    D3DXQUATERNION(const float* f) : D3DXQUATERNION(f[0], f[1], f[2], f[3]) {}
    D3DXQUATERNION(float fx, float fy, float fz, float fw) : x(fx), y(fy), z(fz), w(fw) {}

    using Floats::operator*=;
    D3DXQUATERNION& operator*=(const D3DXQUATERNION& b) { return *this = *this * b; }
    // The rotation a, then b: Hamilton's product b a.
    friend D3DXQUATERNION operator*(const D3DXQUATERNION& a, const D3DXQUATERNION& b) {
        return {b.w * a.x + b.x * a.w + b.y * a.z - b.z * a.y,  //
                b.w * a.y + b.y * a.w + b.z * a.x - b.x * a.z,  //
                b.w * a.z + b.z * a.w + b.x * a.y - b.y * a.x,  //
                b.w * a.w - b.x * a.x - b.y * a.y - b.z * a.z};
    }
} D3DXQUATERNION, *LPD3DXQUATERNION;

// The points where a x + b y + c z + d = 0.
typedef struct D3DXPLANE : fixed9::d3dx_detail::Floats<D3DXPLANE, 4> {
    float a, b, c, d;

    D3DXPLANE() = default;
    D3DXPLANE(const float* f) : D3DXPLANE(f[0], f[1], f[2], f[3]) {}
    D3DXPLANE(float fa, float fb, float fc, float fd) : a(fa), b(fb), c(fc), d(fd) {}
} D3DXPLANE, *LPD3DXPLANE;

typedef struct D3DXCOLOR : fixed9::d3dx_detail::Floats<D3DXCOLOR, 4> {
    float r, g, b, a;

    D3DXCOLOR() = default;
    D3DXCOLOR(DWORD argb)
        : D3DXCOLOR(unpack(argb >> 16), unpack(argb >> 8), unpack(argb), unpack(argb >> 24)) {}
    D3DXCOLOR(const float* f) : D3DXCOLOR(f[0], f[1], f[2], f[3]) {}
    D3DXCOLOR(const D3DCOLORVALUE& c) : D3DXCOLOR(c.r, c.g, c.b, c.a) {}
    D3DXCOLOR(float fr, float fg, float fb, float fa) : r(fr), g(fg), b(fb), a(fa) {}

    operator DWORD() const { return D3DCOLOR_ARGB(pack(a), pack(r), pack(g), pack(b)); }
    // By value: a reference to another struct type would break the compiler's aliasing rules.
    operator D3DCOLORVALUE() const { return {r, g, b, a}; }

private:
    static float unpack(DWORD bits) { return static_cast<float>(bits & 0xff) / 255.0f; }
    static DWORD pack(float v) { return v >= 1 ? 255 : v > 0 ? static_cast<DWORD>(lroundf(v * 255.0f)) : 0; }
} D3DXCOLOR, *LPD3DXCOLOR;
