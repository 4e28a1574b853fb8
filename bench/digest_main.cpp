// Prints digests of the small workloads and of random frames. Two builds or CPUs must print the same.
#include <fixed9.h>

#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <string>

#include "support/digests.h"

namespace {

void print(const std::string& name, const fixed9::test::Digests& digests) {
    std::printf("%-13s colour %016" PRIx64 " depth %016" PRIx64 " stencil %016" PRIx64 "\n", name.c_str(),
                digests.color, digests.depth, digests.stencil);
}

}  // namespace

int main(int argc, char** argv) {
    using namespace fixed9;
    char* end = nullptr;
    const long frames = argc > 1 ? std::strtol(argv[1], &end, 10) : 400;
    if (argc > 2 || frames < 0 || (end != nullptr && (end == argv[1] || *end != '\0'))) {
        std::fputs("Usage: fixed9_digest [NUMBER OF RANDOM FRAMES, 400 unless given]\n", stderr);
        return 2;
    }
    try {
        test::HeadlessDevice device;
        const DeviceInfo info = deviceInfo(device.get());
        std::fprintf(stderr, "instruction set: %s, threads: %d\n", info.instructionSet, info.threads);
        for (const bench::WorkloadInfo& workload : bench::allWorkloads())
            print(std::string(workload.name), test::digestWorkload(workload));
        for (int seed = 0; seed < frames; ++seed)
            print("seed " + std::to_string(seed), test::digestRandomFrame(device, seed));
    } catch (const std::exception& error) {
        std::fprintf(stderr, "fixed9_digest: %s\n", error.what());
        return 1;
    }
}
