#include "reports.h"

#include <cerrno>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <stdexcept>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "options.h"
#include "support/headless.h"
#include "timing.h"

namespace fixed9::bench {
namespace {

constexpr double kLargestMeanError = 1.5;  // of 255

struct FileCloser {
    void operator()(std::FILE* file) const { std::fclose(file); }
};

std::unique_ptr<std::FILE, FileCloser> openFile(const std::string& path, const char* mode) {
    std::unique_ptr<std::FILE, FileCloser> file(std::fopen(path.c_str(), mode));
    if (!file) throw std::runtime_error("could not open " + path + ": " + std::strerror(errno));
    return file;
}

void savePicture(const Options& options, const WorkloadInfo& info, const Workload& workload, const char* side,
                 Backend& backend) {
    if (options.pictureFolder.empty()) return;
    const auto file =
        openFile(options.pictureFolder + "/" + std::string(info.name) + "-" + side + ".ppm", "wb");
    std::fprintf(file.get(), "P6\n%d %d\n255\n", workload.width, workload.height);
    for (const uint32_t pixel : backend.picture())
        for (const int shift : {16, 8, 0}) std::fputc(int(pixel >> shift & 255), file.get());
}

// Over red, green and blue, in steps of 1/255.
double meanError(const std::vector<uint32_t>& a, const std::vector<uint32_t>& b) {
    int64_t sum = 0;
    for (size_t i = 0; i < a.size(); ++i)
        for (const int shift : {16, 8, 0})
            sum += std::abs(int(a[i] >> shift & 255) - int(b[i] >> shift & 255));
    return double(sum) / double(3 * a.size());
}

void printRow(std::string_view name, std::initializer_list<double> figures) {
    std::printf("%-13s", name.data());
    for (const double figure : figures) std::printf(" %11.2f", figure);
    std::printf("\n");
    std::fflush(stdout);
}

void printHeading(const char* title, std::initializer_list<const char*> columns) {
    std::printf("\n%s\n%-13s", title, "");
    for (const char* column : columns) std::printf(" %11s", column);
    std::printf("\n");
}

void printGeometricMean(const char* group, const std::vector<double>& ratios) {
    double sum = 0;
    for (const double ratio : ratios) sum += std::log(ratio);
    if (ratios.size() > 1)
        std::printf("Geometric mean of %d %s: %.2f\n", int(ratios.size()), group,
                    std::exp(sum / double(ratios.size())));
}

void useThreads(int threads) { test::setEnvironment("FIXED9_THREADS", std::to_string(threads).c_str()); }

void timeAlone(const Options& options) {
    printHeading("Milliseconds a frame", {"median", "best", "CPU"});
    for (const WorkloadInfo& info : options.workloads) {
        const Workload workload = info.build({});
        const auto backend = createD3d9Backend(workload);
        const Timing timing = timeInTurns({{backend.get(), workload.passes}}, options.frames)[0];
        printRow(info.name, {timing.median, timing.best, timing.cpu});
        savePicture(options, info, workload, "d3d9", *backend);
    }
}

// False if any two pictures differ.
bool compareWithPeer(const Options& options, BackendFactory createPeer) {
    printHeading("Median milliseconds a frame, elapsed and on all CPUs; mean error of the picture, of 255",
                 {"fixed9", "llvmpipe", "ratio", "fixed9 CPU", "llvm. CPU", "CPU ratio", "error"});
    std::vector<double> mainRatios, variationRatios;
    bool allAlike = true;
    for (const WorkloadInfo& info : options.workloads) {
        const Workload workload = info.build({});
        const auto ours = createD3d9Backend(workload), peer = createPeer(workload);
        const auto timings =
            timeInTurns({{ours.get(), workload.passes}, {peer.get(), workload.passes}}, options.frames);
        const Timing &us = timings[0], &them = timings[1];
        const double error = meanError(ours->picture(), peer->picture()), ratio = them.median / us.median;
        printRow(info.name, {us.median, them.median, ratio, us.cpu, them.cpu, them.cpu / us.cpu, error});
        (info.isVariation ? variationRatios : mainRatios).push_back(ratio);
        savePicture(options, info, workload, "d3d9", *ours);
        savePicture(options, info, workload, "llvmpipe", *peer);
        if (error < kLargestMeanError) continue;
        std::printf("  the pictures differ, so that ratio does not count; look at them with --save\n");
        allAlike = false;
    }
    printGeometricMean("main workloads", mainRatios);
    printGeometricMean("variations", variationRatios);
    return allAlike;
}

void compareThreads(const Options& options) {
    const std::string many = std::to_string(options.threads) + " threads";
    printHeading("Median milliseconds a frame", {"1 thread", many.c_str(), "speed-up"});
    std::vector<double> ratios;
    for (const WorkloadInfo& info : options.workloads) {
        const Workload workload = info.build({});
        useThreads(1);
        const auto single = createD3d9Backend(workload);
        useThreads(options.threads);
        const auto several = createD3d9Backend(workload);
        const auto timings =
            timeInTurns({{single.get(), workload.passes}, {several.get(), workload.passes}}, options.frames);
        ratios.push_back(timings[0].median / timings[1].median);
        printRow(info.name, {timings[0].median, timings[1].median, ratios.back()});
    }
    printGeometricMean("workloads", ratios);
}

// The same draws with lighting terms, fog, tests and blending each switched the other way.
std::vector<Pass> withOtherState(std::vector<Pass> passes) {
    for (Pass& pass : passes) {
        State& state = pass.state;
        state.specular = !state.specular;
        state.localViewer = !state.localViewer;
        state.depthTest = !state.depthTest;
        state.alphaTest = !state.alphaTest;
        state.fog = state.fog ? std::nullopt : std::optional(LinearFog{});
        state.blend = state.blend == Blend::Off ? Blend::Alpha : Blend::Off;
    }
    return passes;
}

void timeFirstFrames(const Options& options) {
    printHeading(
        "Median milliseconds on new devices: the very first frame, which also touches all memory; the first\n"
        "with the workload's state, after one in another state; and the frames after that",
        {"new device", "new state", "later", "state/later"});
    for (const WorkloadInfo& info : options.workloads) {
        const Workload workload = info.build({});
        const std::vector<Pass> other = withOtherState(workload.passes);
        std::vector<double> newDevice, newState, later;
        while (int(later.size()) < options.frames) {
            newDevice.push_back(timeFrame({createD3d9Backend(workload).get(), workload.passes}).median);
            const auto backend = createD3d9Backend(workload);
            timeFrame({backend.get(), other});
            for (std::vector<double>* times : {&newState, &later, &later, &later})
                times->push_back(timeFrame({backend.get(), workload.passes}).median);
        }
        printRow(info.name, {medianOf(newDevice), medianOf(newState), medianOf(later),
                             medianOf(newState) / medianOf(later)});
    }
}

size_t indicesDrawn(const Workload& workload) {
    size_t count = 0;
    for (const Pass& pass : workload.passes)
        for (const Draw& draw : pass.draws) count += workload.meshes[draw.mesh].indices.size();
    return count;
}

void timeScaling(const Options& options) {
    printHeading("Median milliseconds a frame. Growth is linear if time grows no more than the primitives",
                 {"usual", "enlarged", "primitives", "time"});
    for (const WorkloadInfo& info : options.workloads) {
        const Workload usual = info.build({}), large = info.build({.amount = 10});
        if (indicesDrawn(large) == indicesDrawn(usual)) continue;
        const auto first = createD3d9Backend(usual), second = createD3d9Backend(large);
        const auto timings =
            timeInTurns({{first.get(), usual.passes}, {second.get(), large.passes}}, options.frames);
        printRow(info.name, {timings[0].median, timings[1].median,
                             double(indicesDrawn(large)) / double(indicesDrawn(usual)),
                             timings[1].median / timings[0].median});
    }
}

// A line of /proc/self/status.
double megabytesOf(std::string_view field) {
    const auto file = openFile("/proc/self/status", "r");
    for (char line[256]; std::fgets(line, sizeof line, file.get());)
        if (std::string_view(line).starts_with(field))
            return std::strtod(line + field.size(), nullptr) / 1024;
    throw std::runtime_error("this system does not report " + std::string(field));
}

// Gives the resident size, from which the peak starts again.
double resetPeakMemory() {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
    std::fputs("5", openFile("/proc/self/clear_refs", "w").get());
    return megabytesOf("VmRSS:");
}

// One copy of each target, buffer and texture.
double megabytesOfResources(const Workload& workload) {
    const int colorBytes = workload.format == D3DFMT_R5G6B5 ? 2 : 4, depthBytes = 4;
    size_t bytes = size_t(workload.width) * workload.height * (colorBytes + depthBytes);
    for (const Mesh& mesh : workload.meshes) bytes += mesh.vertexBufferSize() + mesh.packedIndices().size();
    for (const Texture& texture : workload.textures) {
        if (texture.levels.empty()) bytes += size_t(texture.size) * texture.size * 4;
        for (const std::vector<std::byte>& level : texture.levels) bytes += level.size();
    }
    return double(bytes) / (1024 * 1024);
}

double peakMegabytes(Workload workload, int frames) {
    const double before = resetPeakMemory();
    const auto backend = createD3d9Backend(workload);
    for (int frame = 0; frame < frames; ++frame) {
        backend->submit(workload.passes);
        for (Pass& pass : workload.passes) pass.clear.reset();  // a clear may excuse earlier draws
    }
    backend->finish();
    return megabytesOf("VmHWM:") - before;
}

void measureMemory(const Options& options) {
    printHeading(
        "Megabytes of the program's resources, and the device's peak, which includes them, over frames\n"
        "with no clear or wait between; then the same with ten times the triangles and draws",
        {"resources", "1 frame", "10 frames", "100 frames", "resources", "1 frame"});
    for (const WorkloadInfo& info : options.workloads) {
        const Workload usual = info.build({}), large = info.build({.amount = 10});
        printRow(info.name,
                 {megabytesOfResources(usual), peakMegabytes(usual, 1), peakMegabytes(usual, 10),
                  peakMegabytes(usual, 100), megabytesOfResources(large), peakMegabytes(large, 1)});
    }
}

bool run(const Options& options, BackendFactory createPeer) {
    useThreads(options.threads);
    test::setEnvironment("LP_NUM_THREADS", std::to_string(options.threads).c_str());
    if (!options.instructionSet.empty()) test::setEnvironment("FIXED9_ISA", options.instructionSet.c_str());
    const bool hasPeer = createPeer != nullptr && !options.alone && options.mode == Mode::Compare;

    Workload nothing;
    nothing.width = nothing.height = 1;
    std::printf("%s\n", createD3d9Backend(nothing)->identity().c_str());
    if (hasPeer) {
        std::printf("%s, threads: %d\n", createPeer(nothing)->identity().c_str(), options.threads);
        return compareWithPeer(options, createPeer);
    }
    switch (options.mode) {
    case Mode::Compare: timeAlone(options); break;
    case Mode::Threads: compareThreads(options); break;
    case Mode::FirstFrame: timeFirstFrames(options); break;
    case Mode::Scaling: timeScaling(options); break;
    case Mode::Memory: measureMemory(options); break;
    }
    return true;
}

}  // namespace

int runBenchmark(int argc, char** argv, BackendFactory createPeer) {
    try {
        const std::optional<Options> options = parseOptions({argv + 1, argv + argc});
        return !options || run(*options, createPeer) ? 0 : 1;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "benchmark: %s\n", error.what());
        return 2;
    }
}

}  // namespace fixed9::bench
