#include "pipeline/raster/cover.h"

#include <algorithm>

#include "pipeline/raster/edge.h"
#include "pipeline/raster/line.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {
namespace {

FIXED9_INLINE Fragment fragmentAt(int column, int row, int primitive, LaneBits covered) {
    return {uint16_t(covered),
            uint16_t(offsetInTile(column * kStampWidth, 0) + offsetInTile(0, row * kStampHeight)),
            uint8_t(column), uint8_t(row), uint16_t(primitive)};
}

// An edge function on the pixels of one stamp.
struct EdgeLanes {
    Int value, nextColumn, nextRow;
};

FIXED9_INLINE EdgeLanes lanesOf(const Edge& edge, int column, int row) {
    // Beyond this the sign is the same all over the tile, so 32 bits will do.
    constexpr int64_t kFar = int64_t{1} << 30;
    const Int stepX = edge.stepX, stepY = edge.stepY;
    const auto atOrigin = int32_t(std::clamp(edge.atOrigin, -kFar, kFar));
    return {stepX * pixelsX<int32_t>(column) + stepY * pixelsY<int32_t>(row) + atOrigin, stepX * kStampWidth,
            stepY * kStampHeight};
}

FIXED9_INLINE Fragment* coverTriangle(const PrimitiveGroup& group, int triangle, Fragment* out) {
    const auto edgeBetween = [&](int from, int to) {
        return Edge::between(group.x[from][triangle], group.y[from][triangle], group.x[to][triangle],
                             group.y[to][triangle]);
    };
    const Edge edges[] = {edgeBetween(0, 1), edgeBetween(1, 2), edgeBetween(2, 0)};
    const int firstColumn = group.firstColumn[triangle], endColumn = group.endColumn[triangle];
    const int firstRow = group.firstRow[triangle], endRow = group.endRow[triangle];
    if (firstRow >= endRow) return out;

    // Fast path: the triangle covers the whole tile, so no pixel needs testing.
    if (kFastPaths && (endColumn - firstColumn) * (endRow - firstRow) == kStampsPerTile) {
        if ((edges[0].lowestOn(kWholeTile) | edges[1].lowestOn(kWholeTile) | edges[2].lowestOn(kWholeTile)) >=
            0) {
            for (int row = 0; row < kStampRows; ++row) {
                for (int column = 0; column < kStampColumns; ++column)
                    *out++ = fragmentAt(column, row, triangle, kAllLanes);
            }
            return out;
        }
    }

    EdgeLanes ab = lanesOf(edges[0], firstColumn, firstRow);
    EdgeLanes bc = lanesOf(edges[1], firstColumn, firstRow);
    EdgeLanes ca = lanesOf(edges[2], firstColumn, firstRow);
    for (int row = firstRow; row < endRow; ++row) {
        Int e0 = ab.value, e1 = bc.value, e2 = ca.value;
        for (int column = firstColumn; column < endColumn; ++column) {
            const LaneBits covered = bitsOf((e0 | e1 | e2) > -1);
            *out = fragmentAt(column, row, triangle, covered);
            out += covered != 0 ? 1 : 0;
            e0 = e0 + ab.nextColumn, e1 = e1 + bc.nextColumn, e2 = e2 + ca.nextColumn;
        }
        ab.value = ab.value + ab.nextRow, bc.value = bc.value + bc.nextRow, ca.value = ca.value + ca.nextRow;
    }
    return out;
}

}  // namespace

int coverTriangles(const PrimitiveGroup& group, int first, FragmentList& fragments) {
    Fragment* out = fragments.end();
    const Fragment* full = fragments.begin() + FragmentList::kFull;
    int triangle = first;
    for (const int count = group.count; triangle < count && out < full; ++triangle)
        out = coverTriangle(group, triangle, out);
    fragments.endAt(out);
    return triangle;
}

int coverLines(const PrimitiveGroup& group, int first, const Rect& bounds, bool lastPixel,
               FragmentList& fragments) {
    int line = first;
    for (; line < group.count && fragments.size() < FragmentList::kFull; ++line) {
        Fragment* out = fragments.end();
        Fragment open = fragmentAt(0, 0, line, 0);
        walkLine({group.x[0][line], group.y[0][line]}, {group.x[1][line], group.y[1][line]}, lastPixel,
                 bounds, [&](unsigned x, unsigned y) {
                     const Fragment here = fragmentAt(int(x / kStampWidth), int(y / kStampHeight), line, 0);
                     if (here.offset != open.offset) {
                         if (open.covered != 0) *out++ = open;
                         open = here;
                     }
                     open.covered |= uint16_t(1U << laneOf(int(x), int(y)));
                 });
        if (open.covered != 0) *out++ = open;
        fragments.endAt(out);
    }
    return line;
}

void cropFragments(const Rect& bounds, FragmentList& fragments) {
    const bool onStamps =
        (bounds.left | bounds.right) % kStampWidth == 0 && (bounds.top | bounds.bottom) % kStampHeight == 0;
    if (onStamps) return;
    fragments.filter([&](const Fragment& fragment) HWY_ATTR {
        const Int x = pixelsX<int32_t>(fragment.column), y = pixelsY<int32_t>(fragment.row);
        return fragment.covered & bitsOf((x > bounds.left - 1) & (x < bounds.right) & (y > bounds.top - 1) &
                                         (y < bounds.bottom));
    });
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
