// The general way from a primitive to the bins, one at a time: flat shading, wrapping, clipping, culling,
// fill modes and point size. What comes out is only ever triangles and lines whose values are plainly
// interpolated.
#pragma once

#include <array>
#include <span>

#include "pipeline/commands.h"
#include "pipeline/raster/bins.h"
#include "pipeline/raster/clip.h"

namespace fixed9::pipeline {

class PrimitiveBuilder {
public:
    struct Counts {
        uint32_t culled = 0, outside = 0, visible = 0;
    };

    struct Primitive {
        std::array<VertexId, 3> vertices{};
        std::span<const ClipCorner> corners;  // empty if none of them is outside any plane
    };

    PrimitiveBuilder(const Plan& plan, Bins& bins) : plan_(plan), bins_(bins) {}

    // Points are clipped by their centre, so this one lies inside every plane.
    void addPoint(VertexId vertex) { count(binPoint(vertex, false)); }
    void addLine(Primitive line);
    void addTriangle(Primitive triangle);

    Counts& counts() { return counts_; }

private:
    struct Polygon {
        std::array<VertexId, Clipper::kMaxPoints> vertices;
        size_t count = 0;
    };

    void giveOwnValues(std::span<VertexId> vertices);
    Polygon clip(const Primitive& primitive, size_t cornerCount);
    VertexId copyOf(VertexId vertex);
    VertexId copyAt(VertexId vertex, int32_t offsetX, int32_t offsetY);
    VertexId mix(std::span<const VertexId> vertices, const ClipPoint& point);
    float depthBiasOf(const Polygon& polygon) const;

    // These tell whether any of it lies on the target.
    bool binPolygon(const Polygon& polygon, bool clockwise, bool backFacing);
    bool binEdges(const Primitive& triangle, float depthBias, bool backFacing);
    bool binLine(const Polygon& ends, bool backFacing);
    bool binPoint(VertexId vertex, bool backFacing);
    bool bin(VertexId a, VertexId b, VertexId c, bool backFacing, int reach);
    void count(bool visible) { ++(visible ? counts_.visible : counts_.outside); }

    const Plan& plan_;
    Bins& bins_;
    Counts counts_;
};

constexpr bool isCulled(CullMode mode, bool clockwise) {
    return mode == (clockwise ? CullMode::Clockwise : CullMode::CounterClockwise);
}

}  // namespace fixed9::pipeline
