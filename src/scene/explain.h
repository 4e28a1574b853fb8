// Why a pixel of a scene has its colour.
#pragma once

#include <fixed9.h>

#include <string>
#include <vector>

#include "scene/draw_plan.h"

namespace fixed9::scene {

// From SceneRenderer::explain.
struct PixelStory {
    int x = 0, y = 0;
    int samples = 1;
    D3DCOLOR color = 0;  // as read back from the finished frame, with the target's alpha
    std::vector<story::Event> events;
    std::vector<PlannedDraw> draws;
    std::vector<std::string> lightNames;

    [[nodiscard]] const PlannedDraw& drawOf(const story::Event& event) const {
        return draws.at(event.draw - 1);
    }
};

// For people. Headings start a line, and what belongs to them is indented. It goes into detail only for
// the primitives that show in the end.
std::string storyText(const PixelStory& story);

// For scripts: everything. docs/explain.md lists the fields.
std::string storyJson(const PixelStory& story);

}  // namespace fixed9::scene
