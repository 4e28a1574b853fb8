#include "assets.h"

#include <algorithm>
#include <cstring>

#include "image/layout.h"
#include "image/transfer.h"
#include "support/random.h"
#include "support/transforms.h"

namespace fixed9::bench {
namespace {

using test::cosine;
using test::kPi;
using test::sine;

template <class Value>
void appendBytes(std::vector<std::byte>& bytes, const Value& value) {
    bytes.resize(bytes.size() + sizeof value);
    std::memcpy(&bytes[bytes.size() - sizeof value], &value, sizeof value);
}

std::vector<uint32_t> patternTexels(int size, int darkest, uint32_t seed) {
    test::Random random(seed);
    std::vector<uint32_t> texels(size_t(size) * size, 0xFF000000);
    for (const int shift : {0, 8, 16}) {
        const int across = random.integer(1, 5), down = random.integer(1, 5);
        const float phase = random.real(0, 2 * kPi);
        std::vector<float> wave(size);
        for (int i = 0; i < size; ++i) wave[i] = sine(2 * kPi * float(i) / float(size) + phase);
        for (int y = 0; y < size; ++y) {
            for (int x = 0; x < size; ++x) {
                const float level =
                    0.4f + 0.4f * wave[x * across % size] * wave[y * down % size] + random.real(0, 0.2f);
                texels[y * size + x] |= uint32_t(float(darkest) + level * float(255 - darkest)) << shift;
            }
        }
    }
    return texels;
}

Texture textureOf(std::vector<uint32_t> texels, int size, int levels, D3DFORMAT format) {
    const auto viewOf = [](std::vector<uint32_t>& all, int side) {
        return image::View{reinterpret_cast<std::byte*>(all.data()), side, side, size_t(side) * 4,
                           image::Format::A8R8G8B8};
    };
    const auto stored = image::Format(format);
    Texture texture{size, format, {}};
    for (int side = size; int(texture.levels.size()) < levels; side /= 2) {
        if (side < size) {
            std::vector<uint32_t> smaller(size_t(side) * side);
            image::buildMip(viewOf(smaller, side), viewOf(texels, 2 * side));
            texels = std::move(smaller);
        }
        std::vector<std::byte>& level = texture.levels.emplace_back(image::byteSizeOf(stored, side, side));
        image::convert({level.data(), side, side, image::pitchOf(stored, side), stored},
                       viewOf(texels, side));
    }
    return texture;
}

}  // namespace

std::vector<std::byte> Mesh::packedIndices() const {
    std::vector<std::byte> bytes;
    for (const uint32_t index : indices)
        hasShortIndices() ? appendBytes(bytes, uint16_t(index)) : appendBytes(bytes, index);
    return bytes;
}

std::span<const std::byte> Mesh::part(int index) const {
    const size_t size = size_t(partVertices) * format.stride();
    return std::span(vertices).subspan(index * size, size);
}

void addVertex(Mesh& mesh, const Vertex& vertex) {
    appendBytes(mesh.vertices, vertex.position);
    if (mesh.format.normal) appendBytes(mesh.vertices, vertex.normal);
    if (mesh.format.color) appendBytes(mesh.vertices, vertex.color);
    for (int set = 0; set < mesh.format.uvSets; ++set) appendBytes(mesh.vertices, vertex.uv[set]);
}

void addGrid(Mesh& mesh, int columns, int rows, const std::function<Vertex(float u, float v)>& vertexAt) {
    const int first = mesh.vertexCount();
    for (int row = 0; row <= rows; ++row)
        for (int column = 0; column <= columns; ++column)
            addVertex(mesh, vertexAt(float(column) / float(columns), float(row) / float(rows)));
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            const uint32_t above = first + row * (columns + 1) + column, below = above + columns + 1;
            for (const uint32_t index : {above, above + 1, below, below, above + 1, below + 1})
                mesh.indices.push_back(index);
        }
    }
}

Mesh sphereMesh(float radius, int slices, int stacks, int uvSets) {
    Mesh mesh;
    mesh.format = {.normal = true, .uvSets = uvSets};
    addGrid(mesh, slices, stacks, [&](float u, float v) {
        // Stopping just short of the poles leaves every triangle an area.
        const float latitude = kPi * (0.001f + 0.998f * v), ring = sine(latitude);
        const D3DVECTOR normal{ring * cosine(2 * kPi * u), cosine(latitude), ring * sine(2 * kPi * u)};
        return Vertex{{normal.x * radius, normal.y * radius, normal.z * radius}, normal, 0, {{{u, v}}}};
    });
    return mesh;
}

Mesh columnMesh(float radius, float length, int sides) {
    Mesh mesh;
    addGrid(mesh, sides, 3, [&](float u, float v) {
        const float ring = v > 0 && v < 1 ? radius : 0, angle = u < 1 ? 2 * kPi * u : 0;
        return Vertex{.position = {ring * cosine(angle), v < 0.5f ? 0 : -length, ring * sine(angle)}};
    });
    return mesh;
}

Texture patternTexture(int size, int darkest, uint32_t seed, D3DFORMAT format) {
    return textureOf(patternTexels(size, darkest, seed), size, image::fullMipCount(size, size), format);
}

Texture spriteTexture(int size) {
    std::vector<uint32_t> texels = patternTexels(size, 96, 1);
    for (int y = 0; y < size; ++y) {
        for (int x = 0; x < size; ++x) {
            const int dx = 2 * x + 1 - size, dy = 2 * y + 1 - size;
            const int alpha = std::max(255 - 255 * (dx * dx + dy * dy) / (size * size), 0);
            texels[y * size + x] = (texels[y * size + x] & 0xFFFFFF) | uint32_t(alpha) << 24;
        }
    }
    return textureOf(std::move(texels), size, 1, D3DFMT_A8R8G8B8);
}

}  // namespace fixed9::bench
