// Functions and geometry on lanes. The C library's exp, log and pow differ between platforms, so these are
// our own polynomials.
#pragma once

#include "pipeline/geometry_types.h"
#include "pipeline/simd/memory.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

inline constexpr int kMantissaBits = 23;
inline constexpr int kExponentBias = 127;

// For positive x. The error is relative, 1e-5, so that it stays small under a large specular power.
FIXED9_INLINE Float log2(Float x) {
    constexpr int32_t kSqrtHalf = 0x3F3504F3;
    const Int exponent = (asInt(x) - kSqrtHalf) >> kMantissaBits;
    const Float t = asFloat(asInt(x) - (exponent << kMantissaBits)) - 1.0F;
    const Float t2 = t * t;
    const Float series = (t * -0.721195752F + 1.44270044F) +
                         t2 * ((t * -0.366925771F + 0.479925573F) + t2 * (t * -0.202289263F + 0.316898187F));
    return toFloat(exponent) + t * series;
}

// Within 1e-5. The result stays between 2^-60 and 2^60, so that products with it stay finite.
FIXED9_INLINE Float exp2(Float x) {
    x = clamp(x, -60.0F, 60.0F);
    const Int whole = roundToInt(x);
    const Float t = x - toFloat(whole);
    const Float series = (t * 0.240225301F + 0.693136734F) + (t * t) * (t * 0.00965671029F + 0.0558382829F);
    return asFloat(asInt(t * series + 1.0F) + (whole << kMantissaBits));
}

FIXED9_INLINE Float exp(Float x) { return exp2(x * 1.44269504F); }

// For a positive base.
FIXED9_INLINE Float pow(Float base, Float exponent) { return exp2(exponent * log2(base)); }

// The low 16 bits of each lane are a half-precision float.
FIXED9_INLINE Float fromHalf(Int half) {
    const Int magnitude = half & 0x7FFF;
    const Int widened = magnitude << 13;
    const Int normal = widened + ((kExponentBias - 15) << kMantissaBits);
    const Int denormal = asInt(toFloat(magnitude) * 0x1p-24F);
    const Int bits =
        select(magnitude < 0x0400, denormal, select(magnitude > 0x7BFF, widened | 0x7F800000, normal));
    return asFloat(bits | ((half & 0x8000) << 16));
}

// To the nearest; what is too large becomes the largest half, and NaN becomes zero.
FIXED9_INLINE Int toHalf(Float value) {
    const Float magnitude = clamp(abs(value), 0.0F, 65504.0F);
    const Int rebased = asInt(magnitude) - ((kExponentBias - 15) << kMantissaBits);
    const Int normal = (rebased + 0x0FFF + ((rebased >> 13) & 1)) >> 13;
    const Int denormal = roundToInt(min(magnitude, 1.0F) * 0x1p24F);
    return select(magnitude < 0x1p-14F, denormal, normal) | zeroUnless(value < 0.0F, Int(0x8000));
}

struct Float3 {
    Float x, y, z;
};

struct Float4 {
    Float x, y, z, w;
};

FIXED9_INLINE Float3 splat(const Vec3& v) { return {v.x, v.y, v.z}; }
FIXED9_INLINE Float3 xyz(const Float4& v) { return {v.x, v.y, v.z}; }
FIXED9_INLINE Float4 asFloats(const Words4& v) {
    return {asFloat(v.x), asFloat(v.y), asFloat(v.z), asFloat(v.w)};
}

FIXED9_INLINE Float3 operator+(const Float3& a, const Float3& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
FIXED9_INLINE Float3 operator-(const Float3& a, const Float3& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
FIXED9_INLINE Float3 operator-(const Float3& a) { return {-a.x, -a.y, -a.z}; }
FIXED9_INLINE Float3 operator*(const Float3& a, Float s) { return {a.x * s, a.y * s, a.z * s}; }
FIXED9_INLINE Float dot(const Float3& a, const Float3& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
FIXED9_INLINE Float3 select(Mask m, const Float3& yes, const Float3& no) {
    return {select(m, yes.x, no.x), select(m, yes.y, no.y), select(m, yes.z, no.z)};
}
FIXED9_INLINE Float length(const Float3& a) { return sqrt(dot(a, a)); }

// 1 / length, but finite at zero, so that a zero vector stays zero when scaled by it.
FIXED9_INLINE Float inverseOfLength(Float length) { return 1.0F / max(length, 1e-30F); }
FIXED9_INLINE Float3 normalize(const Float3& a) { return a * inverseOfLength(length(a)); }

FIXED9_INLINE Float4 operator+(const Float4& a, const Float4& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w};
}
FIXED9_INLINE Float4 operator*(const Float4& a, Float s) { return {a.x * s, a.y * s, a.z * s, a.w * s}; }
FIXED9_INLINE Float dot(const Float4& a, const Vec4& b) {
    return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}

FIXED9_INLINE Float4 operator*(const Float4& v, const Matrix& matrix) {
    const auto& m = matrix.m;
    return {dot(v, {m[0][0], m[1][0], m[2][0], m[3][0]}), dot(v, {m[0][1], m[1][1], m[2][1], m[3][1]}),
            dot(v, {m[0][2], m[1][2], m[2][2], m[3][2]}), dot(v, {m[0][3], m[1][3], m[2][3], m[3][3]})};
}

// A direction: only the upper 3x3 part applies.
FIXED9_INLINE Float3 operator*(const Float3& v, const Matrix& matrix) {
    const auto& m = matrix.m;
    return {dot(v, {m[0][0], m[1][0], m[2][0]}), dot(v, {m[0][1], m[1][1], m[2][1]}),
            dot(v, {m[0][2], m[1][2], m[2][2]})};
}

// A colour in floats, for lighting and for formats of more than 8 bits a channel.
struct FloatColor {
    Float r, g, b, a;
};

FIXED9_INLINE FloatColor splat(const Rgba& c) { return {c.r, c.g, c.b, c.a}; }
FIXED9_INLINE FloatColor asColor(const Float4& v) { return {v.x, v.y, v.z, v.w}; }
FIXED9_INLINE FloatColor operator+(const FloatColor& a, const FloatColor& b) {
    return {a.r + b.r, a.g + b.g, a.b + b.b, a.a + b.a};
}
FIXED9_INLINE FloatColor operator-(const FloatColor& a, const FloatColor& b) {
    return {a.r - b.r, a.g - b.g, a.b - b.b, a.a - b.a};
}
FIXED9_INLINE FloatColor operator*(const FloatColor& a, const FloatColor& b) {
    return {a.r * b.r, a.g * b.g, a.b * b.b, a.a * b.a};
}
FIXED9_INLINE FloatColor operator*(const FloatColor& a, Float s) {
    return {a.r * s, a.g * s, a.b * s, a.a * s};
}
FIXED9_INLINE FloatColor min(const FloatColor& a, const FloatColor& b) {
    return {min(a.r, b.r), min(a.g, b.g), min(a.b, b.b), min(a.a, b.a)};
}
FIXED9_INLINE FloatColor max(const FloatColor& a, const FloatColor& b) {
    return {max(a.r, b.r), max(a.g, b.g), max(a.b, b.b), max(a.a, b.a)};
}
FIXED9_INLINE FloatColor saturate(const FloatColor& c) {
    return {saturate(c.r), saturate(c.g), saturate(c.b), saturate(c.a)};
}
FIXED9_INLINE FloatColor select(Mask m, const FloatColor& yes, const FloatColor& no) {
    return {select(m, yes.r, no.r), select(m, yes.g, no.g), select(m, yes.b, no.b), select(m, yes.a, no.a)};
}
FIXED9_INLINE FloatColor alphaOf(const FloatColor& c) { return {c.a, c.a, c.a, c.a}; }
FIXED9_INLINE FloatColor withAlpha(const FloatColor& c, const FloatColor& alpha) {
    return {c.r, c.g, c.b, alpha.a};
}
FIXED9_INLINE FloatColor complement(const FloatColor& c) { return FloatColor{1.0F, 1.0F, 1.0F, 1.0F} - c; }

FIXED9_INLINE Vec4 vectorInLane(const Float4& v, int lane) {
    return {valuesOf(v.x)[lane], valuesOf(v.y)[lane], valuesOf(v.z)[lane], valuesOf(v.w)[lane]};
}

FIXED9_INLINE Rgba colorInLane(const FloatColor& c, int lane) {
    return {valuesOf(c.r)[lane], valuesOf(c.g)[lane], valuesOf(c.b)[lane], valuesOf(c.a)[lane]};
}

// From 0xAARRGGBB.
FIXED9_INLINE FloatColor unpackToFloats(Int argb) {
    return FloatColor{toFloat((argb >> 16) & 0xFF), toFloat((argb >> 8) & 0xFF), toFloat(argb & 0xFF),
                      toFloat((argb >> 24) & 0xFF)} *
           (1.0F / 255);
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
