#include "pipeline/texture.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>
#include <new>
#include <span>
#include <type_traits>
#include <utility>

#include "pipeline/float_mode.h"

namespace fixed9::pipeline {
namespace {

// A texel with no weight must add nothing, and infinity or NaN would.
void makeFinite(image::Rgba& texel) {
    for (float* channel : {&texel.r, &texel.g, &texel.b, &texel.a}) {
        *channel = std::isnan(*channel) ? 0 : std::clamp(*channel, -1e30F, 1e30F);
    }
}

template <class Texel>
void decodeLayer(const Texture::Level& level, int layer, const image::ConstView& source,
                 const image::Rect& area, const image::Palette* palette) {
    const ptrdiff_t pitch = level.rowPitch;
    Texel* origin = reinterpret_cast<Texel*>(level.texels) + ptrdiff_t{layer} * level.layerPitch + pitch + 1;
    image::decode(source, area, origin + area.top * pitch + area.left, pitch, palette);

    for (int y = area.top; y < area.bottom; ++y) {
        Texel* row = origin + y * pitch;
        if constexpr (std::is_same_v<Texel, image::Rgba>)
            std::for_each(row + area.left, row + area.right, makeFinite);
        row[-1] = row[level.width - 1];
        row[level.width] = row[0];
    }
    Texel* margin = origin - 1;
    std::copy_n(margin + (level.height - 1) * pitch, level.width + 2, margin - pitch);
    std::copy_n(margin, level.width + 2, margin + level.height * pitch);
}

using Starts = std::array<uint64_t, Texture::kMaxLevels>;

// Both return the number of texels. This one puts each level after the one before.
uint64_t layOutInTurn(std::span<Texture::Level> levels, Starts& starts) {
    uint64_t texels = 0;
    for (size_t i = 0; i < levels.size(); ++i) {
        levels[i].rowPitch = levels[i].width + 2;
        levels[i].layerPitch = levels[i].rowPitch * (levels[i].height + 2);
        starts[i] = texels;
        texels += uint64_t(levels[i].layerPitch) * levels[i].layers;
    }
    return texels;
}

// This one puts the smaller levels side by side, below the first.
uint64_t layOutAsAtlas(std::span<Texture::Level> levels, Starts& starts) {
    int smallerWidths = 0;
    for (const Texture::Level& level : levels.subspan(1)) smallerWidths += level.width + 2;
    const int pitch = std::max(levels[0].width + 2, smallerWidths);
    uint64_t start = uint64_t(pitch) * (levels[0].height + 2);
    const uint64_t texels = start + (levels.size() > 1 ? uint64_t(pitch) * (levels[1].height + 2) : 0);
    for (size_t i = 0; i < levels.size(); ++i) {
        levels[i].rowPitch = pitch;
        if (i > 0) starts[i] = std::exchange(start, start + levels[i].width + 2);
    }
    return texels;
}

}  // namespace

Texture::Texture(const Description& description)
    : description_(description), holdsFloats_(!image::infoOf(description.format).fitsBytes()) {
    const uint64_t texelBytes = holdsFloats_ ? sizeof(image::Rgba) : sizeof(uint32_t);
    const std::span levels(levels_.data(), description.levels);
    for (size_t i = 0; i < levels.size(); ++i) {
        levels[i].width = std::max(description.width >> i, 1);
        levels[i].height = std::max(description.height >> i, 1);
        levels[i].layers = description.shape == Shape::Cube ? 6 : std::max(description.depth >> i, 1);
    }
    Starts starts{};
    const uint64_t texels = (description.shape == Shape::Flat ? layOutAsAtlas : layOutInTurn)(levels, starts);
    // A footprint on the margin reads one row and column further, with no weight.
    const uint64_t bytes = (texels + levels[0].rowPitch + 1) * texelBytes;
    if (bytes > uint64_t(std::numeric_limits<ptrdiff_t>::max())) throw std::bad_alloc();

    byteSize_ = size_t(bytes);
    storage_ = MemoryBlock(byteSize_);
    // What no level fills is read only with no weight, but a float there must not be NaN.
    if (holdsFloats_) std::memset(storage_.data(), 0, byteSize_);
    for (size_t i = 0; i < table_.start.size(); ++i) {
        const size_t level = std::min(i, levels.size() - 1);
        levels[level].texels = storage_.data() + starts[level] * texelBytes;
        table_.width[i] = float(levels[level].width);
        table_.height[i] = float(levels[level].height);
        table_.start[i] = int32_t(starts[level]);
    }
}

void Texture::update(int level, int layer, const image::ConstView& source, const image::Rect& area,
                     const image::Palette* palette) {
    if (area.empty()) return;
    const FloatMode mode;
    if (holdsFloats_) {
        decodeLayer<image::Rgba>(levels_[level], layer, source, area, palette);
    } else {
        decodeLayer<uint32_t>(levels_[level], layer, source, area, palette);
    }
}

}  // namespace fixed9::pipeline
