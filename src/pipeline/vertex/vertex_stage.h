// The vertex stage, a vertex in each lane. It has two passes, so that only vertices of primitives that
// survive culling are lit: `project` finds where a vertex is, and `shade` what it looks like.
#pragma once

#include <array>
#include <span>

#include "pipeline/raster/clip.h"
#include "pipeline/vertex/lighting.h"
#include "pipeline/vertex/transform.h"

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

private:
    // Before the snap to subpixels: x and y in pixels, z, and 1/w.
    struct Projected {
        Float4 screen, clip;
    };

    [[nodiscard]] Projected projectLanes(Int vertices) const;
    [[nodiscard]] Int outcodesOf(const Projected& projected, Int vertices) const;
    [[nodiscard]] Surface surfaceOf(Int vertices) const;
    [[nodiscard]] MaterialColors materialOf(Int vertices) const;
    [[nodiscard]] LitColors colorsOf(Int vertices, const Surface& surface) const;
    [[nodiscard]] Float fogOf(Int vertices, const Surface& surface) const;
    [[nodiscard]] Float4 coordinatesOf(int stage, Int vertices, const Surface& surface) const;
    [[nodiscard]] Float pointSizeOf(Int vertices, const Surface& surface) const;

    const DrawCommand* draw_ = nullptr;
    const Plan* plan_ = nullptr;
    Attribute color1_, color2_, pointSize_;
    std::array<Attribute, kMaxStages> texCoords_;  // by stage
    Transform transform_;
};

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
