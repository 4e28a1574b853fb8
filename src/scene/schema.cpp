#include "scene/schema.h"

#include <d3dx9math.h>

#include <algorithm>

#include "scene/files.h"
#include "scene/keys.h"
#include "scene/scene_limits.h"
#include "scene/text.h"

namespace fixed9::scene {
namespace {

using Context = const SchemaContext&;

// Files

// `found` says whether it exists; if not, this is where it should be.
std::string resolvePath(const Node& node, Context context, bool& found) {
    const std::string name = kStringSyntax.read(node);
    if (name.empty()) node.fail("the name is empty");
    const std::optional<std::string> path = locateFile(name, context.folder);
    found = path.has_value();
    if (found) return *path;
    if (std::any_of(name.begin(), name.end(), [](char c) { return uint8_t(c) < 0x20; }))
        node.fail("a backslash in double quotes starts an escape, so this path reads " + cite(name) +
                  "; write it with / or in 'single quotes'");
    return absolutePath(name.starts_with('/') ? name : context.folder + '/' + name);
}

// A file that happens to be called "box" or "checker" must not read back as the built-in one.
std::string formatPath(const std::string& path, Context context) {
    const std::string relative = relativePath(path, context.folder);
    return quote(relative.find_first_of("./") == std::string::npos ? "./" + relative : relative);
}

Key meshKey(Geometry& geometry, Context context) {
    const auto read = [&](const Node& node) {
        const std::string name = lowerCase(trimmed(kStringSyntax.read(node)));
        if (const auto* shape = std::find(kShapeNames.begin(), kShapeNames.end(), name);
            shape != kShapeNames.end()) {
            geometry.source = Shape(shape - kShapeNames.begin());
            return;
        }
        bool found = false;
        geometry.source = resolvePath(node, context, found);
        if (found) return;
        if (name.find_first_of("./\\") != std::string::npos)
            node.fail("cannot find the model file " + cite(node.text));
        node.fail("unknown shape " + cite(node.text) +
                  suggestion(name, {kShapeNames.begin(), kShapeNames.end()}));
    };
    const auto format = [&] {
        const Shape* shape = std::get_if<Shape>(&geometry.source);
        return shape ? quote(kShapeNames[size_t(*shape)])
                     : formatPath(std::get<std::string>(geometry.source), context);
    };
    return {"mesh", read, format};
}

Key textureKey(TextureFiles& files, Context context) {
    const auto read = [&](const Node& node) {
        files.clear();
        const std::span<const Node> names =
            node.is(Node::Kind::String)
                ? std::span(&node, 1)
                : readItems(node, 6, 6, "a file's name, or the six of a cube's faces");
        for (const Node& name : names) {
            bool found = true;
            const bool isChecker = lowerCase(trimmed(name.text)) == kCheckerTexture;
            files.push_back(isChecker ? kCheckerTexture : resolvePath(name, context, found));
            if (!found && context.warn)
                context.warn(
                    Error(context.file, name.line, "cannot find the texture " + cite(name.text)).what());
        }
    };
    const auto format = [&] {
        std::vector<std::string> names;
        for (const std::string& file : files)
            names.push_back(file == kCheckerTexture ? quote(file) : formatPath(file, context));
        return names.size() > 1 ? formatArray(names) : joined(names, "");
    };
    return {"texture", read, format};
}

// Tables

Keys keysOf(Camera& camera, Context) {
    return {key("eye", camera.eye, kVectorSyntax),
            key("at", camera.at, kVectorSyntax),
            key("up", camera.up, kVectorSyntax),
            key("fov", camera.fov, kAngleSyntax),
            key("near", camera.zNear, kFloatSyntax),
            key("far", camera.zFar, kFloatSyntax),
            key("orthographic", camera.orthographic, kBoolSyntax)};
}

Keys keysOf(RenderStates& states, Context) { return stateKeys(StateKind::Render, states); }

Keys keysOf(Light& light, Context) {
    D3DLIGHT9& d3d = light.d3d;
    return {key("name", light.name, kStringSyntax),
            key("enabled", light.enabled, kBoolSyntax),
            key("type", d3d.Type, kLightTypeSyntax),
            key("position", d3d.Position, kVectorSyntax),
            key("direction", d3d.Direction, kVectorSyntax),
            key("diffuse", d3d.Diffuse, kColorSyntax),
            key("specular", d3d.Specular, kColorSyntax),
            key("ambient", d3d.Ambient, kColorSyntax),
            key("range", d3d.Range, kFloatSyntax),
            key("attenuation0", d3d.Attenuation0, kFloatSyntax),
            key("attenuation1", d3d.Attenuation1, kFloatSyntax),
            key("attenuation2", d3d.Attenuation2, kFloatSyntax),
            key("theta", d3d.Theta, kAngleSyntax),
            key("phi", d3d.Phi, kAngleSyntax),
            key("falloff", d3d.Falloff, kFloatSyntax)};
}

Keys keysOf(Material& material, Context) {
    return {key("diffuse", material.diffuse, kColorSyntax), key("ambient", material.ambient, kColorSyntax),
            key("specular", material.specular, kColorSyntax),
            key("emissive", material.emissive, kColorSyntax), key("power", material.power, kFloatSyntax)};
}

Keys keysOf(Transform& transform, Context) {
    return {key("scale", transform.scale, kScaleSyntax), key("rotation", transform.rotation, kRotationSyntax),
            key("position", transform.position, kVectorSyntax),
            key("matrix", transform.matrix, kMatrixSyntax)};
}

Keys keysOf(Stage& stage, Context context) {
    return Keys{textureKey(stage.texture, context), key("matrix", stage.matrix, kMatrixSyntax),
                key("world_axes", stage.worldAxes, kBoolSyntax)}
        .add(stateKeys(StateKind::Stage, stage.states))
        .add(stateKeys(StateKind::Sampler, stage.sampler));
}

Keys keysOf(Object& object, Context context);

template <class Item>
std::string formatInline(Item& item, Context context) {
    Item defaults{};
    return keysOf(item, context).formatInline(keysOf(defaults, context));
}

// Lists

// What a table of a list starts from.
template <class Item>
Item blankFor(const Node&) {
    return {};
}

// A light is white only if it gives no colour at all.
template <>
Light blankFor(const Node& table) {
    Light light;
    if (findKey(table, "specular") || findKey(table, "ambient")) light.d3d.Diffuse = {};
    return light;
}

// What is neither a name nor a key is likelier a wrong name, if more of the path follows it.
template <class Item>
void checkIsKey(std::vector<Item>& items, const Node& pick, Context context) {
    if (!pick.is(Node::Kind::Table)) return;
    std::vector<std::string> names;
    for (const Key& known : keysOf(items.front(), context).plain) names.emplace_back(known.name);
    if (std::count(names.begin(), names.end(), lowerCase(pick.key)) > 0) return;
    for (const Item& item : items)
        if (!item.name.empty()) names.push_back(printable(item.name));
    throw Mistake(pick.line, "nothing is called " + cite(pick.key) + suggestion(pick.key, names));
}

// "light.0.range" and "light.lamp.range" change one light, and "light.range" all of them.
template <class Item>
void changeItems(std::vector<Item>& items, const Node& table, Context context) {
    if (items.empty()) table.fail("there is none to change");
    for (const Node& pick : table.children) {
        bool picked = false;
        for (size_t i = 0; i < items.size(); ++i) {
            bool matches = pick.key == std::to_string(i);
            if constexpr (requires { items[i].name; })
                matches = matches ||
                          (pick.is(Node::Kind::Table) && lowerCase(pick.key) == lowerCase(items[i].name));
            if (matches) keysOf(items[i], context).read(pick);
            picked = picked || matches;
        }
        if (picked) continue;
        if (pick.key.find_first_not_of("0123456789") == std::string::npos)
            table.fail("they are numbered from 0 to " + std::to_string(items.size() - 1));
        if constexpr (requires { items[0].name; }) checkIsKey(items, pick, context);
        Node alone = table;
        alone.children = {pick};
        for (Item& item : items) keysOf(item, context).read(alone);
    }
}

template <class Item>
Key listKey(std::string_view name, std::vector<Item>& items, size_t limit, Context context) {
    const auto read = [&items, limit, &context](const Node& node) {
        const bool isTable = node.is(Node::Kind::Table);
        if (isTable && context.isSetting) return changeItems(items, node, context);
        const auto tables = isTable ? std::span(&node, 1) : readItems(node, 0, SIZE_MAX, "a list of tables");
        if (tables.size() > limit) tables[limit].fail("more than the limit of " + std::to_string(limit));
        items.clear();
        for (const Node& table : tables)
            keysOf(items.emplace_back(blankFor<Item>(table)), context).read(table);
    };
    return {name, read, {}};
}

Key bonesKey(std::vector<Transform>& bones, Context context) {
    Key result = listKey("bones", bones, kMaxBones, context);
    result.format = [&] {
        std::vector<std::string> tables(bones.size());
        for (size_t i = 0; i < bones.size(); ++i) tables[i] = formatInline(bones[i], context);
        return formatArray(tables);
    };
    return result;
}

Keys keysOf(Object& object, Context context) {
    Geometry& geometry = object.geometry;
    return Keys{key("name", object.name, kStringSyntax),
                key("visible", object.visible, kBoolSyntax),
                meshKey(geometry, context),
                key("tessellation", geometry.tessellation, kTessellationSyntax),
                key("radius", geometry.radius, kScaleSyntax),
                key("color1", geometry.color1, kPackedColorSyntax),
                key("color2", geometry.color2, kPackedColorSyntax),
                key("normals", geometry.normals, kBoolSyntax)}
        .add(keysOf(object.transform, context))
        .add({{"material", [&](const Node& node) { keysOf(object.material, context).read(node); },
               [&] { return formatInline(object.material, context); }},
              {"states", [&](const Node& node) { keysOf(object.states, context).read(node); },
               [&] { return formatInline(object.states, context); }},
              key("lights", object.lights, kLightListSyntax),
              key("clip_planes", object.clipPlanes, kPlanesSyntax),
              bonesKey(object.bones, context),
              listKey("stage", object.stages, kMaxStages, context)});
}

// The whole scene

void checkVersion(const Node& node) {
    if (node.isNumber() && node.number > kFormatVersion)
        node.fail("this scene has a newer format than this fixed9, which reads version " +
                  std::to_string(kFormatVersion));
    readInteger(node, 1, kFormatVersion);
}

void checkCamera(const Camera& camera, const Node& table) {
    const auto blame = [&](std::string_view name) -> const Node& {
        const Node* node = findKey(table, name);
        return node ? *node : table;
    };
    const D3DXVECTOR3 forward = D3DXVECTOR3(camera.at) - D3DXVECTOR3(camera.eye);
    const D3DXVECTOR3 up(camera.up);
    D3DXVECTOR3 right;
    D3DXVec3Cross(&right, &up, &forward);
    if (D3DXVec3LengthSq(&forward) == 0) blame("eye").fail("eye and at are the same point");
    if (D3DXVec3LengthSq(&right) == 0)
        blame("up").fail("the camera looks along its up vector; give another up");
    if (camera.fov <= 0 || camera.fov >= kPi) blame("fov").fail("fov must be between 0 and \"180deg\"");
    if (camera.zNear <= 0 && !camera.orthographic) blame("near").fail("near must be above 0");
    if (camera.zFar <= camera.zNear) blame("far").fail("far must be beyond near");
}

void checkLightLists(const Scene& scene, const Node& root) {
    const Node* objects = findKey(root, "object");
    for (size_t i = 0; i < scene.objects.size(); ++i) {
        for (const int light : scene.objects[i].lights.value_or(std::vector<int>())) {
            if (size_t(light) < scene.lights.size()) continue;
            const Node& table = !objects                         ? root
                                : objects->is(Node::Kind::Array) ? objects->children[i]
                                                                 : *objects;
            const Node* list = findKey(table, "lights");
            (list ? *list : table)
                .fail("there is no light " + std::to_string(light) + "; the scene has " +
                      std::to_string(scene.lights.size()) + ", numbered from 0");
        }
    }
}

Keys keysOf(Scene& scene, Context context) {
    const auto readCamera = [&](const Node& node) {
        keysOf(scene.camera, context).read(node);
        checkCamera(scene.camera, node);
    };
    return {{"version", checkVersion, [] { return std::to_string(kFormatVersion); }},
            key("size", scene.size, kSizeSyntax),
            key("background", scene.background, kPackedColorSyntax),
            key("multisample", scene.multisample, kMultisampleSyntax),
            {"camera", readCamera, {}},
            {"states", [&](const Node& node) { keysOf(scene.states, context).read(node); }, {}},
            listKey("light", scene.lights, kMaxLights, context),
            listKey("object", scene.objects, kMaxObjects, context)};
}

// The tables that have a key of this name.
std::vector<std::string> homesOf(const std::string& name, Context context) {
    std::vector<std::string> homes;
    const auto look = [&](auto item, const char* home) {
        const Keys keys = keysOf(item, context);
        if (std::ranges::count(keys.plain, name, &Key::name) > 0) homes.emplace_back(home);
    };
    look(Scene(), "the top level (above the first table)");
    look(Camera(), "[camera]");
    look(Light(), "[[light]]");
    look(Object(), "[[object]]");
    look(Material(), "[object.material]");
    look(Stage(), "[[object.stage]]");
    return homes;
}

template <class Item>
std::string formatTable(const std::string& header, Item& item, Item defaults, Context context) {
    std::string text = '\n' + header + '\n';
    for (const std::string& line : keysOf(item, context).format(keysOf(defaults, context)))
        text += line + '\n';
    return text;
}

}  // namespace

void readScene(Scene& scene, const Node& root, const SchemaContext& context) {
    // First, because a newer version explains any key that we do not know.
    if (const Node* version = findKey(root, "version")) checkVersion(*version);
    try {
        keysOf(scene, context).read(root);
    } catch (const UnknownKey& unknown) {
        const std::string cause = unknown.what();
        const std::vector<std::string> homes = homesOf(lowerCase(unknown.name), context);
        if (homes.empty() || cause.ends_with('?')) throw;
        throw Mistake(unknown.line(),
                      cause + "; " + cite(unknown.name) + " is a key of " + joined(homes, " and "));
    }
    checkLightLists(scene, root);
}

std::string writeScene(Scene scene, const SchemaContext& context) {
    std::string text = joined(keysOf(scene, context).format({}), "\n") + '\n';
    text += formatTable("[camera]", scene.camera, {}, context);
    text += formatTable("[states]", scene.states, {}, context);
    // A light's type and diffuse colour and an object's mesh are always written: these defaults differ in
    // them.
    for (Light& light : scene.lights) {
        Light defaults;
        defaults.d3d.Type = light.d3d.Type == D3DLIGHT_POINT ? D3DLIGHT_SPOT : D3DLIGHT_POINT;
        defaults.d3d.Diffuse.r = light.d3d.Diffuse.r == 0 ? 1 : 0;
        text += formatTable("[[light]]", light, defaults, context);
    }
    for (Object& object : scene.objects) {
        if (object.lights)
            std::erase_if(*object.lights, [&](int light) { return size_t(light) >= scene.lights.size(); });
        Object defaults;
        if (object.geometry.source == defaults.geometry.source) defaults.geometry.source = Shape::Box;
        text += formatTable("[[object]]", object, defaults, context);
        for (Stage& stage : object.stages) text += formatTable("[[object.stage]]", stage, {}, context);
    }
    return text;
}

}  // namespace fixed9::scene
