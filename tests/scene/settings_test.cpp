#include "scene/settings.h"

#include "scene/scene_support.h"

namespace fixed9::scene::test {
namespace {

Scene twoOfEach() {
    return parse(
        "[[light]]\n[[light]]\nname = 'Lamp'\n[[object]]\nmaterial = { emissive = [0, 1, 0] }\n"
        "states = { LIGHTING = true }\n[[object]]\nname = 'ball'\n[[object.stage]]");
}

Scene afterSetting(std::string_view setting) {
    Scene scene = twoOfEach();
    applySetting(scene, setting);
    return scene;
}

TEST_CASE("a state is set by name, in the forms that survive a shell") {
    for (const char* setting :
         {"AMBIENT=0xff336699", "d3drs_ambient=#336699", "Ambient = 0.2,0.4,0.6", "AMBIENT=[0.2, 0.4, 0.6]"})
        CHECK(valueOf(afterSetting(setting), D3DRS_AMBIENT) == 0xFF336699);
    for (const char* setting : {"SPECULARENABLE=1", "SPECULARENABLE=TRUE", "specularenable=on"})
        CHECK(valueOf(afterSetting(setting), D3DRS_SPECULARENABLE) == TRUE);
    CHECK(valueOf(afterSetting("EMISSIVEMATERIALSOURCE=D3DMCS_COLOR2"), D3DRS_EMISSIVEMATERIALSOURCE) ==
          D3DMCS_COLOR2);
    CHECK(valueOf(afterSetting("COLORWRITEENABLE=RED|ALPHA"), D3DRS_COLORWRITEENABLE) == 9);
    CHECK(valueOf(twoOfEach(), D3DRS_ZENABLE) == TRUE);
    CHECK(valueOf(twoOfEach(), D3DRS_CULLMODE) == D3DCULL_CCW);
}

TEST_CASE("a bare state wins over the objects' own, and states.NAME does not") {
    CHECK(afterSetting("LIGHTING=false").objects[0].states.empty());
    CHECK(afterSetting("states.LIGHTING=false").objects[0].states.size() == 1);
}

TEST_CASE("a path picks items by number, by name, or all of them") {
    const auto ranges = [](const Scene& scene) {
        return std::pair(scene.lights[0].d3d.Range, scene.lights[1].d3d.Range);
    };
    CHECK(ranges(afterSetting("light.0.range=3")) == std::pair(3.0F, 1000.0F));
    CHECK(ranges(afterSetting("light.lamp.range=3")) == std::pair(1000.0F, 3.0F));
    CHECK(ranges(afterSetting("light.range=3")) == std::pair(3.0F, 3.0F));
    const D3DMATERIAL9 material = afterSetting("material.power=20").objects[0].material.over({});
    CHECK((material.Power == 20 && material.Emissive.g == 1));
    CHECK(afterSetting("object.ball.stage.0.MAGFILTER=linear")
              .objects[1]
              .stages[0]
              .sampler.at(D3DSAMP_MAGFILTER) == D3DTEXF_LINEAR);
    CHECK(afterSetting("object.1.rotation=0,90deg,0").objects[1].transform.rotation.y == kPi / 2);
    CHECK(afterSetting("size=32x16").size == Size{32, 16});
}

TEST_CASE("a wrong setting says why and changes nothing") {
    const std::pair<const char*, const char*> cases[] = {
        {"LIGHTING", "KEY=VALUE"},
        {"LIHGTING=1", "did you mean LIGHTING?"},
        {"light.2.range=1", "from 0 to 1"},
        {"light.0.rang=1", "did you mean range?"},
        {"object.bal.scale=2", "did you mean ball?"},
        {"camera.eye=0,0,0", "same point"},
        {"FOGEND=nan", "NaN"},
        {"object.0.lights=[5]", "there is no light 5"},
        {"object.1.stage.texture=absent.png", "cannot find the texture"},
        {"size=640x", "WIDTHxHEIGHT"},
    };
    for (const auto& wrong : cases) {
        Scene scene = twoOfEach();
        checkSays(errorOf([&] { applySetting(scene, wrong.first); }), wrong.second);
        CHECK(formatScene(scene, ".") == formatScene(twoOfEach(), "."));
    }
}

}  // namespace
}  // namespace fixed9::scene::test
