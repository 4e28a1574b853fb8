#include <algorithm>

#include "app/viewer/form.h"
#include "app/viewer/panels.h"

namespace fixed9::viewer {
namespace {

void editMaterial(Form& form, scene::Object& object, const scene::PlannedDraw* draw) {
    const bool isModel = std::holds_alternative<std::string>(object.geometry.source);
    if (isModel) paragraph("The model's first material. What you edit goes to all parts.");

    scene::Material& given = object.material;
    D3DMATERIAL9 shown = given.over(draw != nullptr ? draw->part->material : D3DMATERIAL9{});
    const auto editColor = [&](const Label& label, D3DCOLORVALUE value,
                               std::optional<D3DCOLORVALUE>& member) {
        Form row;
        row.color(label, value);
        if (form.note(row.changed())) member = value;
    };
    editColor({"Emissive", "Ce: added as it is, with or without lights."}, shown.Emissive, given.emissive);
    editColor({"Ambient", "Ca: times AMBIENT and the lights' ambient colours."}, shown.Ambient,
              given.ambient);
    editColor({"Diffuse", "Cd: times each light's diffuse colour and N·L. Its alpha is the vertex's."},
              shown.Diffuse, given.diffuse);
    editColor({"Specular", "Cs: times each light's specular colour and (N·H)^Power."}, shown.Specular,
              given.specular);
    Form row;
    row.number({"Power", "The higher, the smaller the highlight."}, shown.Power,
               {std::max(0.05F, shown.Power * 0.01F), 0, 1e6F});
    if (form.note(row.changed())) given.power = shown.Power;
    if (isModel && !given.empty() && form.note(ImGui::Button("Use the model's materials"))) given = {};
}

void editVertexColor(Form& form, const Label& label, std::optional<D3DCOLOR>& color) {
    const IdScope scope(label.name);
    bool present = color.has_value();
    form.toggle(label, present);
    color = present ? std::optional(color.value_or(0xFF2060FF)) : std::nullopt;
    if (!color) return;
    ImGui::SameLine();
    ImGui::SetNextItemWidth(-FLT_MIN);
    form.note(editPackedColor(*color));
}

void editShape(Form& form, scene::Shape& shape, std::optional<int>& tessellation) {
    const std::vector<std::string> names(scene::kShapeNames.begin(), scene::kShapeNames.end());
    auto choice = size_t(shape);
    if (form.choice({"Shape"}, names, choice)) shape = scene::Shape(choice);

    const bool flat = scene::defaultTessellation(shape) == 1;
    int segments = tessellation.value_or(scene::defaultTessellation(shape));
    Form::label({"Tessellation",
                 "Light is computed at the vertices only, so a highlight or a spot that falls between them "
                 "is lost."});
    if (form.note(ImGui::SliderInt("##segments", &segments, flat ? 1 : 3, 256,
                                   segments == 1 ? "%d segment" : "%d segments",
                                   ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp))) {
        tessellation = segments;
    }
}

void editGeometry(Form& form, scene::Geometry& geometry) {
    if (auto* shape = std::get_if<scene::Shape>(&geometry.source))
        editShape(form, *shape, geometry.tessellation);
    form.toggle({"Normals", "Without them, there is no diffuse or specular light."}, geometry.normals);
    editVertexColor(form, {"COLOR1", "Whether the vertices have a first, diffuse colour."}, geometry.color1);
    editVertexColor(form, {"COLOR2", "Whether the vertices have a second, specular colour."},
                    geometry.color2);
}

void editTransform(Form& form, scene::Transform& transform) {
    form.vector({"Position"}, transform.position);
    form.angles({"Rotation", "About x, y and z."}, transform.rotation);
    form.vector({"Scale", "It scales normals inversely, unless NORMALIZENORMALS is on."}, transform.scale);
}

}  // namespace

std::vector<std::string> objectNames(const scene::Scene& scene) {
    std::vector<std::string> names;
    names.reserve(scene.objects.size());
    for (const scene::Object& object : scene.objects)
        names.push_back(std::to_string(names.size()) + "  " + scene::labelOf(object));
    return names;
}

void drawObjectsPanel(Workbench& bench) {
    if (bench.selectedObject >= bench.scene().objects.size()) return paragraph("There are no objects.");
    ImGui::SetNextItemWidth(-em(6));
    dropDown("##object", objectNames(bench.scene()), bench.selectedObject);

    Form form;
    const IdScope scope("object");
    scene::Object& object = bench.scene().objects[bench.selectedObject];
    ImGui::SameLine();
    form.note(ImGui::Checkbox("Visible", &object.visible));
    if (section("Material", true)) editMaterial(form, object, bench.frames.drawOf(bench.selectedObject));
    if (section("Vertices", true)) editGeometry(form, object.geometry);
    if (section("Transform", true)) editTransform(form, object.transform);
    for (size_t i = 0; i < object.bones.size(); ++i) {
        const IdScope bone(i);
        if (section(("Bone " + std::to_string(i)).c_str(), false)) editTransform(form, object.bones[i]);
    }
    if (form.changed()) bench.document.markEdited();
}

}  // namespace fixed9::viewer
