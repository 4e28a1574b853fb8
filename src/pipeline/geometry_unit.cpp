// A piece of a draw, from its indices to the bins: assemble, project, cull, shade what is left, bin.
#include <algorithm>
#include <bit>

#include "pipeline/raster/assemble.h"
#include "pipeline/raster/cull.h"
#include "pipeline/units.h"
#include "pipeline/vertex/vertex_stage.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {
namespace {

class Geometry final : public GeometryUnit {
public:
    void run(const Piece& piece, Bins& bins) override;
    void process(const DrawCommand& draw, uint32_t firstVertex, std::span<ProcessedVertex> out) override;
    void describe(const DrawCommand& draw, story::Event& event) override;

private:
    template <class T>
    using PerVertex = std::array<T, Assembly::kMaxVertices + Assembly::kPadding>;
    template <class T>
    using PerPrimitive = std::array<T, Piece::kMaxPrimitives + Assembly::kPadding>;

    // Where a triangle that has survived culling goes.
    struct Placement {
        static constexpr int32_t kSeveralTiles = -1, kNeedsClipping = -2;

        uint16_t left, top, right, bottom;  // its box of pixels
        int32_t counterClockwise;
        int32_t tile;
    };

    void keepAll(uint32_t count);
    void cullTriangles(uint32_t count, int tileColumns, PrimitiveBuilder::Counts& counts);
    void shadeSurvivors(Bins& bins);
    void binTriangles(Bins& bins, PrimitiveBuilder& builder);
    void build(uint32_t primitive, PrimitiveBuilder& builder);

    const Plan* plan_ = nullptr;
    Shape shape_ = Shape::Triangle;
    bool tallies_ = false;
    bool anyOutside_ = false;
    uint32_t survivorCount_ = 0;
    Assembly assembly_;
    VertexStage vertexStage_;
    alignas(64) PerVertex<ScreenPosition> positions_;
    alignas(64) PerVertex<int32_t> outcodes_;
    alignas(64) PerVertex<uint8_t> used_;
    alignas(64) PerVertex<uint32_t> usedVertices_;
    alignas(64) PerVertex<VertexId> ids_;
    alignas(64) PerPrimitive<Placement> placements_;
    alignas(64) PerPrimitive<uint16_t> survivors_;
};

void Geometry::run(const Piece& piece, Bins& bins) {
    const DrawCommand& draw = *piece.draw;
    plan_ = &draw.plan();
    shape_ = draw.pixels.shape;
    tallies_ = draw.call.tally != nullptr;
    assembly_.assemble(draw.call, piece.firstPrimitive, piece.primitiveCount);
    vertexStage_.bind(draw);
    anyOutside_ = vertexStage_.project(assembly_.vertices(), positions_.data(), outcodes_.data()) != 0;

    PrimitiveBuilder builder(*plan_, bins);
    const bool culledInLanes = kFastPaths && shape_ == Shape::Triangle;
    if (culledInLanes) {
        cullTriangles(piece.primitiveCount, bins.columns(), builder.counts());
    } else {
        keepAll(piece.primitiveCount);
    }
    if (survivorCount_ > 0) shadeSurvivors(bins);
    if (culledInLanes && plan_->binsTrianglesAsGiven()) {
        binTriangles(bins, builder);
    } else {
        for (uint32_t i = 0; i < survivorCount_; ++i) build(survivors_[i], builder);
    }

    if (PrimitiveTally* tally = draw.call.tally) {
        tally->culled += builder.counts().culled;
        tally->outside += builder.counts().outside;
        tally->visible += builder.counts().visible;
    }
}

void Geometry::keepAll(uint32_t count) {
    for (uint32_t i = 0; i < count; ++i) survivors_[i] = uint16_t(i);
    survivorCount_ = count;
    std::fill_n(used_.begin(), assembly_.vertices().size(), 1);
}

void Geometry::cullTriangles(uint32_t count, int tileColumns, PrimitiveBuilder::Counts& counts) {
    const uint32_t *a = assembly_.corners(0), *b = assembly_.corners(1), *c = assembly_.corners(2);
    std::fill_n(used_.begin(), assembly_.vertices().size(), 0);
    uint32_t survivorCount = 0;
    for (uint32_t first = 0; first < count; first += kLanes) {
        const ScreenPosition* positions = positions_.data();
        const CullResult result = cull(*plan_, loadWords4(positions, a + first),
                                       loadWords4(positions, b + first), loadWords4(positions, c + first));
        const LaneBits present = firstLanes(int(count - first));
        Int anyCodes = 0;
        LaneBits whole = present, cut = 0;
        if (anyOutside_) {
            const auto codesOf = [&](const uint32_t* corners)
                                     HWY_ATTR { return gather(outcodes_.data(), load(corners + first)); };
            const Int codesA = codesOf(a), codesB = codesOf(b), codesC = codesOf(c);
            anyCodes = codesA | codesB | codesC;
            whole &= bitsOf(equal(anyCodes, 0));
            cut = present & ~whole & bitsOf(equal(codesA & codesB & codesC, 0));
        }
        LaneBits survivors = (result.survivors & whole) | cut;
        if (tallies_) {
            const LaneBits notBuilt = plan_->binsTrianglesAsGiven() ? whole : whole & ~survivors;
            counts.culled += std::popcount(result.culled & whole);
            counts.outside += std::popcount((result.outside & whole) | (present & ~whole & ~cut));
            counts.visible += std::popcount(result.onTarget & notBuilt);
        }
        if (survivors == 0) continue;

        const Boxes& box = result.pixels;
        const Mask oneTile = ((box.left ^ (box.right - 1)) | (box.top ^ (box.bottom - 1))) < kTileSize;
        const Int tile = select(oneTile, (box.top >> kTileBits) * tileColumns + (box.left >> kTileBits),
                                Placement::kSeveralTiles);
        storeWords4(&placements_[first], 1,
                    {box.left | (box.top << 16), box.right | (box.bottom << 16),
                     zeroUnless(result.counterClockwise, Int(1)),
                     select(anyCodes > 0, Placement::kNeedsClipping, tile)});
        for (; survivors != 0; survivors &= survivors - 1) {
            const uint32_t triangle = first + std::countr_zero(survivors);
            survivors_[survivorCount++] = uint16_t(triangle);
            const uint32_t cornerA = a[triangle], cornerB = b[triangle], cornerC = c[triangle];
            used_[cornerA] = used_[cornerB] = used_[cornerC] = 1;
        }
    }
    survivorCount_ = survivorCount;
}

void Geometry::shadeSurvivors(Bins& bins) {
    const std::span<const uint32_t> vertices = assembly_.vertices();
    const uint32_t stride = plan_->varyings.stride();
    const VertexId firstId = bins.allocate(vertices.size() * stride);
    uint32_t* out = bins.vertex(firstId);

    // Each vertex is written to the next free place, which moves on only if the vertex is used.
    uint32_t count = 0;
    for (size_t i = 0; i < vertices.size(); ++i) {
        std::memcpy(out + size_t{count} * stride, &positions_[i], sizeof(ScreenPosition));
        usedVertices_[count] = vertices[i];
        ids_[i] = firstId + count * stride;
        count += used_[i];
    }
    std::fill_n(&usedVertices_[count], kLanes, usedVertices_[0]);
    vertexStage_.shade({usedVertices_.data(), count}, out);
    bins.giveBack((vertices.size() - count) * stride);
}

// Fast path: filled triangles that share their vertices and need no clipping.
void Geometry::binTriangles(Bins& bins, PrimitiveBuilder& builder) {
    const uint32_t *a = assembly_.corners(0), *b = assembly_.corners(1), *c = assembly_.corners(2);
    const int reach = plan_->multisampled ? kMaxSampleReach : 0;
    for (const uint32_t triangle : std::span(survivors_.data(), survivorCount_)) {
        const Placement& place = placements_[triangle];
        if (place.tile == Placement::kNeedsClipping) {
            build(triangle, builder);
            continue;
        }
        BinnedPrimitive primitive{ids_[a[triangle]], ids_[b[triangle]], ids_[c[triangle]]};
        if (place.counterClockwise != 0)
            primitive = {primitive.a, primitive.c, primitive.b | BinnedPrimitive::kBackFacing};
        if (place.tile == Placement::kSeveralTiles) {
            bins.add(BinnedPrimitive(primitive), {place.left, place.top, place.right, place.bottom}, reach);
        } else {
            bins.append(place.tile, primitive);
        }
    }
}

void Geometry::build(uint32_t primitive, PrimitiveBuilder& builder) {
    const int cornerCount = int(shape_);
    PrimitiveBuilder::Primitive built;
    int32_t anyCodes = 0, allCodes = ~0;
    for (int i = 0; i < cornerCount; ++i) {
        const uint32_t vertex = assembly_.corners(i)[primitive];
        built.vertices[i] = ids_[vertex];
        anyCodes |= outcodes_[vertex];
        allCodes &= outcodes_[vertex];
    }
    if (allCodes != 0) {
        ++builder.counts().outside;
        return;
    }
    const auto add = [&] {
        switch (shape_) {
        case Shape::Point: return builder.addPoint(built.vertices[0]);
        case Shape::Line: return builder.addLine(built);
        case Shape::Triangle: return builder.addTriangle(built);
        }
    };
    if (anyCodes == 0) return add();

    std::array<uint32_t, kLanes> vertices{};
    for (int i = 0; i < cornerCount; ++i) vertices[i] = assembly_.vertices()[assembly_.corners(i)[primitive]];
    std::array<ClipCorner, 3> corners;
    vertexStage_.findClipCorners(vertices.data(), {corners.data(), size_t(cornerCount)});
    built.corners = {corners.data(), size_t(cornerCount)};
    add();
}

void Geometry::process(const DrawCommand& draw, uint32_t firstVertex, std::span<ProcessedVertex> out) {
    vertexStage_.bind(draw);
    for (size_t i = 0; i < out.size(); i += kLanes) {
        vertexStage_.process(firstVertex + uint32_t(i),
                             out.subspan(i, std::min<size_t>(kLanes, out.size() - i)));
    }
}

void Geometry::describe(const DrawCommand& draw, story::Event& event) {
    assembly_.assemble(draw.call, event.primitive, 1);
    vertexStage_.bind(draw);
    event.vertexCount = uint32_t(draw.pixels.shape);
    for (int i = 0; i < int(event.vertexCount); ++i) {
        event.vertices[i].number = assembly_.vertices()[assembly_.corners(i)[0]];
        vertexStage_.describe(event.vertices[i]);
    }
}

}  // namespace

std::unique_ptr<GeometryUnit> makeGeometryUnit() { return std::make_unique_for_overwrite<Geometry>(); }

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
