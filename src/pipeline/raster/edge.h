// Edge functions: the exact, integer test of which side of an edge a pixel's centre lies on.
#pragma once

#include <algorithm>
#include <cstdint>

#include "pipeline/tiles.h"
#include "pipeline/varyings.h"

namespace fixed9::pipeline {

// The pixel (x, y) is inside if at(x, y) >= 0. Inside is to the right, as the edge runs on the screen.
// Within the guard band a step is below 2^23, so over one tile the function changes by less than 2^30.
struct Edge {
    int32_t stepX, stepY;
    int64_t atOrigin;

    // The ends are in subpixels.
    static Edge between(int32_t fromX, int32_t fromY, int32_t toX, int32_t toY) {
        const int32_t stepX = fromY - toY;
        const int32_t stepY = toX - fromX;
        // The top-left rule: a centre exactly on the edge is inside only if that is a left or a top edge.
        const bool topOrLeft = int64_t{stepX} * (int64_t{1} << 32) + stepY > 0;
        const int64_t inSubpixels = -int64_t{stepX} * fromX - int64_t{stepY} * fromY - (topOrLeft ? 0 : 1);
        // Only whole pixels are asked about, so rounding down loses nothing.
        return {stepX, stepY, inSubpixels >> kSubpixelBits};
    }

    [[nodiscard]] int64_t at(int x, int y) const {
        return atOrigin + int64_t{stepX} * x + int64_t{stepY} * y;
    }

    [[nodiscard]] int64_t highestOn(const Rect& area) const {
        return at(stepX > 0 ? area.right - 1 : area.left, stepY > 0 ? area.bottom - 1 : area.top);
    }
};

// Twice the area, in square subpixels; positive if the corners run clockwise on the screen.
inline int64_t signedArea(const ScreenPosition& a, const ScreenPosition& b, const ScreenPosition& c) {
    return int64_t{b.x - a.x} * (c.y - a.y) - int64_t{c.x - a.x} * (b.y - a.y);
}

// The pixels whose centres lie in the corners' bounding box, widened by `reach` subpixels.
inline Rect pixelsNear(const ScreenPosition& a, const ScreenPosition& b, const ScreenPosition& c, int reach) {
    const auto first = [&](int32_t lowest) { return (lowest - reach + kSubpixels - 1) >> kSubpixelBits; };
    const auto end = [&](int32_t highest) { return ((highest + reach) >> kSubpixelBits) + 1; };
    return {first(std::min({a.x, b.x, c.x})), first(std::min({a.y, b.y, c.y})),
            end(std::max({a.x, b.x, c.x})), end(std::max({a.y, b.y, c.y}))};
}

}  // namespace fixed9::pipeline
