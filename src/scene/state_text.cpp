#include "scene/state_text.h"

#include <bit>

#include "scene/text.h"
#include "scene/values.h"

namespace fixed9::scene {
namespace {

const NamedValue& valueNamed(const StateInfo& state, const Node& node, std::string_view name) {
    if (const NamedValue* value = findValue(state, name)) return *value;
    node.fail("unknown value " + cite(name) + suggestion(name, valueNames(state)));
}

DWORD readEnum(const StateInfo& state, const Node& node) {
    if (node.is(Node::Kind::String)) return valueNamed(state, node, trimmed(node.text)).value;
    for (const NamedValue& value : state.values)
        if (node.isNumber() && node.number == value.value) return value.value;
    node.fail("expected one of " + joined(valueNames(state), ", "));
}

DWORD readFlags(const StateInfo& state, const Node& node) {
    if (!node.is(Node::Kind::String)) return DWORD(readInteger(node, 0, UINT32_MAX));
    DWORD result = 0;
    DWORD decided = 0;
    for (const std::string_view piece : split(node.text, '|')) {
        const std::string_view term = trimmed(piece);
        if (uint32_t number = 0; parseNumber(term, number)) {
            result |= number;
            continue;
        }
        const NamedValue& value = valueNamed(state, node, term);
        if (decided & value.mask) node.fail(cite(term) + " cannot be combined with what comes before it");
        decided |= value.mask;
        result |= value.value;
    }
    return result;
}

}  // namespace

DWORD readStateValue(const StateInfo& state, const Node& node) {
    switch (state.type) {
    case StateType::Bool: return kBoolSyntax.read(node) ? 1 : 0;
    case StateType::Float:
        if (node.isHex) node.fail("expected a plain number, not the bits of a float");
        return std::bit_cast<DWORD>(kFloatSyntax.read(node));
    case StateType::Color: return kPackedColorSyntax.read(node);
    case StateType::Enum: return readEnum(state, node);
    case StateType::Flags: return readFlags(state, node);
    case StateType::Integer: break;
    }
    return DWORD(readInteger(node, 0, UINT32_MAX));
}

std::vector<std::string> namesIn(const StateInfo& state, DWORD value, Prefixes prefixes) {
    const std::vector<std::string> shortNames = valueNames(state);
    std::vector<std::string> names;
    DWORD unnamed = value;
    for (size_t i = 0; i < state.values.size(); ++i) {
        const NamedValue& named = state.values[i];
        if (!named.describes(value)) continue;
        names.push_back(prefixes == Prefixes::With ? std::string(named.identifier) : shortNames[i]);
        unnamed &= ~named.mask;
    }
    if (unnamed != 0 || names.empty()) names.push_back(std::to_string(unnamed));
    return names;
}

std::string formatStateValue(const StateInfo& state, DWORD value) {
    switch (state.type) {
    case StateType::Bool: return kBoolSyntax.format(value != 0);
    case StateType::Float: return formatFloat(std::bit_cast<float>(value));
    case StateType::Color: return kPackedColorSyntax.format(value);
    case StateType::Integer: return value > 0xFFFF ? formatHex(value) : std::to_string(value);
    case StateType::Enum:
    case StateType::Flags: break;
    }
    const std::string text = joined(namesIn(state, value, Prefixes::Without), " | ");
    return text == std::to_string(value) ? text : quote(text);
}

std::vector<std::string> valueNames(const StateInfo& state) {
    std::vector<std::string> names;
    for (const NamedValue& value : state.values) {
        const std::string_view name = value.name();
        names.emplace_back(name.starts_with("TCI_") ? name.substr(4)
                           : name.size() > 1        ? name
                                                    : value.identifier);
    }
    return names;
}

std::vector<std::string> stateNames(StateKind kind) {
    std::vector<std::string> names;
    for (const StateInfo& state : statesOf(kind)) names.emplace_back(state.name());
    return names;
}

}  // namespace fixed9::scene
