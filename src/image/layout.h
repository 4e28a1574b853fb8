// Where pixels lie in memory: sizes, pitches, mip chains and parts of views.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>

#include "image/view.h"

namespace fixed9::image {

// Bytes in one row of blocks, with no padding.
inline size_t rowBytes(Format format, int width) {
    const FormatInfo& info = infoOf(format);
    return size_t((width + info.blockWidth - 1) / info.blockWidth) * info.blockBytes;
}

// Rows of blocks.
inline int rowCount(Format format, int height) {
    const int blockHeight = infoOf(format).blockHeight;
    return (height + blockHeight - 1) / blockHeight;
}

// The pitch of a Direct3D surface: rows start on a multiple of four bytes.
inline size_t pitchOf(Format format, int width) { return (rowBytes(format, width) + 3) & ~size_t{3}; }

// Bytes in an image of that pitch.
inline size_t byteSizeOf(Format format, int width, int height) {
    return pitchOf(format, width) * rowCount(format, height);
}

constexpr int mipSize(int size, int level) { return std::max(size >> level, 1); }

// Levels in a chain that goes down to one texel.
constexpr int fullMipCount(int width, int height, int depth = 1) {
    return int(std::bit_width(unsigned(std::max({width, height, depth}))));
}

template <class Byte>
constexpr Rect boundsOf(const BasicView<Byte>& image) {
    return {0, 0, image.width, image.height};
}

// True if `inner` has pixels and all of them lie in `outer`.
constexpr bool contains(const Rect& outer, const Rect& inner) {
    return !inner.empty() && intersect(outer, inner) == inner;
}

// True if each side of `area` lies between blocks or on the edge of the image.
inline bool isBlockAligned(const ConstView& image, const Rect& area) {
    const FormatInfo& info = infoOf(image.format);
    return area.left % info.blockWidth == 0 && area.top % info.blockHeight == 0 &&
           (area.right % info.blockWidth == 0 || area.right == image.width) &&
           (area.bottom % info.blockHeight == 0 || area.bottom == image.height);
}

// The block that holds a pixel.
template <class Byte>
Byte* blockAt(const BasicView<Byte>& image, int x, int y) {
    const FormatInfo& info = infoOf(image.format);
    return image.data + size_t(y / info.blockHeight) * image.pitch +
           size_t(x / info.blockWidth) * info.blockBytes;
}

// `area` lies inside the image and starts on a block.
template <class Byte>
BasicView<Byte> subView(const BasicView<Byte>& image, const Rect& area) {
    return {blockAt(image, area.left, area.top), area.width(), area.height(), image.pitch, image.format};
}

}  // namespace fixed9::image
