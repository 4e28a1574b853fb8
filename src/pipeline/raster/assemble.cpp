#include "pipeline/raster/assemble.h"

#include <algorithm>
#include <cstring>

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {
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
void readEach(Topology topology, const Reader& at, size_t first, uint32_t count, uint32_t* __restrict a,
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

// Fast path: the whole vectors of a triangle list. Returns how many triangles it read.
template <class Index>
uint32_t readTriangleList(const std::byte* indices, uint32_t count, uint32_t* a, uint32_t* b, uint32_t* c) {
    const hn::Rebind<Index, UintTag> tag;
    const auto put = [](uint32_t* to, hn::Vec<decltype(tag)> lanes) FIXED9_INLINE_LAMBDA {
        if constexpr (sizeof(Index) == 2) {
            hn::Store(hn::PromoteTo(UintTag(), lanes), UintTag(), to);
        } else {
            hn::Store(lanes, UintTag(), to);
        }
    };
    uint32_t i = 0;
    for (; i + kLanes <= count; i += kLanes) {
        hn::Vec<decltype(tag)> first, second, third;
        hn::LoadInterleaved3(tag, reinterpret_cast<const Index*>(indices) + size_t{3} * i, first, second,
                             third);
        put(a + i, first), put(b + i, second), put(c + i, third);
    }
    return i;
}

}  // namespace

void Assembly::assemble(const DrawCall& call, uint32_t firstPrimitive, uint32_t primitiveCount) {
    readCorners(call, firstPrimitive, primitiveCount);

    const int cornerCount = int(shapeOf(call.topology));
    Int lowestOfLane = INT32_MAX, highestOfLane = INT32_MIN;
    for (int corner = 0; corner < cornerCount; ++corner) {
        uint32_t* list = corners_[corner].data();
        store(list + primitiveCount, int32_t(list[0]));
        for (uint32_t i = 0; i < primitiveCount; i += kLanes) {
            lowestOfLane = min(lowestOfLane, load(list + i));
            highestOfLane = max(highestOfLane, load(list + i));
        }
    }
    const auto lowest = uint32_t(hn::GetLane(hn::MinOfLanes(IntTag(), lowestOfLane.raw)));
    const auto highest = uint32_t(hn::GetLane(hn::MaxOfLanes(IntTag(), highestOfLane.raw)));
    if (highest - lowest < cornerCount * primitiveCount) {
        listRange(lowest, highest, cornerCount, primitiveCount);
    } else {
        listEach(cornerCount, primitiveCount);
    }

    for (uint32_t i = 0; i < vertexCount_; i += kLanes)
        store(&vertices_[i], load(&vertices_[i]) + int32_t(call.baseVertex));
    store(&vertices_[vertexCount_], int32_t(vertices_[0]));
    for (auto& list : corners_) store(&list[primitiveCount], 0);
}

void Assembly::readCorners(const DrawCall& call, size_t first, uint32_t count) {
    uint32_t *a = corners_[0].data(), *b = corners_[1].data(), *c = corners_[2].data();
    const auto readIndices = [&]<class Index>(IndexReader<Index> reader) HWY_ATTR {
        uint32_t done = 0;
        if (kFastPaths && call.topology == Topology::Triangles) {
            done = readTriangleList<Index>(reader.indices + 3 * first * sizeof(Index), count, a, b, c);
        }
        readEach(call.topology, reader, first + done, count - done, a + done, b + done, c + done);
    };
    switch (call.indexSize) {
    case 2: return readIndices(IndexReader<uint16_t>{call.indices.data()});
    case 4: return readIndices(IndexReader<uint32_t>{call.indices.data()});
    default:
        return readEach(
            call.topology, [](size_t position) { return uint32_t(position); }, first, count, a, b, c);
    }
}

// Most meshes keep the vertices of neighbouring triangles together, so that all in a range are used.
void Assembly::listRange(uint32_t lowest, uint32_t highest, int cornerCount, uint32_t primitiveCount) {
    const uint32_t count = highest - lowest + 1;
    for (uint32_t i = 0; i < count; i += kLanes) store(&vertices_[i], laneNumbers() + int32_t(lowest + i));
    vertexCount_ = count;
    for (int corner = 0; corner < cornerCount; ++corner) {
        uint32_t* list = corners_[corner].data();
        for (uint32_t i = 0; i < primitiveCount; i += kLanes)
            store(list + i, load(list + i) - int32_t(lowest));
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

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
