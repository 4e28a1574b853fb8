// Texture coordinates' corner cases, absent channels, and the choice of mip level.
#include <algorithm>
#include <cmath>

#include "conformance/fixture.h"

namespace fixed9::test {
namespace {

// Every vertex has these coordinates, and the picture shows where they land: sixteenths of u in red's high
// digit and of v in green's.
Sketch probeAt(Floats coordinates, int size) {
    Sketch sketch = wallSketch(0);
    sketch.layout.uvSizes[0] = size;
    for (Vertex& vertex : sketch.vertices) vertex.uv[0] = coordinates;
    std::vector<D3DCOLOR> texels(256);
    for (int i = 0; i < 256; ++i) texels[i] = D3DCOLOR_XRGB(i % 16 * 16, i / 16 * 16, 0);
    sketch.textures[0] = textureOf(16, texels);
    return sketch;
}

D3DCOLOR landing(double u, double v) { return D3DCOLOR_XRGB(int(u * 16) * 16, int(v * 16) * 16, 0); }

TEST_CASE("the texture matrix") {
    Sketch sketch = probeAt({0.1f, 0.2f, 0.3f, 0.4f}, 2);
    D3DMATRIX& matrix = sketch.textureMatrices[0];
    matrix = translation(0.3f, 0.4f, 0);
    matrix.m[2][0] = 0.5f;
    matrix.m[2][1] = 0.7f;
    const auto with = [&](DWORD flags) {
        sketch.set(0, D3DTSS_TEXTURETRANSFORMFLAGS, flags);
        return colorOf(sketch);
    };
    SUBCASE("is ignored when disabled, with COUNT1, and for pretransformed vertices") {
        CHECK(with(D3DTTFF_DISABLE) == landing(0.1, 0.2));
        CHECK(with(D3DTTFF_COUNT1) == landing(0.1, 0.2));
        sketch.layout.pretransformed = true;
        sketch.vertices = quadSketch().vertices;
        for (Vertex& vertex : sketch.vertices) vertex.uv[0] = {0.1f, 0.2f};
        sketch.set(0, D3DTSS_TEXCOORDINDEX, D3DTSS_TCI_CAMERASPACEPOSITION);
        CHECK(with(D3DTTFF_COUNT2) == landing(0.1, 0.2));
    }
    SUBCASE("translates by the row after the last coordinate") {
        CHECK(with(D3DTTFF_COUNT2) == landing(0.6, 0.9));
        sketch.layout.uvSizes[0] = 3;
        CHECK(with(D3DTTFF_COUNT2) == landing(0.55, 0.81));
    }
    SUBCASE("projects by the last counted component, or else the last supplied") {
        matrix = scaling(1, 1, 2);
        sketch.layout.uvSizes[0] = 4;
        CHECK(with(D3DTTFF_COUNT3 | D3DTTFF_PROJECTED) == landing(0.1 / 0.6, 0.2 / 0.6));
        sketch.layout.uvSizes[0] = 3;
        CHECK(with(D3DTTFF_PROJECTED) == landing(0.1 / 0.3, 0.2 / 0.3));
    }
}

TEST_CASE("a missing coordinate set reads as 0") {
    Sketch sketch = probeAt({0.6f, 0.6f}, 2);
    sketch.set(0, D3DTSS_TEXCOORDINDEX, 3);
    CHECK(colorOf(sketch) == landing(0, 0));
}

TEST_CASE("reflection and sphere-map coordinates, whatever LOCALVIEWER says") {
    Sketch sketch = probeAt({}, 0);
    sketch.primitive = D3DPT_POINTLIST;
    sketch.vertices = {{.position = {0, 0, 5, 1}, .normal = {0.36f, 0.48f, -0.8f}}};
    for (const bool local : {true, false}) {
        sketch.set(D3DRS_LOCALVIEWER, local);
        sketch.set(0, D3DTSS_TEXCOORDINDEX, D3DTSS_TCI_CAMERASPACEREFLECTIONVECTOR);
        CHECK(colorOf(sketch) == landing(1.6 * 0.36, 1.6 * 0.48));
        sketch.set(0, D3DTSS_TEXCOORDINDEX, D3DTSS_TCI_SPHEREMAP);
        CHECK(colorOf(sketch) == landing(0.5 + 0.36 / 2, 0.5 + 0.48 / 2));
    }
}

TEST_CASE("WRAP0 takes the short way round") {
    Sketch sketch = probeAt({}, 2);
    for (Vertex& vertex : sketch.vertices) vertex.uv[0] = {vertex.position[0] < 0 ? 0.8f : 0.1f, 0.1f};
    CHECK(colorOf(sketch) == landing(0.8 - 0.7 * 8.5 / 16, 0.1));
    sketch.set(D3DRS_WRAP0, D3DWRAPCOORD_0);
    CHECK(colorOf(sketch) == landing(0.8 + 0.3 * 8.5 / 16, 0.1));
}

TEST_CASE("absent channels sample as 1, except in A8") {
    const auto sampled = [](D3DFORMAT format, D3DCOLOR bits) {
        Sketch sketch = quadSketch();
        sketch.textures[0] = textureOf(1, {bits});
        sketch.textures[0]->format = format;
        return colorOf(sketch);
    };
    CHECK(sampled(D3DFMT_X8R8G8B8, 0x00102030) == 0xFF102030);
    CHECK(sampled(D3DFMT_G16R16, 0x40408080) == 0xFF8040FF);
    CHECK(sampled(D3DFMT_V8U8, 0x007F) == 0xFFFF00FF);
    CHECK(sampled(D3DFMT_R32F, 0x3E800000) == 0xFF40FFFF);
    CHECK(sampled(D3DFMT_A8, 0x40) == 0x40000000);
    CHECK(sampled(D3DFMT_L8, 0x40) == 0xFF404040);
}

TEST_CASE("a quad that is offset by half a pixel copies its texture exactly, even when filtered") {
    Random random(1);
    for (const int size : {16, 37, 128}) {
        Sketch sketch = quadSketch();
        sketch.target = {size, size};
        sketch.vertices = screenQuad({0, 0, size, size}, 0, kWhite);
        sketch.textures[0] = randomTexture(random, Texture::Shape::Flat, D3DFMT_A8R8G8B8, {size, size, 1}, 0);
        for (const auto filter : {D3DTEXF_POINT, D3DTEXF_LINEAR}) {
            for (const auto state : {D3DSAMP_MAGFILTER, D3DSAMP_MINFILTER, D3DSAMP_MIPFILTER})
                sketch.set(0, state, filter);
            CHECK_MESSAGE(render(sketch) == Picture(sketch.textures[0]->levels[0][0]),
                          size << ", filter " << filter);
        }
    }
}

TEST_CASE("so does a quad as long as the largest texture and target") {
    D3DCAPS9 caps{};
    device()->GetDeviceCaps(&caps);
    const int longest = int(caps.MaxTextureWidth);
    Random random(2);
    for (const auto& [width, height] : {std::pair{longest, 3}, {3, longest}, {longest - 1, 1}}) {
        Sketch sketch = quadSketch();
        sketch.target = {width, height};
        sketch.vertices = screenQuad({0, 0, width, height}, 0, kWhite);
        sketch.textures[0] =
            randomTexture(random, Texture::Shape::Flat, D3DFMT_A8R8G8B8, {width, height, 1}, 1);
        CHECK_MESSAGE(render(sketch) == Picture(sketch.textures[0]->levels[0][0]),
                      "width " << sketch.target.width);
    }
}

TEST_CASE("a texture that repeats a thousand times away is still filtered finely") {
    Sketch sketch = quadSketch();
    sketch.textures[0] = textureOf(2, {kBlack, kWhite});
    for (const auto state : {D3DSAMP_MAGFILTER, D3DSAMP_MINFILTER}) sketch.set(0, state, D3DTEXF_LINEAR);
    for (Vertex& vertex : sketch.vertices) vertex.uv[0][0] = -1000 + 0.25f + vertex.uv[0][0] / 2;
    const Picture picture = render(sketch);
    for (int x = 0; x < 16; ++x) CHECK(picture.at(x, 5) == grey((x + 0.5) / 16));
}

// Level n is a grey of n/8, so the picture shows the level of detail.
Sketch levelGauge(float texelsAcross, float texelsDown, Texture::Shape shape = Texture::Shape::Flat) {
    Sketch sketch = quadSketch();
    std::vector<D3DCOLOR> greys(7);
    for (int level = 0; level < 7; ++level) greys[level] = grey(level / 8.0);
    sketch.textures[0] = mipChainOf(greys, shape);
    for (Vertex& vertex : sketch.vertices)
        vertex.uv[0] = {vertex.uv[0][0] * texelsAcross / 4, vertex.uv[0][1] * texelsDown / 4};
    for (const auto state : {D3DSAMP_MAGFILTER, D3DSAMP_MINFILTER, D3DSAMP_MIPFILTER})
        sketch.set(0, state, D3DTEXF_LINEAR);
    return sketch;
}

TEST_CASE("the mip level follows the longer side of a pixel's footprint") {
    CHECK(colorOf(levelGauge(0.5f, 1)) == grey(0));
    CHECK(colorOf(levelGauge(1, 4)) == grey(2.0 / 8));
    CHECK(colorOf(levelGauge(500, 1)) == grey(6.0 / 8));
    Sketch sketch = levelGauge(6, 2);
    CHECK(colorOf(sketch) == grey(std::log2(6) / 8));
    sketch.set(0, D3DSAMP_MIPMAPLODBIAS, -1.25f);
    CHECK(colorOf(sketch) == grey((std::log2(6) - 1.25) / 8));
    sketch.set(0, D3DSAMP_MIPFILTER, D3DTEXF_POINT);
    CHECK(colorOf(sketch) == grey(1.0 / 8));
}

TEST_CASE("MAXMIPLEVEL and SetLOD each limit the detail, and only SetLOD counts without a mip filter") {
    Sketch sketch = levelGauge(2, 2);
    sketch.set(0, D3DSAMP_MAXMIPLEVEL, 3);
    sketch.textures[0]->lod = 2;
    CHECK(colorOf(sketch) == grey(3.0 / 8));
    sketch.set(0, D3DSAMP_MIPFILTER, D3DTEXF_NONE);
    CHECK(colorOf(sketch) == grey(2.0 / 8));
    sketch.set(0, D3DSAMP_MIPFILTER, D3DTEXF_LINEAR);
    sketch.textures[0]->lod = 4;
    CHECK(colorOf(sketch) == grey(4.0 / 8));
    sketch.set(0, D3DSAMP_MAXMIPLEVEL, 99);
    CHECK(colorOf(sketch) == grey(6.0 / 8));
}

TEST_CASE("a cube's mip level follows the footprint on its face") {
    for (int axis = 0; axis < 3; ++axis) {
        Sketch sketch = levelGauge(4, 4, Texture::Shape::Cube);
        sketch.layout.uvSizes[0] = 3;
        for (Vertex& vertex : sketch.vertices) {
            Floats& uv = vertex.uv[0];
            uv = {6 * uv[0] - 3, 6 * uv[1] - 3, -3};
            std::rotate(uv.begin(), uv.begin() + axis, uv.begin() + 3);
        }
        CHECK(colorOf(sketch) == grey(2.0 / 8));
    }
}

TEST_CASE("anisotropic filtering takes the level of the shorter side, as far as it may") {
    for (const bool across : {true, false}) {
        Sketch sketch = levelGauge(across ? 16 : 2, across ? 2 : 16);
        sketch.set(0, D3DSAMP_MINFILTER, D3DTEXF_ANISOTROPIC);
        for (const auto& [most, level] : {std::pair{1, 4}, {2, 3}, {4, 2}, {8, 1}, {16, 1}}) {
            sketch.set(0, D3DSAMP_MAXANISOTROPY, most);
            CHECK(colorOf(sketch) == grey(level / 8.0));
        }
    }
}

TEST_CASE("anisotropic filtering averages along the footprint, and stays sharp across it") {
    // Red alternates along u, which is squeezed eight times; green along v, which is not.
    std::vector<D3DCOLOR> texels(size_t{128} * 16);
    for (int i = 0; i < 128 * 16; ++i)
        texels[i] = (i % 8 < 2 ? kRed : kBlack) | (i / 128 % 2 ? kGreen : kBlack);
    Sketch sketch = quadSketch();
    sketch.textures[0] = textureOf(128, texels);
    sketch.set(0, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);
    sketch.set(0, D3DSAMP_MINFILTER, D3DTEXF_ANISOTROPIC);
    sketch.set(0, D3DSAMP_MIPFILTER, D3DTEXF_LINEAR);
    sketch.set(0, D3DSAMP_MAXANISOTROPY, 8);
    const Picture picture = render(sketch);
    CHECK(picture.at(5, 4) == 0xFF400000);
    CHECK(picture.at(5, 5) == 0xFF40FF00);
}

TEST_CASE("anisotropic filtering averages along a volume's depth and across a cube's face") {
    // A quarter of the texels are red, in stripes across the axis that is squeezed eight times.
    const auto stripes = [](int count, int first) {
        std::vector<D3DCOLOR> texels(count);
        for (int i = 0; i < count; ++i) texels[i] = (first + i) % 8 < 2 ? kRed : kBlack;
        return texels;
    };
    Sketch sketch = quadSketch();
    sketch.layout.uvSizes[0] = 3;
    Texture texture;
    SUBCASE("volume") {
        texture = {.shape = Texture::Shape::Volume, .depth = 128, .levels = {{}}};
        for (int slice = 0; slice < 128; ++slice)
            texture.levels[0].push_back(textureOf(1, stripes(1, slice)).levels[0][0]);
        for (Vertex& vertex : sketch.vertices) vertex.uv[0] = {0.5f, 0.5f, vertex.uv[0][0]};
    }
    SUBCASE("cube") {
        texture = textureOf(128, stripes(128 * 128, 0));
        texture.shape = Texture::Shape::Cube;
        texture.levels[0].resize(6, SurfaceBytes(texture.levels[0][0]));
        for (Vertex& vertex : sketch.vertices) vertex.uv[0] = {6 * vertex.uv[0][0] - 3, 0, 3};
    }
    sketch.textures[0] = texture;
    sketch.set(0, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);
    sketch.set(0, D3DSAMP_MINFILTER, D3DTEXF_ANISOTROPIC);
    sketch.set(0, D3DSAMP_MAXANISOTROPY, 8);
    CHECK(render(sketch).at(5, 4) == 0xFF400000);
}

}  // namespace
}  // namespace fixed9::test
