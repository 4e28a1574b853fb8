// Depth and stencil, stored tile by tile in the order that the rasterizer visits them.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "image/view.h"
#include "pipeline/memory_block.h"
#include "pipeline/tiles.h"

namespace fixed9::pipeline {

// The values of one tile. Clearing all of it only notes the value, and the first draw that needs it fills it
// in.
template <class Value>
struct LazyTile {
    Value* values = nullptr;
    std::optional<Value> cleared;

    Value* materialize();
    void clear(const Rect& areaInTile, Value value);
    [[nodiscard]] Value at(int x, int y) const { return cleared ? *cleared : values[offsetInTile(x, y)]; }
};

class DepthBuffer {
public:
    struct Tile {
        LazyTile<int32_t> depth;
        LazyTile<uint8_t> stencil;  // no values unless the format has stencil
    };

    // Starts cleared to depth 1 and stencil 0. Throws std::bad_alloc.
    DepthBuffer(int width, int height, image::Format format, int samples);

    // These three need the renderer to be flushed. `rows` is as large as the buffer and in its format.
    void read(const image::View& rows) const;
    void write(const image::ConstView& rows);
    // Same size and format. Where the sample counts differ, the first sample stands for all.
    void copyFrom(const DepthBuffer& source);

    [[nodiscard]] int width() const { return grid_.width; }
    [[nodiscard]] int height() const { return grid_.height; }
    [[nodiscard]] int samples() const { return samples_; }
    [[nodiscard]] bool hasStencil() const { return format_.green.bits != 0; }
    [[nodiscard]] size_t byteSize() const;

    // The stored value of depth 1.
    [[nodiscard]] float scale() const;
    [[nodiscard]] int32_t quantize(float depth) const;

    Tile& tile(int column, int row, int sample) { return tiles_[indexOf(column, row, sample)]; }
    [[nodiscard]] const TileGrid& grid() const { return grid_; }

private:
    [[nodiscard]] size_t indexOf(int column, int row, int sample) const {
        return (size_t(sample) * grid_.rows() + row) * grid_.columns() + column;
    }

    TileGrid grid_;
    int samples_;
    const image::FormatInfo& format_;
    std::vector<Tile> tiles_;
    MemoryBlock values_;
};

}  // namespace fixed9::pipeline
