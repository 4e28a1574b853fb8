// The tabs of the sidebar. Each draws itself into the current ImGui window.
#pragma once

#include <string>
#include <vector>

#include "app/viewer/state_notes.h"
#include "app/viewer/workbench.h"

namespace fixed9::viewer {

void drawScenePanel(Workbench& bench);
void drawLightsPanel(Workbench& bench);
void drawObjectsPanel(Workbench& bench);
void drawPixelPanel(Workbench& bench);

class StatesPanel {
public:
    void draw(Workbench& bench);

private:
    void drawHeader(Workbench& bench);
    void drawState(Workbench& bench, const StateInfo& state) const;

    std::vector<StateTopic> topics_ = renderStateTopics();
    std::string filter_;
    size_t scope_ = 0;  // 0 for the whole scene, or an object's index + 1
    bool changedOnly_ = false;
};

class StagesPanel {
public:
    void draw(Workbench& bench);

private:
    void drawTexture(Workbench& bench, scene::Stage& stage);

    size_t stage_ = 0;
    std::string typedPath_;
};

// "0  key light", for lists.
std::vector<std::string> lightNames(const scene::Scene& scene);
std::vector<std::string> objectNames(const scene::Scene& scene);

}  // namespace fixed9::viewer
