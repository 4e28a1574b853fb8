// Tells a pixel's story. Before a clear or a draw is recorded, the narrator rehearses it on that one pixel,
// with the pipeline's own units and a primitive at a time, and then puts the pixel back as it was. So the
// numbers are the real ones, the picture is unchanged, and there is nothing to pay when no one is listening.
#pragma once

#include <functional>
#include <memory>

#include "pipeline/renderer.h"
#include "pipeline/units.h"

namespace fixed9::pipeline {

class Narrator {
public:
    // Runs all that was recorded before, so that the pixel is up to date.
    using CatchUp = std::function<void()>;

    Narrator(Isa isa, const Targets& watched, int x, int y, Renderer::Listener listener);

    void tell(const ClearCommand& clear, const Targets& targets, const CatchUp& catchUp);
    void tell(const DrawCommand& draw, const Targets& targets, const CatchUp& catchUp);

private:
    // One sample of the pixel, where it lies in the targets.
    class Sample;

    [[nodiscard]] bool watches(const Targets& targets) const;
    Bins::Run bin(const DrawCommand& draw, const Targets& targets, uint32_t first, uint32_t count);
    void findPrimitives(const DrawCommand& draw, const Targets& targets, uint32_t first, uint32_t count,
                        std::vector<uint32_t>& found);
    void rehearse(const DrawCommand& draw, const Plan& real, const Targets& targets, uint32_t primitive,
                  Sample& sample);

    const std::byte* watched_;
    Rect pixel_;
    Renderer::Listener listener_;
    std::unique_ptr<GeometryUnit> geometry_;
    std::unique_ptr<TileUnit> tile_;
    Bins bins_;
};

}  // namespace fixed9::pipeline
