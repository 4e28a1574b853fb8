// A scene as the list of draw calls that it stands for, with everything that was implied spelt out.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "scene/assets.h"
#include "scene/scene.h"

namespace fixed9::scene {

struct PlannedStage {
    std::shared_ptr<const Texture> texture;
    StageStates states;
    SamplerStates sampler;
    std::optional<D3DMATRIX> matrix;
};

struct PlannedDraw {
    size_t object = 0;  // its index in the scene
    std::string label;  // the object's, with the part's name if the mesh has several
    std::shared_ptr<const MeshPart> part;
    std::vector<D3DMATRIX> worlds;  // one, or one for each bone
    D3DMATERIAL9 material{};
    RenderStates states;  // the scene's and the object's together
    std::vector<PlannedStage> stages;
    std::vector<int> lights;  // those that are on
    std::vector<ClipPlane> clipPlanes;
};

std::vector<PlannedDraw> planDraws(const Scene& scene, Assets& assets);

}  // namespace fixed9::scene
