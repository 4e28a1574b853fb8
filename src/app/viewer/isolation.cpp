#include "app/viewer/isolation.h"

#include <algorithm>

#include "scene/settings.h"

namespace fixed9::viewer {
namespace {

bool hasOwnEmission(const scene::Mesh& mesh) {
    return std::ranges::any_of(mesh.parts, [](const scene::MeshPart& part) {
        const D3DCOLORVALUE glow = part.material.value_or(D3DMATERIAL9{}).Emissive;
        return glow.r != 0 || glow.g != 0 || glow.b != 0;
    });
}

// The materials inside a model cannot be edited, so its emission is taken from a black second vertex colour
// instead, which the other three terms must not see.
void takeEmissionFromBlackVertices(scene::Object& object, const scene::Scene& scene) {
    const auto valueOf = [&](D3DRENDERSTATETYPE state) {
        return object.states.contains(state) ? object.states[state] : scene::valueOf(scene, state);
    };
    for (const auto source :
         {D3DRS_AMBIENTMATERIALSOURCE, D3DRS_DIFFUSEMATERIALSOURCE, D3DRS_SPECULARMATERIALSOURCE}) {
        if (!valueOf(D3DRS_COLORVERTEX) || valueOf(source) == D3DMCS_COLOR2)
            object.states[source] = D3DMCS_MATERIAL;
    }
    object.geometry.color2 = 0;
    object.states[D3DRS_COLORVERTEX] = TRUE;
    object.states[D3DRS_EMISSIVEMATERIALSOURCE] = D3DMCS_COLOR2;
}

void removeEmission(scene::Scene& scene, scene::Assets& assets) {
    scene::setEverywhere(scene, D3DRS_EMISSIVEMATERIALSOURCE, D3DMCS_MATERIAL);
    for (scene::Object& object : scene.objects) {
        if (object.material) {
            object.material->Emissive = {};
        } else if (object.visible && !object.geometry.color2 && hasOwnEmission(*assets.mesh(object))) {
            takeEmissionFromBlackVertices(object, scene);
        }
    }
}

}  // namespace

scene::Scene isolated(scene::Scene scene, const Isolation& isolation, scene::Assets& assets) {
    const auto shows = [&](Term term) { return isolation.term == Term::All || isolation.term == term; };
    if (!shows(Term::Emissive) || isolation.light) removeEmission(scene, assets);
    if (!shows(Term::Ambient) || isolation.light) scene::setEverywhere(scene, D3DRS_AMBIENT, 0);

    for (size_t i = 0; i < scene.lights.size(); ++i) {
        scene::Light& light = scene.lights[i];
        if (isolation.light && *isolation.light != i) light.enabled = false;
        if (!shows(Term::Ambient)) light.d3d.Ambient = {};
        if (!shows(Term::Diffuse)) light.d3d.Diffuse = {};
        if (!shows(Term::Specular)) light.d3d.Specular = {};
    }
    return scene;
}

}  // namespace fixed9::viewer
