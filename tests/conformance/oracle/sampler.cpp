// Addressing, filtering and the choice of mip level.
#include "conformance/oracle/oracle.h"
#include "image/codec.h"

namespace fixed9::oracle {
namespace {

using Shape = test::Texture::Shape;

// Nothing: the border colour.
std::optional<int> address(DWORD mode, int texel, int size) {
    const auto wrapped = [&](int period) { return (texel % period + period) % period; };
    switch (mode) {
    case D3DTADDRESS_WRAP: return wrapped(size);
    case D3DTADDRESS_MIRROR: return std::min(wrapped(2 * size), 2 * size - 1 - wrapped(2 * size));
    case D3DTADDRESS_CLAMP: return std::clamp(texel, 0, size - 1);
    case D3DTADDRESS_MIRRORONCE: return std::min(texel < 0 ? -1 - texel : texel, size - 1);
    default: return texel >= 0 && texel < size ? std::optional(texel) : std::nullopt;
    }
}

// In the order of D3DCUBEMAP_FACES: the axis through each face, and those along which its u and v grow.
constexpr Vec kCubeFaces[6][3] = {{{1, 0, 0}, {0, 0, -1}, {0, -1, 0}}, {{-1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
                                  {{0, 1, 0}, {1, 0, 0}, {0, 0, 1}},   {{0, -1, 0}, {1, 0, 0}, {0, 0, -1}},
                                  {{0, 0, 1}, {1, 0, 0}, {0, -1, 0}},  {{0, 0, -1}, {-1, 0, 0}, {0, -1, 0}}};

int faceOf(const Vec& direction) {
    int best = 0;
    for (int face = 1; face < 6; ++face)
        if (dot(direction, kCubeFaces[face][0]) > dot(direction, kCubeFaces[best][0])) best = face;
    return best;
}

Vec onFace(const Vec& direction, int face) {
    const auto& [through, u, v] = kCubeFaces[face];
    return Vec{dot(direction, u), dot(direction, v)} * (0.5 / dot(direction, through)) + Vec{0.5, 0.5};
}

Vec filterLevel(const Sketch& sketch, int stage, int level, int face, const Vec& at, bool linear,
                const Nudge& nudge) {
    const test::Texture& texture = *sketch.textures[stage];
    const std::vector<test::SurfaceBytes>& layers = texture.levels[level];
    const std::array size{layers[0].width, layers[0].height, int(layers.size())};
    const int axes = texture.shape == Shape::Volume ? 3 : 2;
    Vec sum;
    for (int corner = 0; corner < (linear ? 1 << axes : 1); ++corner) {
        std::array<std::optional<int>, 3> texel{0, 0, face};
        double weight = 1;
        for (int axis = 0; axis < axes; ++axis) {
            const double position = at[axis] * size[axis] - (linear ? 0.5 : nudge.texels[axis]);
            const int index = int(std::floor(position)) + (corner >> axis & 1);
            if (linear) weight *= 1 - std::abs(position - index);
            const DWORD mode = texture.shape == Shape::Cube
                                   ? DWORD{D3DTADDRESS_CLAMP}
                                   : sketch.get(stage, D3DSAMPLERSTATETYPE(D3DSAMP_ADDRESSU + axis));
            texel[axis] = address(mode, index, size[axis]);
        }
        Vec color = rgba(sketch.get(stage, D3DSAMP_BORDERCOLOR));
        if (texel[0] && texel[1] && texel[2]) {
            color = texelAt(layers[*texel[2]], *texel[0], *texel[1], sketch.palette);
            for (int i = 0; i < 3 && sketch.get(stage, D3DSAMP_SRGBTEXTURE); ++i)
                color[i] = srgbToLinear(color[i]);
        }
        sum = sum + color * weight;
    }
    return sum;
}

}  // namespace

double srgbToLinear(double encoded) {
    return encoded <= 0.04045 ? encoded / 12.92 : std::pow((encoded + 0.055) / 1.055, 2.4);
}

double linearToSrgb(double linear) {
    return linear <= 0.0031308 ? linear * 12.92 : 1.055 * std::pow(linear, 1 / 2.4) - 0.055;
}

// The codecs are held to the formats' definitions in tests/image.
Vec texelAt(const test::SurfaceBytes& surface, int x, int y, const std::vector<PALETTEENTRY>& palette) {
    if (surface.format == D3DFMT_P8 || surface.format == D3DFMT_A8P8) {
        const int size = surface.format == D3DFMT_P8 ? 1 : 2;
        const std::byte* texel = &surface.bytes[(y * surface.width + x) * size];
        const PALETTEENTRY entry = palette[size_t(texel[0])];
        return rgba(D3DCOLOR_ARGB(size == 1 ? entry.peFlags : BYTE(texel[1]), entry.peRed, entry.peGreen,
                                  entry.peBlue));
    }
    image::Rgba color;
    image::decode(surface.view(), {x, y, x + 1, y + 1}, &color, 1);
    return {color.r, color.g, color.b, color.a};
}

Vec sampleTexture(const Sketch& sketch, int stage, const Footprint& footprint, const Vec& shift,
                  const Nudge& nudge) {
    const test::Texture& texture = *sketch.textures[stage];
    const int face = texture.shape == Shape::Cube ? faceOf(footprint.at) : 0;
    const auto located = [&](const Vec& v) { return texture.shape == Shape::Cube ? onFace(v, face) : v; };
    const Vec size{double(texture.width), double(texture.height),
                   texture.shape == Shape::Volume ? texture.depth : 0.0};
    const auto texelsTo = [&](const Vec& v) {
        return length((located(v) - located(footprint.corner)) * size);
    };
    const double lod = std::log2(std::max(texelsTo(footprint.inRow), texelsTo(footprint.inColumn))) +
                       sketch.getFloat(stage, D3DSAMP_MIPMAPLODBIAS) + nudge.lod;

    const bool linear = sketch.get(stage, lod > 0 ? D3DSAMP_MINFILTER : D3DSAMP_MAGFILTER) != D3DTEXF_POINT;
    const auto fromLevel = [&](double level) {
        return filterLevel(sketch, stage, int(level), face, located(footprint.at) + shift, linear, nudge);
    };
    const auto last = double(texture.levels.size() - 1);
    const DWORD mipFilter = sketch.get(stage, D3DSAMP_MIPFILTER);
    if (mipFilter == D3DTEXF_NONE) return fromLevel(std::min<double>(texture.lod, last));

    const double first = std::max(texture.lod, sketch.get(stage, D3DSAMP_MAXMIPLEVEL));
    const double level = std::min(std::max(lod, first), last);
    if (mipFilter == D3DTEXF_POINT) return fromLevel(std::round(level));
    return mix(fromLevel(std::floor(level)), fromLevel(std::ceil(level)), level - std::floor(level));
}

}  // namespace fixed9::oracle
