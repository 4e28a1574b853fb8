// Moving the camera with the mouse, and going between the world and the window.
#pragma once

#include <optional>

#include "app/viewer/geometry.h"
#include "scene/scene.h"

namespace fixed9::viewer {

// `drag` is in heights of the picture.
void orbit(scene::Camera& camera, ImVec2 drag);
void pan(scene::Camera& camera, ImVec2 drag);
void zoom(scene::Camera& camera, float wheelSteps);

// How a camera sees the world in a picture that fills `picture`.
class Projector {
public:
    Projector(const scene::Camera& camera, const Area& picture);

    [[nodiscard]] float depthOf(const Vector& point) const { return dot(point - eye_, forward); }
    [[nodiscard]] float pixelsPerUnit(float depth) const;

    // A point behind the camera is placed far out, on the side where it lies.
    [[nodiscard]] ImVec2 toWindow(const Vector& point) const;
    [[nodiscard]] Vector toWorld(ImVec2 position, float depth) const;

    // The part of a line that is in front of the camera.
    [[nodiscard]] std::optional<std::array<ImVec2, 2>> toWindow(Vector from, Vector to) const;

    Vector right, up, forward;
    Vector target;

private:
    Vector eye_;
    scene::Camera camera_;
    Area picture_;
};

}  // namespace fixed9::viewer
