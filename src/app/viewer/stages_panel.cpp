#include <imgui_stdlib.h>

#include <algorithm>

#include "app/viewer/form.h"
#include "app/viewer/panels.h"
#include "app/viewer/state_editor.h"
#include "scene/scene_limits.h"

namespace fixed9::viewer {
namespace {

// Stage states are listed by the start of their names, in this order.
constexpr std::string_view kCombinerStates[] = {"COLOROP",   "COLORARG1", "COLORARG2", "ALPHAOP",
                                                "ALPHAARG1", "ALPHAARG2", "TEX"};
constexpr std::string_view kRareStageStates[] = {"COLORARG0", "ALPHAARG0", "RESULTARG", "CONSTANT", "BUMP"};

std::string textureName(const scene::TextureFiles& files) {
    if (files.empty()) return "none";
    return files.size() == 1 ? scene::fileNameOf(files.front()) : "a cube of six files";
}

// What a state is without a value of the stage's own: its default, or what a texture matrix implies.
DWORD inheritedByStage(const StateInfo& state, size_t index, const scene::Stage& stage,
                       const scene::PlannedDraw* draw) {
    const auto id = D3DTEXTURESTAGESTATETYPE(state.id);
    const bool implied = draw != nullptr && index < draw->stages.size() && !stage.states.contains(id) &&
                         draw->stages[index].states.contains(id);
    return implied ? draw->stages[index].states.at(id) : defaultOf(state, uint32_t(index));
}

void editStageStates(Form& form, std::span<const std::string_view> names, size_t index, scene::Stage& stage,
                     const scene::PlannedDraw* draw) {
    for (const std::string_view name : names) {
        for (const StateInfo& state : statesOf(StateKind::Stage)) {
            if (!state.name().starts_with(name)) continue;
            form.note(editStateIn(stage.states, state, inheritedByStage(state, index, stage, draw),
                                  helpFor(state)));
        }
    }
}

void editSampler(Form& form, scene::Stage& stage) {
    for (const StateInfo& state : statesOf(StateKind::Sampler))
        if (state.hasEffect) form.note(editStateIn(stage.sampler, state, state.defaultValue, helpFor(state)));
}

void editTextureMatrix(Form& form, D3DMATRIX& matrix) {
    for (size_t row = 0; row < 4; ++row) {
        const IdScope scope(row);
        ImGui::SetNextItemWidth(-FLT_MIN);
        form.note(editFloats(matrix.m[row], {}));
    }
}

// A new stage shows at once: it multiplies by the checkerboard.
scene::Stage checkerStage() {
    scene::Stage stage;
    stage.texture = {scene::kCheckerTexture};
    stage.states = {{D3DTSS_COLOROP, D3DTOP_MODULATE}, {D3DTSS_TEXCOORDINDEX, 0}};
    return stage;
}

void editStageList(Form& form, std::vector<scene::Stage>& stages, size_t& selected) {
    std::vector<std::string> names;
    while (names.size() < stages.size()) names.push_back("Stage " + std::to_string(names.size()));
    if (!stages.empty()) {
        buttonRow(names, selected);
        sameLineIfRoom(buttonWidth("Remove"), em(0.8F));
        if (form.note(ImGui::Button("Remove"))) stages.erase(stages.begin() + ptrdiff_t(selected));
        sameLineIfRoom(buttonWidth("Add a stage"), em(0.1F));
    }
    ImGui::BeginDisabled(stages.size() >= scene::kMaxStages);
    if (form.note(ImGui::Button("Add a stage"))) {
        selected = stages.size();
        stages.push_back(checkerStage());
    }
    ImGui::EndDisabled();
}

}  // namespace

void StagesPanel::drawTexture(Workbench& bench, scene::Stage& stage) {
    Form::label({"Texture"});
    if (!ImGui::BeginCombo("##texture", literal(textureName(stage.texture)).c_str())) return;
    const scene::TextureFiles before = stage.texture;
    if (ImGui::Selectable("none")) stage.texture.clear();
    if (ImGui::Selectable(scene::kCheckerTexture)) stage.texture = {scene::kCheckerTexture};
    ImGui::SetNextItemWidth(em(17));
    if (ImGui::InputTextWithHint("##file", "or a file's path, then Enter", &typedPath_,
                                 ImGuiInputTextFlags_EnterReturnsTrue)) {
        if (scene::isFile(typedPath_)) {
            stage.texture = {scene::absolutePath(typedPath_)};
            ImGui::CloseCurrentPopup();
        } else {
            bench.notice = {typedPath_ + ": no such file", true};
        }
    }
    ImGui::EndCombo();
    if (stage.texture != before) bench.document.markEdited();
}

void StagesPanel::draw(Workbench& bench) {
    if (bench.selectedObject >= bench.scene().objects.size()) return paragraph("There are no objects.");
    ImGui::SetNextItemWidth(-FLT_MIN);
    dropDown("##object", objectNames(bench.scene()), bench.selectedObject);

    Form form;
    std::vector<scene::Stage>& stages = bench.scene().objects[bench.selectedObject].stages;
    const scene::PlannedDraw* draw = bench.frames.drawOf(bench.selectedObject);
    if (stages.empty()) {
        paragraph(draw != nullptr && !draw->stages.empty()
                      ? "The model's own textures multiply the lit colour. A stage would take their place."
                      : "With no texture, a pixel is the lit colour, plus the highlight.");
    }
    if (stage_ >= stages.size()) stage_ = 0;
    editStageList(form, stages, stage_);
    if (stage_ < stages.size()) {
        scene::Stage& stage = stages[stage_];
        drawTexture(bench, stage);
        if (section("Operations", true)) editStageStates(form, kCombinerStates, stage_, stage, draw);
        if (section("Sampler", true)) editSampler(form, stage);
        if (stage.matrix && section("Matrix", false)) editTextureMatrix(form, *stage.matrix);
        if (section("More", false)) editStageStates(form, kRareStageStates, stage_, stage, draw);
    }
    if (form.changed()) bench.document.markEdited();
}

}  // namespace fixed9::viewer
