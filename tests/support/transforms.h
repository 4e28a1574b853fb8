// Direct3D's matrices, built without the C library's sine and cosine so that they are the same bits on every
// platform.
#pragma once

#include <d3d9.h>

#include <cmath>

namespace fixed9::test {

inline constexpr float kPi = 3.14159265f;

inline float sine(double angle) {
    constexpr double kTurn = 6.283185307179586;
    const double reduced = angle - kTurn * double(int(angle / kTurn + (angle < 0 ? -0.5 : 0.5)));
    double sum = 0, term = reduced;
    for (int n = 2; n < 26; n += 2) {
        sum += term;
        term *= -reduced * reduced / (n * (n + 1));
    }
    return float(sum);
}

inline float cosine(double angle) { return sine(angle + 1.5707963267948966); }

inline D3DVECTOR normalized(const D3DVECTOR& v) {
    const float length = std::sqrt(v.x * v.x + v.y * v.y + v.z * v.z);
    return {v.x / length, v.y / length, v.z / length};
}

inline D3DMATRIX scaling(float x, float y, float z) {
    D3DMATRIX matrix{};
    matrix.m[0][0] = x;
    matrix.m[1][1] = y;
    matrix.m[2][2] = z;
    matrix.m[3][3] = 1;
    return matrix;
}

inline D3DMATRIX identity() { return scaling(1, 1, 1); }

inline D3DMATRIX translation(float x, float y, float z) {
    D3DMATRIX matrix = identity();
    matrix.m[3][0] = x;
    matrix.m[3][1] = y;
    matrix.m[3][2] = z;
    return matrix;
}

enum class Axis { X, Y, Z };

inline D3DMATRIX rotation(Axis axis, float angle) {
    const int from = (int(axis) + 1) % 3, to = (int(axis) + 2) % 3;
    D3DMATRIX matrix = identity();
    matrix.m[from][from] = matrix.m[to][to] = cosine(angle);
    matrix.m[from][to] = sine(angle);
    matrix.m[to][from] = -sine(angle);
    return matrix;
}

// Left-handed. `zoom` is 1 / tan(half the vertical field of view).
inline D3DMATRIX perspective(float zoom, float aspect, float nearZ, float farZ) {
    D3DMATRIX matrix = scaling(zoom / aspect, zoom, farZ / (farZ - nearZ));
    matrix.m[2][3] = 1;
    matrix.m[3][2] = -nearZ * matrix.m[2][2];
    matrix.m[3][3] = 0;
    return matrix;
}

// First `a`, then `b`.
inline D3DMATRIX operator*(const D3DMATRIX& a, const D3DMATRIX& b) {
    D3DMATRIX product{};
    for (int row = 0; row < 4; ++row)
        for (int column = 0; column < 4; ++column)
            for (int i = 0; i < 4; ++i) product.m[row][column] += a.m[row][i] * b.m[i][column];
    return product;
}

}  // namespace fixed9::test
