// Timing frames.
#pragma once

#include <vector>

#include "backend.h"

namespace fixed9::bench {

// In milliseconds a frame.
struct Timing {
    double median = 0, best = 0;
    double cpu = 0;  // the median of all threads' time together, which other programs disturb least
};

struct Contestant {
    Backend* backend;
    std::span<const Pass> passes;
};

double medianOf(std::vector<double> values);

// One frame, so its median is its best.
Timing timeFrame(const Contestant& contestant);

// Warms each up, then lets them take turns of a few frames, so that a change in the machine's load hits all.
std::vector<Timing> timeInTurns(const std::vector<Contestant>& contestants, int frames);

}  // namespace fixed9::bench
