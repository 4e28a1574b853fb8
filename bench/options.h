// The benchmark's command line.
#pragma once

#include <optional>
#include <string>

#include "workload.h"

namespace fixed9::bench {

enum class Mode : uint8_t { Compare, Threads, FirstFrame, Scaling, Memory };

struct Options {
    Mode mode = Mode::Compare;
    std::vector<WorkloadInfo> workloads;
    int threads = 2;
    std::string instructionSet;  // empty: the best
    int frames = 21;
    bool alone = false;
    std::string pictureFolder;  // empty: none are saved
};

// Nothing if the user asked for help, which it has printed. Throws std::runtime_error on a mistake.
std::optional<Options> parseOptions(std::span<char* const> arguments);

}  // namespace fixed9::bench
