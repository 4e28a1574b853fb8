// The viewport, clipping, flat shading, points, multisampling and occlusion counts.
#include <cmath>

#include "conformance/fixture.h"

namespace fixed9::test {
namespace {

using image::Rect;

TEST_CASE("x = -1 falls on the centre of the viewport's first column") {
    Sketch sketch = wallSketch(0);
    sketch.viewport = {4, 2, 8, 8, 0, 1};
    for (Vertex& vertex : sketch.vertices) {
        const float u = vertex.uv[0][0], v = vertex.uv[0][1];
        vertex.position = {2 * u - 1, 1 - 2 * v, 0, 1};
        vertex.diffuse = grey(u);
    }
    const Picture picture = render(sketch);
    CHECK(picture.drawnBounds() == Rect{4, 2, 12, 10});
    CHECK(picture.at(4, 5) == kBlack);
    CHECK(picture.at(11, 5) == grey(7.0 / 8));
}

TEST_CASE("a viewport larger than the target keeps its scale") {
    Sketch sketch = wallSketch(0);
    sketch.viewport = {0, 0, 64, 32, 0, 1};
    sketch.primitive = D3DPT_POINTLIST;
    sketch.vertices = {{.position = {-0.75f, 0.25f, 0, 1}}};
    CHECK(render(sketch).drawnBounds() == Rect{8, 12, 9, 13});
}

TEST_CASE("the viewport crops pretransformed vertices, and does not move them") {
    Sketch sketch = screenSketch();
    sketch.vertices = screenQuad({1, 1, 7, 7}, 0, kWhite);
    sketch.viewport = {4, 2, 8, 8, 0, 1};
    CHECK(render(sketch).drawnBounds() == Rect{4, 2, 7, 7});
}

double depthStoredBy(Sketch sketch) {
    sketch.target.depth = D3DFMT_D16_LOCKABLE;
    sketch.set(D3DRS_ZENABLE, TRUE);
    render(sketch);
    const SurfaceBytes depths = HeadlessDevice::read(device().depth());
    return (int(depths.bytes[0]) + 256 * int(depths.bytes[1])) / 65535.0;
}

TEST_CASE("the viewport's depth range") {
    const auto through = [](Sketch sketch, float minZ, float maxZ) {
        sketch.viewport = {0, 0, 16, 16, minZ, maxZ};
        return doctest::Approx(depthStoredBy(sketch)).epsilon(2e-5);
    };
    CHECK(through(wallSketch(50), 0.2f, 0.6f) == 0.5);
    CHECK(through(wallSketch(50), 0.4f, 0.4f) == 0.40075);
    CHECK(through(wallSketch(50), 0.4f, 0.1f) == 0.40075);
    CHECK(through(wallSketch(50), -1, 3) == 0.75);
    CHECK(through(quadSketch(kWhite, 0.75f), 0.2f, 0.6f) == 0.75);
}

TEST_CASE("geometry outside the depth range is dropped, whatever CLIPPING says") {
    for (const bool clipping : {true, false}) {
        for (const float z : {-101.0f, -100.0f, 100.0f, 101.0f}) {
            Sketch sketch = wallSketch(z / 100 * 64);
            sketch.projection = scaling(1, 1, 1.0f / 128) * translation(0, 0, 0.5f);
            sketch.set(D3DRS_CLIPPING, clipping);
            CHECK(render(sketch).drawnCount() == (std::abs(z) > 100 ? 0 : 256));
        }
    }
}

TEST_CASE("pretransformed depth is clipped only while it is tested") {
    for (const float z : {-0.5f, 1.5f}) {
        Sketch sketch = quadSketch(kWhite, z);
        sketch.set(D3DRS_ZFUNC, D3DCMP_ALWAYS);
        CHECK(colorOf(sketch) == kWhite);
        sketch.set(D3DRS_ZENABLE, TRUE);
        CHECK(colorOf(sketch) == 0);
        sketch.target.depth = D3DFMT_UNKNOWN;
        CHECK(colorOf(sketch) == kWhite);
    }
    D3DCAPS9 caps{};
    device()->GetDeviceCaps(&caps);
    CHECK((caps.PrimitiveMiscCaps & D3DPMISCCAPS_CLIPTLVERTS) != 0);
}

TEST_CASE("clip planes lie in world space, and keep what is on them") {
    Sketch sketch = wallSketch(0);
    sketch.world = {translation(0.5f, 0, 0)};
    sketch.view = translation(-0.5f, 0, 0);
    sketch.clipPlanes[3] = {1, 0, 0, -0.05f};
    sketch.clipPlanes[5] = {0, 0, 1, 0};
    sketch.set(D3DRS_CLIPPLANEENABLE, D3DCLIPPLANE3 | D3DCLIPPLANE5);
    CHECK(render(sketch).drawnBounds() == Rect{5, 0, 16, 16});
}

TEST_CASE("flat colour comes from the first vertex, but in a fan from the one after the hub") {
    Sketch sketch = screenSketch(D3DPT_TRIANGLESTRIP);
    sketch.set(D3DRS_SHADEMODE, D3DSHADE_FLAT);
    sketch.vertices = {
        {{0, 0, 0, 1}, kRed}, {{16, 0, 0, 1}, kGreen}, {{0, 16, 0, 1}, kBlue}, {{16, 16, 0, 1}, kWhite}};
    CHECK(render(sketch).at(2, 4) == kRed);
    CHECK(render(sketch).at(14, 12) == kGreen);
    sketch.primitive = D3DPT_TRIANGLEFAN;
    sketch.indices = {0, 1, 3, 2};
    CHECK(render(sketch).at(14, 2) == kGreen);
    CHECK(render(sketch).at(2, 14) == kWhite);
}

TEST_CASE("point sizes") {
    Sketch sketch = wallSketch(0);
    sketch.target = {128, 128};
    sketch.primitive = D3DPT_POINTLIST;
    sketch.vertices = {{.position = {0, 0, 90.5f, 1}, .pointSize = 6}};
    sketch.set(D3DRS_POINTSIZE, 32.0f);
    const auto side = [&] { return render(sketch).drawnBounds().width(); };
    SUBCASE("scale with distance") {
        sketch.set(D3DRS_POINTSCALEENABLE, TRUE);
        sketch.set(D3DRS_POINTSCALE_B, 1.0f);
        sketch.set(D3DRS_POINTSCALE_C, 1.0f);
        CHECK(side() == 45);
    }
    SUBCASE("come from the vertex if it has one, and are limited without scaling too") {
        CHECK(render(sketch).drawnBounds() == Rect{48, 48, 80, 80});
        sketch.layout.pointSize = true;
        CHECK(side() == 6);
        sketch.set(D3DRS_POINTSIZE_MAX, 4.0f);
        CHECK(side() == 4);
        sketch.vertices[0].pointSize = 0;
        CHECK(side() == 1);
        sketch.set(D3DRS_POINTSIZE_MIN, 0.0f);
        CHECK(render(sketch).drawnCount() == 0);
    }
    SUBCASE("may reach in from off screen") {
        sketch.vertices[0].position[0] = -1.125f;
        CHECK(side() == 8);
    }
}

TEST_CASE("a sprite's coordinates reach every stage, past the texture matrix") {
    Sketch sketch = wallSketch(0);
    sketch.primitive = D3DPT_POINTLIST;
    sketch.vertices = {{}};
    sketch.set(D3DRS_POINTSIZE, 12.0f);
    sketch.set(D3DRS_POINTSPRITEENABLE, TRUE);
    sketch.textures = {textureOf(2, {kBlack, kRed}), textureOf(1, {kBlack, kGreen})};
    sketch.set(1, D3DTSS_COLOROP, D3DTOP_ADD);
    sketch.textureMatrices[0] = scaling(0, 0, 0);
    sketch.set(0, D3DTSS_TEXTURETRANSFORMFLAGS, D3DTTFF_COUNT2);
    const Picture picture = render(sketch);
    CHECK(picture.at(4, 4) == kBlack);
    CHECK(picture.at(12, 4) == kRed);
    CHECK(picture.at(4, 12) == kGreen);
}

TEST_CASE("multisampling shades a pixel once, at its centre") {
    Random random(1);
    Sketch sketch = screenSketch();
    sketch.vertices = {{{-5, -5, 0, 1}, kRed}, {{60, -5, 0, 0.5f}, kGreen}, {{-5, 60, 0, 0.7f}, kWhite}};
    randomizeCoordinates(sketch, random, 0, 2, 0, 3);
    sketch.textures[0] = randomTexture(random, Texture::Shape::Flat, D3DFMT_A8R8G8B8, {16, 16, 1}, 1);
    const Picture expected = render(sketch);
    for (const auto samples : {D3DMULTISAMPLE_2_SAMPLES, D3DMULTISAMPLE_4_SAMPLES}) {
        sketch.target.samples = samples;
        CHECK(render(sketch) == expected);
    }
}

DWORD samplesPassed(const Sketch& sketch, int draws = 1) {
    const auto query =
        create<IDirect3DQuery9>([](auto out) { return device()->CreateQuery(D3DQUERYTYPE_OCCLUSION, out); });
    prepareTargets(device(), sketch);
    query->Issue(D3DISSUE_BEGIN);
    for (int i = 0; i < draws; ++i) draw(device(), sketch);
    query->Issue(D3DISSUE_END);
    draw(device(), sketch);
    DWORD count = 0;
    while (query->GetData(&count, sizeof count, D3DGETDATA_FLUSH) == S_FALSE) continue;
    return count;
}

TEST_CASE("an occlusion query counts the samples that pass every test") {
    Sketch sketch = screenSketch();
    sketch.target = {150, 100};
    sketch.vertices = screenQuad({10, 20, 140, 90}, 0.5f, kWhite);
    sketch.layout.uvSizes[0] = 2;
    sketch.set(D3DRS_ZENABLE, TRUE);
    CHECK(samplesPassed(sketch, 3) == 3 * 130 * 70);
    sketch.set(D3DRS_ZFUNC, D3DCMP_LESS);
    sketch.set(D3DRS_COLORWRITEENABLE, 0);
    CHECK(samplesPassed(sketch, 3) == 130 * 70);

    sketch.textures[0] = textureOf(2, {0, kWhite});
    sketch.set(D3DRS_ALPHATESTENABLE, TRUE);
    sketch.set(D3DRS_ALPHAFUNC, D3DCMP_GREATER);
    CHECK(samplesPassed(sketch) == 65 * 70);
    sketch.target.samples = D3DMULTISAMPLE_4_SAMPLES;
    CHECK(samplesPassed(sketch) == 4 * 65 * 70);
    sketch.set(D3DRS_STENCILENABLE, TRUE);
    sketch.set(D3DRS_STENCILFUNC, D3DCMP_NEVER);
    CHECK(samplesPassed(sketch) == 0);
}

}  // namespace
}  // namespace fixed9::test
