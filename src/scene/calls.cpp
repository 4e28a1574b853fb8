#include "scene/calls.h"

#include <algorithm>
#include <cstring>

#include "scene/transforms.h"

namespace fixed9::scene {
namespace {

template <class Value>
bool sameBits(const Value& a, const Value& b) {
    return std::memcmp(static_cast<const void*>(&a), static_cast<const void*>(&b), sizeof a) == 0;
}

template <class State>
void changeStates(Calls& calls, StateKind kind, DWORD stage, const std::map<State, DWORD>& from,
                  const std::map<State, DWORD>& to) {
    for (const auto& [id, value] : from)
        if (const StateInfo* state = to.contains(id) ? nullptr : findState(kind, uint32_t(id)))
            calls.setState(kind, stage, *state, initialValue(*state, stage));
    for (const auto& [id, value] : to) {
        const auto before = from.find(id);
        if (before != from.end() && before->second == value) continue;
        if (const StateInfo* state = findState(kind, uint32_t(id)))
            calls.setState(kind, stage, *state, value);
    }
}

void changeStages(Calls& calls, const std::vector<PlannedStage>& from, const std::vector<PlannedStage>& to) {
    const PlannedStage unused;
    for (DWORD i = 0; i < std::max(from.size(), to.size()); ++i) {
        const PlannedStage& before = i < from.size() ? from[i] : unused;
        const PlannedStage& after = i < to.size() ? to[i] : unused;
        if (before.texture != after.texture) calls.setTexture(i, after.texture);
        changeStates(calls, StateKind::Stage, i, before.states, after.states);
        changeStates(calls, StateKind::Sampler, i, before.sampler, after.sampler);
        const D3DMATRIX matrix = after.matrix.value_or(identityMatrix());
        if (!sameBits(before.matrix.value_or(identityMatrix()), matrix))
            calls.setTransform(D3DTRANSFORMSTATETYPE(D3DTS_TEXTURE0 + i), matrix);
    }
}

void changeLights(Calls& calls, const std::vector<int>& from, const std::vector<int>& to) {
    for (const int light : from)
        if (!std::binary_search(to.begin(), to.end(), light)) calls.enableLight(DWORD(light), false);
    for (const int light : to)
        if (!std::binary_search(from.begin(), from.end(), light)) calls.enableLight(DWORD(light), true);
}

void changeBetween(Calls& calls, const PlannedDraw& from, const PlannedDraw& to) {
    changeStates(calls, StateKind::Render, 0, from.states, to.states);
    changeLights(calls, from.lights, to.lights);
    if (!sameBits(from.material, to.material)) calls.setMaterial(to.material);
    changeStages(calls, from.stages, to.stages);
    // Planes that are left over become all zero again, which clips nothing.
    for (DWORD i = 0; i < std::max(from.clipPlanes.size(), to.clipPlanes.size()); ++i)
        calls.setClipPlane(i, i < to.clipPlanes.size() ? to.clipPlanes[i] : ClipPlane{});
    for (size_t i = 0; i < to.worlds.size(); ++i)
        if (i >= from.worlds.size() || !sameBits(from.worlds[i], to.worlds[i]))
            calls.setTransform(D3DTS_WORLDMATRIX(i), to.worlds[i]);
}

}  // namespace

DWORD initialValue(const StateInfo& state, DWORD stage) {
    return state.identifier == "D3DRS_ZENABLE" ? TRUE : defaultOf(state, stage);
}

void makeCalls(const Scene& scene, Size viewport, std::span<const PlannedDraw> draws, Calls& calls) {
    calls.setTransform(D3DTS_VIEW, viewMatrix(scene.camera));
    calls.setTransform(D3DTS_PROJECTION, projectionMatrix(scene.camera, viewport));
    // Switching a light off tells the device that this is meant. If none is ever on, let it point that out.
    const bool anyShines =
        std::any_of(draws.begin(), draws.end(), [](const auto& draw) { return !draw.lights.empty(); });
    for (int i = 0; i < int(scene.lights.size()); ++i) {
        calls.setLight(DWORD(i), scene.lights[i].d3d);
        if (anyShines && std::count(draws[0].lights.begin(), draws[0].lights.end(), i) == 0)
            calls.enableLight(DWORD(i), false);
    }

    const PlannedDraw fresh;
    const PlannedDraw* previous = &fresh;
    for (const PlannedDraw& draw : draws) {
        calls.announce(draw);
        changeBetween(calls, *previous, draw);
        calls.draw(draw);
        previous = &draw;
    }
}

}  // namespace fixed9::scene
