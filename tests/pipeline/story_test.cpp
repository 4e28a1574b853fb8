// explainPixel: its numbers follow the equations, and its story ends in the pixel that was drawn.
#include <doctest/doctest.h>
#include <fixed9.h>

#include <cmath>
#include <cstring>

#include "support/digests.h"
#include "support/random_sketch.h"
#include "support/transforms.h"

namespace fixed9::test {
namespace {

using story::Outcome;
using Story = std::vector<story::Event>;

doctest::Approx about(double value) { return doctest::Approx(value).epsilon(2e-4); }

// Clears and draws on the targets that are bound.
Story storyOf(HeadlessDevice& device, std::span<const Sketch> frame, int x, int y) {
    const Sketch& first = frame[0];
    const DWORD depth = first.target.depth != D3DFMT_UNKNOWN ? D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL : 0;
    const std::optional<Story> story = explainPixel(device.get(), x, y, [&] {
        applyState(device, Sketch());
        const D3DVIEWPORT9 whole = first.effectiveViewport();
        device->SetViewport(&whole);
        device->Clear(0, nullptr, D3DCLEAR_TARGET | depth, first.clearColor, first.clearDepth,
                      first.clearStencil);
        for (const Sketch& sketch : frame) draw(device, sketch);
    });
    REQUIRE(story.has_value());
    return *story;
}

Story storyOf(const Sketch& sketch, int x = 5, int y = 2) {
    HeadlessDevice device(sketch.target);
    return storyOf(device, {&sketch, 1}, x, y);
}

Sketch plainQuad(D3DCOLOR color) {
    Sketch sketch;
    sketch.layout.pretransformed = sketch.layout.diffuse = true;
    sketch.vertices = screenQuad({0, 0, 16, 16}, 0.5F, color);
    return sketch;
}

TEST_CASE("a story ends in exactly the pixel that is drawn, and changes nothing") {
    HeadlessDevice device;
    int drawn = 0, rejected = 0;
    for (int seed = 0; seed < 150; ++seed) {
        CAPTURE(seed);
        std::vector<Sketch> frame = randomFrame(seed);
        for (Sketch& sketch : frame) sketch.target.samples = D3DMULTISAMPLE_NONE;
        const TargetFormat& target = frame[0].target;
        prepareTargets(device, frame[0]);
        for (const Sketch& sketch : frame) draw(device, sketch);
        const SurfaceBytes unwatched = device.read();

        Random random(seed);
        for (int attempt = 0; attempt < 3; ++attempt) {
            const int x = random.integer(0, target.width - 1), y = random.integer(0, target.height - 1);
            const Story story = storyOf(device, frame, x, y);
            CHECK(device.read().bytes == unwatched.bytes);
            REQUIRE(!story.empty());
            const story::Event& last = story.back();
            const std::byte* pixel = &unwatched.bytes[size_t(y * target.width + x) * last.pixelBytes];
            CHECK(std::memcmp(last.after.bytes.data(), pixel, last.pixelBytes) == 0);
            for (size_t i = 1; i < story.size(); ++i) {
                CHECK(story[i].before.bytes == story[i - 1].after.bytes);
                CHECK(story[i].before.depth == story[i - 1].after.depth);
                CHECK(story[i].before.stencil == story[i - 1].after.stencil);
                ++(story[i].outcome == Outcome::Drawn ? drawn : rejected);
                if (story[i].outcome != Outcome::Drawn) CHECK(story[i].before.bytes == story[i].after.bytes);
            }
        }
    }
    CHECK(drawn > 200);
    CHECK(rejected > 200);
}

TEST_CASE("a story names what rejected the pixel") {
    Sketch sketch = plainQuad(0x40FF0000);
    Outcome expected = Outcome::Drawn;
    SUBCASE("nothing") {}
    SUBCASE("culling") {
        sketch.set(D3DRS_CULLMODE, D3DCULL_CW);
        expected = Outcome::Culled;
    }
    SUBCASE("the scissor") {
        sketch.set(D3DRS_SCISSORTESTENABLE, TRUE);
        sketch.scissor = {8, 8, 12, 12};
        expected = Outcome::OutsideScissor;
    }
    SUBCASE("alpha") {
        sketch.set(D3DRS_ALPHATESTENABLE, TRUE);
        sketch.set(D3DRS_ALPHAFUNC, D3DCMP_GREATER);
        sketch.set(D3DRS_ALPHAREF, 0x40);
        expected = Outcome::FailedAlphaTest;
    }
    SUBCASE("stencil") {
        sketch.set(D3DRS_STENCILENABLE, TRUE);
        sketch.set(D3DRS_STENCILFUNC, D3DCMP_NOTEQUAL);
        expected = Outcome::FailedStencilTest;
    }
    SUBCASE("depth") {
        sketch.set(D3DRS_ZENABLE, TRUE);
        sketch.clearDepth = 0.25F;
        expected = Outcome::FailedDepthTest;
    }
    const Story story = storyOf(sketch);
    REQUIRE(story.size() == 2);
    CHECK(story[0].kind == story::Kind::Clear);
    CHECK(story[1].outcome == expected);
    CHECK(story[1].draw == 1);
    CHECK(story[1].depth == about(0.5));
    CHECK(story[1].after.color[0] == (expected == Outcome::Drawn ? 1 : 0));
}

TEST_CASE("a story has each sample of a multisampled pixel") {
    Sketch sketch = plainQuad(0xFFFFFFFF);
    sketch.target.samples = D3DMULTISAMPLE_4_SAMPLES;
    sketch.set(D3DRS_MULTISAMPLEMASK, 0b1011);
    const Story story = storyOf(sketch);
    REQUIRE(story.size() == 8);
    for (uint32_t sample = 0; sample < 4; ++sample) {
        CHECK(story[4 + sample].sample == sample);
        CHECK(story[4 + sample].outcome == (sample == 2 ? Outcome::SampleMasked : Outcome::Drawn));
    }
}

TEST_CASE("the weights are those of the triangle as given, also when it is clipped or turned over") {
    // With the identity for every matrix, the pixel (5, 2) of 16x16 lies at (-0.375, 0.75).
    Sketch sketch;
    sketch.set(D3DRS_CULLMODE, D3DCULL_NONE);
    const float farDepth = 3;
    sketch.vertices = {
        {.position = {-1, 1, 0, 1}}, {.position = {-1, -3, 0, 1}}, {.position = {3, 1, farDepth, 1}}};
    const Story story = storyOf(sketch);
    REQUIRE(story.size() == 2);
    CHECK_FALSE(story[1].clockwise);
    CHECK(story[1].vertices[1].weight == about(0.25 / 4));
    CHECK(story[1].vertices[2].weight == about(0.625 / 4));
    CHECK(story[1].vertices[0].weight == about(1 - 0.875 / 4));
    CHECK(story[1].depth == about(farDepth * 0.625 / 4));
}

TEST_CASE("a vertex's story has every term of the lighting equations") {
    Sketch sketch;
    sketch.projection = scaling(1, 1, 0.1F);
    sketch.layout.normal = sketch.layout.diffuse = true;
    for (const Floats position : {Floats{0, 0, 4, 1}, Floats{-2, 3, 4, 1}, Floats{2, 3, 4, 1}}) {
        sketch.vertices.push_back({.position = position, .diffuse = 0xFF336699, .normal = {0, 0, -1}});
    }
    sketch.material = {{}, {0.5F, 0.5F, 0.5F, 0}, {1, 1, 1, 0}, {0.25F, 0, 0, 0}, 8};
    D3DLIGHT9 light{};
    light.Type = D3DLIGHT_POINT;
    light.Position = {3, 0, 0};
    light.Diffuse = light.Specular = light.Ambient = {1, 1, 1, 0};
    light.Range = 100;
    light.Attenuation1 = 0.4F;
    sketch.lights = {light};
    sketch.set(D3DRS_SPECULARENABLE, TRUE);
    sketch.set(D3DRS_AMBIENT, 0x00FFFFFF);

    const Story story = storyOf(sketch, 8, 2);
    REQUIRE(story.size() == 2);
    const story::Vertex& vertex = story[1].vertices[0];
    CHECK(vertex.lighting == story::Lighting::Lit);
    CHECK(vertex.diffuse.used == story::Source::Color1);
    CHECK(vertex.specular.asked == story::Source::Color2);
    CHECK(vertex.specular.used == story::Source::Material);
    CHECK(vertex.specular.reason == story::SourceReason::VertexLacksColor);
    CHECK(vertex.globalAmbient[0] == about(0.5));

    // L = (0.6, 0, -0.8) and the viewer lies along (0, 0, -1), so H = (1, 0, -3) / sqrt(10).
    REQUIRE(vertex.lightCount == 1);
    const story::Light& terms = vertex.lights[0];
    const double highlight = std::pow(0.9, 4);
    CHECK(terms.distance == about(5));
    CHECK(terms.atten == about(0.5));
    CHECK(terms.spot == 1);
    CHECK(terms.nDotL == about(0.8));
    CHECK(terms.halfway[0] == about(1 / std::sqrt(10.0)));
    CHECK(terms.nDotH == about(3 / std::sqrt(10.0)));
    CHECK(terms.specularFactor == about(highlight));
    CHECK(terms.ambient[0] == about(0.25));
    CHECK(terms.diffuse[0] == about(0.2 * 0.8 * 0.5));
    CHECK(terms.specular[0] == about(highlight * 0.5));
    CHECK(vertex.diffuseSum[0] == about(0.25 + 0.5 + 0.25 + 0.08));
    CHECK(vertex.diffuseOut[0] == 1);
}

TEST_CASE("there is no story of a pixel outside the target") {
    const HeadlessDevice device({16, 16});
    bool drew = false;
    CHECK_FALSE(explainPixel(device.get(), 16, 0, [&] { drew = true; }).has_value());
    CHECK_FALSE(explainPixel(device.get(), 0, -1, [&] { drew = true; }).has_value());
    CHECK_FALSE(drew);
}

}  // namespace
}  // namespace fixed9::test
