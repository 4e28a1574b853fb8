#include "scene/draw_plan.h"

#include <d3dx9math.h>

#include <algorithm>

#include "scene/mesh_edit.h"
#include "scene/scene_limits.h"
#include "scene/texture.h"
#include "scene/transforms.h"

namespace fixed9::scene {
namespace {

// Each bone turns about its joint, and takes the bones above it along.
std::vector<D3DMATRIX> worldsOf(const Object& object, const Bounds& bounds) {
    D3DXMATRIX world = matrixOf(object.transform);
    if (object.bones.empty()) return {world};
    std::vector<D3DMATRIX> worlds(std::min(object.bones.size(), kMaxBones));
    for (size_t i = 0; i < worlds.size(); ++i) {
        const D3DVECTOR joint = jointOf(bounds, i, worlds.size());
        D3DXMATRIX toJoint, fromJoint;
        D3DXMatrixTranslation(&toJoint, -joint.x, -joint.y, -joint.z);
        D3DXMatrixTranslation(&fromJoint, joint.x, joint.y, joint.z);
        worlds[i] = world = toJoint * D3DXMATRIX(matrixOf(object.bones[i])) * fromJoint * world;
    }
    return worlds;
}

std::vector<int> lightsOn(const Object& object, const Scene& scene) {
    std::vector<int> lights;
    for (int i = 0; i < int(scene.lights.size()); ++i) {
        const bool listed = !object.lights || std::count(object.lights->begin(), object.lights->end(), i) > 0;
        if (listed && scene.lights[i].enabled) lights.push_back(i);
    }
    return lights;
}

D3DXMATRIX cameraToWorldAxes(const Camera& camera) {
    D3DXMATRIX view = viewMatrix(camera);
    view._41 = view._42 = view._43 = 0;
    return *D3DXMatrixTranspose(&view, &view);
}

std::vector<PlannedStage> stagesOf(const Object& object, const Camera& camera, Assets& assets) {
    std::vector<PlannedStage> stages;
    for (size_t i = 0; i < std::min(object.stages.size(), kMaxStages); ++i) {
        const Stage& stage = object.stages[i];
        PlannedStage planned{assets.texture(stage.texture), stage.states, stage.sampler, stage.matrix};
        if (stage.worldAxes) {
            const D3DXMATRIX axes = cameraToWorldAxes(camera);
            planned.matrix = stage.matrix ? axes * D3DXMATRIX(*stage.matrix) : axes;
        }
        const bool isFlat = !planned.texture || planned.texture->type == D3DRTYPE_TEXTURE;
        if (planned.matrix)
            planned.states.emplace(D3DTSS_TEXTURETRANSFORMFLAGS, isFlat ? D3DTTFF_COUNT2 : D3DTTFF_COUNT3);
        stages.push_back(std::move(planned));
    }
    return stages;
}

// What all parts of the object share.
PlannedDraw planObject(const Scene& scene, size_t index, const Mesh& mesh, Assets& assets) {
    const Object& object = scene.objects[index];
    PlannedDraw draw;
    draw.object = index;
    draw.label = labelOf(object);
    draw.worlds = worldsOf(object, mesh.bounds);
    draw.stages = stagesOf(object, scene.camera, assets);
    draw.lights = lightsOn(object, scene);
    draw.clipPlanes = object.clipPlanes;
    draw.clipPlanes.resize(std::min(draw.clipPlanes.size(), kMaxClipPlanes));

    // Inserting keeps what is already there, so the strongest source goes first.
    draw.states = object.states;
    draw.states.insert(scene.states.begin(), scene.states.end());
    if (draw.worlds.size() > 1) draw.states.emplace(D3DRS_VERTEXBLEND, DWORD(draw.worlds.size() - 1));
    if (!draw.clipPlanes.empty())
        draw.states.emplace(D3DRS_CLIPPLANEENABLE, (1U << draw.clipPlanes.size()) - 1);
    return draw;
}

void addWhatTheModelSays(PlannedDraw& draw, const Object& object) {
    const MeshPart& part = *draw.part;
    draw.material = object.material.over(part.material);
    draw.states.insert(part.states.begin(), part.states.end());
    if (draw.stages.empty() && part.texture)
        draw.stages.push_back({part.texture, {{D3DTSS_ALPHAOP, D3DTOP_MODULATE}}, part.sampler, {}});
}

}  // namespace

std::vector<PlannedDraw> planDraws(const Scene& scene, Assets& assets) {
    std::vector<PlannedDraw> draws;
    size_t triangles = 0;
    for (size_t index = 0; index < scene.objects.size(); ++index) {
        const Object& object = scene.objects[index];
        if (!object.visible) continue;
        const std::shared_ptr<const Mesh> mesh = assets.mesh(object);
        const PlannedDraw shared = planObject(scene, index, *mesh, assets);
        for (const MeshPart& part : mesh->parts) {
            PlannedDraw& draw = draws.emplace_back(shared);
            draw.part = {mesh, &part};
            if (mesh->parts.size() > 1 && !part.name.empty()) draw.label += '/' + part.name;
            addWhatTheModelSays(draw, object);
            triangles += part.indices.size() / 3;
        }
        if (draws.size() > kMaxDraws)
            throw Error("the scene takes more draw calls than the limit of " + std::to_string(kMaxDraws));
        if (triangles > kMaxTriangles)
            throw Error("the scene has more triangles than the limit of " + std::to_string(kMaxTriangles));
    }
    return draws;
}

}  // namespace fixed9::scene
