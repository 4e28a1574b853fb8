// The lights as handles over the picture, with the range and cones of the selected one.
#pragma once

#include "app/viewer/camera.h"
#include "app/viewer/workbench.h"

namespace fixed9::viewer {

class LightMarkers {
public:
    // A light that is out of sight has its marker at the edge of `bounds`.
    void draw(Workbench& bench, const Projector& projector, const Area& bounds);

private:
    class Painter;

    // Of the sphere on which a directional light's marker is being dragged.
    struct Trackball {
        bool farSide = false;
        bool outside = false;
    };

    Trackball trackball_;
};

}  // namespace fixed9::viewer
