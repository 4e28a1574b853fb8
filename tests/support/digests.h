// Digests of what fixed9 draws, for comparing thread counts, instruction sets, CPUs and builds. The inputs
// are the same bits everywhere, so the digests must be too.
#pragma once

#include <cstdint>

#include "support/sketch.h"
#include "workload.h"

namespace fixed9::test {

struct Digests {
    uint64_t color = 0, depth = 0, stencil = 0;

    bool operator==(const Digests&) const = default;
};

// A few draws with random features on one random target. Half of them keep to the states that programs use
// most, where the fast paths are.
std::vector<Sketch> randomFrame(int seed);

// Draws them in turn, on the targets of the first.
Digests digestFrame(HeadlessDevice& device, std::span<const Sketch> frame);
inline Digests digestRandomFrame(HeadlessDevice& device, int seed) {
    return digestFrame(device, randomFrame(seed));
}

// A workload of the benchmark, made small, on a new device.
Digests digestWorkload(const bench::WorkloadInfo& info);

}  // namespace fixed9::test
