#include "scene/mesh_edit.h"

#include <d3dx9math.h>

#include <algorithm>
#include <cfloat>
#include <cmath>

namespace fixed9::scene {
namespace {

template <class Visit>
void forEachVertex(Mesh& mesh, Visit visit) {
    for (MeshPart& part : mesh.parts) std::for_each(part.vertices.begin(), part.vertices.end(), visit);
}

Bounds boundsOf(Mesh& mesh) {
    D3DXVECTOR3 low(FLT_MAX, FLT_MAX, FLT_MAX), high = -low;
    forEachVertex(mesh, [&](const Vertex& vertex) {
        const D3DXVECTOR3 position(vertex.position);
        D3DXVec3Minimize(&low, &low, &position);
        D3DXVec3Maximize(&high, &high, &position);
    });
    return {low, high};
}

D3DXVECTOR3 centreOf(const Bounds& bounds) {
    return D3DXVECTOR3(bounds.min) / 2 + D3DXVECTOR3(bounds.max) / 2;
}

// Into the sphere of radius 1 at the origin.
void normaliseModel(Mesh& mesh) {
    const D3DXVECTOR3 centre = centreOf(boundsOf(mesh));
    double reach = FLT_MIN;
    forEachVertex(mesh, [&](Vertex& vertex) {
        const D3DVECTOR& p = vertex.position = D3DXVECTOR3(vertex.position) - centre;
        reach = std::max(reach, std::sqrt(double(p.x) * p.x + double(p.y) * p.y + double(p.z) * p.z));
    });
    forEachVertex(mesh, [&](Vertex& vertex) {
        D3DVECTOR& p = vertex.position;
        p = {float(p.x / reach), float(p.y / reach), float(p.z / reach)};
    });
}

void stretch(Mesh& mesh, const D3DVECTOR& by) {
    const bool uniform = by.x == by.y && by.y == by.z;
    forEachVertex(mesh, [&](Vertex& vertex) {
        const D3DVECTOR p = vertex.position, n = vertex.normal;
        vertex.position = {p.x * by.x, p.y * by.y, p.z * by.z};
        if (uniform) return;
        // The inverse scale times the determinant, which needs no division by a radius of 0.
        D3DXVECTOR3 normal(n.x * by.y * by.z, n.y * by.x * by.z, n.z * by.x * by.y);
        vertex.normal = *D3DXVec3Normalize(&normal, &normal);
    });
}

// A vertex belongs to one bone at that bone's middle, and is shared between two middles.
void weigh(Mesh& mesh, size_t boneCount) {
    const float bottom = mesh.bounds.min.y, height = mesh.bounds.max.y - bottom;
    forEachVertex(mesh, [&](Vertex& vertex) {
        const float fraction = height > 0 ? (vertex.position.y - bottom) / height : 0;
        const float along = std::clamp(fraction * float(boneCount) - 0.5F, 0.0F, float(boneCount - 1));
        for (size_t bone = 0; bone + 1 < boneCount; ++bone) {
            vertex.weights.at(bone) = std::max(0.0F, 1 - std::abs(along - float(bone)));
        }
    });
    for (MeshPart& part : mesh.parts) part.weightCount = int(boneCount - 1);
}

}  // namespace

void fitMesh(Mesh& mesh, const Geometry& geometry, size_t boneCount) {
    if (geometry.radius) {
        if (!std::holds_alternative<Shape>(geometry.source)) normaliseModel(mesh);
        stretch(mesh, *geometry.radius);
    }
    mesh.bounds = boundsOf(mesh);
    if (boneCount > 1) weigh(mesh, boneCount);

    forEachVertex(mesh, [&](Vertex& vertex) {
        vertex.color1 = geometry.color1.value_or(vertex.color1);
        vertex.color2 = geometry.color2.value_or(vertex.color2);
    });
    for (MeshPart& part : mesh.parts) {
        part.hasColor1 = part.hasColor1 || geometry.color1;
        part.hasColor2 = part.hasColor2 || geometry.color2;
        part.hasNormals = part.hasNormals && geometry.normals;
    }
}

D3DVECTOR jointOf(const Bounds& bounds, size_t bone, size_t boneCount) {
    D3DXVECTOR3 joint = centreOf(bounds);
    joint.y = bounds.min.y + (bounds.max.y - bounds.min.y) * float(bone) / float(boneCount);
    return joint;
}

}  // namespace fixed9::scene
