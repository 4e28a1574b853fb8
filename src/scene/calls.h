// The Direct3D calls that draw a scene, told to whoever makes them or writes them down.
#pragma once

#include <fixed9.h>

#include <span>

#include "scene/draw_plan.h"

namespace fixed9::scene {

class Calls {
public:
    virtual ~Calls() = default;

    virtual void setTransform(D3DTRANSFORMSTATETYPE type, const D3DMATRIX& matrix) = 0;
    virtual void setLight(DWORD index, const D3DLIGHT9& light) = 0;
    virtual void enableLight(DWORD index, bool enabled) = 0;
    virtual void setMaterial(const D3DMATERIAL9& material) = 0;
    virtual void setState(StateKind kind, DWORD stage, const StateInfo& state, DWORD value) = 0;
    virtual void setTexture(DWORD stage, const std::shared_ptr<const Texture>& texture) = 0;
    virtual void setClipPlane(DWORD index, const ClipPlane& plane) = 0;

    // Before and after the calls that prepare a draw.
    virtual void announce(const PlannedDraw&) {}
    virtual void draw(const PlannedDraw& draw) = 0;
};

// A state's value on a new device that has a depth buffer.
DWORD initialValue(const StateInfo& state, DWORD stage);

// Takes the device to be new, and leaves out the calls that would change nothing.
void makeCalls(const Scene& scene, Size viewport, std::span<const PlannedDraw> draws, Calls& calls);

}  // namespace fixed9::scene
