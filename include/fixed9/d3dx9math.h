// D3DX's vectors, matrices, quaternions, planes and colours. Header-only: there is nothing to link.
// Vectors are rows, so `a * b` applies a first. An output may be the same object as an input.
#pragma once

#include "d3dx9/color.h"
#include "d3dx9/matrix.h"
#include "d3dx9/matrix_stack.h"
#include "d3dx9/plane.h"
#include "d3dx9/projection.h"
#include "d3dx9/quaternion.h"
#include "d3dx9/types.h"
#include "d3dx9/vector.h"
