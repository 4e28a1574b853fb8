#include "app/viewer/isolation.h"

#include "scene/settings.h"

namespace fixed9::viewer {
namespace {

void removeEmission(scene::Scene& scene) {
    scene::setEverywhere(scene, D3DRS_EMISSIVEMATERIALSOURCE, D3DMCS_MATERIAL);
    for (scene::Object& object : scene.objects) object.material.emissive = D3DCOLORVALUE{};
}

}  // namespace

scene::Scene isolated(scene::Scene scene, const Isolation& isolation) {
    const auto shows = [&](Term term) { return isolation.term == Term::All || isolation.term == term; };
    if (!shows(Term::Emissive) || isolation.light) removeEmission(scene);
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
