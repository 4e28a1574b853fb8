#include "pipeline/raster/clip.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace fixed9::pipeline {
namespace {

double weigh(const ClipPoint& point, const std::array<double, 3>& values) {
    return point.weights[0] * values[0] + point.weights[1] * values[1] + point.weights[2] * values[2];
}

// Always measured from the end that is inside, so that two triangles cut their shared edge at the same point.
ClipPoint crossing(const ClipPoint& inside, double insideDistance, const ClipPoint& outside,
                   double outsideDistance) {
    const double span = insideDistance - outsideDistance;
    ClipPoint point;
    for (int i = 0; i < 3; ++i) {
        point.weights[i] =
            inside.weights[i] * (-outsideDistance / span) + outside.weights[i] * (insideDistance / span);
    }
    return point;
}

int32_t snap(double pixels) {
    const double inBand = pixels > -kGuardBand ? std::min<double>(pixels, kGuardBand) : -kGuardBand;
    constexpr double kRounder = 0x1.8p52;
    return int32_t(inBand * kSubpixels + kRounder - kRounder);
}

}  // namespace

Clipper::Clipper(const Plan& plan, std::span<const ClipCorner> corners) : plan_(plan), corners_(corners) {
    int32_t planes = 0;
    for (const ClipCorner& corner : corners) {
        planes |= corner.outcode;
        points_[count_].weights[count_] = 1;
        points_[count_].corner = int(count_);
        ++count_;
    }
    if ((planes & outcode::kNotFinite) != 0) count_ = 0;
    // Cutting at one plane can leave a point anywhere on the screen.
    if (planes != 0) planes |= outcode::kLeft | outcode::kRight | outcode::kTop | outcode::kBottom;

    for (; planes != 0 && count_ != 0; planes &= planes - 1) {
        Distances distances{};
        for (size_t i = 0; i < corners.size(); ++i)
            distances[i] = distance(corners[i], std::countr_zero(uint32_t(planes)));
        if (*std::min_element(distances.begin(), distances.end()) >= 0) continue;
        if (corners.size() == 2) {
            cutLine(distances);
        } else {
            cutPolygon(distances);
        }
    }
}

double Clipper::distance(const ClipCorner& corner, int plane) const {
    const ViewportMapping& viewport = plan_.viewport;
    const double w = corner.position.w;
    const double x = double(corner.position.x) * viewport.scale.x + w * viewport.offset.x;
    const double y = double(corner.position.y) * viewport.scale.y + w * viewport.offset.y;
    switch (1 << plane) {
    case outcode::kBehind: return w - kMinClipW;
    case outcode::kNear: return corner.position.z;
    case outcode::kFar: return w - corner.position.z;
    case outcode::kLeft: return kGuardBand * w + x;
    case outcode::kRight: return kGuardBand * w - x;
    case outcode::kTop: return kGuardBand * w + y;
    case outcode::kBottom: return kGuardBand * w - y;
    default: return corner.userDistances[plane - std::countr_zero(uint32_t{outcode::kFirstUserPlane})];
    }
}

void Clipper::cutLine(const Distances& distances) {
    const double start = weigh(points_[0], distances);
    const double end = weigh(points_[1], distances);
    if (start < 0 && end < 0) {
        count_ = 0;
    } else if (start < 0) {
        points_[0] = crossing(points_[1], end, points_[0], start);
    } else if (end < 0) {
        points_[1] = crossing(points_[0], start, points_[1], end);
    }
}

// Sutherland and Hodgman's method.
void Clipper::cutPolygon(const Distances& distances) {
    const std::array<ClipPoint, kMaxPoints> before = points_;
    const size_t countBefore = std::exchange(count_, 0);
    // Rounding can make a sliver cross a plane more than twice.
    const auto keep = [this](const ClipPoint& point) {
        if (count_ < points_.size()) points_[count_++] = point;
    };
    for (size_t i = 0; i < countBefore; ++i) {
        const ClipPoint& from = before[i];
        const ClipPoint& to = before[(i + 1) % countBefore];
        const double fromDistance = weigh(from, distances);
        const double toDistance = weigh(to, distances);
        if (fromDistance >= 0) keep(from);
        if (fromDistance > 0 && toDistance < 0) keep(crossing(from, fromDistance, to, toDistance));
        if (fromDistance < 0 && toDistance > 0) keep(crossing(to, toDistance, from, fromDistance));
    }
    if (count_ < 3) count_ = 0;
}

ScreenPosition Clipper::project(const ClipPoint& point) const {
    const auto component = [&](float Vec4::*member) {
        Distances values{};
        for (size_t i = 0; i < corners_.size(); ++i) values[i] = corners_[i].position.*member;
        return weigh(point, values);
    };
    const ViewportMapping& viewport = plan_.viewport;
    const double w = std::max<double>(component(&Vec4::w), kMinClipW);
    double z = component(&Vec4::z) / w;
    if (plan_.clipsDepth) z = std::clamp(z, 0.0, 1.0);
    return {snap(component(&Vec4::x) / w * viewport.scale.x + viewport.offset.x),
            snap(component(&Vec4::y) / w * viewport.scale.y + viewport.offset.y),
            float(z * viewport.scale.z + viewport.offset.z), float(1 / w)};
}

}  // namespace fixed9::pipeline
