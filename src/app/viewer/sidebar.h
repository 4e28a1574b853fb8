// The tabs at the right, and the diagnostics below them.
#pragma once

#include "app/viewer/geometry.h"
#include "app/viewer/panels.h"

namespace fixed9::viewer {

class Sidebar {
public:
    void draw(Workbench& bench, const Area& area);

private:
    void drawTab(Workbench& bench);

    StatesPanel states_;
    StagesPanel stages_;
};

}  // namespace fixed9::viewer
