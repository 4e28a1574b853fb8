// The vertex stage, a vertex in each lane. It has two passes, so that only vertices of primitives that
// survive culling are lit: `project` finds where a vertex is, and `shade` what it looks like.
#pragma once

#include <span>

#include "fixed9_story.h"
#include "pipeline/vertex/appearance.h"
#include "pipeline/vertex/project.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

// Vertices are given by their numbers in the streams, in lists that are padded to a whole vector.
class VertexStage {
public:
    void bind(const DrawCommand& draw);

    // Returns the union of the outcodes.
    int32_t project(std::span<const uint32_t> vertices, ScreenPosition* positions, int32_t* outcodes) const;

    // Writes each vertex's words after its position, as the plan's Varyings lay them out.
    void shade(std::span<const uint32_t> vertices, uint32_t* out) const;

    // Positions before the divide are needed so seldom that they are worked out again and not kept.
    void findClipCorners(const uint32_t* vertices, std::span<ClipCorner> corners) const;

    // Both passes, for up to a vector of vertices from `first` on, as plain floats.
    void process(uint32_t first, std::span<ProcessedVertex> out) const;

    // Fills in the story of the vertex that has this number.
    void describe(story::Vertex& out) const;

private:
    const DrawCommand* draw_ = nullptr;
    const Plan* plan_ = nullptr;
    Transform transform_;
    Appearance appearance_;
};

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
