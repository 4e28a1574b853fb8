#include <cstdio>

#include "app/studio.h"
#include "scene/explain.h"

namespace fixed9::app {

void explain(const ExplainOptions& options) {
    const auto [x, y] = parsePair(options.pixel, ',', "--pixel", "X,Y, such as 320,240");
    const scene::PixelStory story = Studio().renderer().explain(sceneOf(options.scene), x, y);
    std::fputs((options.json ? scene::storyJson(story) : scene::storyText(story)).c_str(), stdout);
}

}  // namespace fixed9::app
