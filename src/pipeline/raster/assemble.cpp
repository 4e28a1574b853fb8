#include "pipeline/raster/assemble.h"

#include <algorithm>
#include <cstring>

namespace fixed9::pipeline {
namespace {

template <class Index>
struct IndexReader {
    const std::byte* indices;

    uint32_t operator()(size_t position) const {
        Index index = 0;
        std::memcpy(&index, indices + position * sizeof(Index), sizeof(Index));
        return index;
    }
};

template <class Reader>
void readCorners(Topology topology, const Reader& at, size_t first, uint32_t count, uint32_t* __restrict a,
                 uint32_t* __restrict b, uint32_t* __restrict c) {
    const auto each = [&](const auto& read) {
        for (uint32_t i = 0; i < count; ++i) read(i, first + i);
    };
    switch (topology) {
    case Topology::Points: return each([&](uint32_t i, size_t n) { a[i] = at(n); });
    case Topology::Lines: return each([&](uint32_t i, size_t n) { a[i] = at(2 * n), b[i] = at(2 * n + 1); });
    case Topology::LineStrip: return each([&](uint32_t i, size_t n) { a[i] = at(n), b[i] = at(n + 1); });
    case Topology::Triangles:
        return each(
            [&](uint32_t i, size_t n) { a[i] = at(3 * n), b[i] = at(3 * n + 1), c[i] = at(3 * n + 2); });
    case Topology::TriangleStrip:
        // Every other triangle is turned over, so that all wind the same way.
        return each(
            [&](uint32_t i, size_t n) { a[i] = at(n), b[i] = at(n + 1 + n % 2), c[i] = at(n + 2 - n % 2); });
    case Topology::TriangleFan:
        // The hub comes last: flat shading takes the colour of the first vertex on the rim.
        return each([&](uint32_t i, size_t n) { a[i] = at(n + 1), b[i] = at(n + 2), c[i] = at(0); });
    }
}

}  // namespace

uint32_t drawablePrimitives(const DrawCall& call) {
    if (call.indexSize == 0) return call.primitiveCount;
    const size_t indices = call.indexSize == 2 ? call.indices.size() / 2 : call.indices.size() / 4;
    const auto after = [&](size_t leading) { return indices - std::min(indices, leading); };
    size_t available = indices;
    switch (call.topology) {
    case Topology::Points: break;
    case Topology::Lines: available = indices / 2; break;
    case Topology::Triangles: available = indices / 3; break;
    case Topology::LineStrip: available = after(1); break;
    case Topology::TriangleStrip:
    case Topology::TriangleFan: available = after(2); break;
    }
    return uint32_t(std::min<size_t>(call.primitiveCount, available));
}

void Assembly::assemble(const DrawCall& call, uint32_t firstPrimitive, uint32_t primitiveCount) {
    const auto read = [&](const auto& reader) {
        readCorners(call.topology, reader, firstPrimitive, primitiveCount, corners_[0].data(),
                    corners_[1].data(), corners_[2].data());
    };
    switch (call.indexSize) {
    case 2: read(IndexReader<uint16_t>{call.indices.data()}); break;
    case 4: read(IndexReader<uint32_t>{call.indices.data()}); break;
    default: read([](size_t position) { return uint32_t(position); }); break;
    }

    const int cornerCount = int(shapeOf(call.topology));
    uint32_t lowest = UINT32_MAX;
    uint32_t highest = 0;
    for (int corner = 0; corner < cornerCount; ++corner) {
        for (uint32_t i = 0; i < primitiveCount; ++i) {
            lowest = std::min(lowest, corners_[corner][i]);
            highest = std::max(highest, corners_[corner][i]);
        }
    }
    if (highest - lowest < cornerCount * primitiveCount) {
        listRange(lowest, highest, cornerCount, primitiveCount);
    } else {
        listEach(cornerCount, primitiveCount);
    }

    for (uint32_t i = 0; i < vertexCount_; ++i) vertices_[i] += uint32_t(call.baseVertex);
    std::fill_n(&vertices_[vertexCount_], kPadding, vertices_[0]);
    for (auto& list : corners_) std::fill_n(&list[primitiveCount], kPadding, 0);
}

// Most meshes keep the vertices of neighbouring triangles together, so that all in a range are used.
void Assembly::listRange(uint32_t lowest, uint32_t highest, int cornerCount, uint32_t primitiveCount) {
    const uint32_t count = highest - lowest + 1;
    for (uint32_t i = 0; i < count; ++i) vertices_[i] = lowest + i;
    vertexCount_ = count;
    for (int corner = 0; corner < cornerCount; ++corner) {
        for (uint32_t i = 0; i < primitiveCount; ++i) corners_[corner][i] -= lowest;
    }
}

void Assembly::listEach(int cornerCount, uint32_t primitiveCount) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < primitiveCount; ++i) {
        for (int corner = 0; corner < cornerCount; ++corner) {
            const uint32_t vertex = corners_[corner][i];
            uint16_t& place = recent_[vertex % recent_.size()];
            const bool listed = (place < count) & (vertices_[place] == vertex);
            place = listed ? place : uint16_t(count);
            vertices_[count] = vertex;
            count += listed ? 0 : 1;
            corners_[corner][i] = place;
        }
    }
    vertexCount_ = count;
}

}  // namespace fixed9::pipeline
