// Plays any bytes as a sequence of Direct3D calls whose pointers are valid and whose other arguments may not
// be.
#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace fixed9::test {

struct SequenceOutcome {
    int calls = 0, successes = 0;
    int drawsThatShowed = 0;  // of those whose samples were counted
    // Empty if afterwards the device could be reset, drew correctly, and was freed by its last release.
    std::string fault;
};

// `beforeCheck` runs once the calls are over.
SequenceOutcome playCalls(std::span<const uint8_t> bytes, void (*beforeCheck)() = nullptr);

}  // namespace fixed9::test
