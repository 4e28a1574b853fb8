#include "pipeline/depth_buffer.h"

#include <algorithm>
#include <cstring>

namespace fixed9::pipeline {
namespace {

// D32 keeps its upper 30 bits, which is more than a float between 0 and 1 has to give, except very near 0.
constexpr int kMaxDepthBits = 30;

int droppedBits(const image::FormatInfo& format) { return std::max(format.red.bits - kMaxDepthBits, 0); }

template <class Value>
void copyTile(const LazyTile<Value>& from, LazyTile<Value>& to) {
    to.cleared = from.cleared;
    if (!from.cleared) std::copy_n(from.values, kTilePixels, to.values);
}

}  // namespace

template <class Value>
Value* LazyTile<Value>::materialize() {
    if (cleared) std::fill_n(values, kTilePixels, Value(*cleared));
    cleared.reset();
    return values;
}

template <class Value>
void LazyTile<Value>::clear(const Rect& areaInTile, Value value) {
    if (areaInTile == kWholeTile) {
        cleared = value;
        return;
    }
    materialize();
    for (int y = areaInTile.top; y < areaInTile.bottom; ++y) {
        for (int x = areaInTile.left; x < areaInTile.right; ++x) values[offsetInTile(x, y)] = value;
    }
}

template struct LazyTile<int32_t>;
template struct LazyTile<uint8_t>;

DepthBuffer::DepthBuffer(int width, int height, image::Format format, int samples)
    : grid_{width, height},
      samples_(samples),
      format_(image::infoOf(format)),
      tiles_(size_t(grid_.count()) * samples) {
    values_ = MemoryBlock(byteSize());
    auto* stencils = values_.data<uint8_t>() + tiles_.size() * kTilePixels * sizeof(int32_t);
    for (size_t i = 0; i < tiles_.size(); ++i) {
        tiles_[i].depth = {values_.data<int32_t>() + i * kTilePixels, int32_t(scale())};
        tiles_[i].stencil = {hasStencil() ? stencils + i * kTilePixels : nullptr, uint8_t{0}};
    }
}

size_t DepthBuffer::byteSize() const {
    return tiles_.size() * kTilePixels * (sizeof(int32_t) + (hasStencil() ? 1 : 0));
}

float DepthBuffer::scale() const {
    return float(droppedBits(format_) > 0 ? 1 << kMaxDepthBits : (1 << format_.red.bits) - 1);
}

int32_t DepthBuffer::quantize(float depth) const {
    // Rounded exactly as a drawn pixel is, so that drawing at the cleared depth compares equal.
    const double scaled = (depth > 0 ? std::min(depth, 1.0F) : 0.0F) * scale();
    constexpr double kRounder = 0x1p52;
    return int32_t(scaled + kRounder - kRounder);
}

void DepthBuffer::read(const image::View& rows) const {
    const uint64_t largest = (uint64_t{1} << format_.red.bits) - 1;
    for (int y = 0; y < height(); ++y) {
        for (int x = 0; x < width(); ++x) {
            const Tile& from = tiles_[indexOf(x >> kTileBits, y >> kTileBits, 0)];
            const uint64_t depth = uint64_t(from.depth.at(x % kTileSize, y % kTileSize))
                                   << droppedBits(format_);
            const uint32_t stencil = from.stencil.at(x % kTileSize, y % kTileSize);
            const auto pixel =
                uint32_t(std::min(depth, largest) << format_.red.shift | stencil << format_.green.shift);
            std::memcpy(rows.data + y * rows.pitch + x * format_.blockBytes, &pixel, format_.blockBytes);
        }
    }
}

void DepthBuffer::write(const image::ConstView& rows) {
    for (int y = 0; y < height(); ++y) {
        for (int x = 0; x < width(); ++x) {
            uint32_t pixel = 0;
            std::memcpy(&pixel, rows.data + y * rows.pitch + x * format_.blockBytes, format_.blockBytes);
            const int offset = offsetInTile(x % kTileSize, y % kTileSize);
            for (int sample = 0; sample < samples_; ++sample) {
                Tile& to = tile(x >> kTileBits, y >> kTileBits, sample);
                to.depth.materialize()[offset] = int32_t(pixel >> format_.red.shift >> droppedBits(format_));
                if (hasStencil()) to.stencil.materialize()[offset] = uint8_t(pixel >> format_.green.shift);
            }
        }
    }
}

void DepthBuffer::copyFrom(const DepthBuffer& source) {
    if (&source == this) return;
    for (size_t i = 0; i < tiles_.size(); ++i) {
        const Tile& from = source.tiles_[source.samples_ == samples_ ? i : i % grid_.count()];
        copyTile(from.depth, tiles_[i].depth);
        copyTile(from.stencil, tiles_[i].stencil);
    }
}

}  // namespace fixed9::pipeline
