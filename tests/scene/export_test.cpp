#include <dlfcn.h>

#include "scene/device_cache.h"
#include "scene/export_cpp.h"
#include "scene/frame_target.h"
#include "scene/samples.h"
#include "scene/scene_support.h"

namespace fixed9::scene::test {
namespace {

// The exported function's callbacks have no context of their own.
struct ExportHost {
    DeviceCache cache;
    std::vector<PlannedDraw> draws;
    static inline ExportHost* current = nullptr;

    static void drawMesh(int number, const char* name) {
        const PlannedDraw& draw = current->draws.at(size_t(number));
        CHECK(draw.label == name);
        current->cache.draw(draw.part);
    }

    static IDirect3DBaseTexture9* textureNamed(const char* name) {
        for (const PlannedDraw& draw : current->draws)
            for (const PlannedStage& stage : draw.stages)
                if (stage.texture && fileNameOf(stage.texture->name) == name)
                    return current->cache.texture(stage.texture);
        return nullptr;
    }
};

using DrawScene = void (*)(IDirect3DDevice9*, decltype(&ExportHost::drawMesh),
                           decltype(&ExportHost::textureNamed));

Picture runExported(DrawScene drawScene, const Scene& scene, Assets& assets) {
    const ComPtr<IDirect3DDevice9> device = createHeadlessDevice();
    ExportHost host{DeviceCache(*device), planDraws(scene, assets)};
    ExportHost::current = &host;
    FrameTarget target(*device, scene.size, scene.multisample);
    target.bind();
    drawScene(device.get(), ExportHost::drawMesh, ExportHost::textureNamed);
    ExportHost::current = nullptr;
    target.resolve();
    Picture picture = target.read();
    for (D3DCOLOR& pixel : picture.pixels) pixel |= 0xFF000000;
    return picture;
}

TEST_CASE("exported C++ compiles without a warning, and draws the scene's frame") {
    std::vector<Scene> scenes{Scene(), loadScene(FIXED9_SOURCE "/tests/scene/data/version1.toml")};
    scenes.back().objects[0].name = "\"); */ \\\n#error \?\?/ é1\\";
    scenes.back().objects[0].stages[0].texture = {FIXED9_SOURCE "/scenes/textures/tiles.png"};
    for (const std::string& path : sampleScenes()) scenes.push_back(loadScene(path));

    const Scratch folder;
    Assets assets;
    std::string all = "#include \"scene0.cpp\"\n", table;
    for (size_t i = 0; i < scenes.size(); ++i) {
        scenes[i].size = {96, 64};
        const std::string name = "scene" + std::to_string(i);
        folder.write(name + ".cpp", exportCpp(scenes[i], assets));
        all.append("namespace ").append(name).append(" {\n#include \"").append(name).append(".cpp\"\n}\n");
        table.append(name).append("::drawScene, ");
    }
    folder.write("all.cpp", all + "decltype(&drawScene) exported[] = {" + table + "};\n");
    const std::string command = "cd '" + folder.path() +
                                "' && '" FIXED9_COMPILER
                                "' -std=c++17 -Wall -Wextra -Wconversion -Werror "
                                "-shared -fPIC -I'" FIXED9_SOURCE "/include/fixed9' all.cpp -o all.so";
    REQUIRE(std::system(command.c_str()) == 0);

    void* library = dlopen((folder / "all.so").c_str(), RTLD_NOW);
    REQUIRE(library != nullptr);
    const auto* exported = static_cast<const DrawScene*>(dlsym(library, "exported"));
    for (size_t i = 0; i < scenes.size(); ++i) {
        INFO(scenes[i].description);
        CHECK(runExported(exported[i], scenes[i], assets) == pictureOf(scenes[i]));
    }
    dlclose(library);
}

}  // namespace
}  // namespace fixed9::scene::test
