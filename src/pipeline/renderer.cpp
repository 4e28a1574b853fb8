#include "pipeline/renderer.h"

#include <algorithm>
#include <vector>

#include "pipeline/float_mode.h"
#include "pipeline/narrator.h"
#include "pipeline/recorder.h"
#include "pipeline/scheduler.h"

namespace fixed9::pipeline {
namespace {

// For commands, copied vertices and retired storage together.
constexpr size_t kRecordingBudget = size_t{32} << 20;

}  // namespace

struct Renderer::Parts {
    // The samples that passed since the previous report, and who wants the total.
    struct SampleReport {
        const SampleCounter* passed;
        std::shared_ptr<uint64_t> total;
    };

    Parts(int threads, Isa chosen) : isa(chosen), scheduler(std::clamp(threads, 1, kMaxThreads), isa) {}

    [[nodiscard]] bool overBudget() {
        const size_t lists = retired.size() * sizeof(retired[0]) + reports.size() * sizeof(SampleReport);
        return recorder.arena().bytesInUse() + scheduler.bytesInUse() + retiredBytes + lists >
               kRecordingBudget;
    }

    // The commands stay, but will not run again.
    void runRecorded() {
        const FloatMode mode;
        scheduler.run();
        scheduler.reset();
    }

    // Also after a failure, so that the renderer stays usable.
    void endBatch() noexcept {
        for (const SampleReport& report : reports) {
            if (report.passed != nullptr) samplesPassed += *report.passed;
            *report.total = samplesPassed;
        }
        if (passed != nullptr) samplesPassed += *passed;
        passed = nullptr;
        reports.clear();
        scheduler.reset();
        recorder.reset();
        retired.clear();
        retiredBytes = 0;
        ++batch;
    }

    template <class Action>
    void endBatchOnFailure(const Action& action) {
        try {
            action();
        } catch (...) {
            endBatch();
            throw;
        }
    }

    Isa isa;
    Scheduler scheduler;
    Recorder recorder;
    std::unique_ptr<Narrator> narrator;
    uint64_t batch = 1;
    std::vector<std::shared_ptr<const void>> retired;
    size_t retiredBytes = 0;
    std::vector<SampleReport> reports;
    SampleCounter* passed = nullptr;
    uint64_t samplesPassed = 0;
};

Renderer::Renderer(int threads, Isa isa) : parts_(std::make_unique<Parts>(threads, isa)) {}

Renderer::~Renderer() = default;

void Renderer::setTargets(const Targets& targets) {
    if (targets == parts_->scheduler.targets()) return;
    try {
        flush();
    } catch (...) {
        parts_->scheduler.setTargets(targets);
        throw;
    }
    parts_->scheduler.setTargets(targets);
}

void Renderer::clear(const ClearCall& call) {
    Parts& parts = *parts_;
    parts.endBatchOnFailure([&] {
        const FloatMode mode;
        const ClearCommand* command = parts.recorder.recordClear(call, parts.scheduler.targets());
        if (command == nullptr) return;
        if (parts.narrator)
            parts.narrator->tell(*command, parts.scheduler.targets(), [&] { parts.runRecorded(); });
        parts.scheduler.add(*command);
    });
    if (parts.overBudget()) flush();
}

void Renderer::draw(const DrawCall& call, const DrawState& state, uint32_t changed) {
    Parts& parts = *parts_;
    parts.recorder.invalidate(changed);
    parts.endBatchOnFailure([&] {
        if (call.countSamples && parts.passed == nullptr)
            parts.passed = parts.recorder.arena().make<SampleCounter>(0);
        SampleCounter* passed = call.countSamples ? parts.passed : nullptr;
        const DrawCommand* command =
            parts.recorder.recordDraw(call, state, parts.scheduler.targets(), passed);
        if (command == nullptr) return;
        if (parts.narrator)
            parts.narrator->tell(*command, parts.scheduler.targets(), [&] { parts.runRecorded(); });
        if (!command->plan().bounds.empty() && command->plan().sampleMask != 0) {
            parts.scheduler.add(*command);
        } else if (call.tally != nullptr) {
            call.tally->outside += command->call.primitiveCount;
        }
    });
    if (parts.overBudget()) flush();
}

void Renderer::watchPixel(int x, int y, Listener listener) {
    Parts& parts = *parts_;
    parts.narrator.reset();
    if (listener)
        parts.narrator =
            std::make_unique<Narrator>(parts.isa, parts.scheduler.targets(), x, y, std::move(listener));
}

std::span<const std::byte> Renderer::keepCopy(std::span<const std::byte> bytes) {
    return parts_->recorder.arena().copy(bytes);
}

void Renderer::reportSamples(std::shared_ptr<uint64_t> total) {
    parts_->reports.push_back({parts_->passed, std::move(total)});
    parts_->passed = nullptr;
    if (parts_->overBudget()) flush();
}

void Renderer::flush() {
    Parts& parts = *parts_;
    parts.endBatchOnFailure([&] { parts.runRecorded(); });
    parts.endBatch();
}

uint64_t Renderer::batch() const { return parts_->batch; }

void Renderer::retire(std::shared_ptr<const void> storage, size_t bytes) noexcept {
    bool kept = true;
    try {
        parts_->retired.emplace_back().swap(storage);  // so that a failure leaves it here until the flush
        parts_->retiredBytes += bytes;
    } catch (const std::bad_alloc&) {
        kept = false;
    }
    try {
        if (!kept || parts_->overBudget()) flush();
    } catch (const std::bad_alloc&) {
        // The recorded draws are lost, and with them the need for the storage.
    }
}

void Renderer::processVertices(const DrawState& state, std::span<const Stream> streams, uint32_t first,
                               std::span<ProcessedVertex> out) {
    const FloatMode mode;
    const Plan plan = Plan::forEveryOutput(state.settings);
    const Camera camera = cameraOf(state);
    const CameraLights lights(std::span(state.lights.data(), state.lightCount), state.view);

    DrawCommand draw;
    draw.call.streams = streams;
    draw.pixels.plan = &plan;
    draw.camera = &camera;
    draw.world = {state.world.data(), worldMatricesUsed(plan, state)};
    draw.textureMatrices = state.textureMatrices.data();
    draw.material = &state.material;
    draw.lights = &lights;
    parts_->scheduler.callersGeometryUnit().process(draw, first, out);
}

}  // namespace fixed9::pipeline
