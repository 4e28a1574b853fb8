// D3DX's vectors, and ImGui's points, as values that can be written into formulas.
#pragma once

#include <d3dx9math.h>
#include <imgui.h>

#include <cmath>

namespace fixed9::viewer {

using Vector = D3DXVECTOR3;

inline float dot(const Vector& a, const Vector& b) { return D3DXVec3Dot(&a, &b); }
inline float length(const Vector& v) { return D3DXVec3Length(&v); }

// Zero stays zero.
inline Vector normalized(Vector v) { return *D3DXVec3Normalize(&v, &v); }

inline Vector cross(Vector a, const Vector& b) { return *D3DXVec3Cross(&a, &a, &b); }

inline ImVec2 operator+(ImVec2 a, ImVec2 b) { return {a.x + b.x, a.y + b.y}; }
inline ImVec2 operator-(ImVec2 a, ImVec2 b) { return {a.x - b.x, a.y - b.y}; }
inline ImVec2 operator*(ImVec2 a, float factor) { return {a.x * factor, a.y * factor}; }
inline float length(ImVec2 v) { return std::hypot(v.x, v.y); }

// A rectangle of the window.
struct Area {
    ImVec2 corner, size;

    [[nodiscard]] ImVec2 farCorner() const { return corner + size; }
    [[nodiscard]] ImVec2 centre() const { return corner + size * 0.5F; }
    [[nodiscard]] bool contains(ImVec2 point) const {
        return point.x >= corner.x && point.y >= corner.y && point.x < farCorner().x &&
               point.y < farCorner().y;
    }
};

}  // namespace fixed9::viewer
