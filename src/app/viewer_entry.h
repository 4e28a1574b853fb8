// How the command starts the viewer. The target fixed9_viewer defines these functions.
#pragma once

#include <functional>
#include <string>

#include "scene/scene.h"

namespace fixed9::viewer {

struct Options {
    std::string path;                           // a scene or model file that exists
    std::function<void(scene::Scene&)> adjust;  // if given, called each time that `path` is loaded
};

// True if a window that someone can see could be opened.
bool hasDisplay();

// Returns when the window is closed. Throws scene::Error if the first scene or the window cannot be had.
void run(const Options& options);

}  // namespace fixed9::viewer
