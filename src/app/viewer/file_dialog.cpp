#include "app/viewer/file_dialog.h"

#include <imgui_stdlib.h>

#include <utility>

#include "app/viewer/widgets.h"
#include "scene/samples.h"

namespace fixed9::viewer {
namespace {

constexpr const char* kDialogId = "file dialog";

void describeSaving(const View& view) {
    paragraph("The file will render the picture that is on screen, at its size.");
    if (view.isolation.active())
        paragraph("What is hidden now is saved as black, or switched off.", kWarningColor);
    if (view.split) paragraph("Of the split, the left side is saved.", kWarningColor);
}

}  // namespace

void FileDialog::begin(Workbench& bench, FileAction action) {
    *this = {};
    action_ = action;
    takesFocus_ = true;
    if (action == FileAction::Save) path_ = scene::unusedPath(scene::stemOf(bench.document.path()), ".toml");
    ImGui::OpenPopup(kDialogId);
}

bool FileDialog::carryOut(Workbench& bench, scene::Overwrite overwrite) {
    takesFocus_ = true;
    error_.clear();
    try {
        if (path_.empty()) throw scene::Error("Type the name of a file.");
        if (action_ == FileAction::Open) {
            bench.open(scene::findScene(path_));
            return true;
        }
        // Under another extension it would be taken for a model, and might replace one.
        const std::string path = scene::extensionOf(path_) == ".toml" ? path_ : path_ + ".toml";
        asksToReplace_ = overwrite == scene::Overwrite::Refuse && scene::isFile(path);
        if (!asksToReplace_) bench.saveScene(path, overwrite);
        return !asksToReplace_;
    } catch (const scene::Error& error) {
        error_ = error.what();
        return false;
    }
}

bool FileDialog::drawContent(Workbench& bench) {
    const bool saving = action_ == FileAction::Save;
    heading(saving ? "Save the scene as" : "Open a scene or model");
    if (std::exchange(takesFocus_, false)) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-FLT_MIN);
    bool confirmed = ImGui::InputText(
        "##path", &path_, ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    if (ImGui::IsItemEdited()) asksToReplace_ = false;

    paragraph("In " + scene::absolutePath("."));
    if (saving) describeSaving(bench.view);
    if (!error_.empty()) paragraph(error_, kErrorColor);
    if (asksToReplace_)
        paragraph("That file exists. Replacing it loses all of it, comments too.", kWarningColor);

    // Enter never replaces: that takes a click.
    ImGui::Spacing();
    bool done = false;
    if (!asksToReplace_) {
        confirmed |= latchButton(saving ? "Save" : "Open", true);
    } else if (ImGui::Button("Replace")) {
        done = carryOut(bench, scene::Overwrite::Replace);
    }
    if (confirmed) done = carryOut(bench, scene::Overwrite::Refuse);
    ImGui::SameLine();
    return ImGui::Button("Cancel") || done;
}

void FileDialog::draw(Workbench& bench, bool escape) {
    if (const auto action = std::exchange(bench.requestedDialog, std::nullopt)) begin(bench, *action);

    ImGui::SetNextWindowPos(ImGui::GetIO().DisplaySize * 0.5F, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize({em(32), 0});
    if (!ImGui::BeginPopupModal(kDialogId, nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove))
        return;
    if (drawContent(bench) || escape) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

}  // namespace fixed9::viewer
