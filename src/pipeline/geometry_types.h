// Plain vectors and matrices. As in Direct3D, vectors are rows: a point is transformed as v * M.
#pragma once

#include <array>

#include "image/codec.h"
#include "image/view.h"

namespace fixed9::pipeline {

using image::Rect;
using image::Rgba;

struct Vec3 {
    float x = 0, y = 0, z = 0;
};

struct Vec4 {
    float x = 0, y = 0, z = 0, w = 0;
};

// Laid out as D3DMATRIX.
struct Matrix {
    std::array<std::array<float, 4>, 4> m{{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
};

}  // namespace fixed9::pipeline
