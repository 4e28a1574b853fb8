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

FIXED9_INLINE void storeSlope(PrimitiveGroup::Slope& slope, int first, const Gradient& gradient) {
    store(slope.x + first, gradient.x);
    store(slope.y + first, gradient.y);
}

FIXED9_INLINE Corners loadCorners(const PrimitiveGroup& group, int first, int word) {
    const auto corner = [&](int which) HWY_ATTR {
        return loadWords4([&](int lane) { return group.corners[which][first + lane] + word; });
    };
    return {corner(0), corner(1), corner(2)};
}

FIXED9_INLINE void setUpCoverage(PrimitiveGroup& group, int first, Corners corners, const TileFrame& frame) {
    const auto place = [&](Words4& corner, int which) HWY_ATTR {
        corner.x = corner.x - (frame.left * kSubpixels + frame.sample.x);
        corner.y = corner.y - (frame.top * kSubpixels + frame.sample.y);
        store(group.x[which] + first, corner.x);
        store(group.y[which] + first, corner.y);
    };
    place(corners.a, 0);
    place(corners.b, 1);
    place(corners.c, 2);
    const Boxes pixels = crop(boxesAround(corners.a, corners.b, corners.c, 0), frame.bounds);
    constexpr int kColumnBits = std::countr_zero(unsigned{kStampWidth});
    constexpr int kRowBits = std::countr_zero(unsigned{kStampHeight});
    store(group.firstColumn + first, pixels.left >> kColumnBits);
    store(group.firstRow + first, pixels.top >> kRowBits);
    store(group.endColumn + first, (pixels.right + (kStampWidth - 1)) >> kColumnBits);
    store(group.endRow + first,
          zeroUnless(holdsPixels(pixels), (pixels.bottom + (kStampHeight - 1)) >> kRowBits));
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
    store(group.originX + first, toFloat(a.x - frame.left * kSubpixels) * kPixelsPerSubpixel);
    store(group.originY + first, toFloat(a.y - frame.top * kSubpixels) * kPixelsPerSubpixel);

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
    if (plan.fog == FogSource::PixelW) store(group.w + first, 1.0F / rhw);
}

FIXED9_INLINE void setUpVaryings(PrimitiveGroup& group, int first, const Varyings& varyings) {
    const auto setUpWord = [&](int word, Int a, Int b, Int c) HWY_ATTR {
        PrimitiveGroup::Varying& varying = group.varyings[word];
        const bool isColor = word < varyings.firstFloat;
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
    for (int first = 0; first < group.count; first += kLanes) {
        Corners corners = loadCorners(group, first, 0);
        setUpCoverage(group, first, corners, frame);
        if (state.hasLines()) widenLines(corners);
        setUpPlanes(group, first, corners, state, frame);
        setUpVaryings(group, first, state.plan->varyings);
    }
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
