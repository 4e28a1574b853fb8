// The parts of the viewer that need no window.
#include <doctest/doctest.h>

#include <set>

#include "app/viewer/camera.h"
#include "app/viewer/frame.h"
#include "app/viewer/state_notes.h"
#include "scene/samples.h"
#include "scene/scene_file.h"
#include "scene/transforms.h"
#include "viewer/driver.h"

namespace fixed9::test {
namespace {

// The largest difference in a channel between a scene's picture and the sum of its four terms' pictures.
int errorOfSumOfTerms(scene::Scene scene) {
    using viewer::Term;
    scene.background = 0xFF000000;
    scene.multisample = 1;
    viewer::FrameRenderer frames;
    const auto pictureOf = [&](Term term) {
        frames.render(scene, {.size = {160, 120}, .isolation = {term, {}}, .split = {}});
        REQUIRE(frames.frame().error.empty());
        return frames.frame().picture.pixels;
    };
    const std::vector<D3DCOLOR> whole = pictureOf(Term::All);
    const std::array terms{pictureOf(Term::Emissive), pictureOf(Term::Ambient), pictureOf(Term::Diffuse),
                           pictureOf(Term::Specular)};
    REQUIRE(std::ranges::count(whole, 0xFF000000) < int(whole.size()));
    int worst = 0;
    for (size_t i = 0; i < whole.size(); ++i) {
        for (const int shift : {0, 8, 16}) {
            int sum = 0;
            for (const auto& term : terms) sum += int((term[i] >> shift) & 0xFF);
            worst = std::max(worst, std::abs(sum - int((whole[i] >> shift) & 0xFF)));
        }
    }
    return worst;
}

}  // namespace

TEST_CASE("the four terms add up to the picture, wherever their colours come from") {
    const ScratchFolder folder;
    CHECK(errorOfSumOfTerms(scene::parseScene(kBallScene, "ball.toml")) <= 2);
    const std::string ownSources = "states = { EMISSIVEMATERIALSOURCE = 'COLOR1', AMBIENT = 0x404040 }\n";
    CHECK(errorOfSumOfTerms(scene::parseScene(kBallScene + ownSources, "ball.toml")) <= 2);

    putFile("glow.mtl", "newmtl glow\nKe 0 0.3 0\nKd 0.4 0 0\nKs 0 0 0.3\nNs 2\n");
    putFile("glow.obj", "mtllib glow.mtl\nusemtl glow\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n");
    CHECK(errorOfSumOfTerms(scene::loadScene("glow.obj")) <= 2);
}

TEST_CASE("every state has a summary, and every render state one topic") {
    std::multiset<uint32_t> listed;
    for (const viewer::StateTopic& topic : viewer::renderStateTopics())
        for (const StateInfo* state : topic.states) listed.insert(state->id);
    for (const StateKind kind : {StateKind::Render, StateKind::Stage, StateKind::Sampler}) {
        for (const StateInfo& state : statesOf(kind)) {
            INFO(std::string(state.identifier));
            CHECK(viewer::helpFor(state).ends_with('.'));
            if (kind == StateKind::Render) CHECK(listed.count(state.id) == 1);
        }
    }
}

TEST_CASE("markers land where the scene's own matrices put a point") {
    scene::Camera camera{.eye = {3, 2, -5}, .at = {0.5F, 0, 1}, .fov = 0.9F};
    for (const bool orthographic : {false, true}) {
        camera.orthographic = orthographic;
        const D3DXMATRIX toClip =
            D3DXMATRIX(scene::viewMatrix(camera)) * D3DXMATRIX(scene::projectionMatrix(camera, {400, 300}));
        const viewer::Vector point{1, -0.5F, 2};
        viewer::Vector clip;
        D3DXVec3TransformCoord(&clip, &point, &toClip);

        const viewer::Projector projector(camera, {{10, 20}, {400, 300}});
        const ImVec2 position = projector.toWindow(point);
        CHECK(position.x == doctest::Approx(10 + 200 * (1 + clip.x)));
        CHECK(position.y == doctest::Approx(20 + 150 * (1 - clip.y)));
        CHECK(viewer::length(projector.toWorld(position, projector.depthOf(point)) - point) < 1e-4F);
    }
}

}  // namespace fixed9::test
