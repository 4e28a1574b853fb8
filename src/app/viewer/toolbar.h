// The rows above and below everything else.
#pragma once

#include "app/viewer/geometry.h"
#include "app/viewer/workbench.h"

namespace fixed9::viewer {

// Returns the height that it has taken, which depends on the width.
float drawToolbar(Workbench& bench, float width);

float statusHeight();
void drawStatus(Workbench& bench, const Area& area, std::optional<Pixel> hovered);

}  // namespace fixed9::viewer
