#include "scene/explain.h"

#include <random>

#include "scene/samples.h"
#include "scene/scene_support.h"
#include "scene/settings.h"

namespace fixed9::scene::test {
namespace {

// The mean of what the story's last events leave in the samples, after checking that each event starts from
// what the one before it left.
D3DCOLOR endOf(const PixelStory& story) {
    std::map<uint32_t, story::Stored> samples;
    for (const story::Event& event : story.events) {
        if (samples.contains(event.sample)) CHECK(samples[event.sample].bytes == event.before.bytes);
        samples[event.sample] = event.after;
    }
    REQUIRE(int(samples.size()) == story.samples);
    D3DCOLOR color = 0;
    for (int byte = 0; byte < 4; ++byte) {
        int sum = story.samples / 2;
        for (const auto& sample : samples) sum += sample.second.bytes[byte];
        color |= D3DCOLOR(sum / story.samples) << 8 * byte;
    }
    return color;
}

std::string textAtMiddle(const std::string& toml) {
    return storyText(Bench().renderer.explain(parse("size = [32, 32]\n" + toml), 17, 18));
}

TEST_CASE("the story ends in exactly the rendered pixel, all over the samples") {
    std::mt19937 random(6);
    std::vector<std::string> paths = sampleScenes();
    paths.emplace_back(FIXED9_SOURCE "/tests/scene/data/version1.toml");
    Bench bench;
    for (const std::string& path : paths) {
        Scene scene = loadScene(path);
        applySetting(scene, "object.tessellation=24");
        scene.size = {80, 50};
        for (const int samples : {1, 4}) {
            scene.multisample = samples;
            const Picture picture = bench.renderer.renderPicture(scene);
            for (int i = 0; i < 25; ++i) {
                const int x = int(10 + random() % 60), y = int(8 + random() % 34);
                INFO(path, " at ", x, ",", y);
                const PixelStory story = bench.renderer.explain(scene, x, y);
                CHECK(endOf(story) == story.color);
                REQUIRE((story.color | 0xFF000000) == picture.at(x, y));
                const auto channel = [&](size_t c) {
                    return std::to_string(channelsOf(picture.at(x, y))[c]);
                };
                const std::string color =
                    channel(0).append(", ").append(channel(1)).append(", ").append(channel(2));
                checkSays(storyText(story), " is (" + color + ")\n");
                checkSays(storyJson(story), "\"rgb\": [" + color + "]");
            }
        }
    }
}

TEST_CASE("the text gives each term of the lighting equations") {
    const std::string text = textAtMiddle(R"(
        states = { AMBIENT = [0.2, 0.2, 0.2], SPECULARENABLE = true, LOCALVIEWER = false, EMISSIVEMATERIALSOURCE = 'COLOR2' }
        [[light]]
        direction = [0.8, 0, 0.6]
        diffuse = [2, 1, 1]
        specular = [1, 1, 1]
        [[light]]
        name = 'far'
        type = 'point'
        position = [0, 0, -7]
        range = 2
        [[object]]
        mesh = 'plane'
        color2 = [0, 0, 0.4]
        material = { diffuse = [1, 0.5, 0], ambient = [0, 1, 0], power = 2 }
    )");
    for (const char* words :
         {"emissive (0, 0, 0.4) from COLOR2",
          "diffuse (1, 0.5, 0) from the material, as the vertex has no COLOR1", "AMBIENT gives (0, 0.2, 0)",
          "N.L 0.6, H (-0.447, 0, -0.894), N.H 0.894", "diffuse (1.2, 0.3, 0), specular (0, 0, 0.32)",
          "light 1 \"far\", point: distance 7.141 is beyond its Range",
          "diffuse (1.2, 0.5, 0.4) clamped to (1, 0.5, 0.4)", "stores (255, "})
        checkSays(text, words);
}

TEST_CASE("the text names the test that rejected a primitive, and what was drawn over") {
    const std::string text = textAtMiddle(R"(
        states = { LIGHTING = false }
        object = [
            { name = 'under', mesh = 'plane', position = [0, 0, 1], color1 = '#010203' },
            { name = 'front', mesh = 'plane' },
            { name = 'behind', mesh = 'plane', position = [0, 0, 2] },
            { name = 'away', mesh = 'plane', rotation = [0, '180deg', 0] },
            { name = 'faint', mesh = 'plane', color1 = 0x10ffffff, states = { ALPHATESTENABLE = true, ALPHAFUNC = 'GREATER', ALPHAREF = 99 } },
            { name = 'masked', mesh = 'plane', states = { STENCILENABLE = true, STENCILFUNC = 'EQUAL', STENCILREF = 5 } },
        ]
    )");
    for (const char* words :
         {"drawn as (1, 2, 3), then drawn over", "as LIGHTING is off and it has no COLOR1",
          "fails the depth test", "culled, as it is counter-clockwise",
          "fails the alpha test, alpha 16 GREATER ALPHAREF 99", "Draw 6 \"masked\"",
          "fails the stencil test, STENCILREF 5 EQUAL stored 0"})
        checkSays(text, words);
    checkSays(textAtMiddle(""), "No primitive covers this pixel");
    checkSays(textAtMiddle(repeated("[[object]]\nmesh = 'plane'\n", 100)), "80 more primitives");
}

TEST_CASE("the text follows a texel through fog and blending") {
    const std::string text = textAtMiddle(R"(
        [[object]]
        mesh = 'plane'
        color1 = 0x66ff0000
        stage = { texture = 'checker', ALPHAOP = 'MODULATE' }
        [states]
        LIGHTING = false
        FOGENABLE = true
        FOGTABLEMODE = 'LINEAR'
        FOGEND = 10
        FOGCOLOR = '#0000ff'
        ALPHABLENDENABLE = true
        SRCBLEND = 'SRCALPHA'
    )");
    for (const char* words :
         {"stage 0: texel (1, 1, 1) alpha 1 at (0.552, 0.604)", "MODULATE gives (1, 0, 0) alpha 0.4",
          "factor 0.6 gives (0.6, 0, 0.4)", "by SRCALPHA, stored (0, 0, 0) by ZERO", "stores (61, 0, 41)"})
        checkSays(text, words);
}

}  // namespace
}  // namespace fixed9::scene::test
