#include "app/viewer/form.h"
#include "app/viewer/panels.h"
#include "scene/scene_limits.h"

namespace fixed9::viewer {
namespace {

// In the order of D3DLIGHTTYPE, which starts at 1.
std::array<std::string, 3> lightTypeNames() { return {"point", "spot", "directional"}; }

float sceneReach(const scene::Camera& camera) { return length(Vector(camera.eye) - camera.at); }

// A point light above and to the left of the camera, where it shows on what is in view.
void addLight(Workbench& bench) {
    const scene::Camera& camera = bench.scene().camera;
    const Vector back = Vector(camera.eye) - camera.at;
    const Vector side = normalized(cross(camera.up, back)) + normalized(camera.up);
    scene::Light light;
    light.d3d.Type = D3DLIGHT_POINT;
    light.d3d.Specular = light.d3d.Diffuse;
    light.d3d.Position = back * 0.4F + side * (0.2F * sceneReach(camera)) + camera.at;
    light.d3d.Direction = normalized(Vector(camera.at) - light.d3d.Position);
    light.d3d.Range = sceneReach(camera) * 2;
    bench.selectedLight = bench.scene().lights.size();
    bench.scene().lights.push_back(light);
}

void removeLight(Workbench& bench) {
    const int removed = int(bench.selectedLight);
    bench.scene().lights.erase(bench.scene().lights.begin() + removed);
    for (scene::Object& object : bench.scene().objects) {
        if (!object.lights) continue;
        std::erase(*object.lights, removed);
        for (int& index : *object.lights) index -= index > removed ? 1 : 0;
    }
    bench.selectedLight = 0;
    bench.view.isolation.light.reset();
}

void editLightList(Form& form, Workbench& bench) {
    std::vector<scene::Light>& lights = bench.scene().lights;
    const std::vector<std::string> names = lightNames(bench.scene());
    if (ImGui::BeginTable("lights", lights.size() > 2 ? 2 : 1)) {
        for (size_t i = 0; i < lights.size(); ++i) {
            const IdScope scope(i);
            ImGui::TableNextColumn();
            form.note(ImGui::Checkbox("##enabled", &lights[i].enabled));
            tooltip("LightEnable");
            ImGui::SameLine();
            if (listItem(names[i], i == bench.selectedLight)) bench.selectedLight = i;
        }
        ImGui::EndTable();
    }
    if (lights.empty()) paragraph("There are no lights.");

    ImGui::BeginDisabled(lights.size() >= scene::kMaxLights);
    if (form.note(ImGui::Button("Add a light"))) addLight(bench);
    ImGui::EndDisabled();
    if (bench.selectedLight >= lights.size()) return;
    ImGui::SameLine();
    if (form.note(ImGui::Button("Remove"))) removeLight(bench);
}

void editAttenuation(Form& form, D3DLIGHT9& light, float reach) {
    heading("Attenuation");
    paragraph("Atten = 1 / (A0 + A1 d + A2 d²), up to Range");
    form.number({"Range", "A vertex that is farther away gets nothing, not even ambient light."}, light.Range,
                {std::max(light.Range, reach) * 0.003F, 0, 1e18F});
    form.number({"Attenuation0", "Constant."}, light.Attenuation0, {0.005F, 0});
    form.number({"Attenuation1", "Times the distance."}, light.Attenuation1, {0.01F / reach, 0});
    form.number({"Attenuation2", "Times the distance squared."}, light.Attenuation2,
                {0.04F / reach / reach, 0});
}

void editCone(Form& form, D3DLIGHT9& light) {
    heading("Cone");
    form.angle({"Theta", "The whole angle of the inner cone, which is fully lit."}, light.Theta,
               {0.25F, 0, 180});
    form.angle({"Phi", "The whole angle of the outer cone. Outside it is dark."}, light.Phi, {0.25F, 0, 180});
    form.number({"Falloff", "The power of the fade between the two cones."}, light.Falloff, {0.02F, 0});
}

void editLight(Form& form, D3DLIGHT9& light, float reach) {
    size_t type = light.Type - D3DLIGHT_POINT;
    if (form.choice({"Type"}, lightTypeNames(), type)) light.Type = D3DLIGHTTYPE(type + D3DLIGHT_POINT);
    form.color({"Diffuse", "Ld, in Cd × Ld × N·L"}, light.Diffuse);
    form.color({"Specular", "Ls, in Cs × Ls × (N·H)^Power"}, light.Specular);
    form.color({"Ambient", "La, in Ca × La. It ignores which way a surface faces."}, light.Ambient);
    if (light.Type != D3DLIGHT_DIRECTIONAL) form.vector({"Position"}, light.Position, {reach * 0.003F});
    if (light.Type != D3DLIGHT_POINT)
        form.vector({"Direction", "The way that the light travels. Any length but 0 will do."},
                    light.Direction);
    if (light.Type == D3DLIGHT_SPOT) editCone(form, light);
    if (light.Type != D3DLIGHT_DIRECTIONAL) editAttenuation(form, light, reach);
}

}  // namespace

std::vector<std::string> lightNames(const scene::Scene& scene) {
    const auto types = lightTypeNames();
    std::vector<std::string> names;
    for (const scene::Light& light : scene.lights) {
        const std::string& type = types.at(light.d3d.Type - D3DLIGHT_POINT);
        names.push_back(std::to_string(names.size()) + "  " + (light.name.empty() ? type : light.name));
    }
    return names;
}

void drawLightsPanel(Workbench& bench) {
    Form form;
    editLightList(form, bench);
    if (bench.selectedLight < bench.scene().lights.size()) {
        const IdScope scope(bench.selectedLight);
        heading("Light " + std::to_string(bench.selectedLight));
        const float reach = std::max(sceneReach(bench.scene().camera), 1e-6F);
        editLight(form, bench.scene().lights[bench.selectedLight].d3d, reach);
    }
    if (form.changed()) bench.document.markEdited();
}

}  // namespace fixed9::viewer
