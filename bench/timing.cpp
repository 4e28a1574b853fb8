#include "timing.h"

#include <algorithm>
#include <chrono>
#include <ctime>

namespace fixed9::bench {

double medianOf(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

Timing timeFrame(const Contestant& contestant) {
    const std::clock_t cpuStart = std::clock();
    const auto start = std::chrono::steady_clock::now();
    contestant.backend->submit(contestant.passes);
    contestant.backend->finish();
    const double elapsed =
        std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
    return {elapsed, elapsed, 1000.0 * double(std::clock() - cpuStart) / CLOCKS_PER_SEC};
}

std::vector<Timing> timeInTurns(const std::vector<Contestant>& contestants, int frames) {
    constexpr int kWarmUpFrames = 2, kFramesInTurn = 3;
    for (const Contestant& contestant : contestants)
        for (int frame = 0; frame < kWarmUpFrames; ++frame) timeFrame(contestant);

    std::vector<std::vector<double>> elapsed(contestants.size()), cpu(contestants.size());
    for (int done = 0; done < frames; done += kFramesInTurn) {
        for (size_t i = 0; i < contestants.size(); ++i) {
            for (int frame = done; frame < std::min(done + kFramesInTurn, frames); ++frame) {
                const Timing timing = timeFrame(contestants[i]);
                elapsed[i].push_back(timing.median);
                cpu[i].push_back(timing.cpu);
            }
        }
    }
    std::vector<Timing> timings;
    timings.reserve(contestants.size());
    for (size_t i = 0; i < contestants.size(); ++i)
        timings.push_back({medianOf(elapsed[i]), *std::min_element(elapsed[i].begin(), elapsed[i].end()),
                           medianOf(cpu[i])});
    return timings;
}

}  // namespace fixed9::bench
