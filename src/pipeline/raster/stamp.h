// A stamp is the patch of a tile that fills one vector: 4x4, 4x2 or 2x2 pixels. Its size changes how fast
// pixels are drawn and never what they become, because each is computed from its own position alone.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "pipeline/simd/memory.h"
#include "pipeline/tiles.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

inline constexpr int kStampWidth = kLanes >= 8 ? 4 : 2;
inline constexpr int kStampHeight = kLanes / kStampWidth;
inline constexpr int kStampColumns = kTileSize / kStampWidth;
inline constexpr int kStampRows = kTileSize / kStampHeight;
inline constexpr int kStampsPerTile = kStampColumns * kStampRows;

constexpr int laneX(int lane) { return (lane & 1) | (lane >> 1 & 2); }
constexpr int laneY(int lane) { return (lane >> 1 & 1) | (lane >> 2 & 2); }

// For each column or row of stamps, the coordinate of each lane's pixel in the tile.
template <class Scalar, int count, int step, int (*inStamp)(int)>
inline constexpr auto kCoordinateTable = [] {
    std::array<LaneValues<Scalar>, count> table{};
    for (int i = 0; i < count; ++i) {
        for (int lane = 0; lane < kLanes; ++lane) table[i].values[lane] = Scalar(i * step + inStamp(lane));
    }
    return table;
}();

template <class Scalar>
FIXED9_INLINE auto pixelsX(int column) {
    return load(kCoordinateTable<Scalar, kStampColumns, kStampWidth, laneX>[column].values);
}

template <class Scalar>
FIXED9_INLINE auto pixelsY(int row) {
    return load(kCoordinateTable<Scalar, kStampRows, kStampHeight, laneY>[row].values);
}

// The pixels of one stamp that one primitive covers.
struct Fragment {
    uint16_t covered;  // LaneBits
    uint16_t offset;   // of the stamp's first pixel in the tile
    uint8_t column, row;
    uint16_t primitive;  // its place in the PrimitiveGroup
};

// Calls finish(fragment, start(fragment)) for each, but starts a fragment before it finishes the one before.
// Both are long chains of dependent steps, which the CPU overlaps only if they lie close together.
// It reads the fragment after the last, which a FragmentList always has.
template <class Start, class Finish>
FIXED9_INLINE void forEachOverlapped(std::span<const Fragment> fragments, const Start& start,
                                     const Finish& finish) {
    const Fragment* fragment = fragments.data();
    auto next = start(*fragment);
    for (const Fragment* end = fragment + fragments.size(); fragment != end; ++fragment) {
        const auto started = next;
        next = start(fragment[1]);
        finish(*fragment, started);
    }
}

class FragmentList {
public:
    // Past this many the list should be drained. It has room for one more primitive over the whole tile.
    static constexpr int kFull = 1024 / kLanes;

    [[nodiscard]] int size() const { return size_; }
    Fragment* begin() { return fragments_.data(); }
    Fragment* end() { return fragments_.data() + size_; }
    void endAt(const Fragment* end) { size_ = int(end - fragments_.data()); }
    void clear() { size_ = 0; }

    // Narrows each fragment to the lanes that remaining(fragment, start(fragment)) returns, and drops those
    // with none.
    template <class Start, class Test>
    FIXED9_INLINE void filter(const Start& start, const Test& remaining) {
        Fragment* kept = begin();
        forEachOverlapped({begin(), end()}, start,
                          [&](const Fragment& fragment, const auto& started) FIXED9_INLINE_LAMBDA {
                              const LaneBits covered = remaining(fragment, started);
                              *kept = fragment;
                              kept->covered = uint16_t(covered);
                              kept += covered != 0 ? 1 : 0;
                          });
        endAt(kept);
    }

private:
    std::array<Fragment, kFull + kStampsPerTile + 1> fragments_{};
    int size_ = 0;
};

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
