#include "scene/shapes.h"

#include <d3dx9math.h>

#include <algorithm>
#include <cmath>

namespace fixed9::scene {
namespace {

struct SurfacePoint {
    D3DXVECTOR3 position, normal;
};

// Seen from the front, u goes right and v goes down, both from 0 to 1.
template <class Surface>
void addGrid(MeshPart& part, int columns, int rows, Surface surface) {
    const auto first = uint32_t(part.vertices.size());
    for (int row = 0; row <= rows; ++row) {
        for (int column = 0; column <= columns; ++column) {
            Vertex& vertex = part.vertices.emplace_back();
            vertex.u = float(column) / float(columns);
            vertex.v = float(row) / float(rows);
            const SurfacePoint point = surface(vertex.u, vertex.v);
            vertex.position = point.position;
            vertex.normal = point.normal;
        }
    }
    const auto addTriangle = [&](uint32_t a, uint32_t b, uint32_t c) {
        const auto at = [&](uint32_t index) { return D3DXVECTOR3(part.vertices[index].position); };
        const bool collapsed = at(a) == at(b) || at(b) == at(c) || at(c) == at(a);  // at a pole
        if (!collapsed) part.indices.insert(part.indices.end(), {a, b, c});
    };
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            const uint32_t upper = first + row * (columns + 1) + column;
            const uint32_t lower = upper + columns + 1;
            addTriangle(upper, upper + 1, lower);
            addTriangle(upper + 1, lower + 1, lower);
        }
    }
}

struct SinCos {
    float sin, cos;
};

// Exact at the quarters, so that seams and poles close.
SinCos ofTurns(float turns) {
    const double angle = 2 * std::numbers::pi * turns;
    const auto snapped = [](double value) { return std::abs(value) < 1e-9 ? 0 : float(value); };
    return {snapped(std::sin(angle)), snapped(std::cos(angle))};
}

// Around the y axis, with the seam at the back and the middle of the texture towards the default camera.
D3DXVECTOR3 outwards(float u) {
    const SinCos around = ofTurns(u);
    return {-around.sin, 0, around.cos};
}

void addSphere(MeshPart& part, int segments) {
    addGrid(part, segments, std::max(segments / 2, 2), [](float u, float v) {
        const SinCos down = ofTurns(v / 2);
        const D3DXVECTOR3 point = outwards(u) * down.sin + D3DXVECTOR3(0, down.cos, 0);
        return SurfacePoint{point, point};
    });
}

// A square that faces along `normal`, at `distance` from the origin.
void addSquare(MeshPart& part, int segments, const D3DXVECTOR3& normal, const D3DXVECTOR3& up,
               float distance) {
    D3DXVECTOR3 right;
    D3DXVec3Cross(&right, &normal, &up);
    addGrid(part, segments, segments, [&](float u, float v) {
        return SurfacePoint{normal * distance + right * (2 * u - 1) + up * (1 - 2 * v), normal};
    });
}

void addBox(MeshPart& part, int segments) {
    for (const float side : {-1.0F, 1.0F}) {
        addSquare(part, segments, {0, 0, side}, {0, 1, 0}, 1);
        addSquare(part, segments, {side, 0, 0}, {0, 1, 0}, 1);
        addSquare(part, segments, {0, side, 0}, {0, 0, side}, 1);
    }
}

void addCylinder(MeshPart& part, int segments) {
    addGrid(part, segments, std::max(segments / 2, 1), [](float u, float v) {
        return SurfacePoint{outwards(u) + D3DXVECTOR3(0, 1 - 2 * v, 0), outwards(u)};
    });
    for (const float side : {1.0F, -1.0F}) {
        const size_t first = part.vertices.size();
        const D3DXVECTOR3 axis(0, side, 0);
        addGrid(part, segments, std::max(segments / 8, 1), [&](float u, float v) {
            return SurfacePoint{outwards(u) * (side > 0 ? v : 1 - v) + axis, axis};
        });
        for (size_t i = first; i < part.vertices.size(); ++i) {
            Vertex& vertex = part.vertices[i];
            vertex.u = (1 + vertex.position.x) / 2;
            vertex.v = (1 - side * vertex.position.z) / 2;
        }
    }
}

// Its hole is along z, so that the default camera sees a ring.
void addTorus(MeshPart& part, int segments) {
    constexpr float kTube = 0.3F;
    addGrid(part, segments, std::max(segments / 2, 3), [](float u, float v) {
        const SinCos ring = ofTurns(u), tube = ofTurns(v);
        const D3DXVECTOR3 spoke(ring.sin, ring.cos, 0);
        const D3DXVECTOR3 normal = spoke * tube.cos - D3DXVECTOR3(0, 0, tube.sin);
        return SurfacePoint{spoke * (1 - kTube) + normal * kTube, normal};
    });
}

}  // namespace

Mesh buildShape(Shape shape, int tessellation) {
    Mesh mesh;
    MeshPart& part = mesh.parts.emplace_back();
    const int around = std::max(tessellation, 3);
    switch (shape) {
    case Shape::Sphere: addSphere(part, around); break;
    case Shape::Box: addBox(part, tessellation); break;
    case Shape::Plane: addSquare(part, tessellation, {0, 0, -1}, {0, 1, 0}, 0); break;
    case Shape::Cylinder: addCylinder(part, around); break;
    case Shape::Torus: addTorus(part, around); break;
    }
    return mesh;
}

}  // namespace fixed9::scene
