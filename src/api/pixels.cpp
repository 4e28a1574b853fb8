#include "api/pixels.h"

#include "api/failure.h"

namespace fixed9::api {
namespace {

template <class Number>
Number roundUp(Number value, Number step) {
    return (value + step - 1) / step * step;
}

}  // namespace

Extent checkedExtent(UINT width, UINT height, UINT depth, int largest) {
    require(std::min({width, height, depth}) > 0, "the size is 0");
    if (std::max({width, height, depth}) > UINT(largest))
        fail("a side is longer than " + std::to_string(largest) + " pixels");
    return {int(width), int(height), int(depth)};
}

Box Box::inside(const Extent& extent, const RECT* rect) {
    if (rect == nullptr) return of(extent);
    require(image::contains(of(extent).area, toRect(*rect)),
            "the rectangle is empty or reaches outside the surface");
    return {toRect(*rect)};
}

Box Box::inside(const Extent& extent, const D3DBOX* box) {
    if (box == nullptr) return of(extent);
    const image::Rect area{int(box->Left), int(box->Top), int(box->Right), int(box->Bottom)};
    require(
        image::contains(of(extent).area, area) && box->Front < box->Back && box->Back <= UINT(extent.depth),
        "the box is empty or reaches outside the volume");
    return {area, int(box->Front), int(box->Back)};
}

void Box::include(const Box& other) {
    if (empty()) *this = other;
    area = {std::min(area.left, other.area.left), std::min(area.top, other.area.top),
            std::max(area.right, other.area.right), std::max(area.bottom, other.area.bottom)};
    front = std::min(front, other.front);
    back = std::max(back, other.back);
}

Box Box::atLevel(int level, const Extent& top, image::Format format) const {
    const Extent size = top.atLevel(level);
    const image::FormatInfo& info = image::infoOf(format);
    const auto start = [&](int edge, int side, int block) {
        return std::min(edge >> level, side - 1) / block * block;
    };
    const auto end = [&](int edge, int side, int block) {
        return std::min(roundUp(((edge - 1) >> level) + 1, block), side);
    };
    return {{start(area.left, size.width, info.blockWidth), start(area.top, size.height, info.blockHeight),
             end(area.right, size.width, info.blockWidth), end(area.bottom, size.height, info.blockHeight)},
            start(front, size.depth, 1),
            end(back, size.depth, 1)};
}

Pixels::Pixels(image::Format format, int width, int height, int layers, Rows rows) : layers_(layers) {
    const size_t tight = image::pitchOf(format, width);
    const size_t pitch = rows == Rows::Tight ? tight : roundUp(tight, kStorageAlignment);
    const uint64_t layerBytes = uint64_t{pitch} * image::rowCount(format, height);
    storage_ = allocateStorage(layerBytes * layers);
    first_ = {storage_.get(), width, height, pitch, format};
    layerPitch_ = size_t(layerBytes);
}

}  // namespace fixed9::api
