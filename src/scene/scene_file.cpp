#include "scene/scene_file.h"

#include <algorithm>
#include <set>

#include "scene/scene_limits.h"
#include "scene/schema.h"
#include "scene/text.h"

namespace fixed9::scene {
namespace {

Light studioLight(const char* name, D3DVECTOR direction, float diffuse, float specular) {
    Light light;
    light.name = name;
    light.d3d.Direction = direction;
    light.d3d.Diffuse = {diffuse, diffuse, diffuse, 1};
    light.d3d.Specular = {specular, specular, specular, 1};
    return light;
}

// The model fills a sphere of radius 1, which the camera sees whole from any side.
Scene sceneAround(const std::string& model) {
    Scene scene;
    scene.background = 0xFF2A3446;
    scene.camera.eye = {1.35F, 0.95F, -2.2F};
    scene.states = {{D3DRS_AMBIENT, 0xFF383838}, {D3DRS_SPECULARENABLE, TRUE}};
    scene.lights = {studioLight("key", {0.25F, -0.65F, 0.7F}, 0.7F, 0.4F),
                    studioLight("fill", {-0.9F, -0.1F, 0.2F}, 0.3F, 0),
                    studioLight("back", {0.4F, -0.2F, -0.9F}, 0.5F, 0.2F)};
    Geometry& geometry = scene.objects.emplace_back().geometry;
    geometry.source = absolutePath(model);
    geometry.radius = D3DVECTOR{1, 1, 1};
    return scene;
}

std::string leadingComment(std::string_view text) {
    std::string comment;
    for (text = trimmed(text); text.starts_with('#');) {
        const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
        comment.append(line.substr(line.starts_with("# ") ? 2 : 1)) += '\n';
        text.remove_prefix(line.size());
        if (text.starts_with('\r')) text.remove_prefix(1);
        if (text.starts_with('\n')) text.remove_prefix(1);
    }
    return std::string(trimmed(comment));
}

std::string formatComment(const std::string& description) {
    if (description.empty()) return {};
    std::string text;
    for (const std::string_view line : split(description, '\n'))
        text += (line.empty() ? "#" : "# ") + printable(line) + '\n';
    return text;
}

}  // namespace

std::string labelOf(const Object& object) {
    if (!object.name.empty()) return object.name;
    const auto& source = object.geometry.source;
    if (const Shape* shape = std::get_if<Shape>(&source)) return kShapeNames[size_t(*shape)];
    return fileNameOf(std::get<std::string>(source));
}

bool isModelFile(const std::string& path) {
    constexpr std::array kExtensions{".x", ".obj", ".gltf", ".glb", ".ply", ".stl", ".3ds", ".dae", ".fbx"};
    return std::find(kExtensions.begin(), kExtensions.end(), extensionOf(path)) != kExtensions.end();
}

Scene loadScene(const std::string& path, const WarningSink& warn) {
    if (!isModelFile(path)) return parseScene(readFile(path, kMaxSceneBytes), path, warn);
    if (!isFile(path)) throw Error(path, "no such file");
    return sceneAround(path);
}

Scene parseScene(std::string_view bytes, const std::string& path, const WarningSink& warn) {
    std::string text = decodeText(bytes);
    if (text.find('\0') != std::string::npos)
        throw Error(path, "this is neither a scene (TOML text) nor a model with a known extension");
    if (trimmed(text).empty()) throw Error(path, "the file is empty");
    Scene scene;
    scene.description = leadingComment(text);
    try {
        readScene(scene, parseDocument(std::move(text)), {path, folderOf(path), warn});
    } catch (const Mistake& mistake) {
        throw Error(path, mistake.line(), mistake.what());
    }
    if (scene.objects.empty() && warn)
        warn(path + ": the scene has no [[object]], so there is nothing to draw");
    return scene;
}

std::string formatScene(const Scene& scene, const std::string& folder) {
    return formatComment(scene.description) + writeScene(scene, {{}, absolutePath(folder), {}});
}

void saveScene(const Scene& scene, const std::string& path, Overwrite overwrite) {
    const std::string text = formatScene(scene, folderOf(path));
    try {
        parseScene(text, path);
    } catch (const Error& error) {
        throw Error("not saved, because it would not load again: " + std::string(error.what()));
    }
    writeFile(path, text, overwrite);
}

std::vector<std::string> filesUsedBy(const Scene& scene) {
    std::set<std::string> files;
    for (const Object& object : scene.objects) {
        if (const auto* model = std::get_if<std::string>(&object.geometry.source)) files.insert(*model);
        for (const Stage& stage : object.stages) files.insert(stage.texture.begin(), stage.texture.end());
    }
    files.erase(kCheckerTexture);
    return {files.begin(), files.end()};
}

}  // namespace fixed9::scene
