#include <algorithm>

#include "app/viewer/form.h"
#include "app/viewer/panels.h"

namespace fixed9::viewer {
namespace {

// A comment's lines were broken for an editor's width. Those that end a sentence stay broken.
std::string reflowed(std::string comment) {
    for (size_t i = 1; i + 1 < comment.size(); ++i)
        if (comment[i] == '\n' && comment[i - 1] != '.' && comment[i - 1] != '\n' && comment[i + 1] != '\n')
            comment[i] = ' ';
    return comment;
}

void drawFileList(Workbench& bench) {
    const size_t current = bench.fileIndex();
    if (!ImGui::BeginTable("files", 2)) return;
    for (size_t i = 0; i < bench.files().size(); ++i) {
        const IdScope scope(i);
        const std::string path = bench.files()[i];
        const bool isScene = scene::extensionOf(path) == ".toml";
        ImGui::TableNextColumn();
        if (listItem(isScene ? scene::stemOf(path) : scene::fileNameOf(path), i == current)) bench.open(path);
    }
    ImGui::EndTable();
    if (ImGui::Button("Open...")) bench.requestedDialog = FileAction::Open;
    ImGui::SameLine();
    text("or drop a scene or model on the window", kQuietColor);
}

void editCamera(Form& form, scene::Camera& camera) {
    const Span move{length(Vector(camera.eye) - camera.at) * 0.003F + 1e-6F};
    form.vector({"Eye"}, camera.eye, move);
    form.vector({"At"}, camera.at, move);
    form.angle({"Field of view", "From the top of the picture to its bottom."}, camera.fov, {0.2F, 1, 170});
    form.number({"Near plane"}, camera.zNear, {camera.zNear * 0.01F, 1e-6F, camera.zFar * 0.99F});
    form.number({"Far plane"}, camera.zFar, {camera.zFar * 0.01F, camera.zNear * 1.01F, 1e12F});
    form.toggle({"Orthographic"}, camera.orthographic);
}

void editPicture(Form& form, scene::Scene& scene) {
    const std::array<std::string, 3> names{"Off", "2 samples", "4 samples"};
    form.color({"Background"}, scene.background);
    size_t choice = scene.multisample / 2;
    if (form.choice({"Multisampling"}, names, choice)) scene.multisample = 1 << choice;
}

}  // namespace

void drawScenePanel(Workbench& bench) {
    if (section("Scenes", true)) drawFileList(bench);
    if (!bench.scene().description.empty() && section("What to look for", true))
        paragraph(reflowed(bench.scene().description), kTextColor);

    Form form;
    if (section("Camera", true)) editCamera(form, bench.scene().camera);
    if (section("Picture", false)) editPicture(form, bench.scene());
    if (form.changed()) bench.document.markEdited();
}

}  // namespace fixed9::viewer
