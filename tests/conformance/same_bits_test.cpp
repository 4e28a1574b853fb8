// Colour, depth and stencil do not depend on the number of threads or on the instruction set. The portable
// one has no fast paths, so this also holds each fast path to the general one.
#include <doctest/doctest.h>
#include <fixed9.h>

#include <string>

#include "support/digests.h"

namespace fixed9::test {
namespace {

// The portable instruction set is much the slowest.
constexpr int kRandomFrames = 900, kPortableFrames = 300;

struct Run {
    std::string name;
    Digests digests;
};

// Nothing if this CPU lacks the instruction set.
std::vector<Run> digestAll(const std::string& instructionSet, int threads) {
    setEnvironment("FIXED9_ISA", instructionSet.c_str());
    setEnvironment("FIXED9_THREADS", std::to_string(threads).c_str());
    HeadlessDevice device;
    const DeviceInfo info = deviceInfo(device.get());
    if (info.instructionSet != instructionSet) return {};
    REQUIRE(info.threads == threads);

    std::vector<Run> runs;
    for (const bench::WorkloadInfo& workload : bench::allWorkloads())
        runs.push_back({std::string(workload.name), digestWorkload(workload)});
    for (int seed = 0; seed < (instructionSet == "portable" ? kPortableFrames : kRandomFrames); ++seed)
        runs.push_back({"seed " + std::to_string(seed), digestRandomFrame(device, seed)});
    return runs;
}

TEST_CASE("every instruction set and thread count gives the same bits") {
    std::vector<Run> expected = digestAll("portable", 3);
    REQUIRE(expected.size() > kPortableFrames);
    const std::pair<std::string, int> others[] = {{"sse4", 1},   {"sse4", 2},   {"avx2", 1}, {"avx2", 8},
                                                  {"avx512", 2}, {"avx512", 5}, {"neon", 1}, {"neon", 4}};
    for (const auto& other : others) {
        const std::vector<Run> actual = digestAll(other.first, other.second);
        std::string differences;
        for (size_t i = 0; i < actual.size(); ++i) {
            if (i == expected.size()) expected.push_back(actual[i]);
            if (actual[i].digests != expected[i].digests) differences += actual[i].name + "; ";
        }
        CHECK_MESSAGE(differences.empty(),
                      other.first << " on " << other.second << " threads: " << differences);
    }
}

TEST_CASE("a frame does not depend on what the device drew before") {
    setEnvironment("FIXED9_ISA", nullptr);
    setEnvironment("FIXED9_THREADS", nullptr);
    HeadlessDevice used;
    Digests previous;
    for (int seed = 0; seed < 60; ++seed) {
        HeadlessDevice fresh;
        const Digests digests = digestRandomFrame(fresh, seed);
        CHECK_MESSAGE(digestRandomFrame(used, seed) == digests, "seed " << seed);
        CHECK(digests.color != previous.color);
        previous = digests;
    }
}

}  // namespace
}  // namespace fixed9::test
