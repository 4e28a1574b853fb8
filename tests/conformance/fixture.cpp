#include "conformance/fixture.h"

#include <algorithm>
#include <cmath>
#include <cstdio>

namespace fixed9::test {
namespace {

SurfaceBytes surfaceOfColors(int width, const std::vector<D3DCOLOR>& texels) {
    const auto bytes = std::as_bytes(std::span(texels));
    return {width, int(texels.size()) / width, D3DFMT_A8R8G8B8, {bytes.begin(), bytes.end()}};
}

}  // namespace

bool Color::operator==(D3DCOLOR expected) const {
    for (const int shift : {0, 8, 16, 24})
        if (std::abs(int(value >> shift & 255) - int(expected >> shift & 255)) > 1) return false;
    return true;
}

doctest::String toString(const Color& color) {
    char text[16];
    std::snprintf(text, sizeof text, "0x%08X", unsigned(color.value));
    return text;
}

D3DCOLOR grey(double level) { return kBlack | D3DCOLOR(std::lround(level * 255)) * 0x010101; }

int Picture::drawnCount() const { return int(pixels.size() - std::count(pixels.begin(), pixels.end(), 0u)); }

image::Rect Picture::drawnBounds() const {
    image::Rect bounds{width, int(pixels.size()), 0, 0};
    for (int i = 0; i < int(pixels.size()); ++i) {
        const int x = i % width, y = i / width;
        if (pixels[i] != 0)
            bounds = {std::min(bounds.left, x), std::min(bounds.top, y), std::max(bounds.right, x + 1),
                      y + 1};
    }
    return bounds;
}

HeadlessDevice& device() {
    static HeadlessDevice shared;
    return shared;
}

Picture render(const Sketch& sketch) {
    prepareTargets(device(), sketch);
    return renderOver(sketch);
}

Picture renderOver(const Sketch& sketch) {
    draw(device(), sketch);
    return Picture(device().read());
}

Sketch screenSketch(D3DPRIMITIVETYPE primitive) {
    Sketch sketch;
    sketch.primitive = primitive;
    sketch.layout = {.pretransformed = true, .diffuse = true};
    sketch.set(D3DRS_CULLMODE, D3DCULL_NONE);
    return sketch;
}

Sketch quadSketch(D3DCOLOR diffuse, float z) {
    Sketch sketch = screenSketch();
    sketch.layout.uvSizes[0] = 2;
    sketch.vertices = screenQuad({0, 0, sketch.target.width, sketch.target.height}, z, diffuse);
    return sketch;
}

Sketch wallSketch(float z) {
    Sketch sketch = quadSketch();
    sketch.layout.pretransformed = false;
    sketch.layout.normal = true;
    sketch.set(D3DRS_LIGHTING, FALSE);
    sketch.projection = scaling(1, 1, 1.0f / 200) * translation(0, 0, 0.5f);
    for (Vertex& vertex : sketch.vertices) {
        vertex.position = {vertex.position[0] / 8 - 1, 1 - vertex.position[1] / 8, z, 1};
        vertex.normal = {0, 0, -1};
    }
    return sketch;
}

Texture textureOf(int width, const std::vector<D3DCOLOR>& texels) {
    const SurfaceBytes surface = surfaceOfColors(width, texels);
    return {.width = width, .height = surface.height, .levels = {{surface}}};
}

Texture mipChainOf(const std::vector<D3DCOLOR>& levelColors, Texture::Shape shape) {
    int size = 1 << (levelColors.size() - 1);
    Texture texture{.shape = shape, .width = size, .height = size, .levels = {}};
    for (const D3DCOLOR color : levelColors) {
        texture.levels.emplace_back(shape == Texture::Shape::Cube ? 6 : 1,
                                    surfaceOfColors(size, std::vector(size_t(size) * size, color)));
        size /= 2;
    }
    return texture;
}

}  // namespace fixed9::test
