#include "scene/mesh_repair.h"

#include <d3dx9math.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <string_view>

namespace fixed9::scene {
namespace {

// For each item, the index of the first that has the same bytes.
template <class Item>
std::vector<uint32_t> firstOfItsKind(const std::vector<Item>& items) {
    const auto bytesAt = [&](size_t i) {
        return std::string_view(reinterpret_cast<const char*>(&items[i]), sizeof(Item));
    };
    std::vector<uint32_t> table(std::bit_ceil(2 * items.size()), UINT32_MAX), first(items.size());
    for (uint32_t i = 0; i < items.size(); ++i) {
        size_t slot = std::hash<std::string_view>()(bytesAt(i)) & (table.size() - 1);
        while (table[slot] != UINT32_MAX && bytesAt(table[slot]) != bytesAt(i))
            slot = (slot + 1) & (table.size() - 1);
        if (table[slot] == UINT32_MAX) table[slot] = i;
        first[i] = table[slot];
    }
    return first;
}

D3DXVECTOR3 unitLength(D3DXVECTOR3 vector) {
    // Scaled first, as the square of a very small or large model's area would not fit a float.
    const float largest = std::max({std::abs(vector.x), std::abs(vector.y), std::abs(vector.z)});
    if (!std::isnormal(largest)) return {0, 0, 0};
    vector /= largest;
    return *D3DXVec3Normalize(&vector, &vector);
}

}  // namespace

void computeNormals(MeshPart& part) {
    constexpr float kCreaseCosine = 0.64F;  // 50 degrees
    constexpr int kMostNeighbours = 64;     // of a fan's thousands

    std::vector<Vertex> corners(part.indices.size());
    std::vector<D3DXVECTOR3> positions(corners.size()), faceNormals(corners.size() / 3);
    for (size_t i = 0; i < corners.size(); ++i) {
        corners[i] = part.vertices.at(part.indices[i]);
        positions[i] = D3DXVECTOR3(corners[i].position) + D3DXVECTOR3(0, 0, 0);  // -0 becomes 0
    }
    for (size_t face = 0; face < faceNormals.size(); ++face) {
        const D3DXVECTOR3 ab = positions[3 * face + 1] - positions[3 * face],
                          ac = positions[3 * face + 2] - positions[3 * face];
        faceNormals[face] = unitLength(*D3DXVec3Cross(&faceNormals[face], &ab, &ac));
    }

    // The corners at one point form a ring.
    const std::vector<uint32_t> first = firstOfItsKind(positions);
    std::vector<uint32_t> next(corners.size());
    std::iota(next.begin(), next.end(), 0U);
    for (size_t i = 0; i < next.size(); ++i) std::swap(next[i], next[first[i]]);

    for (size_t i = 0; i < corners.size(); ++i) {
        // Every corner of a point adds in the same order, so that those on one side of a crease weld.
        D3DXVECTOR3 sum(0, 0, 0);
        uint32_t other = first[i];
        for (int seen = 0; seen < kMostNeighbours && (seen == 0 || other != first[i]);
             ++seen, other = next[other])
            if (D3DXVec3Dot(&faceNormals[i / 3], &faceNormals[other / 3]) > kCreaseCosine)
                sum += faceNormals[other / 3];
        corners[i].normal = other == first[i] ? unitLength(sum) : faceNormals[i / 3];
    }
    part.vertices = std::move(corners);
    std::iota(part.indices.begin(), part.indices.end(), 0U);
}

void weldVertices(MeshPart& part) {
    const std::vector<uint32_t> first = firstOfItsKind(part.vertices);
    std::vector<uint32_t> place(first.size(), UINT32_MAX);
    std::vector<Vertex> kept;
    for (uint32_t& index : part.indices) {
        uint32_t& newIndex = place[first.at(index)];
        if (newIndex == UINT32_MAX) {
            newIndex = uint32_t(kept.size());
            kept.push_back(part.vertices[index]);
        }
        index = newIndex;
    }
    part.vertices = std::move(kept);
}

}  // namespace fixed9::scene
