// A texture as the sampler wants it: decoded, and padded so that a bilinear footprint never wraps.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>

#include "image/codec.h"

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

    static constexpr int kMaxLevels = 14;

    // Texels are undefined until updated. Throws std::bad_alloc.
    explicit Texture(const Description& description);

    // Decodes `area` of `source`, which is one whole layer. No recorded draw may be using the texture.
    void update(int level, int layer, const image::ConstView& source, const image::Rect& area,
                const image::Palette* palette = nullptr);

    [[nodiscard]] const Description& description() const { return description_; }
    [[nodiscard]] const Level& level(int index) const { return levels_[index]; }
    // Texels are image::Rgba if true, else 0xAARRGGBB.
    [[nodiscard]] bool holdsFloats() const { return holdsFloats_; }
    [[nodiscard]] size_t byteSize() const { return byteSize_; }

private:
    Description description_;
    bool holdsFloats_;
    size_t byteSize_ = 0;
    std::array<Level, kMaxLevels> levels_;
    std::unique_ptr<std::byte[]> storage_;
};

}  // namespace fixed9::pipeline
