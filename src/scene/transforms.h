// The matrices of a scene.
#pragma once

#include "scene/scene.h"

namespace fixed9::scene {

D3DMATRIX identityMatrix();
D3DMATRIX matrixOf(const Transform& transform);
D3DMATRIX viewMatrix(const Camera& camera);
D3DMATRIX projectionMatrix(const Camera& camera, Size viewport);

// The camera after its eye has gone `angle` around the `up` axis through `at`.
Camera orbited(const Camera& camera, float angle);

}  // namespace fixed9::scene
