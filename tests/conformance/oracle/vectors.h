// Four doubles: a point, a direction or a colour.
#pragma once

#include <d3d9.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace fixed9::oracle {

struct Vec {
    double x = 0, y = 0, z = 0, w = 0;

    double& operator[](int i) { return i == 0 ? x : i == 1 ? y : i == 2 ? z : w; }
    double operator[](int i) const { return i == 0 ? x : i == 1 ? y : i == 2 ? z : w; }
};

inline Vec all(double value) { return {value, value, value, value}; }
inline Vec operator+(const Vec& a, const Vec& b) { return {a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w}; }
inline Vec operator-(const Vec& a, const Vec& b) { return {a.x - b.x, a.y - b.y, a.z - b.z, a.w - b.w}; }
inline Vec operator*(const Vec& a, const Vec& b) { return {a.x * b.x, a.y * b.y, a.z * b.z, a.w * b.w}; }
inline Vec operator*(const Vec& a, double b) { return a * all(b); }
inline Vec mix(const Vec& a, const Vec& b, double t) { return a * (1 - t) + b * t; }
inline Vec withW(const Vec& v, double w) { return {v.x, v.y, v.z, w}; }

inline double saturate(double value) { return std::clamp(value, 0.0, 1.0); }
inline Vec saturate(const Vec& v) { return {saturate(v.x), saturate(v.y), saturate(v.z), saturate(v.w)}; }

// These ignore w.
inline double dot(const Vec& a, const Vec& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline double length(const Vec& v) { return std::sqrt(dot(v, v)); }
inline Vec norm(const Vec& v) { return length(v) == 0 ? Vec{} : withW(v, 0) * (1 / length(v)); }
inline Vec cross(const Vec& a, const Vec& b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

inline Vec vec(const D3DVECTOR& v, double w) { return {v.x, v.y, v.z, w}; }
inline Vec vec(const std::array<float, 4>& v) { return {v[0], v[1], v[2], v[3]}; }
inline Vec rgba(const D3DCOLORVALUE& c) { return {c.r, c.g, c.b, c.a}; }
inline Vec rgba(D3DCOLOR c) {
    return Vec{double(c >> 16 & 255), double(c >> 8 & 255), double(c & 255), double(c >> 24)} * (1.0 / 255);
}

using Matrix = std::array<Vec, 4>;  // rows

inline Matrix matrix(const D3DMATRIX& from) {
    Matrix rows;
    for (int i = 0; i < 4; ++i) rows[i] = {from.m[i][0], from.m[i][1], from.m[i][2], from.m[i][3]};
    return rows;
}

inline Vec operator*(const Vec& v, const Matrix& m) {
    return m[0] * v.x + m[1] * v.y + m[2] * v.z + m[3] * v.w;
}
inline Matrix operator*(const Matrix& a, const Matrix& b) { return {a[0] * b, a[1] * b, a[2] * b, a[3] * b}; }

// By Gauss-Jordan elimination. The matrix is not singular.
inline Matrix inverseTranspose(Matrix m) {
    Matrix inverse{Vec{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}};
    for (int column = 0; column < 4; ++column) {
        for (int row = column + 1; row < 4; ++row) {
            if (std::abs(m[row][column]) <= std::abs(m[column][column])) continue;
            std::swap(m[row], m[column]);
            std::swap(inverse[row], inverse[column]);
        }
        const double pivot = m[column][column];
        for (Matrix* side : {&m, &inverse}) (*side)[column] = (*side)[column] * (1 / pivot);
        for (int row = 0; row < 4; ++row) {
            const double factor = row == column ? 0 : m[row][column];
            for (Matrix* side : {&m, &inverse}) (*side)[row] = (*side)[row] - (*side)[column] * factor;
        }
    }
    for (int row = 0; row < 4; ++row)
        for (int column = 0; column < row; ++column) std::swap(inverse[row][column], inverse[column][row]);
    return inverse;
}

}  // namespace fixed9::oracle
