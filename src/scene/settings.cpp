#include "scene/settings.h"

#include "scene/calls.h"
#include "scene/files.h"
#include "scene/keys.h"
#include "scene/scene_limits.h"
#include "scene/schema.h"
#include "scene/text.h"

namespace fixed9::scene {
namespace {

void nameAll(Node& node, std::string_view key) {
    node.key = key;
    if (!node.is(Node::Kind::Array)) return;
    for (Node& item : node.children) nameAll(item, key);
}

// A shell takes quotes away, so they are optional here, and so are the brackets around a list.
Node parseLooseValue(std::string_view key, std::string_view text) {
    Node value;
    try {
        Node root = parseDocument("value = " + std::string(text));
        if (root.children.size() != 1) throw Mistake(0, "more than a value");
        value = std::move(root.children.front());
    } catch (const Mistake&) {
        const bool isBracketed = text.starts_with('[') && text.ends_with(']');
        const std::vector<std::string_view> items =
            split(isBracketed ? text.substr(1, text.size() - 2) : text, ',');
        if (items.size() > 1) {
            value.kind = Node::Kind::Array;
            for (const std::string_view item : items)
                value.children.push_back(parseLooseValue(key, trimmed(item)));
        } else {
            value.kind = Node::Kind::String;
            value.text = text;
        }
    }
    nameAll(value, key);
    return value;
}

Node tableOf(std::string_view key, Node entry) {
    Node table;
    table.key = key;
    table.children.push_back(std::move(entry));
    return table;
}

bool isSceneKey(const std::string& name) {
    return name == "size" || name == "background" || name == "multisample" || name == "camera" ||
           name == "light" || name == "object" || name == "states";
}

}  // namespace

void applySetting(Scene& scene, std::string_view assignment) {
    const size_t equals = assignment.find('=');
    if (equals == std::string_view::npos) throw Error("expected KEY=VALUE, such as SPECULARENABLE=true");
    std::vector<std::string_view> path = split(trimmed(assignment.substr(0, equals)), '.');
    if (path.size() > kMaxNesting) throw Error("the key has too many parts");
    if (lowerCase(path.front()) == "material") path.insert(path.begin(), "object");
    Node node = parseLooseValue(path.back(), trimmed(assignment.substr(equals + 1)));

    if (path.size() == 1 && !isSceneKey(lowerCase(path.front()))) {
        RenderStates states;
        stateKeys(StateKind::Render, states).read(tableOf("states", node));
        for (const auto& [state, value] : states) setEverywhere(scene, state, value);
        return;
    }
    for (size_t i = path.size() - 1; i > 0; --i) node = tableOf(path[i - 1], std::move(node));
    Scene changed = scene;
    const auto refuse = [](const std::string& message) {
        throw Error(message.substr(message.find("cannot")));
    };
    readScene(changed, tableOf("scene", std::move(node)), {{}, absolutePath("."), refuse, true});
    scene = std::move(changed);
}

void setEverywhere(Scene& scene, D3DRENDERSTATETYPE state, DWORD value) {
    scene.states[state] = value;
    for (Object& object : scene.objects) object.states.erase(state);
}

DWORD valueOf(const Scene& scene, D3DRENDERSTATETYPE state) {
    if (const auto found = scene.states.find(state); found != scene.states.end()) return found->second;
    const StateInfo* info = findState(StateKind::Render, uint32_t(state));
    return info ? initialValue(*info, 0) : 0;
}

Size parseSize(std::string_view text) {
    Node node;
    node.kind = Node::Kind::String;
    node.key = "size";
    node.text = text;
    return kSizeSyntax.read(node);
}

}  // namespace fixed9::scene
