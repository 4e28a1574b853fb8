#include "app/sweep.h"

#include <fixed9.h>

#include <array>
#include <cstdio>

#include "scene/error.h"
#include "scene/scene_limits.h"
#include "scene/state_text.h"
#include "scene/text.h"

namespace fixed9::app {
namespace {

constexpr int kStepsOnASheet = 6;

[[noreturn]] void refuseSweep(const std::string& cause) { throw scene::Error("--sweep", cause); }

std::vector<std::string> allValuesOf(std::string_view key) {
    const std::string_view name = scene::split(key, '.').back();
    for (const StateKind kind : {StateKind::Render, StateKind::Stage, StateKind::Sampler}) {
        const StateInfo* state = findState(kind, name);
        if (state && state->type == StateType::Bool) return {"false", "true"};
        if (state && state->type == StateType::Enum) return scene::valueNames(*state);
    }
    const bool isUnknown = name == key && !findState(StateKind::Render, name);
    const std::string hint = isUnknown ? scene::suggestion(name, scene::stateNames(StateKind::Render)) : "";
    refuseSweep("give " + scene::cite(key) + " its values, as KEY=A,B,C or KEY=FROM..TO" + hint);
}

// Commas inside brackets belong to a value.
std::vector<std::string> listedValues(std::string_view text) {
    std::vector<std::string> values(1);
    int depth = 0;
    for (const char c : text) {
        depth += (c == '[' || c == '{') - (c == ']' || c == '}');
        if (c == ',' && depth == 0) {
            values.emplace_back();
        } else {
            values.back() += c;
        }
    }
    return values;
}

// One end of FROM..TO: a number or a list of numbers, each perhaps in degrees.
struct RangeEnd {
    bool isList = false;
    std::vector<double> numbers;
    std::vector<bool> inDegrees;
};

std::optional<RangeEnd> parseRangeEnd(std::string_view text) {
    RangeEnd end;
    text = scene::trimmed(text);
    end.isList = text.starts_with('[') && text.ends_with(']');
    for (std::string_view item : scene::split(end.isList ? text.substr(1, text.size() - 2) : text, ',')) {
        item = scene::trimmed(item);
        end.inDegrees.push_back(item.ends_with("deg"));
        if (end.inDegrees.back()) item.remove_suffix(3);
        if (!scene::parseNumber(item, end.numbers.emplace_back())) return std::nullopt;
    }
    if (!end.isList && end.numbers.size() > 1) return std::nullopt;
    return end;
}

std::vector<std::string> valuesBetween(const RangeEnd& from, const RangeEnd& to, int steps,
                                       bool wholeNumbers) {
    if (from.numbers.size() != to.numbers.size()) refuseSweep("FROM and TO must have as many numbers");
    for (size_t i = 0; i < from.numbers.size(); ++i)
        if (from.inDegrees[i] != to.inDegrees[i] && (from.inDegrees[i] ? to : from).numbers[i] != 0)
            refuseSweep("FROM and TO must both be in degrees, or both in radians");

    std::vector<std::string> values;
    for (int step = 0; step < steps; ++step) {
        const double t = steps > 1 ? double(step) / (steps - 1) : 0;
        std::vector<std::string> items;
        for (size_t i = 0; i < from.numbers.size(); ++i) {
            std::array<char, 64> number{};
            std::snprintf(number.data(), number.size(), wholeNumbers ? "%.0f" : "%g",
                          from.numbers[i] * (1 - t) + to.numbers[i] * t);
            items.push_back(number.data() + std::string(from.inDegrees[i] || to.inDegrees[i] ? "deg" : ""));
        }
        values.push_back(from.isList ? '[' + scene::joined(items, ",") + ']' : items.front());
    }
    return values;
}

bool takesWholeNumbers(std::string_view key) {
    const std::string name = scene::lowerCase(scene::split(key, '.').back());
    const StateInfo* state = findState(StateKind::Render, name);
    if (!state) state = findState(StateKind::Sampler, name);
    return name == "tessellation" || (state && state->type == StateType::Integer);
}

std::vector<std::string> givenValues(std::string_view key, std::string_view text, std::optional<int> frames) {
    if (const size_t dots = text.find(".."); dots != std::string_view::npos) {
        const auto from = parseRangeEnd(text.substr(0, dots)), to = parseRangeEnd(text.substr(dots + 2));
        if (from && to)
            return valuesBetween(*from, *to, frames.value_or(kStepsOnASheet), takesWholeNumbers(key));
    }
    return listedValues(text);
}

}  // namespace

std::vector<std::string> expandSweep(const std::string& sweep, std::optional<int> frames) {
    const size_t equals = sweep.find('=');
    const std::string key = sweep.substr(0, equals);
    std::vector<std::string> values =
        equals == std::string::npos ? allValuesOf(key) : givenValues(key, sweep.substr(equals + 1), frames);
    if (frames && values.size() != size_t(*frames))
        refuseSweep("it has " + std::to_string(values.size()) + " values, but --frames asks for " +
                    std::to_string(*frames));
    if (!frames && values.size() > scene::kMaxSweepValues)
        refuseSweep("more values than the limit of " + std::to_string(scene::kMaxSweepValues) +
                    " on a sheet");
    for (std::string& value : values) value.insert(0, key + '=');
    return values;
}

}  // namespace fixed9::app
