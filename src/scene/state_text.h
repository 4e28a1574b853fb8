// The values of render, stage and sampler states as text.
#pragma once

#include <fixed9.h>

#include <string>
#include <vector>

#include "scene/document.h"

namespace fixed9::scene {

// Throws Mistake.
DWORD readStateValue(const StateInfo& state, const Node& node);

// As in a scene file: true, 0.5, "CCW", "TEXTURE | COMPLEMENT".
std::string formatStateValue(const StateInfo& state, DWORD value);

// The names that an Enum or Flags value is made of, then any bits that have no name, as a number.
enum class Prefixes { Without, With };
std::vector<std::string> namesIn(const StateInfo& state, DWORD value, Prefixes prefixes);

std::vector<std::string> valueNames(const StateInfo& state);
std::vector<std::string> stateNames(StateKind kind);

}  // namespace fixed9::scene
