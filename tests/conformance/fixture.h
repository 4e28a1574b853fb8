// What the conformance tests share: one device, small sketches to start from, and ways to look at the result.
#pragma once

#include <doctest/doctest.h>

#include "support/random_sketch.h"
#include "support/transforms.h"

namespace fixed9::test {

inline constexpr D3DCOLOR kRed = 0xFFFF0000, kGreen = 0xFF00FF00, kBlue = 0xFF0000FF;
inline constexpr D3DCOLOR kWhite = 0xFFFFFFFF, kBlack = 0xFF000000;

// Compares equal if no channel differs by more than 1, and prints in hexadecimal.
struct Color {
    D3DCOLOR value;

    bool operator==(D3DCOLOR expected) const;
};

doctest::String toString(const Color& color);

// Opaque, from 0 to 1.
D3DCOLOR grey(double level);

struct Picture {
    explicit Picture(const SurfaceBytes& surface) : width(surface.width), pixels(surface.colors()) {}

    [[nodiscard]] Color at(int x, int y) const { return {pixels[y * width + x]}; }
    [[nodiscard]] Color centre() const { return at(width / 2, int(pixels.size()) / width / 2); }
    // Of the pixels that are not 0, the clear colour.
    [[nodiscard]] int drawnCount() const;
    [[nodiscard]] image::Rect drawnBounds() const;

    bool operator==(const Picture&) const = default;

    int width;
    std::vector<uint32_t> pixels;
};

HeadlessDevice& device();

Picture render(const Sketch& sketch);
// Draws over what the last call left.
Picture renderOver(const Sketch& sketch);
inline Color colorOf(const Sketch& sketch) { return render(sketch).centre(); }

// Pretransformed and unculled, with diffuse colours and no vertices yet.
Sketch screenSketch(D3DPRIMITIVETYPE primitive = D3DPT_TRIANGLELIST);
// The same, with a quad that fills the target and has one set of two coordinates.
Sketch quadSketch(D3DCOLOR diffuse = kWhite, float z = 0.5f);
// An unlit quad that fills the view at this z in camera space, with no perspective, and faces the camera.
// Depth is (z + 100) / 200.
Sketch wallSketch(float z);

// A8R8G8B8, one level.
Texture textureOf(int width, const std::vector<D3DCOLOR>& texels);
// Each level has one colour; the last is one texel.
Texture mipChainOf(const std::vector<D3DCOLOR>& levelColors, Texture::Shape shape = Texture::Shape::Flat);

}  // namespace fixed9::test
