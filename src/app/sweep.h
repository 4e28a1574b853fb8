// The values that --sweep gives to one state or scene key.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace fixed9::app {

// "KEY=VALUE" for each step of "KEY=A,B,C", "KEY=FROM..TO", or "STATE" alone, which takes all of its values.
// `frames`, if given, is how many steps there must be.
std::vector<std::string> expandSweep(const std::string& sweep, std::optional<int> frames);

}  // namespace fixed9::app
