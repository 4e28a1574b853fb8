#include "scene/keys.h"

#include <algorithm>

#include "scene/text.h"

namespace fixed9::scene {
namespace {

// Reads the entry if it is one of `keys`, and returns what stands for that key however it was spelt.
const void* readEntry(const Keys& keys, const Node& entry) {
    const std::string name = lowerCase(entry.key);
    for (const Key& key : keys.plain) {
        if (key.name != name) continue;
        key.read(entry);
        return &key;
    }
    for (const StateKeys& states : keys.states) {
        const StateInfo* state = findState(states.kind, name);
        if (!state) continue;
        states.set(state->id, readStateValue(*state, entry));
        return state;
    }
    return nullptr;
}

std::string describeUnknown(const Keys& keys, const Node& table, const Node& entry) {
    std::vector<std::string> names;
    for (const Key& key : keys.plain) names.emplace_back(key.name);
    for (const StateKeys& states : keys.states) {
        const std::vector<std::string> more = stateNames(states.kind);
        names.insert(names.end(), more.begin(), more.end());
    }
    std::string hint = suggestion(entry.key, names);
    if (!hint.ends_with('?')) {
        if (findState(StateKind::Render, entry.key))
            hint = "; it is a render state, which belongs in a states table";
        if (findState(StateKind::Stage, entry.key) || findState(StateKind::Sampler, entry.key))
            hint = "; it is a stage or sampler state, which belongs in an object's stage";
    }
    if (keys.plain.empty()) return "unknown render state " + cite(entry.key) + hint;
    return "unknown key " + cite(entry.key) + " in " + lowerCase(table.key) + hint;
}

}  // namespace

Keys& Keys::add(const Keys& more) {
    plain.insert(plain.end(), more.plain.begin(), more.plain.end());
    states.insert(states.end(), more.states.begin(), more.states.end());
    return *this;
}

void Keys::read(const Node& table) const {
    if (!table.is(Node::Kind::Table)) table.fail("expected a table of keys and values");
    std::map<const void*, const Node*> seen;
    for (const Node& entry : table.children) {
        const void* key = readEntry(*this, entry);
        if (!key) throw UnknownKey(entry, describeUnknown(*this, table, entry));
        const auto [first, isNew] = seen.emplace(key, &entry);
        if (!isNew)
            entry.fail("already given as " + first->second->key + " on line " +
                       std::to_string(first->second->line));
    }
}

std::vector<std::string> Keys::format(const Keys& defaults) const {
    std::vector<std::string> lines;
    for (size_t i = 0; i < plain.size(); ++i) {
        if (!plain[i].format) continue;
        const std::string text = plain[i].format();
        const bool isDefault = i < defaults.plain.size() && text == defaults.plain[i].format();
        if (!text.empty() && !isDefault) lines.push_back(std::string(plain[i].name) + " = " + text);
    }
    for (const StateKeys& keys : states) {
        for (const auto& [id, value] : keys.values())
            if (const StateInfo* state = findState(keys.kind, id))
                lines.push_back(std::string(state->name()) + " = " + formatStateValue(*state, value));
    }
    return lines;
}

std::string Keys::formatInline(const Keys& defaults) const {
    const std::vector<std::string> entries = format(defaults);
    return entries.empty() ? "{}" : "{ " + joined(entries, ", ") + " }";
}

const Node* findKey(const Node& table, std::string_view name) {
    const auto found = std::find_if(table.children.begin(), table.children.end(),
                                    [&](const Node& entry) { return lowerCase(entry.key) == name; });
    return found == table.children.end() ? nullptr : &*found;
}

}  // namespace fixed9::scene
