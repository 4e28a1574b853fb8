// The keys, and the legend that always shows them with their current values.
#pragma once

#include "app/viewer/geometry.h"
#include "app/viewer/window.h"
#include "app/viewer/workbench.h"

namespace fixed9::viewer {

void pressKey(Workbench& bench, const KeyPress& press);

float legendHeight(float width);
void drawLegend(Workbench& bench, const Area& area);

}  // namespace fixed9::viewer
