// Arithmetic on single vectors and matrices, done once for a draw or a light.
#pragma once

#include <optional>

#include "pipeline/geometry_types.h"

namespace fixed9::pipeline {

Matrix operator*(const Matrix& a, const Matrix& b);
Vec4 operator*(const Vec4& v, const Matrix& matrix);

// What carries normals and planes where `matrix` carries points. Nothing if it is singular.
std::optional<Matrix> inverseTranspose(const Matrix& matrix);

// A vector of no length stays zero.
Vec3 normalize(const Vec3& v);

// The C library's cosine differs between platforms in its last bit.
float cosine(float radians);

}  // namespace fixed9::pipeline
