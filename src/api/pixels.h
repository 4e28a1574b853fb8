// The memory of one surface or volume, and the boxes that name parts of it.
#pragma once

#include <d3d9.h>

#include <algorithm>

#include "api/storage.h"
#include "image/layout.h"

namespace fixed9::api {

struct Extent {
    int width = 1, height = 1, depth = 1;

    [[nodiscard]] Extent atLevel(int level) const {
        return {image::mipSize(width, level), image::mipSize(height, level), image::mipSize(depth, level)};
    }
    bool operator==(const Extent&) const = default;
};

// Fails the call unless each side is from 1 to `largest`.
Extent checkedExtent(UINT width, UINT height, UINT depth, int largest);

inline image::Rect toRect(const RECT& rect) { return {rect.left, rect.top, rect.right, rect.bottom}; }

struct Box {
    image::Rect area;
    int front = 0, back = 1;

    static Box of(const Extent& extent) { return {{0, 0, extent.width, extent.height}, 0, extent.depth}; }

    // Null stands for the whole. They fail the call unless the part has pixels and lies inside.
    static Box inside(const Extent& extent, const RECT* rect);
    static Box inside(const Extent& extent, const D3DBOX* box);

    [[nodiscard]] bool empty() const { return area.empty(); }

    // Grows to hold the other too.
    void include(const Box& other);

    // The part of a smaller mip level that this part of the top level touches, in whole blocks.
    [[nodiscard]] Box atLevel(int level, const Extent& top, image::Format format) const;
};

// Equal images one after another: a volume's slices, or a multisampled surface's samples.
class Pixels {
public:
    // Programs often assume tight rows; a render target's start on cache lines, so that no two threads share
    // one.
    enum class Rows : uint8_t { Tight, CacheLines };

    Pixels() = default;
    Pixels(image::Format format, int width, int height, int layers, Rows rows);

    [[nodiscard]] image::View layer(int index) const {
        image::View view = first_;
        view.data += size_t(index) * layerPitch_;
        return view;
    }
    [[nodiscard]] size_t layerPitch() const { return layerPitch_; }
    [[nodiscard]] int layers() const { return layers_; }

private:
    Storage storage_;
    image::View first_;
    size_t layerPitch_ = 0;
    int layers_ = 0;
};

}  // namespace fixed9::api
