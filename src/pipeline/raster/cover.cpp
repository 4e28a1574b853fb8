#include "pipeline/raster/cover.h"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <span>

#include "pipeline/raster/line.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {
namespace {

constexpr Fragment stampAt(int column, int row) {
    return {0, uint16_t(offsetInTile(column * kStampWidth, row * kStampHeight)), uint8_t(column),
            uint8_t(row), 0};
}

// Fragments that differ in separate fields can be put together as whole words, which is quicker.
using FragmentBits = uint64_t;

constexpr auto kStampBits = [] {
    std::array<std::array<FragmentBits, kStampColumns>, kStampRows> table{};
    for (int row = 0; row < kStampRows; ++row) {
        for (int column = 0; column < kStampColumns; ++column)
            table[row][column] = std::bit_cast<FragmentBits>(stampAt(column, row));
    }
    return table;
}();

constexpr auto kLaneBit = [] {
    std::array<std::array<LaneBits, kStampWidth>, kStampHeight> table{};
    for (int lane = 0; lane < kLanes; ++lane) table[laneY(lane)][laneX(lane)] = 1U << lane;
    return table;
}();

FIXED9_INLINE void put(Fragment* out, FragmentBits stamp, FragmentBits primitive, LaneBits covered) {
    static_assert(std::endian::native == std::endian::little && offsetof(Fragment, covered) == 0);
    *out = std::bit_cast<Fragment>(stamp | primitive | covered);
}

// An edge function on the pixels of one stamp.
struct EdgeLanes {
    Int value, nextColumn, nextRow;
};

FIXED9_INLINE EdgeLanes lanesOf(const PrimitiveGroup& group, int edge, size_t triangle) {
    const Int stepX = group.edges[edge].stepX[triangle], stepY = group.edges[edge].stepY[triangle];
    return {stepX * pixelsX<int32_t>(0) + stepY * pixelsY<int32_t>(0) + group.edges[edge].atFirst[triangle],
            stepX << std::countr_zero(unsigned{kStampWidth}),
            stepY << std::countr_zero(unsigned{kStampHeight})};
}

bool coversWholeTile(const PrimitiveGroup& group, size_t triangle) {
    return std::all_of(std::begin(group.edges), std::end(group.edges), [&](const auto& edge) {
        const int32_t steepestFall = std::min(edge.stepX[triangle], 0) + std::min(edge.stepY[triangle], 0);
        return edge.atFirst[triangle] + steepestFall * (kTileSize - 1) >= 0;
    });
}

constexpr int kWideColumns = 6;

// For each row of the bounding box, the columns outside of which no pixel is covered.
struct RowSpans {
    int32_t first[kStampRows], end[kStampRows];
};

// A row in each lane.
FIXED9_INLINE RowSpans spansOf(const PrimitiveGroup& group, size_t triangle) {
    RowSpans spans;
    for (int row = 0; row < group.rows[triangle]; row += kLanes) {
        const auto columns = float(group.columns[triangle]);
        Float first = 0.0F, last = columns - 1;
        FIXED9_UNROLL
        for (const auto& edge : group.edges) {
            const Int stepX = edge.stepX[triangle], stepY = edge.stepY[triangle];
            // The edge function at the first stamp's most favourable pixel, and the column where that reaches
            // zero.
            const Int best = (laneNumbers() + row) * (stepY * kStampHeight) + edge.atFirst[triangle] +
                             max(stepX, 0) * (kStampWidth - 1) + max(stepY, 0) * (kStampHeight - 1);
            const Float crossing = toFloat(best) / toFloat(stepX * -kStampWidth);
            first = select(stepX > 0, max(crossing, first), first);
            last = select(stepX < 0, min(crossing, last), last);
        }
        constexpr float kMargin = 0.01F;  // for the rounding above
        store(spans.first + row, roundToInt(min(first, columns) + (0.5F - kMargin)));
        store(spans.end + row, roundToInt(max(last, -1.0F) + (0.5F + kMargin)));
    }
    return spans;
}

FIXED9_INLINE Fragment* coverTriangle(const PrimitiveGroup& group, size_t triangle, Fragment* out) {
    const int columns = group.columns[triangle], rows = group.rows[triangle];
    const auto primitive = std::bit_cast<FragmentBits>(Fragment{0, 0, 0, 0, uint16_t(triangle)});

    // Fast path: no pixel needs testing.
    if (kFastPaths && columns * rows == kStampsPerTile && coversWholeTile(group, triangle)) {
        for (const auto& row : kStampBits) {
            for (const FragmentBits stamp : row) put(out++, stamp, primitive, kAllLanes);
        }
        return out;
    }

    EdgeLanes ab = lanesOf(group, 0, triangle), bc = lanesOf(group, 1, triangle),
              ca = lanesOf(group, 2, triangle);
    const int firstColumn = group.firstColumn[triangle], firstRow = group.firstRow[triangle];
    const auto coverRow = [&](int row, int first, int end, Int e0, Int e1, Int e2) FIXED9_INLINE_LAMBDA {
        const FragmentBits* stamps = &kStampBits[firstRow + row][firstColumn];
        for (ptrdiff_t column = first; column < end; ++column) {
            const LaneBits covered = ~signsOf(e0 | e1 | e2) & kAllLanes;
            put(out, stamps[column], primitive, covered);
            out += covered != 0 ? 1 : 0;
            e0 = e0 + ab.nextColumn, e1 = e1 + bc.nextColumn, e2 = e2 + ca.nextColumn;
        }
        ab.value = ab.value + ab.nextRow, bc.value = bc.value + bc.nextRow, ca.value = ca.value + ca.nextRow;
    };
    if (!kFastPaths || columns < kWideColumns) {
        for (int row = 0; row < rows; ++row) coverRow(row, 0, columns, ab.value, bc.value, ca.value);
        return out;
    }
    // Fast path: most of a wide bounding box can be empty, so each row is narrowed first.
    const RowSpans spans = spansOf(group, triangle);
    for (int row = 0; row < rows; ++row) {
        const Int first = spans.first[row];
        coverRow(row, spans.first[row], spans.end[row], ab.value + ab.nextColumn * first,
                 bc.value + bc.nextColumn * first, ca.value + ca.nextColumn * first);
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
        // The last fragment grows until a pixel falls in another stamp.
        Fragment* out = fragments.end();
        const auto primitive = std::bit_cast<FragmentBits>(Fragment{0, 0, 0, 0, uint16_t(line)});
        FragmentBits open = ~FragmentBits{0};
        LaneBits covered = 0;
        LineWalk walk({group.endX[0][line], group.endY[0][line]}, {group.endX[1][line], group.endY[1][line]},
                      lastPixel, bounds);
        for (; !walk.done(); walk.step()) {
            if (!walk.inBounds()) continue;
            const FragmentBits stamp = kStampBits[walk.y() / kStampHeight][walk.x() / kStampWidth];
            const LaneBits same = stamp == open ? 1 : 0;
            covered = (covered & (0 - same)) | kLaneBit[walk.y() % kStampHeight][walk.x() % kStampWidth];
            out += 1 - same;
            put(out - 1, stamp, primitive, covered);
            open = stamp;
        }
        fragments.endAt(out);
    }
    return line;
}

void cropFragments(const Rect& bounds, FragmentList& fragments) {
    const bool onStamps =
        (bounds.left | bounds.right) % kStampWidth == 0 && (bounds.top | bounds.bottom) % kStampHeight == 0;
    if (onStamps) return;
    const auto inside = [&](const Fragment& fragment) FIXED9_INLINE_LAMBDA {
        const Int x = pixelsX<int32_t>(fragment.column), y = pixelsY<int32_t>(fragment.row);
        return bitsOf((x > bounds.left - 1) & (x < bounds.right) & (y > bounds.top - 1) &
                      (y < bounds.bottom));
    };
    fragments.filter(inside,
                     [](const Fragment& fragment, LaneBits lanes) { return fragment.covered & lanes; });
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
