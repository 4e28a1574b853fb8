// The tests at the end of the pipeline, dithering, clearing and rendering to a texture.
#include <algorithm>
#include <cmath>
#include <cstring>
#include <string>

#include "conformance/families.h"
#include "conformance/fixture.h"
#include "image/codec.h"

namespace fixed9::test {
namespace {

// Whether each comparison, from NEVER on, passes for a value below, at and above the one it is compared with.
constexpr bool kComparisons[8][3] = {{false, false, false}, {true, false, false}, {false, true, false},
                                     {true, true, false},   {false, false, true}, {true, false, true},
                                     {false, true, true},   {true, true, true}};

TEST_CASE("the alpha test rounds alpha to 8 bits, and takes the low 8 of the reference") {
    for (int function = 0; function < 8; ++function) {
        for (int order = 0; order < 3; ++order) {
            // Times 254/255, each comes out 0.4 below its byte.
            Sketch sketch = quadSketch(D3DCOLOR(99 + order) << 24 | 0xFFFFFF);
            sketch.textures[0] = textureOf(1, {0xFEFFFFFF});
            sketch.set(0, D3DTSS_ALPHAOP, D3DTOP_MODULATE);
            sketch.set(D3DRS_ALPHATESTENABLE, TRUE);
            sketch.set(D3DRS_ALPHAFUNC, D3DCMP_NEVER + function);
            sketch.set(D3DRS_ALPHAREF, 0x1200 + 100);
            CHECK(render(sketch).drawnCount() == 256 * kComparisons[function][order]);
        }
    }
}

TEST_CASE("each depth format tells apart its own steps, and finds a cleared value equal") {
    for (const auto& [format, step] : {std::pair{D3DFMT_D16, 0x1p-15f},
                                       {D3DFMT_D16_LOCKABLE, 0x1p-15f},
                                       {D3DFMT_D24S8, 0x1p-23f},
                                       {D3DFMT_D24X8, 0x1p-23f},
                                       {D3DFMT_D32, 0x1p-23f}}) {
        for (int function = 0; function < 8; ++function) {
            for (int order = 0; order < 3; ++order) {
                Sketch sketch = quadSketch(kWhite, 0.3f + float(order - 1) * step);
                sketch.target.depth = format;
                sketch.clearDepth = 0.3f;
                sketch.set(D3DRS_ZENABLE, TRUE);
                sketch.set(D3DRS_ZFUNC, D3DCMP_NEVER + function);
                CHECK(render(sketch).drawnCount() == 256 * kComparisons[function][order]);
            }
        }
    }
}

TEST_CASE("a second pass with other state lands on exactly the same depths") {
    for (int seed = 0; seed < 60; ++seed) {
        Random random(seed);
        Sketch sketch;
        sketch.target = {100, 70};
        randomizeCamera(sketch, random);
        addRandomVertices(sketch, random, 30, 3);
        sketch.set(D3DRS_ZENABLE, TRUE);
        sketch.set(D3DRS_LIGHTING, FALSE);
        sketch.layout.diffuse = false;
        const Picture first = render(sketch);

        device()->Clear(0, nullptr, D3DCLEAR_TARGET, 0, 1, 0);
        randomizeLighting(sketch, random);
        randomizeFog(sketch, random);
        sketch.textures[0] = textureOf(1, {kWhite});
        sketch.set(D3DRS_ALPHATESTENABLE, random.chance());
        sketch.set(D3DRS_ALPHAFUNC, D3DCMP_GREATER);
        sketch.set(D3DRS_ZFUNC, D3DCMP_EQUAL);
        REQUIRE_MESSAGE(renderOver(sketch).drawnCount() == first.drawnCount(), "seed " << seed);
    }
}

TEST_CASE("with ZENABLE off nothing is written to depth") {
    render(quadSketch(kRed, 0.1f));
    Sketch behind = quadSketch(kGreen, 0.9f);
    behind.set(D3DRS_ZENABLE, TRUE);
    CHECK(renderOver(behind).centre() == kGreen);
}

TEST_CASE("depth bias is in units of depth, and pushes away") {
    for (const D3DFORMAT format : {D3DFMT_D16, D3DFMT_D24S8}) {
        Sketch sketch = quadSketch();
        sketch.target.depth = format;
        sketch.clearDepth = 0.5f;
        sketch.set(D3DRS_ZENABLE, TRUE);
        for (Vertex& vertex : sketch.vertices) vertex.position[2] = vertex.uv[0][0];
        CHECK(render(sketch).drawnBounds().right == 8);
        sketch.set(D3DRS_DEPTHBIAS, 0.125f);
        CHECK(render(sketch).drawnBounds().right == 6);
        sketch.set(D3DRS_SLOPESCALEDEPTHBIAS, 3.0f);
        CHECK(render(sketch).drawnBounds().right == 3);
    }
}

TEST_CASE("a target without alpha blends as if it were 1") {
    Sketch sketch = quadSketch(0x00FF0000);
    sketch.target.color = D3DFMT_X8R8G8B8;
    sketch.clearColor = 0x000000FF;
    sketch.set(D3DRS_ALPHABLENDENABLE, TRUE);
    sketch.set(D3DRS_SRCBLEND, D3DBLEND_DESTALPHA);
    sketch.set(D3DRS_DESTBLEND, D3DBLEND_INVDESTALPHA);
    prepareTargets(device(), sketch);
    draw(device(), sketch);
    CHECK(renderOver(sketch).centre() == kRed);
}

// On the first one's target.
bool isTheSameWithFlushes(const std::vector<Sketch>& layers) {
    const auto drawAll = [&](bool flushes) {
        prepareTargets(device(), layers[0]);
        for (const Sketch& layer : layers) {
            if (flushes) static_cast<void>(device().read());
            draw(device(), layer);
        }
        return device().read().bytes;
    };
    return drawAll(false) == drawAll(true);
}

TEST_CASE("each draw is rounded to the target, so a flush between draws changes nothing") {
    for (int seed = 0; seed < 80; ++seed) {
        Random random(seed);
        std::vector<Sketch> layers;
        const D3DFORMAT format = randomTargetFormat(random);
        for (int i = 0; i < 4; ++i) {
            Sketch& layer = layers.emplace_back(quadSketch(random.bits()));
            layer.target.color = format;
            layer.clearColor = 0x7B4D9E35;
            layer.set(D3DRS_DITHERENABLE, random.chance());
            randomizeBlend(layer, random);
        }
        REQUIRE_MESSAGE(isTheSameWithFlushes(layers), "seed " << seed);
    }
}

TEST_CASE("a recorded draw keeps its own state and textures") {
    const std::span<const Family> families = allFamilies();
    for (int seed = 0; seed < 150; ++seed) {
        Random random(seed);
        std::vector<Sketch> layers;
        for (int i = 0; i < 5; ++i) {
            Sketch& layer =
                layers.emplace_back(families[random.integer(0, int(families.size()) - 1)].make(random));
            layer.set(D3DRS_ALPHABLENDENABLE, TRUE);  // so that every layer shows
            layer.set(D3DRS_SRCBLEND, D3DBLEND_INVDESTCOLOR);
            layer.set(D3DRS_DESTBLEND, D3DBLEND_INVSRCCOLOR);
        }
        REQUIRE_MESSAGE(isTheSameWithFlushes(layers), "seed " << seed);
    }
}

TEST_CASE("a drawn or cleared byte is stored as the nearest value that the target has") {
    for (const image::FormatInfo& format : image::allFormats()) {
        if (!format.isRenderable() || format.encoding == image::Encoding::Float) continue;
        INFO(std::string(format.name));
        Sketch sketch = screenSketch(D3DPT_POINTLIST);
        sketch.target = {256, 2, D3DFORMAT(format.format)};
        prepareTargets(device(), sketch);
        std::vector<uint32_t> colors;
        for (int x = 0; x < 256; ++x) {
            const D3DRECT below{x, 1, x + 1, 2};
            colors.push_back(x * 0x01010101u);
            sketch.vertices.push_back({{float(x), 0, 0, 1}, colors.back()});
            device()->Clear(1, &below, D3DCLEAR_TARGET, colors.back(), 1, 0);
        }
        draw(device(), sketch);
        const SurfaceBytes stored = device().read();
        const size_t pitch = stored.view().pitch;
        std::vector<std::byte> nearest(2 * pitch);
        image::encode({nearest.data(), 256, 2, pitch, format.format}, {0, 0, 256, 2}, colors.data(), 0);
        CHECK_MESSAGE(std::equal(&nearest[0], &nearest[pitch], &stored.bytes[0]), "drawn");
        CHECK_MESSAGE(std::equal(&nearest[0], &nearest[pitch], &stored.bytes[pitch]), "cleared");
    }
}

TEST_CASE("a float target accumulates past 1") {
    Sketch sketch = quadSketch(kWhite);
    sketch.target.color = D3DFMT_R32F;
    sketch.set(D3DRS_ALPHABLENDENABLE, TRUE);
    sketch.set(D3DRS_DESTBLEND, D3DBLEND_ONE);
    prepareTargets(device(), sketch);
    for (int i = 0; i < 3; ++i) draw(device(), sketch);
    float red = 0;
    std::memcpy(&red, device().read().bytes.data(), sizeof red);
    CHECK(red == 3);
}

TEST_CASE("dithering keeps a colour's mean over 4x4 pixels of a 16-bit target") {
    for (int level = 0; level < 256; level += 3) {
        Sketch sketch = quadSketch(grey(level / 255.0));
        sketch.target.color = D3DFMT_R5G6B5;
        sketch.set(D3DRS_DITHERENABLE, TRUE);
        const Picture picture = render(sketch);
        double sum = 0;
        for (int i = 0; i < 16; ++i) {
            const D3DCOLOR pixel = picture.at(4 + i % 4, 8 + i / 4).value;
            REQUIRE(pixel == picture.at(i % 4, i / 4).value);
            REQUIRE(std::abs(int(pixel & 255) - level) <= 9);
            sum += std::round((pixel & 255) * 31 / 255.0) * 255 / 31;
        }
        CHECK(std::abs(sum / 16 - level) <= 1);

        sketch.target.color = D3DFMT_A8R8G8B8;
        CHECK(render(sketch).pixels == std::vector<uint32_t>(256, grey(level / 255.0)));
    }
}

TEST_CASE("Clear") {
    Sketch sketch = quadSketch();
    sketch.viewport = {2, 2, 10, 10, 0, 1};
    sketch.scissor = {0, 4, 16, 16};
    sketch.set(D3DRS_COLORWRITEENABLE, 0);
    const auto cleared = [&](DWORD count, const D3DRECT* areas, D3DCOLOR color = kWhite) {
        prepareTargets(device(), sketch);
        applyState(device(), sketch);
        CHECK(device()->Clear(count, areas, D3DCLEAR_TARGET, color, 1, 0) == D3D_OK);
        return Picture(device().read());
    };
    const D3DRECT areas[] = {{0, 0, 8, 8}, {11, 11, 9, 9}};
    CHECK(cleared(0, nullptr).drawnBounds() == image::Rect{2, 2, 12, 12});
    CHECK(cleared(1, nullptr).drawnBounds() == image::Rect{2, 2, 12, 12});
    CHECK(cleared(0, areas).drawnCount() == 0);
    CHECK(cleared(2, areas).drawnBounds() == image::Rect{2, 2, 8, 8});
    sketch.set(D3DRS_SCISSORTESTENABLE, TRUE);
    CHECK(cleared(2, areas).drawnBounds() == image::Rect{2, 4, 8, 8});
    sketch.set(D3DRS_SRGBWRITEENABLE, TRUE);
    CHECK(cleared(0, nullptr, 0x7F7F7F7F).centre().value == 0x7FBBBBBB);
}

TEST_CASE("clearing depth or stencil in part leaves the other, and the rest") {
    Sketch sketch;
    sketch.target = {100, 70};
    sketch.clearStencil = 5;
    prepareTargets(device(), sketch);
    const D3DRECT left{0, 0, 70, 70}, top{0, 0, 100, 30};
    device()->Clear(1, &left, D3DCLEAR_ZBUFFER, 0, 0.25f, 77);
    device()->Clear(1, &top, D3DCLEAR_STENCIL, 0, 0.75f, 0x109);
    const std::vector<uint32_t> depths = revealDepth(device(), sketch.target),
                                stencils = revealStencil(device(), sketch.target);
    for (int i = 0; i < 100 * 70; ++i) {
        REQUIRE(depths[i] == (i % 100 < 70 ? kRevealedDepths / 4 : kRevealedDepths));
        REQUIRE(stencils[i] == (i / 100 < 30 ? 9 : 5));
    }
}

TEST_CASE("a texture shows what was last rendered to it, with a larger depth buffer") {
    for (const D3DFORMAT format :
         {D3DFMT_A8R8G8B8, D3DFMT_R5G6B5, D3DFMT_A2R10G10B10, D3DFMT_A16B16G16R16F}) {
        const auto texture = device().createTargetTexture(8, 8, format);
        Sketch inner = screenSketch(), outer = quadSketch();
        inner.target = {8, 8};
        inner.set(D3DRS_ZENABLE, TRUE);
        prepareTargets(device(), outer);
        for (const int half : {0, 1}) {
            device()->SetRenderTarget(0, surfaceOf(texture.get()).get());
            device()->Clear(0, nullptr, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, kBlue, 1, 0);
            inner.vertices = screenQuad({0, 0, 4, 2}, 0.5f, half ? kGreen : kRed);
            draw(device(), inner);
            inner.vertices = screenQuad({0, 0, 4, 4}, 0.6f, kWhite);
            draw(device(), inner);

            device()->SetRenderTarget(0, device().target());
            applyState(device(), outer);
            device()->SetTexture(0, texture.get());
            const std::vector<Vertex> quad = screenQuad({8 * half, 0, 8 * half + 8, 16}, 0, kWhite);
            device()->DrawPrimitiveUP(D3DPT_TRIANGLELIST, 2, quad.data(), sizeof(Vertex));
            device()->SetTexture(0, nullptr);
        }
        const Picture picture(device().read());
        CHECK(picture.at(3, 3) == kRed);
        CHECK(picture.at(11, 3) == kGreen);
        CHECK(picture.at(11, 4) == kWhite);
        CHECK(picture.at(12, 3) == kBlue);
    }
}

}  // namespace
}  // namespace fixed9::test
