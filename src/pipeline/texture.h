// A texture as the sampler wants it: decoded, and padded so that a bilinear footprint never wraps.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "image/codec.h"
#include "pipeline/memory_block.h"

namespace fixed9::pipeline {

class Texture {
public:
    enum class Shape : uint8_t { Flat, Cube, Volume };

    struct Description {
        Shape shape = Shape::Flat;
        image::Format format = image::Format::A8R8G8B8;
        int width = 1, height = 1, depth = 1;  // depth is 1 unless a volume
        int levels = 1;
    };

    // A layer is a cube's face or a volume's slice. It has a margin of one texel all round, copied from the
    // opposite edge, and `texels` points at the margin's corner.
    struct Level {
        int width = 0, height = 0, layers = 0;
        int rowPitch = 0, layerPitch = 0;  // in texels
        std::byte* texels = nullptr;
    };

    // A flat texture's levels share one row pitch, so that each lane can read another level. These are the
    // sizes again, and where each level starts, in texels from the first, as tables for lanes to look up.
    struct LevelTable {
        std::array<float, 16> width, height;
        std::array<int32_t, 16> start;
    };

    static constexpr int kMaxLevels = 14;

    // Texels are undefined until updated. Throws std::bad_alloc.
    explicit Texture(const Description& description);

    // Decodes `area` of `source`, which is one whole layer. No recorded draw may be using the texture.
    void update(int level, int layer, const image::ConstView& source, const image::Rect& area,
                const image::Palette* palette = nullptr);

    [[nodiscard]] const Description& description() const { return description_; }
    [[nodiscard]] const Level& level(int index) const { return levels_[index]; }
    [[nodiscard]] const LevelTable& levelTable() const { return table_; }
    // Texels are image::Rgba if true, else 0xAARRGGBB.
    [[nodiscard]] bool holdsFloats() const { return holdsFloats_; }
    [[nodiscard]] size_t byteSize() const { return byteSize_; }

private:
    Description description_;
    bool holdsFloats_;
    size_t byteSize_ = 0;
    std::array<Level, kMaxLevels> levels_;
    LevelTable table_{};
    MemoryBlock storage_;
};

}  // namespace fixed9::pipeline
