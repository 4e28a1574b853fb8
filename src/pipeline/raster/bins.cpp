#include "pipeline/raster/bins.h"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "pipeline/raster/edge.h"

namespace fixed9::pipeline {

namespace {

Rect tilesUnder(const Rect& pixels) {
    return {pixels.left >> kTileBits, pixels.top >> kTileBits, ((pixels.right - 1) >> kTileBits) + 1,
            ((pixels.bottom - 1) >> kTileBits) + 1};
}

}  // namespace

void Bins::reset(const TileGrid& grid, size_t budget) {
    size_t capacity = 0;
    for (List& list : lists_) {
        capacity += list.entries.capacity() * sizeof(BinnedPrimitive);
        list.entries.clear();
        list.order = kNoPiece;
    }
    // Lists keep their memory for the next wave, but as the action moves over the screen each would come to
    // hold the most that it ever needed.
    if (capacity > budget + budget / 2) lists_.clear();
    if (lists_.size() < size_t(grid.count())) lists_.resize(grid.count());
    busy_.assign(grid.count() / kTilesPerWord + 1, 0);
    grid_ = grid;
    budget_ = budget;
    entryCount_ = 0;
    wordsUsed_ = 0;
}

void Bins::grow(size_t words) {
    const size_t needed = wordsUsed_ + words + kSlackWords;
    const size_t capacity = std::max(needed + needed / 4, std::min(4 * needed, budget_ / sizeof(uint32_t)));
    MemoryBlock larger(capacity * sizeof(uint32_t));
    std::copy_n(words_.data<uint32_t>(), wordsUsed_, larger.data<uint32_t>());
    words_ = std::move(larger);
    wordCapacity_ = capacity;
}

void Bins::startRun(size_t tile) {
    List& list = lists_[tile];
    busy_[tile / kTilesPerWord] |= uint64_t{1} << tile % kTilesPerWord;
    if (!list.entries.empty()) list.entries[list.leader].b = uint32_t(list.entries.size() - list.leader - 1);
    constexpr uint32_t kToTheEnd = UINT32_MAX;
    list.entries.push_back({order_, kToTheEnd, 0});
    list.order = order_;
    list.leader = uint32_t(list.entries.size() - 1);
    ++entryCount_;
}

void Bins::addClear(const Rect& area) {
    const Rect tiles = tilesUnder(area);
    for (int row = tiles.top; row < tiles.bottom; ++row) {
        for (int column = tiles.left; column < tiles.right; ++column)
            startRun(row * grid_.columns() + column);
    }
}

void Bins::add(const BinnedPrimitive& primitive, const Rect& pixels, int reach) {
    const Rect tiles = tilesUnder(pixels);
    const int columns = grid_.columns();
    if (tiles.width() == 1 || tiles.height() == 1) {
        for (int row = tiles.top; row < tiles.bottom; ++row) {
            for (int column = tiles.left; column < tiles.right; ++column)
                append(row * columns + column, primitive);
        }
        return;
    }

    // A slanted primitive misses many of the tiles in its bounding box.
    const ScreenPosition a = position(primitive.a), b = position(primitive.b), c = position(primitive.c);
    std::array<Edge, 3> edges{Edge::between(a.x, a.y, b.x, b.y), Edge::between(b.x, b.y, c.x, c.y),
                              Edge::between(c.x, c.y, a.x, a.y)};
    if (reach > 0) {
        for (Edge& edge : edges)
            edge.atOrigin +=
                (int64_t{std::abs(edge.stepX) + std::abs(edge.stepY)} * reach >> kSubpixelBits) + 2;
    }
    for (int row = tiles.top; row < tiles.bottom; ++row) {
        for (int column = tiles.left; column < tiles.right; ++column) {
            const Rect area = intersect(grid_.area(column, row), pixels);
            if ((edges[0].highestOn(area) | edges[1].highestOn(area) | edges[2].highestOn(area)) >= 0) {
                append(row * columns + column, primitive);
            }
        }
    }
}

}  // namespace fixed9::pipeline
