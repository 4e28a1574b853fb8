// The picture, what is drawn over it, and what the mouse does on it.
#pragma once

#include <optional>

#include "app/viewer/light_markers.h"
#include "app/viewer/screen.h"
#include "app/viewer/workbench.h"

namespace fixed9::viewer {

class Canvas {
public:
    explicit Canvas(IDirect3DDevice9& device);

    // Renders the scene as large as fits in `area`, in its own proportions, if anything has changed.
    void draw(Workbench& bench, const Area& area);

    [[nodiscard]] const Area& picture() const { return picture_; }
    [[nodiscard]] std::optional<Pixel> hovered() const { return hovered_; }

private:
    void drawSplit(Workbench& bench, Split& split) const;
    void followMouse(Workbench& bench, const Area& area);

    Sheet frame_;
    Sheet normals_;
    LightMarkers markers_;
    Area picture_;
    unsigned uploadedSerial_ = 0;
    std::optional<Pixel> hovered_;
    bool dragging_ = false;
};

}  // namespace fixed9::viewer
