#include "app/viewer/viewer.h"
#include "app/viewer_entry.h"

namespace fixed9::viewer {

bool hasDisplay() { return connectToDisplay(); }

void run(const Options& options) {
    Viewer viewer(options);
    while (viewer.isOpen()) viewer.step();
}

}  // namespace fixed9::viewer
