#include "pipeline/raster/primitive_builder.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "pipeline/raster/edge.h"

namespace fixed9::pipeline {
namespace {

constexpr int kDepthWord = 2;

float floatAt(const uint32_t* vertex, int word) { return std::bit_cast<float>(vertex[word]); }
void setFloat(uint32_t* vertex, int word, float value) { vertex[word] = std::bit_cast<uint32_t>(value); }

// Flat shading spreads all of a vertex's colours but the specular alpha.
void copyFlatColors(const Varyings& varyings, const uint32_t* from, uint32_t* to) {
    if (varyings.diffuse != 0) std::copy_n(from + varyings.diffuse, 2, to + varyings.diffuse);
    if (varyings.specular != 0) {
        const int greenAlpha = varyings.specular + 1;
        to[varyings.specular] = from[varyings.specular];
        to[greenAlpha] = (to[greenAlpha] & 0xFFFF0000) | (from[greenAlpha] & 0xFFFF);
    }
}

// Moves wrapped coordinates by whole turns, to the nearest they can come to those of `from`.
void takeShortWayRound(const Plan& plan, const uint32_t* from, uint32_t* to) {
    for (int stage = 0; stage < plan.stageCount; ++stage) {
        for (uint32_t wrap = plan.stages[stage].coordinates.wrap; wrap != 0; wrap &= wrap - 1) {
            const int word = plan.varyings.texCoords[stage] + std::countr_zero(wrap);
            const float difference = floatAt(to, word) - floatAt(from, word);
            const float turns = std::copysign(std::ceil(std::abs(difference) - 0.5F), difference);
            setFloat(to, word, floatAt(to, word) - turns);
        }
    }
}

}  // namespace

void PrimitiveBuilder::addLine(Primitive line) {
    if (!plan_.sharesVertices) giveOwnValues({line.vertices.data(), 2});
    count(binLine(clip(line, 2), false));
}

void PrimitiveBuilder::addTriangle(Primitive triangle) {
    if (!plan_.sharesVertices) giveOwnValues(triangle.vertices);
    const Polygon polygon = clip(triangle, 3);
    if (polygon.count == 0) return count(false);

    int64_t area = 0;
    const auto at = [&](size_t i) { return bins_.position(polygon.vertices[i]); };
    for (size_t i = 2; i < polygon.count; ++i) area += signedArea(at(0), at(i - 1), at(i));
    if (area == 0) return;
    const bool clockwise = area > 0;
    if (isCulled(plan_.settings.raster.cull, clockwise)) {
        ++counts_.culled;
        return;
    }

    switch (plan_.settings.raster.fill) {
    case FillMode::Solid: return count(binPolygon(polygon, clockwise, !clockwise));
    case FillMode::Wireframe: return count(binEdges(triangle, depthBiasOf(polygon), !clockwise));
    case FillMode::Point:
        bool visible = false;
        for (int i = 0; i < 3; ++i) {
            const bool inside = triangle.corners.empty() || triangle.corners[i].outcode == 0;
            if (inside) visible |= binPoint(triangle.vertices[i], !clockwise);
        }
        return count(visible);
    }
}

void PrimitiveBuilder::giveOwnValues(std::span<VertexId> vertices) {
    if (const int weights = plan_.varyings.weights; weights != 0) {
        std::fill_n(bins_.vertex(vertices[0]) + weights, 2, 0);
    }
    for (size_t i = 1; i < vertices.size(); ++i) {
        VertexId& vertex = vertices[i];
        vertex = copyOf(vertex);
        if (const int weights = plan_.varyings.weights; weights != 0) {
            setFloat(bins_.vertex(vertex), weights, i == 1 ? 1 : 0);
            setFloat(bins_.vertex(vertex), weights + 1, i == 2 ? 1 : 0);
        }
        const uint32_t* first = bins_.vertex(vertices[0]);
        if (plan_.settings.raster.flat) copyFlatColors(plan_.varyings, first, bins_.vertex(vertex));
        takeShortWayRound(plan_, first, bins_.vertex(vertex));
    }
}

PrimitiveBuilder::Polygon PrimitiveBuilder::clip(const Primitive& primitive, size_t cornerCount) {
    Polygon polygon;
    const std::span<const VertexId> vertices(primitive.vertices.data(), cornerCount);
    if (primitive.corners.empty()) {
        for (const VertexId vertex : vertices) polygon.vertices[polygon.count++] = vertex;
        return polygon;
    }
    const Clipper clipper(plan_, primitive.corners);
    for (const ClipPoint& point : clipper.points()) {
        VertexId& vertex = polygon.vertices[polygon.count++];
        if (point.corner >= 0) {
            vertex = vertices[point.corner];
            continue;
        }
        vertex = mix(vertices, point);
        const ScreenPosition position = clipper.project(point);
        std::memcpy(bins_.vertex(vertex), &position, sizeof(position));
    }
    return polygon;
}

VertexId PrimitiveBuilder::copyOf(VertexId vertex) {
    const int stride = plan_.varyings.stride();
    const VertexId copy = bins_.allocate(stride);
    for (int word = 0; word < stride; word += 4) {
        std::memcpy(bins_.vertex(copy) + word, bins_.vertex(vertex) + word, 4 * sizeof(uint32_t));
    }
    return copy;
}

VertexId PrimitiveBuilder::copyAt(VertexId vertex, int32_t offsetX, int32_t offsetY) {
    const VertexId copy = copyOf(vertex);
    bins_.vertex(copy)[0] += offsetX;
    bins_.vertex(copy)[1] += offsetY;
    return copy;
}

VertexId PrimitiveBuilder::mix(std::span<const VertexId> vertices, const ClipPoint& point) {
    const Varyings& varyings = plan_.varyings;
    const VertexId mixed = copyOf(vertices[0]);
    const auto weigh = [&](const auto& valueOf) {
        double sum = 0;
        for (size_t i = 0; i < vertices.size(); ++i)
            sum += point.weights[i] * valueOf(bins_.vertex(vertices[i]));
        return sum;
    };
    uint32_t* out = bins_.vertex(mixed);
    for (int word = Varyings::kFirstWord; word < varyings.firstFloat; ++word) {
        const auto channel = [&](int shift) {
            const double value = weigh([&](const uint32_t* from) { return from[word] >> shift & 0xFFFF; });
            return uint32_t(std::lround(value)) << shift;
        };
        out[word] = channel(0) | channel(16);
    }
    for (int word = varyings.firstFloat; word < varyings.usedWords; ++word) {
        setFloat(out, word, float(weigh([&](const uint32_t* from) { return floatAt(from, word); })));
    }
    return mixed;
}

// Filled triangles get their bias in set-up. A wireframe's lines know nothing of their triangle by then.
float PrimitiveBuilder::depthBiasOf(const Polygon& polygon) const {
    const RasterSettings& raster = plan_.settings.raster;
    if (raster.slopeScaleDepthBias == 0) return raster.depthBias;
    double area = 0, riseX = 0, riseY = 0;
    const ScreenPosition a = bins_.position(polygon.vertices[0]);
    for (size_t i = 2; i < polygon.count; ++i) {
        const ScreenPosition b = bins_.position(polygon.vertices[i - 1]),
                             c = bins_.position(polygon.vertices[i]);
        area += double(signedArea(a, b, c));
        riseX += double(b.z - a.z) * (c.y - a.y) - double(c.z - a.z) * (b.y - a.y);
        riseY += double(c.z - a.z) * (b.x - a.x) - double(b.z - a.z) * (c.x - a.x);
    }
    const double slope = std::max(std::abs(riseX), std::abs(riseY)) * kSubpixels / std::abs(area);
    return float(slope) * raster.slopeScaleDepthBias + raster.depthBias;
}

bool PrimitiveBuilder::binPolygon(const Polygon& polygon, bool clockwise, bool backFacing) {
    bool visible = false;
    const VertexId a = polygon.vertices[0];
    for (size_t i = 2; i < polygon.count; ++i) {
        const VertexId b = polygon.vertices[clockwise ? i - 1 : i],
                       c = polygon.vertices[clockwise ? i : i - 1];
        // Snapping can flatten a sliver of the fan, or turn it over.
        if (signedArea(bins_.position(a), bins_.position(b), bins_.position(c)) <= 0) continue;
        visible |= bin(a, b, c, backFacing, plan_.multisampled ? kMaxSampleReach : 0);
    }
    return visible;
}

bool PrimitiveBuilder::binEdges(const Primitive& triangle, float depthBias, bool backFacing) {
    bool visible = false;
    for (int from = 0; from < 3; ++from) {
        const int to = (from + 1) % 3;
        Primitive edge{{triangle.vertices[from], triangle.vertices[to]}, {}};
        std::array<ClipCorner, 2> corners;
        if (!triangle.corners.empty()) {
            corners = {triangle.corners[from], triangle.corners[to]};
            edge.corners = corners;
        }
        Polygon ends = clip(edge, 2);
        for (size_t i = 0; depthBias != 0 && i < ends.count; ++i) {
            ends.vertices[i] = copyOf(ends.vertices[i]);
            uint32_t* vertex = bins_.vertex(ends.vertices[i]);
            setFloat(vertex, kDepthWord, floatAt(vertex, kDepthWord) + depthBias);
        }
        visible |= binLine(ends, backFacing);
    }
    return visible;
}

bool PrimitiveBuilder::binLine(const Polygon& ends, bool backFacing) {
    if (ends.count == 0) return false;
    const VertexId from = ends.vertices[0], to = ends.vertices[1];
    if (!plan_.multisampled) return bin(from, to, from, backFacing, kSubpixels / 2);

    // A rectangle, one pixel wide.
    const double dx = bins_.position(to).x - bins_.position(from).x;
    const double dy = bins_.position(to).y - bins_.position(from).y;
    if (dx == 0 && dy == 0) return false;
    const double halfWidth = 0.5 * kSubpixels / std::sqrt(dx * dx + dy * dy);
    const auto x = int32_t(std::lround(dy * halfWidth)), y = int32_t(std::lround(-dx * halfWidth));
    const Polygon rectangle{{copyAt(from, x, y), copyAt(to, x, y), copyAt(to, -x, -y), copyAt(from, -x, -y)},
                            4};
    return binPolygon(rectangle, true, backFacing);
}

bool PrimitiveBuilder::binPoint(VertexId vertex, bool backFacing) {
    const auto size = int32_t(floatAt(bins_.vertex(vertex), plan_.varyings.pointSize) * kSubpixels);
    const int32_t low = -(size / 2), high = low + size;
    const Polygon square{{copyAt(vertex, low, low), copyAt(vertex, high, low), copyAt(vertex, high, high),
                          copyAt(vertex, low, high)},
                         4};
    for (int stage = 0; stage < plan_.stageCount; ++stage) {
        if (!plan_.stages[stage].coordinates.sprite) continue;
        const int u = plan_.varyings.texCoords[stage];
        for (int corner = 0; corner < 4; ++corner) {
            setFloat(bins_.vertex(square.vertices[corner]), u, corner == 1 || corner == 2 ? 1 : 0);
            setFloat(bins_.vertex(square.vertices[corner]), u + 1, corner >= 2 ? 1 : 0);
        }
    }
    return binPolygon(square, true, backFacing);
}

bool PrimitiveBuilder::bin(VertexId a, VertexId b, VertexId c, bool backFacing, int reach) {
    const Rect box = pixelsNear(bins_.position(a), bins_.position(b), bins_.position(c), reach);
    const Rect pixels = intersect(box, plan_.bounds);
    if (pixels.empty()) {
        // It may only be too small to hold a pixel's centre.
        return !intersect({box.left - 1, box.top - 1, box.right + 1, box.bottom + 1}, plan_.bounds).empty();
    }
    bins_.add({a, b, c | (backFacing ? BinnedPrimitive::kBackFacing : 0)}, pixels, reach);
    return true;
}

}  // namespace fixed9::pipeline
