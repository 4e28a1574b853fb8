// What one thread's geometry leaves for the tiles: finished vertices, and for each tile the primitives that
// touch it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "pipeline/memory_block.h"
#include "pipeline/tiles.h"
#include "pipeline/varyings.h"

namespace fixed9::pipeline {

// The place of a vertex's first word in its Bins.
using VertexId = uint32_t;

// A triangle's corners run clockwise on the screen, whichever way it was given. A line is a, b, a.
struct BinnedPrimitive {
    static constexpr uint32_t kBackFacing = 1U << 31;  // in `c`: it was given counter-clockwise

    VertexId a, b, c;
};

class Bins {
public:
    // The primitives that one piece has in one tile.
    struct Run {
        const uint32_t* vertices;
        std::span<const BinnedPrimitive> primitives;

        // Sends for the first few vertices, which are likely to lie in another core's cache.
        void prefetch() const {
            for (const BinnedPrimitive& primitive :
                 primitives.first(std::min<size_t>(primitives.size(), 32))) {
                __builtin_prefetch(vertices + primitive.a);
                __builtin_prefetch(vertices + primitive.b);
            }
        }
    };

    // In a tile's list, each run is led by an entry that holds the piece's order and the run's length.
    class Reader {
    public:
        Reader() = default;
        Reader(const uint32_t* vertices, std::span<const BinnedPrimitive> entries)
            : vertices_(vertices), next_(entries.data()), end_(entries.data() + entries.size()) {}

        [[nodiscard]] bool done() const { return next_ == end_; }
        [[nodiscard]] uint32_t order() const { return next_->a; }
        [[nodiscard]] Run peek() const {
            return {vertices_, {next_ + 1, std::min<size_t>(next_->b, end_ - next_ - 1)}};
        }
        Run take() {
            const Run run = peek();
            next_ += 1 + run.primitives.size();
            return run;
        }

    private:
        const uint32_t* vertices_;
        const BinnedPrimitive* next_;
        const BinnedPrimitive* end_;
    };

    void reset(const TileGrid& grid, size_t budget);
    [[nodiscard]] bool full() const {
        return wordsUsed_ * sizeof(uint32_t) + entryCount_ * sizeof(BinnedPrimitive) > budget_;
    }

    // Room for vertices. It may move those that are there, so hold on to ids and not to pointers.
    VertexId allocate(size_t words) {
        if (wordsUsed_ + words + kSlackWords > wordCapacity_) grow(words);
        const auto first = VertexId(wordsUsed_);
        wordsUsed_ += words;
        return first;
    }
    void giveBack(size_t words) { wordsUsed_ -= words; }
    uint32_t* vertex(VertexId id) { return words_.data<uint32_t>() + id; }
    [[nodiscard]] ScreenPosition position(VertexId id) const {
        ScreenPosition position{};
        std::memcpy(&position, words_.data<uint32_t>() + (id & ~BinnedPrimitive::kBackFacing),
                    sizeof(position));
        return position;
    }

    void beginPiece(uint32_t order) { order_ = order; }
    void addClear(const Rect& area);

    // `pixels` is its bounding box on the target, and not empty. It draws up to `reach` subpixels beyond its
    // edges.
    void add(const BinnedPrimitive& primitive, const Rect& pixels, int reach);

    // The same, for one whose box lies in a single tile.
    [[gnu::always_inline]] void append(size_t tile, BinnedPrimitive primitive) {
        List& list = lists_[tile];
        if (list.order != order_) startRun(tile);
        list.entries.push_back(primitive);
        ++entryCount_;
    }

    [[nodiscard]] int columns() const { return grid_.columns(); }

    // One bit for each tile from `first` on that has anything.
    static constexpr int kTilesPerWord = 64;
    [[nodiscard]] uint64_t busyTilesFrom(int first) const { return busy_[first / kTilesPerWord]; }

    [[nodiscard]] Reader read(int tile) const { return {words_.data<uint32_t>(), lists_[tile].entries}; }

private:
    // Vertices are written a whole vector at a time, past the last one that is wanted.
    static constexpr size_t kSlackWords = size_t{16} * Varyings::kMaxWords;
    static constexpr uint32_t kNoPiece = UINT32_MAX;

    struct List {
        std::vector<BinnedPrimitive> entries;
        uint32_t order = kNoPiece;  // of its last run
        uint32_t leader = 0;        // where that run starts
    };

    void startRun(size_t tile);
    void grow(size_t words);

    TileGrid grid_;
    size_t budget_ = 0;
    std::vector<List> lists_;
    std::vector<uint64_t> busy_;
    size_t entryCount_ = 0;
    uint32_t order_ = 0;
    MemoryBlock words_;
    size_t wordsUsed_ = 0, wordCapacity_ = 0;
};

}  // namespace fixed9::pipeline
