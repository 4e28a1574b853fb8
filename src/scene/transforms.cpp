#include "scene/transforms.h"

#include <d3dx9math.h>

#include <cmath>

namespace fixed9::scene {

D3DMATRIX identityMatrix() {
    D3DXMATRIX identity;
    return *D3DXMatrixIdentity(&identity);
}

D3DMATRIX matrixOf(const Transform& transform) {
    D3DXMATRIX scale, rotation, translation;
    D3DXMatrixScaling(&scale, transform.scale.x, transform.scale.y, transform.scale.z);
    D3DXMatrixRotationYawPitchRoll(&rotation, transform.rotation.y, transform.rotation.x,
                                   transform.rotation.z);
    D3DXMatrixTranslation(&translation, transform.position.x, transform.position.y, transform.position.z);
    const D3DXMATRIX placed = scale * rotation * translation;
    return transform.matrix ? placed * D3DXMATRIX(*transform.matrix) : placed;
}

D3DMATRIX viewMatrix(const Camera& camera) {
    const D3DXVECTOR3 eye(camera.eye), at(camera.at), up(camera.up);
    D3DXMATRIX view;
    return *D3DXMatrixLookAtLH(&view, &eye, &at, &up);
}

D3DMATRIX projectionMatrix(const Camera& camera, Size viewport) {
    const float aspect = float(viewport.width) / float(viewport.height);
    D3DXMATRIX projection;
    if (!camera.orthographic)
        return *D3DXMatrixPerspectiveFovLH(&projection, camera.fov, aspect, camera.zNear, camera.zFar);
    const D3DXVECTOR3 forward = D3DXVECTOR3(camera.at) - D3DXVECTOR3(camera.eye);
    const float height = 2 * D3DXVec3Length(&forward) * std::tan(camera.fov / 2);
    return *D3DXMatrixOrthoLH(&projection, height * aspect, height, camera.zNear, camera.zFar);
}

Camera orbited(const Camera& camera, float angle) {
    if (angle == 0) return camera;  // to the last bit
    const D3DXVECTOR3 at(camera.at), up(camera.up);
    D3DXVECTOR3 arm = D3DXVECTOR3(camera.eye) - at;
    D3DXMATRIX turn;
    D3DXVec3TransformNormal(&arm, &arm, D3DXMatrixRotationAxis(&turn, &up, angle));
    Camera moved = camera;
    moved.eye = at + arm;
    return moved;
}

}  // namespace fixed9::scene
