// Clipping, for the few primitives that need it: those that cross the near or far plane, a user's plane, or
// the guard band far outside the target. The sides of the viewport are left to the tiles.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "pipeline/plan.h"

namespace fixed9::pipeline {

// The planes that a vertex is outside of, one bit each.
namespace outcode {
inline constexpr int kPlaneCount = 7 + kMaxClipPlanes;
inline constexpr int32_t kBehind = 1 << 0;  // w is not positive
inline constexpr int32_t kNear = 1 << 1, kFar = 1 << 2;
inline constexpr int32_t kLeft = 1 << 3, kRight = 1 << 4, kTop = 1 << 5, kBottom = 1 << 6;
inline constexpr int32_t kFirstUserPlane = 1 << 7;
inline constexpr int32_t kNotFinite = 1 << kPlaneCount;
}  // namespace outcode

inline constexpr float kMinClipW = 1e-20F;

// A corner of a primitive, before the divide by w.
struct ClipCorner {
    Vec4 position;
    std::array<float, kMaxClipPlanes> userDistances{};
    int32_t outcode = 0;
};

// A point of the primitive, as the weights of its corners.
struct ClipPoint {
    std::array<double, 3> weights{};
    int corner = -1;  // which corner it is, unless clipping made it
};

class Clipper {
public:
    static constexpr int kMaxPoints = 3 + outcode::kPlaneCount;

    // Two corners or three.
    Clipper(const Plan& plan, std::span<const ClipCorner> corners);

    // What is left: nothing, a line's two ends, or a convex polygon in the corners' order.
    [[nodiscard]] std::span<const ClipPoint> points() const { return {points_.data(), count_}; }

    [[nodiscard]] ScreenPosition project(const ClipPoint& point) const;

private:
    using Distances = std::array<double, 3>;  // of the corners from one plane; inside is not negative

    [[nodiscard]] double distance(const ClipCorner& corner, int plane) const;
    void cutLine(const Distances& distances);
    void cutPolygon(const Distances& distances);

    const Plan& plan_;
    std::span<const ClipCorner> corners_;
    std::array<ClipPoint, kMaxPoints> points_;
    size_t count_ = 0;
};

}  // namespace fixed9::pipeline
