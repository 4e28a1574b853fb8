#include <cstdio>
#include <cstdlib>

#include "app/studio.h"
#include "app/viewer_entry.h"
#include "scene/samples.h"

namespace fixed9::app {

void view(const SceneOptions& options) {
    viewer::Options viewerOptions;
    viewerOptions.path = options.path.empty() ? scene::defaultSample() : scene::findScene(options.path);
    viewerOptions.adjust = [&](scene::Scene& scene) { applyOptions(scene, options); };
    if (!viewer::hasDisplay())
        throw scene::Error(
            "there is no display to open a window on; write a picture instead, with: fixed9 render " +
            (options.path.empty() ? "spheres" : options.path) + " -o out.png");
    setenv("FIXED9_LOG", "warn", 0);
    viewer::run(viewerOptions);
}

void showSample() {
    if (viewer::hasDisplay()) return view({});
    RenderOptions options;
    options.scene.path = scene::defaultSample();
    options.output = scene::absolutePath(scene::unusedPath("spheres", ".png"));
    render(options);
    std::fputs("fixed9: there is no display for the viewer, so the sample spheres are in this picture:\n",
               stderr);
    std::puts(options.output.c_str());
}

}  // namespace fixed9::app
