// A rectangle of pixels in someone else's memory.
#pragma once

#include <cstddef>

#include "image/format.h"

namespace fixed9::image {

template <class Byte>
struct BasicView {
    Byte* data = nullptr;
    int width = 0;
    int height = 0;
    size_t pitch = 0;  // bytes from one row of blocks to the next
    Format format = Format::Unknown;

    operator BasicView<const std::byte>() const { return {data, width, height, pitch, format}; }
    bool operator==(const BasicView&) const = default;
};

using View = BasicView<std::byte>;
using ConstView = BasicView<const std::byte>;

// Right and bottom are exclusive.
struct Rect {
    int left = 0, top = 0, right = 0, bottom = 0;

    [[nodiscard]] constexpr int width() const { return right - left; }
    [[nodiscard]] constexpr int height() const { return bottom - top; }
    [[nodiscard]] constexpr bool empty() const { return right <= left || bottom <= top; }
    bool operator==(const Rect&) const = default;
};

constexpr Rect intersect(const Rect& a, const Rect& b) {
    return {a.left > b.left ? a.left : b.left, a.top > b.top ? a.top : b.top,
            a.right < b.right ? a.right : b.right, a.bottom < b.bottom ? a.bottom : b.bottom};
}

}  // namespace fixed9::image
