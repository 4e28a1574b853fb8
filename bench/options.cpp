#include "options.h"

#include <algorithm>
#include <charconv>
#include <cstdio>
#include <stdexcept>

namespace fixed9::bench {
namespace {

constexpr char kUsage[] = R"(Times frames from the clear until every pixel is in memory, and prints medians.

Arguments: [OPTION]... [WORKLOAD | main | variations]...     (default: every workload)

  --mode compare      beside llvmpipe, if this program has it; fails if the pictures differ (default)
  --mode threads      --threads against one thread
  --mode first-frame  the first frame with a new state against later ones
  --mode scaling      ten times the triangles and draws against the usual number
  --mode memory       peak memory while frames are drawn without waiting for any (Linux)
  --threads N         for both sides (default 2)
  --isa NAME          hold fixed9 to portable, sse4, avx2, avx512 or neon
  --frames N          timed frames for each figure (default 21)
  --alone             leave llvmpipe out, for profiling
  --save FOLDER       write each side's picture there, as WORKLOAD-SIDE.ppm

Workloads, at 1920x1080 with 32-bit colour and D24S8:
)";

constexpr std::array<std::string_view, 5> kModeNames{"compare", "threads", "first-frame", "scaling",
                                                     "memory"};

void printHelp() {
    std::fputs(kUsage, stdout);
    for (const WorkloadInfo& info : allWorkloads())
        std::printf("  %-13s %s\n", info.name.data(), info.description.data());
}

[[noreturn]] void refuse(std::string_view argument, const char* reason) {
    throw std::runtime_error("'" + std::string(argument) + "' " + reason + "; see --help");
}

int positiveNumber(std::string_view text) {
    int number = 0;
    const char* const end = text.data() + text.size();
    if (std::from_chars(text.data(), end, number).ptr != end || number < 1)
        refuse(text, "is not a positive number");
    return number;
}

Mode modeNamed(std::string_view name) {
    const auto found = std::find(kModeNames.begin(), kModeNames.end(), name);
    if (found == kModeNames.end()) refuse(name, "is not a mode");
    return Mode(found - kModeNames.begin());
}

void addWorkloads(std::string_view name, std::vector<WorkloadInfo>& chosen) {
    const size_t before = chosen.size();
    for (const WorkloadInfo& info : allWorkloads())
        if (name == info.name || name == (info.isVariation ? "variations" : "main")) chosen.push_back(info);
    if (chosen.size() == before) refuse(name, "is neither an option nor a workload");
}

}  // namespace

std::optional<Options> parseOptions(std::span<char* const> arguments) {
    Options options;
    for (size_t i = 0; i < arguments.size(); ++i) {
        const std::string_view argument = arguments[i];
        const auto value = [&] {
            if (++i == arguments.size()) refuse(argument, "needs a value");
            return std::string_view(arguments[i]);
        };
        if (argument == "--help" || argument == "-h") {
            printHelp();
            return std::nullopt;
        }
        if (argument == "--mode")
            options.mode = modeNamed(value());
        else if (argument == "--threads")
            options.threads = positiveNumber(value());
        else if (argument == "--isa")
            options.instructionSet = value();
        else if (argument == "--frames")
            options.frames = positiveNumber(value());
        else if (argument == "--alone")
            options.alone = true;
        else if (argument == "--save")
            options.pictureFolder = value();
        else
            addWorkloads(argument, options.workloads);
    }
    if (options.workloads.empty()) options.workloads.assign(allWorkloads().begin(), allWorkloads().end());
    return options;
}

}  // namespace fixed9::bench
