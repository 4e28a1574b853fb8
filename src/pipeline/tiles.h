// The target is cut into tiles. One thread draws all that falls on a tile, in order, in its own cache.
#pragma once

#include <array>
#include <cstdint>

#include "pipeline/geometry_types.h"

namespace fixed9::pipeline {

inline constexpr int kTileBits = 6;
inline constexpr int kTileSize = 1 << kTileBits;
inline constexpr int kTilePixels = kTileSize * kTileSize;
inline constexpr Rect kWholeTile{0, 0, kTileSize, kTileSize};

// A tile is rows of 4x4 blocks, a block is four 2x2 quads, and a quad is four pixels in reading order.
// So a 2x2, 4x2 or 4x4 patch is one vector in memory, whichever size the CPU's vectors have.
constexpr int offsetInTile(int x, int y) {
    return (y >> 2) * 4 * kTileSize + (x >> 2) * 16 + (y & 2) * 4 + (x & 2) * 2 + (y & 1) * 2 + (x & 1);
}

struct TileGrid {
    int width = 0, height = 0;  // in pixels

    [[nodiscard]] int columns() const { return (width + kTileSize - 1) >> kTileBits; }
    [[nodiscard]] int rows() const { return (height + kTileSize - 1) >> kTileBits; }
    [[nodiscard]] int count() const { return columns() * rows(); }
    [[nodiscard]] Rect bounds() const { return {0, 0, width, height}; }

    // The pixels of a tile that lie on the target.
    [[nodiscard]] Rect area(int column, int row) const {
        const int left = column * kTileSize;
        const int top = row * kTileSize;
        return intersect({left, top, left + kTileSize, top + kTileSize}, bounds());
    }
};

// From the pixel's centre, in subpixels.
struct SampleOffset {
    int x = 0, y = 0;
};

inline constexpr int kMaxSampleReach = 96;

// Direct3D's standard rotated patterns.
constexpr SampleOffset sampleOffset(int samples, int index) {
    constexpr std::array<SampleOffset, 2> kTwo{{{64, 64}, {-64, -64}}};
    constexpr std::array<SampleOffset, 4> kFour{{{-32, -96}, {96, -32}, {-96, 32}, {32, 96}}};
    if (samples == 1) return {};
    return samples == 2 ? kTwo[index] : kFour[index];
}

}  // namespace fixed9::pipeline
