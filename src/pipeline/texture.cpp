#include "pipeline/texture.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>
#include <new>
#include <type_traits>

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
    std::copy_n(margin + (level.height - 1) * pitch, pitch, margin - pitch);
    std::copy_n(margin, pitch, margin + level.height * pitch);
}

}  // namespace

Texture::Texture(const Description& description)
    : description_(description), holdsFloats_(!image::infoOf(description.format).fitsBytes()) {
    const uint64_t texelBytes = holdsFloats_ ? sizeof(image::Rgba) : sizeof(uint32_t);
    std::array<uint64_t, kMaxLevels> starts{};
    uint64_t texels = 0;
    for (int index = 0; index < description.levels; ++index) {
        Level& level = levels_[index];
        level.width = std::max(description.width >> index, 1);
        level.height = std::max(description.height >> index, 1);
        level.layers = description.shape == Shape::Cube ? 6 : std::max(description.depth >> index, 1);
        level.rowPitch = level.width + 2;
        level.layerPitch = level.rowPitch * (level.height + 2);
        starts[index] = texels;
        texels += uint64_t(level.layerPitch) * level.layers;
    }
    // A footprint on the margin reads one row and column further, with no weight.
    const uint64_t slack = levels_[description.levels - 1].rowPitch + 1;
    const uint64_t bytes = (texels + slack) * texelBytes;
    if (bytes > uint64_t(std::numeric_limits<ptrdiff_t>::max())) throw std::bad_alloc();

    byteSize_ = size_t(bytes);
    storage_ = std::make_unique_for_overwrite<std::byte[]>(byteSize_);
    std::memset(&storage_[size_t(texels * texelBytes)], 0, size_t(slack * texelBytes));
    for (int index = 0; index < description.levels; ++index) {
        levels_[index].texels = &storage_[size_t(starts[index] * texelBytes)];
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
