// Lines, by GDI's rule. Each pixel has a diamond round its centre that reaches half a pixel along each axis,
// and is drawn if the line leaves that diamond. So a line never draws the pixel it ends in, unless LASTPIXEL
// asks for it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "pipeline/geometry_types.h"
#include "pipeline/varyings.h"

namespace fixed9::pipeline {

struct SubpixelPoint {
    int32_t x, y;
};

namespace line {

constexpr int32_t kHalf = kSubpixels / 2;

// Halfway between two pixels, the upper or left one wins.
constexpr int32_t nearestPixel(int32_t subpixels) { return (subpixels + kHalf - 1) >> kSubpixelBits; }
constexpr int32_t fromCentre(int32_t subpixels) { return subpixels - nearestPixel(subpixels) * kSubpixels; }

inline bool inDiamond(SubpixelPoint point) {
    const int32_t x = fromCentre(point.x), y = fromCentre(point.y);
    const int32_t distance = std::abs(x) + std::abs(y);
    return distance < kHalf || (distance == kHalf && (x == kHalf || y == kHalf));
}

constexpr int64_t divideRoundingDown(int64_t a, int64_t b) { return a / b - (a % b < 0 ? 1 : 0); }

// For a line that is no steeper than 45 degrees, which has one pixel in each column.
template <class Plot>
void walkColumns(SubpixelPoint from, SubpixelPoint to, bool lastPixel, const Rect& bounds, const Plot& plot) {
    const int32_t direction = to.x >= from.x ? 1 : -1;
    const auto isPast = [&](SubpixelPoint end) {
        return !inDiamond(end) && fromCentre(end.x) * direction > 0;
    };
    const int32_t first = nearestPixel(from.x) + (isPast(from) ? direction : 0);
    const int32_t last = nearestPixel(to.x) - (isPast(to) || (lastPixel && inDiamond(to)) ? 0 : direction);
    const int32_t left = std::max(direction > 0 ? first : last, bounds.left);
    const int32_t right = std::min((direction > 0 ? last : first) + 1, bounds.right);
    if (left >= right) return;

    // The row is nearestPixel of the line's exact y, kept as a whole part and a remainder over `unit`.
    const int64_t run = std::max((to.x - from.x) * direction, 1), rise = (to.y - from.y) * direction;
    const int64_t unit = run * kSubpixels;
    const int64_t height = (from.y + kHalf) * run + (left * kSubpixels - from.x) * rise - 1;
    int64_t y = divideRoundingDown(height, unit);
    int64_t remainder = height - y * unit;
    for (int32_t x = left; x < right; ++x) {
        if (y >= bounds.top && y < bounds.bottom) plot(x, int32_t(y));
        remainder += rise * kSubpixels;
        const int64_t carry = (remainder >= unit ? 1 : 0) - (remainder < 0 ? 1 : 0);
        y += carry;
        remainder -= carry * unit;
    }
}

}  // namespace line

// Calls plot(x, y) for each pixel of the line within the bounds, along its major axis.
template <class Plot>
void walkLine(SubpixelPoint from, SubpixelPoint to, bool lastPixel, const Rect& bounds, const Plot& plot) {
    if (std::abs(to.x - from.x) >= std::abs(to.y - from.y))
        return line::walkColumns(from, to, lastPixel, bounds, plot);
    line::walkColumns({from.y, from.x}, {to.y, to.x}, lastPixel,
                      {bounds.top, bounds.left, bounds.bottom, bounds.right},
                      [&](int32_t y, int32_t x) { plot(x, y); });
}

}  // namespace fixed9::pipeline
