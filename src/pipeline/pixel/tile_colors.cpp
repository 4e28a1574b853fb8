#include "pipeline/pixel/tile_colors.h"

#include <algorithm>

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {
namespace {

// Four pixels of a row, 16 or 32 bits each, as a block of lanes.
template <int pixelBytes>
FIXED9_INLINE blocks::Block loadFour(const std::byte* from) {
    if constexpr (pixelBytes == 4) return blocks::load(from);
    return hn::PromoteTo(blocks::Tag(),
                         hn::LoadU(hn::Full64<uint16_t>(), reinterpret_cast<const uint16_t*>(from)));
}

template <int pixelBytes>
FIXED9_INLINE void storeFour(std::byte* to, blocks::Block pixels) {
    if constexpr (pixelBytes == 4) return hn::StoreU(pixels, blocks::Tag(), reinterpret_cast<int32_t*>(to));
    const hn::Full64<uint16_t> shorts;
    hn::StoreU(hn::DemoteTo(shorts, pixels), shorts, reinterpret_cast<uint16_t*>(to));
}

// Fast paths, for the pixels of `whole`, which is a whole number of 4x2 patches. Two quads side by side
// are two rows of four with their halves exchanged.
template <int pixelBytes>
void loadPatches(const image::View& target, const Rect& whole, int32_t* plane) {
    const blocks::Tag tag;
    const size_t pitch = target.pitch;
    for (int y = 0; y < whole.bottom; y += 2) {
        const std::byte* row = target.data + y * pitch;
        int32_t* quads = plane + offsetInTile(0, y);
        for (int x = 0; x < whole.right; x += 4, row += 4 * pixelBytes, quads += offsetInTile(4, 0)) {
            const auto upper = loadFour<pixelBytes>(row), lower = loadFour<pixelBytes>(row + pitch);
            hn::Store(blocks::lowHalves(tag, upper, lower), tag, quads);
            hn::Store(blocks::highHalves(tag, upper, lower), tag, quads + 4);
        }
    }
}

template <int pixelBytes>
void storePatches(const image::View& target, const Rect& whole, const int32_t* plane) {
    const blocks::Tag tag;
    const size_t pitch = target.pitch;
    for (int y = 0; y < whole.bottom; y += 2) {
        std::byte* row = target.data + y * pitch;
        const int32_t* quads = plane + offsetInTile(0, y);
        for (int x = 0; x < whole.right; x += 4, row += 4 * pixelBytes, quads += offsetInTile(4, 0)) {
            const auto left = hn::Load(tag, quads), right = hn::Load(tag, quads + 4);
            storeFour<pixelBytes>(row, blocks::lowHalves(tag, left, right));
            storeFour<pixelBytes>(row + pitch, blocks::highHalves(tag, left, right));
        }
    }
}

// A vector of a row's pixels, from the first of them: two from each quad.
FIXED9_INLINE Int rowAt(const int32_t* first) {
    return blocks::join(
        [&](int x) FIXED9_INLINE_LAMBDA {
            return blocks::loadHalves(first + offsetInTile(x, 0), first + offsetInTile(x + 2, 0));
        },
        0);
}

template <class Pixels>
FIXED9_INLINE void streamRows(const image::View target, const Pixels& pixelsAt) {
    for (int y = 0; y < target.height; ++y) {
        auto* row = reinterpret_cast<int32_t*>(target.data + y * target.pitch);
        for (int x = 0; x < target.width; x += kLanes) stream(row + x, pixelsAt(x, y));
    }
}

Rect wholePatchesOf(const image::View& target, int pixelBytes) {
    if (!kFastPaths || (pixelBytes != 2 && pixelBytes != 4)) return {};
    return {0, 0, target.width & ~3, target.height & ~1};
}

// Calls visit(bytes in the target, their count, plane, offset in the plane) for each word outside `done`.
template <class Visit>
void forEachWordOutside(const image::View& target, int pixelBytes, const Rect& done, const Visit& visit) {
    for (int y = done.right == target.width ? done.bottom : 0; y < target.height; ++y) {
        for (int x = y < done.bottom ? done.right : 0; x < target.width; ++x) {
            std::byte* pixel = target.data + y * target.pitch + x * pixelBytes;
            if (pixelBytes < 4) visit(pixel, pixelBytes, 0, offsetInTile(x, y));
            for (int plane = 0; plane < pixelBytes / 4; ++plane)
                visit(pixel + 4 * plane, 4, plane, offsetInTile(x, y));
        }
    }
}

}  // namespace

void TileColors::begin(const image::View& target, int pixelBytes, bool large) {
    constexpr size_t kLineBytes = 64;
    const size_t alignments =
        reinterpret_cast<uintptr_t>(target.data) | target.pitch | size_t(target.width) * pixelBytes;
    streams_ = kFastPaths && large && pixelBytes == 4 && alignments % kLineBytes == 0;
    target_ = target;
    pixelBytes_ = pixelBytes;
    content_ = Content::InTarget;
}

void TileColors::clear(const Rect& areaInTile, const PixelWords& color) {
    if (areaInTile == Rect{0, 0, target_.width, target_.height}) {
        content_ = Content::Cleared;
        cleared_ = color;
        return;
    }
    Plane* all = planes();
    for (int plane = 0; plane < planeCount(); ++plane) {
        for (int y = areaInTile.top; y < areaInTile.bottom; ++y) {
            for (int x = areaInTile.left; x < areaInTile.right; ++x)
                all[plane][offsetInTile(x, y)] = int32_t(color[plane]);
        }
    }
}

TileColors::Plane* TileColors::planes() {
    if (content_ == Content::InTarget) loadPlanes();
    if (content_ == Content::Cleared) {
        for (int plane = 0; plane < planeCount(); ++plane) {
            const Int value = int32_t(cleared_[plane]);
            for (int offset = 0; offset < kTilePixels; offset += kLanes)
                store(planes_[plane] + offset, value);
        }
    }
    content_ = Content::InPlanes;
    return planes_;
}

void TileColors::finish() {
    if (streams_ && content_ == Content::Cleared) {
        const Int pattern = int32_t(cleared_[0]);
        return streamRows(target_, [&](int, int) FIXED9_INLINE_LAMBDA { return pattern; });
    }
    if (streams_ && content_ == Content::InPlanes) {
        return streamRows(target_, [&](int x, int y) FIXED9_INLINE_LAMBDA {
            return rowAt(planes_[0] + offsetInTile(0, y) + x * 4);
        });
    }
    if (content_ == Content::Cleared) fillTarget();
    if (content_ == Content::InPlanes) storePlanes();
}

void TileColors::loadPlanes() {
    const Rect whole = wholePatchesOf(target_, pixelBytes_);
    (pixelBytes_ == 2 ? loadPatches<2> : loadPatches<4>)(target_, whole, planes_[0]);
    forEachWordOutside(target_, pixelBytes_, whole,
                       [this](const std::byte* from, int bytes, int plane, int offset) {
                           planes_[plane][offset] = 0;
                           std::memcpy(&planes_[plane][offset], from, bytes);
                       });
}

void TileColors::storePlanes() const {
    const Rect whole = wholePatchesOf(target_, pixelBytes_);
    (pixelBytes_ == 2 ? storePatches<2> : storePatches<4>)(target_, whole, planes_[0]);
    forEachWordOutside(target_, pixelBytes_, whole, [this](std::byte* to, int bytes, int plane, int offset) {
        std::memcpy(to, &planes_[plane][offset], bytes);
    });
}

void TileColors::fillTarget() const {
    const int rowBytes = target_.width * pixelBytes_;
    constexpr int kVectorBytes = kLanes * sizeof(int32_t);
    // Fast path: one vector holds the pattern, and a row is whole vectors.
    if (kFastPaths && (pixelBytes_ == 2 || pixelBytes_ == 4) && rowBytes % kVectorBytes == 0) {
        const Int pattern = int32_t(pixelBytes_ == 4 ? cleared_[0] : cleared_[0] * 0x10001);
        for (int y = 0; y < target_.height; ++y) {
            std::byte* row = target_.data + y * target_.pitch;
            for (int x = 0; x < rowBytes; x += kVectorBytes)
                store(reinterpret_cast<int32_t*>(row + x), pattern);
        }
        return;
    }
    for (int x = 0; x < rowBytes; x += pixelBytes_)
        std::memcpy(target_.data + x, cleared_.data(), pixelBytes_);
    for (int y = 1; y < target_.height; ++y)
        std::memcpy(target_.data + y * target_.pitch, target_.data, rowBytes);
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
