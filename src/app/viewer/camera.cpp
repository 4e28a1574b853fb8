#include "app/viewer/camera.h"

#include <algorithm>

#include "scene/transforms.h"

namespace fixed9::viewer {

void orbit(scene::Camera& camera, ImVec2 drag) {
    constexpr float kPoleMargin = 0.02F;  // at the pole, `up` would no longer say which way is up
    const Vector up = normalized(camera.up);
    const Vector offset = Vector(camera.eye) - camera.at;
    const Vector level = normalized(offset - up * dot(offset, up));

    const float turn = drag.x * scene::kPi;
    const float height = std::atan2(dot(offset, up), dot(offset, level));
    const float limit = scene::kPi / 2 - kPoleMargin;
    const float tilt = std::clamp(height + drag.y * scene::kPi, -limit, limit);
    const Vector turned = level * std::cos(turn) + cross(up, level) * std::sin(turn);
    camera.eye = Vector(camera.at) + (turned * std::cos(tilt) + up * std::sin(tilt)) * length(offset);
}

void pan(scene::Camera& camera, ImVec2 drag) {
    const Projector projector(camera, {{0, 0}, {1, 1}});
    const Vector shift = (projector.up * drag.y - projector.right * drag.x) /
                         projector.pixelsPerUnit(projector.depthOf(camera.at));
    camera.eye = shift + camera.eye;
    camera.at = shift + camera.at;
}

void zoom(scene::Camera& camera, float wheelSteps) {
    const Vector offset = Vector(camera.eye) - camera.at;
    const float distance = length(offset);
    const float wanted = distance * std::pow(0.9F, wheelSteps);

    // Stops where the point that is looked at would leave the depth range.
    const float nearest = std::min(distance, std::max(camera.zNear * 2, camera.zFar * 1e-6F));
    const float farthest = std::max(distance, camera.zFar * 0.9F);
    camera.eye = Vector(camera.at) + normalized(offset) * std::clamp(wanted, nearest, farthest);
}

Projector::Projector(const scene::Camera& camera, const Area& picture)
    : target(camera.at), eye_(camera.eye), camera_(camera), picture_(picture) {
    const D3DMATRIX view = scene::viewMatrix(camera);
    right = {view._11, view._21, view._31};
    up = {view._12, view._22, view._32};
    forward = {view._13, view._23, view._33};
}

float Projector::pixelsPerUnit(float depth) const {
    const float distance = camera_.orthographic ? depthOf(target) : std::max(depth, depthOf(target) * 0.01F);
    return picture_.size.y / (2 * distance * std::tan(camera_.fov / 2));
}

ImVec2 Projector::toWindow(const Vector& point) const {
    const ImVec2 offset{dot(point - eye_, right), -dot(point - eye_, up)};
    return picture_.centre() + offset * pixelsPerUnit(depthOf(point));
}

Vector Projector::toWorld(ImVec2 position, float depth) const {
    const ImVec2 offset = (position - picture_.centre()) * (1 / pixelsPerUnit(depth));
    return eye_ + forward * depth + right * offset.x - up * offset.y;
}

std::optional<std::array<ImVec2, 2>> Projector::toWindow(Vector from, Vector to) const {
    const float nearest = depthOf(target) * 0.02F;
    if (depthOf(from) > depthOf(to)) std::swap(from, to);
    if (!(depthOf(to) > nearest)) return std::nullopt;
    if (depthOf(from) < nearest) from += (to - from) * ((nearest - depthOf(from)) / dot(to - from, forward));
    return std::array{toWindow(from), toWindow(to)};
}

}  // namespace fixed9::viewer
