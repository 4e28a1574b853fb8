#include "pipeline/matrix.h"

#include <cfloat>
#include <cmath>
#include <numbers>

namespace fixed9::pipeline {

Matrix operator*(const Matrix& a, const Matrix& b) {
    Matrix product;
    for (int row = 0; row < 4; ++row) {
        const auto& r = a.m[row];
        for (int column = 0; column < 4; ++column) {
            product.m[row][column] =
                r[0] * b.m[0][column] + r[1] * b.m[1][column] + r[2] * b.m[2][column] + r[3] * b.m[3][column];
        }
    }
    return product;
}

Vec4 operator*(const Vec4& v, const Matrix& matrix) {
    const auto& m = matrix.m;
    const auto column = [&](int c) { return v.x * m[0][c] + v.y * m[1][c] + v.z * m[2][c] + v.w * m[3][c]; };
    return {column(0), column(1), column(2), column(3)};
}

namespace {

using Row = std::array<double, 4>;

Row widen(const std::array<float, 4>& row) { return {row[0], row[1], row[2], row[3]}; }

// The vector whose dot product with any v is the determinant of the rows v, a, b, c.
Row cross(const Row& a, const Row& b, const Row& c) {
    const auto minorOf = [&](int i, int j) { return b[i] * c[j] - b[j] * c[i]; };
    const double m01 = minorOf(0, 1), m02 = minorOf(0, 2), m03 = minorOf(0, 3);
    const double m12 = minorOf(1, 2), m13 = minorOf(1, 3), m23 = minorOf(2, 3);
    return {a[1] * m23 - a[2] * m13 + a[3] * m12, -(a[0] * m23 - a[2] * m03 + a[3] * m02),
            a[0] * m13 - a[1] * m03 + a[3] * m01, -(a[0] * m12 - a[1] * m02 + a[2] * m01)};
}

}  // namespace

std::optional<Matrix> inverseTranspose(const Matrix& matrix) {
    const Row r0 = widen(matrix.m[0]), r1 = widen(matrix.m[1]), r2 = widen(matrix.m[2]),
              r3 = widen(matrix.m[3]);
    const std::array<Row, 4> cofactors{cross(r1, r2, r3), cross(r2, r0, r3), cross(r3, r0, r1),
                                       cross(r0, r2, r1)};
    const Row& first = cofactors[0];
    const double determinant = r0[0] * first[0] + r0[1] * first[1] + r0[2] * first[2] + r0[3] * first[3];
    // Games scale models down a long way, so only a determinant at the very end of float's range is singular.
    if (!(std::abs(determinant) > FLT_MIN)) return std::nullopt;

    const double inverse = 1 / determinant;
    Matrix result;
    for (int row = 0; row < 4; ++row) {
        for (int column = 0; column < 4; ++column)
            result.m[row][column] = float(cofactors[row][column] * inverse);
    }
    return result;
}

Vec3 normalize(const Vec3& v) {
    const double x = v.x, y = v.y, z = v.z;
    const double length = std::sqrt(x * x + y * y + z * z);
    if (!(length > 0 && length < DBL_MAX)) return {};
    return {float(x / length), float(y / length), float(z / length)};
}

float cosine(float radians) {
    if (!(std::abs(radians) < 1e9F)) return 1;
    constexpr double kTurn = 2 * std::numbers::pi;
    const double turns = std::round(std::abs(radians) / kTurn);
    const double x = std::abs(radians) - turns * kTurn;
    double sum = 1;
    for (int n = 26; n > 0; n -= 2) sum = 1 - sum * x * x / (n * (n - 1));
    return float(sum);
}

}  // namespace fixed9::pipeline
