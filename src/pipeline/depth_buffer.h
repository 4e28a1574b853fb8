// Depth and stencil, stored tile by tile in the order that the rasterizer visits them.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "image/view.h"

namespace fixed9::pipeline {

class DepthBuffer {
public:
    struct TileValues;

    // Starts cleared to depth 1 and stencil 0. Throws std::bad_alloc.
    DepthBuffer(int width, int height, image::Format format, int samples);
    ~DepthBuffer();

    // These three need the renderer to be flushed. `rows` is as large as the buffer and in its format.
    void read(const image::View& rows) const;
    void write(const image::ConstView& rows);
    // Same size and format. Where the sample counts differ, the first sample stands for all.
    void copyFrom(const DepthBuffer& source);

    [[nodiscard]] int width() const { return width_; }
    [[nodiscard]] int height() const { return height_; }
    [[nodiscard]] int samples() const { return samples_; }
    [[nodiscard]] size_t byteSize() const;

private:
    int width_, height_, samples_;
};

}  // namespace fixed9::pipeline
