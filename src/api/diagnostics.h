// Looks for the classic mistakes, and reports each once with its draw, its cause and its fix. It only
// reports: the draw goes ahead as it would on Direct3D. Nothing here runs unless warnings are logged.
#pragma once

#include <set>
#include <string>
#include <utility>

#include "api/state.h"
#include "api/targets.h"

namespace fixed9::api {

class Diagnostics {
public:
    explicit Diagnostics(Log& log) : log_(log) {}

    // Also asks the call for a tally of its primitives.
    void checkDraw(const State& state, const Targets& targets, pipeline::DrawCall& call);

    // These need the renderer to be flushed. A frame ends when the program shows it or reads it back.
    void endFrame();
    void forget();

private:
    enum class Mistake : uint8_t;

    void checkVertices(const State& state, const pipeline::DrawCall& call);
    void checkValues(const State& state);
    void checkLights(const State& state);
    void checkLight(DWORD index, const pipeline::Light& light);
    void checkColors(const State& state);
    void checkSources(const pipeline::Settings& settings);
    void checkNormals(const State& state);

    // `subject` tells apart the lights or states that can have the same mistake.
    template <class Describe>
    void report(Mistake mistake, DWORD subject, const Describe& describe);
    void report(Mistake mistake, const char* message);

    Log& log_;
    std::set<std::pair<Mistake, DWORD>> reported_;
    uint32_t draws_ = 0;  // in this frame
    pipeline::PrimitiveTally tally_;
};

}  // namespace fixed9::api
