// The pipeline's front door. It records clears and draws, and runs them on all cores when a result is
// needed or its memory budget is spent.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>

#include "pipeline/draw.h"
#include "pipeline/isa.h"

namespace fixed9::story {
struct Event;
}

namespace fixed9::pipeline {

// One thread at a time may call it. Any call may throw std::bad_alloc; recorded work may then be lost, but
// the renderer stays usable. It sets the floating-point modes that it needs and restores the caller's.
class Renderer {
public:
    static constexpr int kMaxThreads = 64;

    // `threads` counts the caller's. The instruction set must be available.
    Renderer(int threads, Isa isa);
    // Drops what is still recorded.
    ~Renderer();

    // Flushes if they differ from the current ones, which must live until then.
    void setTargets(const Targets& targets);

    void clear(const ClearCall& call);

    // `changed` names the DrawState::Group bits that differ from the previous draw's. The vertices, indices
    // and textures must stay as they are until the draw has run. May flush after recording, never before.
    void draw(const DrawCall& call, const DrawState& state, uint32_t changed);

    // A copy that lasts until the next flush, for the data of the next draw.
    std::span<const std::byte> keepCopy(std::span<const std::byte> bytes);

    // Stores in `total`, at the next flush, how many samples have passed in all counting draws so far.
    void reportSamples(std::shared_ptr<uint64_t> total);

    // Runs all that is recorded. When it returns the pixels are in the target's memory.
    void flush();

    // Counts flushes, from 1. A resource notes it before each draw that uses it, and is still needed by a
    // recorded draw for as long as the number has not moved on.
    [[nodiscard]] uint64_t batch() const;

    // Keeps storage that recorded draws need, and that its resource gives up, until they have run.
    // May flush. Never throws.
    void retire(std::shared_ptr<const void> storage, size_t bytes) noexcept;

    // Runs the vertex stage alone, at once, on the vertices from `first` on.
    void processVertices(const DrawState& state, std::span<const Stream> streams, uint32_t first,
                         std::span<ProcessedVertex> out);

    // From now on each clear and draw tells the listener, before it returns, what it does to this pixel of
    // the current colour target. Events give a light's place in the DrawState as its index, and no draw
    // number. An empty listener ends the story.
    using Listener = std::function<void(story::Event&)>;
    void watchPixel(int x, int y, Listener listener);

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

}  // namespace fixed9::pipeline
