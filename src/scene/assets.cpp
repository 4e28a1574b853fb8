#include "scene/assets.h"

#include <algorithm>

#include "scene/files.h"
#include "scene/mesh_edit.h"
#include "scene/model.h"
#include "scene/scene_limits.h"
#include "scene/shapes.h"
#include "scene/text.h"
#include "scene/texture.h"

namespace fixed9::scene {
namespace {

size_t bytesIn(const Mesh& mesh) {
    size_t bytes = 0;
    for (const MeshPart& part : mesh.parts)
        bytes += part.vertices.size() * sizeof(Vertex) + part.indices.size() * sizeof(uint32_t);
    return bytes;
}

template <class Value>
void appendToKey(std::string& key, const std::optional<Value>& value) {
    key += value ? '+' : '-';
    if (value) key.append(reinterpret_cast<const char*>(&*value), sizeof(Value));
}

// The same for two objects only if they have the same vertices.
std::string meshKeyOf(const Object& object) {
    const Geometry& geometry = object.geometry;
    std::string key{'M', char(object.bones.size()), char(geometry.normals)};
    appendToKey(key, geometry.tessellation);
    appendToKey(key, geometry.radius);
    appendToKey(key, geometry.color1);
    appendToKey(key, geometry.color2);
    const Shape* shape = std::get_if<Shape>(&geometry.source);
    return key + (shape ? std::string(1, char(*shape)) : std::get<std::string>(geometry.source));
}

}  // namespace

template <class Asset, class Make>
std::shared_ptr<const Asset> Assets::cached(const std::string& key, Make make) {
    auto found = entries_.find(key);
    if (found == entries_.end()) {
        const std::shared_ptr<const Asset> asset = make();
        found = entries_.emplace(key, Entry{asset, asset ? bytesIn(*asset) : 0, frame_ - 1}).first;
    }
    Entry& entry = found->second;
    if (entry.lastFrame != frame_) bytesThisFrame_ += entry.bytes;
    entry.lastFrame = frame_;
    if (bytesThisFrame_ > kMaxLoadedBytes)
        throw Error("the scene's meshes and textures take more memory than the limit of " +
                    std::to_string(kMaxLoadedBytes / kMebibyte) + " MiB");
    return std::static_pointer_cast<const Asset>(entry.asset);
}

std::shared_ptr<const Mesh> Assets::mesh(const Object& object) {
    const Geometry& geometry = object.geometry;
    return cached<Mesh>(meshKeyOf(object), [&] {
        auto mesh = std::make_shared<Mesh>();
        if (const Shape* shape = std::get_if<Shape>(&geometry.source)) {
            const int tessellation = geometry.tessellation.value_or(defaultTessellation(*shape));
            *mesh = buildShape(*shape, std::clamp(tessellation, 1, kMaxTessellation));
        } else {
            const auto& path = std::get<std::string>(geometry.source);
            *mesh = *cached<Mesh>('F' + path, [&] { return std::make_shared<Mesh>(loadModel(path, warn_)); });
        }
        fitMesh(*mesh, geometry, std::min(object.bones.size(), kMaxBones));
        return mesh;
    });
}

std::shared_ptr<const Texture> Assets::texture(const TextureFiles& files) {
    if (files.empty()) return nullptr;
    return cached<Texture>('T' + joined(files, "\n"), [&] {
        const auto exists = [](const std::string& file) { return file == kCheckerTexture || isFile(file); };
        return std::all_of(files.begin(), files.end(), exists) ? std::make_shared<Texture>(loadTexture(files))
                                                               : nullptr;
    });
}

void Assets::dropUnused() {
    constexpr unsigned kFramesKept = 4;  // enough for a view that draws several variants of a scene in turn
    std::erase_if(entries_, [&](const auto& entry) { return frame_ - entry.second.lastFrame > kFramesKept; });
    ++frame_;
    bytesThisFrame_ = 0;
}

void Assets::clear() {
    entries_.clear();
    bytesThisFrame_ = 0;
}

}  // namespace fixed9::scene
