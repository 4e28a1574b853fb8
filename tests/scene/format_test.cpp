// What the keys of a scene file mean, and that saving loses none of it.
#include <bit>
#include <cmath>
#include <random>

#include "scene/samples.h"
#include "scene/scene_support.h"
#include "scene/text.h"

namespace fixed9::scene::test {
namespace {

const char* const kFrozenScene = FIXED9_SOURCE "/tests/scene/data/version1.toml";

bool holds(const D3DVECTOR& v, float x, float y, float z) { return v.x == x && v.y == y && v.z == z; }
bool holds(const D3DCOLORVALUE& c, float r, float g, float b, float a) {
    return c.r == r && c.g == g && c.b == b && c.a == a;
}

void checkFrozenLights(const std::vector<Light>& lights) {
    REQUIRE(lights.size() == 3);
    const D3DLIGHT9& lamp = lights[0].d3d;
    CHECK((lights[0].name == "lamp" && lights[0].enabled && lamp.Type == D3DLIGHT_SPOT));
    CHECK((holds(lamp.Position, 1, 2, -5) && holds(lamp.Direction, -1, -2, 5)));
    CHECK((holds(lamp.Diffuse, 12, 11, 10, 0.5F) && holds(lamp.Specular, 1, 0.5F, 0.25F, 0.125F)));
    CHECK(holds(lamp.Ambient, 0.2F, 0, 0, 1));
    CHECK((lamp.Range == 20 && lamp.Attenuation0 == 8 && lamp.Attenuation1 == 0.5F &&
           lamp.Attenuation2 == 0.125F));
    CHECK((lamp.Theta == 0.75F && lamp.Phi == kPi / 2 && lamp.Falloff == 2));

    const D3DLIGHT9& bare = lights[1].d3d;
    CHECK((!lights[1].enabled && bare.Type == D3DLIGHT_POINT && holds(bare.Diffuse, 1, 1, 1, 1)));
    CHECK((bare.Range == 1000 && bare.Attenuation0 == 1 && bare.Falloff == 1 && bare.Phi == kPi / 4));
    CHECK((holds(lights[2].d3d.Diffuse, 0, 0, 0, 0) && holds(lights[2].d3d.Specular, 1, 1, 1, 1)));
}

void checkFrozenStages(const std::vector<Stage>& stages) {
    REQUIRE(stages.size() == 2);
    CHECK((stages[0].texture == TextureFiles{"checker"} && !stages[0].worldAxes));
    CHECK((stages[0].states.size() == 18 && stages[0].sampler.size() == 13));
    CHECK(stages[0].states.at(D3DTSS_COLORARG1) == (D3DTA_TEXTURE | D3DTA_COMPLEMENT));
    CHECK(stages[0].sampler.at(D3DSAMP_MAGFILTER) == D3DTEXF_LINEAR);
    const D3DMATRIX matrix = stages[0].matrix.value();
    CHECK(
        (matrix._11 == 2 && matrix._22 == 3 && matrix._31 == 0.5F && matrix._32 == 0.25F && matrix._44 == 1));
    CHECK((stages[1].texture.size() == 6 && stages[1].worldAxes));
    CHECK(stages[1].states.at(D3DTSS_TEXCOORDINDEX) == (D3DTSS_TCI_CAMERASPACENORMAL | 1));
}

void checkFrozenObject(const Object& object) {
    const Geometry& geometry = object.geometry;
    CHECK((object.name == "everything" && object.visible &&
           std::get<Shape>(geometry.source) == Shape::Cylinder));
    CHECK(
        (geometry.tessellation == 12 && holds(geometry.radius.value(), 0.5F, 1, 0.25F) && geometry.normals));
    CHECK((geometry.color1 == 0xFFFF8000 && geometry.color2 == 0x80402010));
    CHECK((holds(object.transform.scale, 1, 2, 1) && holds(object.transform.rotation, 0.25F, -kPi / 4, 0)));
    CHECK((holds(object.transform.position, -1, 0, 0.5F) && object.transform.matrix.value()._41 == 0.5F));
    const D3DMATERIAL9 material = object.material.over({});
    CHECK((holds(material.Diffuse, 0.1F, 0.2F, 0.3F, 1) && holds(material.Ambient, 0.4F, 0.5F, 0.6F, 1)));
    CHECK((holds(material.Specular, 0.7F, 0.8F, 0.9F, 1) && holds(material.Emissive, 0, 0.25F, 0, 1) &&
           material.Power == 8));
    CHECK((object.states == RenderStates{{D3DRS_CULLMODE, D3DCULL_NONE},
                                         {D3DRS_COLORWRITEENABLE, 7},
                                         {D3DRS_VERTEXBLEND, D3DVBF_1WEIGHTS},
                                         {D3DRS_CLIPPLANEENABLE, 3}}));
    CHECK((object.lights == std::vector{0, 2}));
    CHECK((object.clipPlanes == std::vector<ClipPlane>{{0, -1, 0, 1.5F}, {0, 1, 0, 1.75F}}));
    REQUIRE(object.bones.size() == 2);
    CHECK((holds(object.bones[1].scale, 0.75F, 0.75F, 0.75F) && object.bones[1].position.y == 0.125F &&
           object.bones[1].matrix));
    checkFrozenStages(object.stages);
}

void checkFrozenScene(const Scene& scene) {
    CHECK(scene.description.starts_with("Every key"));
    CHECK((scene.size == Size{160, 120} && scene.background == 0xFF102030 && scene.multisample == 4));
    const Camera& camera = scene.camera;
    CHECK((holds(camera.eye, 0, 1, -6) && holds(camera.at, 0, 0.25F, 0) && holds(camera.up, 0, 2, 0)));
    CHECK((camera.fov == kPi / 3 && camera.zNear == 0.5F && camera.zFar == 50 && !camera.orthographic));
    CHECK(scene.states.size() == 103);
    CHECK(scene.states.at(D3DRS_AMBIENT) == 0xFF404040);
    CHECK(std::bit_cast<float>(scene.states.at(D3DRS_FOGEND)) == 10);
    CHECK(scene.states.at(D3DRS_STENCILMASK) == 0xFFFFFFFF);
    checkFrozenLights(scene.lights);
    REQUIRE(scene.objects.size() == 6);
    checkFrozenObject(scene.objects[0]);
    CHECK(filesUsedBy(scene) == std::vector{folderOf(kFrozenScene) + "/triangle.obj"});
    CHECK((!scene.objects[1].geometry.normals && !scene.objects[2].visible));
    CHECK(labelOf(scene.objects[5]) == "torus");
}

TEST_CASE("the frozen version 1 scene means what it always has, before and after saving") {
    const Scene scene = loadScene(kFrozenScene);
    checkFrozenScene(scene);
    const Scratch folder;
    saveScene(scene, folder / "copy.toml", Overwrite::Refuse);
    checkFrozenScene(loadScene(folder / "copy.toml"));
}

TEST_CASE("the frozen scene uses every key, and the format's page describes each") {
    const std::string frozen = readFile(kFrozenScene, SIZE_MAX);
    const std::string page = readFile(FIXED9_SOURCE "/docs/scene-format.md", SIZE_MAX);
    // The message about an unknown key lists the known ones.
    for (const std::string table :
         {"", "[camera]", "[[light]]", "[[object]]", "[object.material]", "[[object.bones]]"}) {
        const std::string message = errorOf([&] { parse(table + "\nqqqqqq = 1"); });
        const std::string choices = message.substr(message.find("choices are ") + 12);
        for (const std::string_view item : split(choices, ',')) {
            const std::string name(trimmed(item));
            INFO(name);
            CHECK((frozen.find(name + " = ") != std::string::npos ||
                   frozen.find(name + "]") != std::string::npos));
            CHECK((page.find('`' + name + '`') != std::string::npos ||
                   page.find(name + ']') != std::string::npos));
        }
    }
}

TEST_CASE("a scene saved in another folder draws the same frame") {
    const Scratch folder;
    std::vector<std::string> paths = sampleScenes();
    paths.emplace_back(kFrozenScene);
    Bench bench;
    for (const std::string& path : paths) {
        INFO(path);
        Scene scene = loadScene(path);
        scene.size = {120, 80};
        saveScene(scene, folder / "saved.toml", Overwrite::Replace);
        CHECK(bench.renderer.renderPicture(loadScene(folder / "saved.toml")) ==
              bench.renderer.renderPicture(scene));
    }
}

TEST_CASE("any finite float survives saving to the last bit") {
    std::mt19937 random(7);
    for (int i = 0; i < 3000; ++i) {
        const float value =
            i % 2 ? std::bit_cast<float>(uint32_t(random())) : float(int(random() % 4001) - 2000) / 100;
        if (!std::isfinite(value)) continue;
        Scene scene;
        D3DLIGHT9& light = scene.lights.emplace_back().d3d;
        light.Range = light.Theta = light.Diffuse.g = value;
        const D3DLIGHT9 read = parse(formatScene(scene, ".")).lights.at(0).d3d;
        REQUIRE((read.Range == value && read.Theta == value && read.Diffuse.g == value));
    }
}

TEST_CASE("every named value of every state survives saving") {
    for (const StateInfo& state : statesOf(StateKind::Stage)) {
        for (const NamedValue& value : state.values) {
            Scene scene;
            const StageStates states{{D3DTEXTURESTAGESTATETYPE(state.id), value.value}};
            scene.objects.emplace_back().stages.emplace_back().states = states;
            CHECK(parse(formatScene(scene, ".")).objects.at(0).stages.at(0).states == states);
        }
    }
    for (const StateInfo& state : statesOf(StateKind::Render)) {
        for (const NamedValue& value : state.values) {
            Scene scene;
            scene.states[D3DRENDERSTATETYPE(state.id)] = value.value;
            CHECK(parse(formatScene(scene, ".")).states == scene.states);
        }
    }
}

TEST_CASE("names stay text in a saved scene") {
    Scene scene;
    scene.description = "first\n\n[[object]]\x1b";
    scene.objects.emplace_back().name = "\"\n[[object]]\nname = '\\ \t\x7f é 𝄞";
    const Scene read = parse(formatScene(scene, "."));
    REQUIRE(read.objects.size() == 1);
    CHECK(read.objects[0].name == scene.objects[0].name);
    CHECK(read.description == "first\n\n[[object]]");
}

TEST_CASE("a scene that would not load again is not saved") {
    const Scratch folder;
    Scene scene;
    scene.camera.eye = scene.camera.at;
    checkSays(errorOf([&] { saveScene(scene, folder / "a.toml", Overwrite::Replace); }), "not saved");
    CHECK(folder.listing().empty());
}

}  // namespace
}  // namespace fixed9::scene::test
