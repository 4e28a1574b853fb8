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

}  // namespace line

// Steps along a line's major axis, where it has one pixel in each column or row, within some bounds.
class LineWalk {
public:
    LineWalk(SubpixelPoint from, SubpixelPoint to, bool lastPixel, Rect bounds)
        : steep_(std::abs(to.y - from.y) > std::abs(to.x - from.x)) {
        using namespace line;
        // From here on x is the major axis.
        if (steep_) {
            from = {from.y, from.x};
            to = {to.y, to.x};
            bounds = {bounds.top, bounds.left, bounds.bottom, bounds.right};
        }
        const int32_t direction = to.x >= from.x ? 1 : -1;
        const auto isPast = [&](SubpixelPoint end) {
            return !inDiamond(end) && fromCentre(end.x) * direction > 0;
        };
        const int32_t first = nearestPixel(from.x) + (isPast(from) ? direction : 0);
        const int32_t last =
            nearestPixel(to.x) - (isPast(to) || (lastPixel && inDiamond(to)) ? 0 : direction);
        area_ = intersect(
            {direction > 0 ? first : last, bounds.top, (direction > 0 ? last : first) + 1, bounds.bottom},
            bounds);

        // The row is nearestPixel of the line's exact y, kept as a whole part and a remainder over `unit`.
        const int64_t run = std::max((to.x - from.x) * direction, 1), rise = (to.y - from.y) * direction;
        const int64_t height = (from.y + kHalf) * run + (area_.left * kSubpixels - from.x) * rise - 1;
        unit_ = run * kSubpixels;
        step_ = rise * kSubpixels;
        y_ = int32_t(divideRoundingDown(height, unit_));
        remainder_ = height - y_ * unit_;
        // Counting the remainder the other way lets a rising line step just as a falling one does.
        if (rise < 0) {
            towardsY_ = -1;
            step_ = -step_;
            remainder_ = unit_ - 1 - remainder_;
        }
    }

    [[nodiscard]] bool done() const { return area_.left >= area_.right; }
    [[nodiscard]] bool inBounds() const { return uint32_t(y_ - area_.top) < uint32_t(area_.height()); }
    [[nodiscard]] uint32_t x() const { return uint32_t(steep_ ? y_ : area_.left); }
    [[nodiscard]] uint32_t y() const { return uint32_t(steep_ ? area_.left : y_); }

    void step() {
        ++area_.left;
        remainder_ += step_;
        const int64_t carries = remainder_ >= unit_ ? -1 : 0;
        y_ += towardsY_ & int32_t(carries);
        remainder_ -= unit_ & carries;
    }

private:
    bool steep_;
    Rect area_;
    int32_t y_ = 0, towardsY_ = 1;
    int64_t remainder_ = 0, step_ = 0, unit_ = 1;
};

}  // namespace fixed9::pipeline
