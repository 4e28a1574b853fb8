// Draws in one batch share the state that has not changed between them, and what was derived from it.
#include <string>
#include <tuple>

#include "conformance/fixture.h"
#include "support/digests.h"

namespace fixed9::test {
namespace {

// Changes one thing, both in the sketch and on the device.
struct Change {
    std::string name;
    void (*make)(Sketch& sketch);
};

void moveTransform(D3DTRANSFORMSTATETYPE id, D3DMATRIX& matrix) {
    matrix = rotation(Axis::Z, 0.3f) * translation(0.2f, 0.1f, 0.1f) * matrix;
    device()->SetTransform(id, &matrix);
}

const Change kChanges[] = {
    {"the view", [](Sketch& sketch) { moveTransform(D3DTS_VIEW, sketch.view); }},
    {"a world matrix",
     [](Sketch& sketch) { moveTransform(D3DTS_WORLDMATRIX(sketch.world.size() - 1), sketch.world.back()); }},
    {"a texture matrix", [](Sketch& sketch) { moveTransform(D3DTS_TEXTURE0, sketch.textureMatrices[0]); }},
    {"the projection, to one without perspective",
     [](Sketch& sketch) {
         sketch.projection = scaling(0.7f, 0.7f, 0.1f);
         device()->SetTransform(D3DTS_PROJECTION, &sketch.projection);
     }},
    {"a clip plane",
     [](Sketch& sketch) {
         sketch.clipPlanes[0] = {1, 0, 0, 0};
         device()->SetClipPlane(0, sketch.clipPlanes[0].data());
     }},
    {"the material",
     [](Sketch& sketch) {
         sketch.material.Emissive = sketch.material.Ambient = {0.5f, 0, 0.25f, 1};
         device()->SetMaterial(&sketch.material);
     }},
    {"the last light, to off",
     [](Sketch& sketch) {
         if (!sketch.lights.empty()) sketch.lights.pop_back();
         device()->LightEnable(DWORD(sketch.lights.size()), FALSE);
     }},
    {"lighting",
     [](Sketch& sketch) {
         sketch.set(D3DRS_LIGHTING, sketch.get(D3DRS_LIGHTING) == FALSE);
         device()->SetRenderState(D3DRS_LIGHTING, sketch.get(D3DRS_LIGHTING));
     }},
    {"a texture, to none",
     [](Sketch& sketch) {
         sketch.textures[0].reset();
         device()->SetTexture(0, nullptr);
     }},
    {"the primitives, to points", [](Sketch& sketch) { sketch.primitive = D3DPT_POINTLIST; }},
};

TEST_CASE("a draw notices the one thing that has changed since the last") {
    for (const Change& change : kChanges) {
        int visibleChanges = 0;
        for (int seed = 1; seed < 120; seed += 2) {
            const Sketch before = randomFrame(seed).back();
            Sketch after = before;
            prepareTargets(device(), before);
            draw(device(), before);
            change.make(after);
            drawVertices(device(), after);
            const SurfaceBytes inOneBatch = device().read();

            const auto thenAfresh = [&](const Sketch& second) {
                prepareTargets(device(), before);
                draw(device(), before);
                std::ignore = device().read();
                draw(device(), second);
                return device().read();
            };
            REQUIRE_MESSAGE(inOneBatch.bytes == thenAfresh(after).bytes, change.name, ", seed ", seed);
            visibleChanges += inOneBatch.bytes != thenAfresh(before).bytes ? 1 : 0;
        }
        CHECK_MESSAGE(visibleChanges > 0, change.name);
    }
}

}  // namespace
}  // namespace fixed9::test
