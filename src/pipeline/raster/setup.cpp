#include "pipeline/raster/setup.h"

#include <algorithm>

#include "pipeline/raster/cull.h"
#include "pipeline/simd/color.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {
namespace {

constexpr float kPixelsPerSubpixel = 1.0F / kSubpixels;

struct Corners {
    Words4 a, b, c;
};

struct Gradient {
    Float x, y;
};

FIXED9_INLINE Gradient operator*(const Gradient& g, Float s) { return {g.x * s, g.y * s}; }
FIXED9_INLINE Gradient operator+(const Gradient& g, const Gradient& h) { return {g.x + h.x, g.y + h.y}; }

FIXED9_INLINE void storeSlope(PrimitiveGroup::Vectors& slope, int first, const Gradient& gradient) {
    store(slope.x + first, gradient.x);
    store(slope.y + first, gradient.y);
}

FIXED9_INLINE Corners loadCorners(const PrimitiveGroup& group, int first, int word) {
    const auto corner = [&](int which) FIXED9_INLINE_LAMBDA {
        return loadWords4([&](int lane) { return group.corners[which][first + lane] + word; });
    };
    return {corner(0), corner(1), corner(2)};
}

// Moves the corners so that this point, in subpixels, becomes the origin.
FIXED9_INLINE Corners measuredFrom(const Corners& corners, Int x, Int y) {
    const auto moved = [&](const Words4& corner) FIXED9_INLINE_LAMBDA {
        return Words4{corner.x - x, corner.y - y, corner.z, corner.w};
    };
    return {moved(corners.a), moved(corners.b), moved(corners.c)};
}

// The lanes' form of Edge::between.
FIXED9_INLINE void setUpEdge(PrimitiveGroup& group, int first, int edge, const Words4& from,
                             const Words4& to) {
    const Int stepX = from.y - to.y, stepY = to.x - from.x;
    const Mask topOrLeft = (stepX > 0) | (equal(stepX, 0) & (stepY > 0));
    const Exact inSubpixels = toExact(from.x) * toExact(to.y) - toExact(from.y) * toExact(to.x) -
                              toExact(zeroUnless(~topOrLeft, Int(1)));
    store(group.edges[edge].stepX + first, stepX);
    store(group.edges[edge].stepY + first, stepY);
    // Beyond 2^30 the sign is the same all over the tile, so 32 bits will do.
    store(group.edges[edge].atFirst + first, shiftRightClamped(inSubpixels, kSubpixelBits, 1 << 30));
}

// The corners are measured from the tile's first sample.
FIXED9_INLINE void setUpTriangleCoverage(PrimitiveGroup& group, int first, const Corners& corners,
                                         const Rect& bounds) {
    constexpr int kColumnBits = std::countr_zero(unsigned{kStampWidth});
    constexpr int kRowBits = std::countr_zero(unsigned{kStampHeight});
    const Boxes pixels = crop(boxesAround(corners.a, corners.b, corners.c, 0), bounds);
    const Int column = pixels.left >> kColumnBits, row = pixels.top >> kRowBits;
    store(group.firstColumn + first, column);
    store(group.firstRow + first, row);
    store(group.columns + first, ((pixels.right + (kStampWidth - 1)) >> kColumnBits) - column);
    store(group.rows + first,
          zeroUnless(holdsPixels(pixels), ((pixels.bottom + (kStampHeight - 1)) >> kRowBits) - row));

    const auto [a, b, c] =
        measuredFrom(corners, column << (kColumnBits + kSubpixelBits), row << (kRowBits + kSubpixelBits));
    setUpEdge(group, first, 0, a, b);
    setUpEdge(group, first, 1, b, c);
    setUpEdge(group, first, 2, c, a);
}

FIXED9_INLINE void setUpLineCoverage(PrimitiveGroup& group, int first, const Corners& corners) {
    store(group.endX[0] + first, corners.a.x);
    store(group.endY[0] + first, corners.a.y);
    store(group.endX[1] + first, corners.b.x);
    store(group.endY[1] + first, corners.b.y);
}

// A line's values change only along its major axis. Moving its third corner, which repeats the first, along
// the other axis makes it a triangle with just those planes.
FIXED9_INLINE void widenLines(Corners& corners) {
    const Mask xMajor = abs(toFloat(corners.b.x - corners.a.x)) >= abs(toFloat(corners.b.y - corners.a.y));
    corners.c.x = corners.c.x + select(xMajor, Int(0), kSubpixels);
    corners.c.y = corners.c.y + select(xMajor, Int(kSubpixels), 0);
}

FIXED9_INLINE void setUpPlanes(PrimitiveGroup& group, int first, const Corners& corners,
                               const PixelState& state, const TileFrame& frame) {
    const Plan& plan = *state.plan;
    const auto& [a, b, c] = corners;
    store(group.origin.x + first, toFloat(a.x - frame.left * kSubpixels) * kPixelsPerSubpixel);
    store(group.origin.y + first, toFloat(a.y - frame.top * kSubpixels) * kPixelsPerSubpixel);

    // How the weights of b and c change across the screen. Only a line of no length has no area.
    const Float area = signedAreas(a, b, c);
    const Float perArea = zeroUnless(abs(area) > 0.0F, float(kSubpixels) / area);
    const Gradient screenB = Gradient{toFloat(c.y - a.y), toFloat(a.x - c.x)} * perArea;
    Gradient screenC = Gradient{toFloat(a.y - b.y), toFloat(b.x - a.x)} * perArea;
    if (state.hasLines()) screenC = {0.0F, 0.0F};

    const Float z = asFloat(a.z);
    const Gradient zSlope = screenB * (asFloat(b.z) - z) + screenC * (asFloat(c.z) - z);
    Float depth = z;
    if (frame.sample.x != 0) {
        depth = depth +
                (zSlope.x * float(frame.sample.x) + zSlope.y * float(frame.sample.y)) * kPixelsPerSubpixel;
    }
    const RasterSettings& raster = plan.settings.raster;
    if (state.shape == Shape::Triangle && raster.fill == FillMode::Solid) {
        depth = depth + (max(abs(zSlope.x), abs(zSlope.y)) * raster.slopeScaleDepthBias + raster.depthBias);
    }
    store(group.depth + first, depth * plan.depthScale);
    storeSlope(group.depthSlope, first, zSlope * plan.depthScale);

    // What is linear on the screen is a value over w. Here 1/w is taken relative to its value at a.
    const Float rhw = asFloat(a.w);
    const Float rhwB = asFloat(b.w) / rhw, rhwC = asFloat(c.w) / rhw;
    storeSlope(group.weightB, first, screenB * rhwB);
    storeSlope(group.weightC, first, screenC * rhwC);
    storeSlope(group.weightSum, first, screenB * (rhwB - 1.0F) + screenC * (rhwC - 1.0F));
    group.affine &= bitsOf(equal(a.w, b.w) & equal(a.w, c.w)) == kAllLanes;
    if (plan.fog == FogSource::PixelW) store(group.w + first, 1.0F / rhw);
}

FIXED9_INLINE void setUpVaryings(PrimitiveGroup& group, int first, const Varyings& varyings) {
    const auto setUpWord = [&](int word, Int a, Int b, Int c) HWY_ATTR {
        PrimitiveGroup::Varying& varying = group.varyings[word];
        const bool isColor = word < varyings.firstFloat;
        if (isColor) group.oneColored &= bitsOf(equal(a, b) & equal(a, c)) == kAllLanes;
        store(varying.atA + first, a);
        store(varying.toB + first, isColor ? asInt(asPair(b) - asPair(a)) : asInt(asFloat(b) - asFloat(a)));
        store(varying.toC + first, isColor ? asInt(asPair(c) - asPair(a)) : asInt(asFloat(c) - asFloat(a)));
    };
    for (int word = Varyings::kFirstWord; word < varyings.usedWords; word += 4) {
        const auto [a, b, c] = loadCorners(group, first, word);
        setUpWord(word, a.x, b.x, c.x);
        setUpWord(word + 1, a.y, b.y, c.y);
        if (word + 2 >= varyings.usedWords) break;
        setUpWord(word + 2, a.z, b.z, c.z);
        setUpWord(word + 3, a.w, b.w, c.w);
    }
}

}  // namespace

void setUp(PrimitiveGroup& group, const PixelState& state, const TileFrame& frame) {
    for (int spare = group.count; spare % kLanes != 0; ++spare) {
        for (auto& corner : group.corners) corner[spare] = group.corners[0][0];
    }
    group.affine = group.oneColored = kFastPaths;
    for (int first = 0; first < group.count; first += kLanes) {
        Corners corners = loadCorners(group, first, 0);
        const Corners inTile = measuredFrom(corners, frame.left * kSubpixels + frame.sample.x,
                                            frame.top * kSubpixels + frame.sample.y);
        if (state.hasLines()) {
            setUpLineCoverage(group, first, inTile);
            widenLines(corners);
        } else {
            setUpTriangleCoverage(group, first, inTile, frame.bounds);
        }
        setUpPlanes(group, first, corners, state, frame);
        setUpVaryings(group, first, state.plan->varyings);
    }
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
