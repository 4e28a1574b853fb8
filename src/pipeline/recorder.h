// Turns calls into commands. A group of state is copied only when it has changed, and draws share the copies.
#pragma once

#include <span>
#include <vector>

#include "pipeline/arena.h"
#include "pipeline/commands.h"

namespace fixed9::pipeline {

class Recorder {
public:
    // Notes that these DrawState groups have changed.
    void invalidate(uint32_t groups) { stale_ |= groups; }

    // Null if it has no primitives.
    const DrawCommand* recordDraw(const DrawCall& call, const DrawState& state, const Targets& targets,
                                  SampleCounter* passed);
    const ClearCommand* recordClear(const ClearCall& call, const Targets& targets);

    Arena& arena() { return arena_; }

    // Forgets all commands.
    void reset() noexcept;

private:
    void updatePlan(const DrawCall& call, const DrawState& state, const Targets& targets);
    void updateVertexState(const DrawState& state);
    bool take(uint32_t group);

    Arena arena_;
    DrawCommand latest_;
    PlanKey key_;
    uint32_t stale_ = DrawState::kAll;
};

// These do arithmetic, and so need the floating-point modes pinned.
Camera cameraOf(const DrawState& state);

// How many world matrices a plan can reach.
size_t worldMatricesUsed(const Plan& plan, const DrawState& state);

}  // namespace fixed9::pipeline
