#include "api/options.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <thread>

#ifdef __linux__
#include <sched.h>
#endif

#include "pipeline/renderer.h"

namespace fixed9::api {
namespace {

std::string variable(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

std::string lowered(std::string text) {
    for (char& letter : text)
        if (letter >= 'A' && letter <= 'Z') letter = char(letter - 'A' + 'a');
    return text;
}

void readLogLevel(Log& log) {
    const std::string name = lowered(variable("FIXED9_LOG"));
    if (name.empty() || name == "error") return;
    if (name == "off" || name == "none") return log.setLevel(LogLevel::Off);
    if (name == "info" || name == "debug") return log.setLevel(LogLevel::Info);
    log.setLevel(LogLevel::Warn);
    if (name != "warn" && name != "warning")
        log.notice("FIXED9_LOG=" + name + " is not off, error, warn or info; using warn");
}

int usableCores() {
#ifdef __linux__
    // A container or taskset may allow fewer cores than the machine has.
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof(allowed), &allowed) == 0) return CPU_COUNT(&allowed);
#endif
    return int(std::thread::hardware_concurrency());
}

int readThreads(const Log& log) {
    constexpr int kMost = pipeline::Renderer::kMaxThreads;
    const int cores = std::clamp(usableCores(), 1, kMost);
    const std::string text = variable("FIXED9_THREADS");
    if (text.empty()) return cores;
    int asked = 0;
    const char* end = text.data() + text.size();
    if (std::from_chars(text.data(), end, asked).ptr != end) asked = 0;
    const int threads = asked < 1 ? cores : std::min(asked, kMost);
    if (threads != asked)
        log.notice("FIXED9_THREADS=" + text + " is not a number from 1 to " + std::to_string(kMost) +
                   "; using " + std::to_string(threads));
    return threads;
}

pipeline::Isa readIsa(const Log& log) {
    const pipeline::Isa best = pipeline::bestIsa();
    const std::string name = lowered(variable("FIXED9_ISA"));
    if (name.empty()) return best;
    const std::optional<pipeline::Isa> asked = pipeline::isaNamed(name);
    if (asked && pipeline::isAvailable(*asked)) return *asked;
    const char* problem =
        asked ? " is not available on this CPU" : " is not portable, sse4, avx2, avx512 or neon";
    log.notice("FIXED9_ISA=" + name + problem + "; using " + std::string(pipeline::nameOf(best)));
    return best;
}

}  // namespace

Options readOptions(Log& log) {
    readLogLevel(log);
    return {readThreads(log), readIsa(log), variable("FIXED9_DUMP")};
}

}  // namespace fixed9::api
