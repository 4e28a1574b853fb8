// A table of a scene file as a list of keys, each tied to the data that it stands for. The one list both
// reads and writes, so the two cannot drift apart.
#pragma once

#include <fixed9.h>

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "scene/state_text.h"
#include "scene/values.h"

namespace fixed9::scene {

// A key that its table lacks. Whoever knows the other tables may add that it is one of theirs.
struct UnknownKey : Mistake {
    UnknownKey(const Node& entry, const std::string& cause) : Mistake(entry.line, cause), name(entry.key) {}
    std::string name;
};

struct Key {
    std::string_view name;
    std::function<void(const Node&)> read;
    std::function<std::string()> format;  // empty, or gives empty text, if there is nothing to write
};

// Any state of one kind, as a key.
struct StateKeys {
    StateKind kind;
    std::function<void(uint32_t id, DWORD value)> set;
    std::function<std::map<uint32_t, DWORD>()> values;
};

struct Keys {
    std::vector<Key> plain;
    std::vector<StateKeys> states;

    Keys(std::initializer_list<Key> keys = {}) : plain(keys) {}
    Keys& add(const Keys& more);

    // Changes only what `table` gives. Throws Mistake for a key that is unknown or given twice.
    void read(const Node& table) const;

    // "key = value" for each key that reads differently in `defaults`, the same list tied to other data.
    [[nodiscard]] std::vector<std::string> format(const Keys& defaults) const;
    [[nodiscard]] std::string formatInline(const Keys& defaults) const;
};

template <class Value>
Key key(std::string_view name, Value& value, const Syntax<Value>& syntax) {
    return {name, [&](const Node& node) { value = syntax.read(node); }, [&] { return syntax.format(value); }};
}

template <class Value>
Key key(std::string_view name, std::optional<Value>& value, const Syntax<Value>& syntax) {
    return {name, [&](const Node& node) { value = syntax.read(node); },
            [&] { return value ? syntax.format(*value) : std::string(); }};
}

template <class State>
Keys stateKeys(StateKind kind, std::map<State, DWORD>& states) {
    Keys keys;
    keys.states.push_back({kind, [&](uint32_t id, DWORD value) { states[State(id)] = value; },
                           [&] { return std::map<uint32_t, DWORD>(states.begin(), states.end()); }});
    return keys;
}

// The table's key of that lower-case name, in any letter case, or null.
const Node* findKey(const Node& table, std::string_view name);

}  // namespace fixed9::scene
