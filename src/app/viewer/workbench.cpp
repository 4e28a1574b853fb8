#include "app/viewer/workbench.h"

#include <SDL.h>

#include <algorithm>
#include <cstdio>

#include "app/viewer/state_editor.h"
#include "scene/export_cpp.h"
#include "scene/samples.h"
#include "scene/scene_file.h"
#include "scene/settings.h"

namespace fixed9::viewer {
namespace {

// Runs `action`, which returns what to tell the user.
template <class Action>
Notice attempt(Action action) {
    try {
        return {action()};
    } catch (const scene::Error& error) {
        std::fprintf(stderr, "fixed9: %s\n", error.what());
        return {error.what(), true};
    }
}

}  // namespace

Workbench::Workbench(const Options& options) : document(options, frames.renderer().assets()) {
    for (const std::string& sample : scene::sampleScenes()) files_.push_back(scene::absolutePath(sample));
    listFile();
    view.size = scene().size;
}

void Workbench::listFile() {
    if (fileIndex() == files_.size()) files_.push_back(document.path());
}

size_t Workbench::fileIndex() const { return std::ranges::find(files_, document.path()) - files_.begin(); }

void Workbench::keepSelectionsValid() {
    if (selectedLight >= scene().lights.size()) selectedLight = 0;
    if (selectedObject >= scene().objects.size()) selectedObject = 0;
    if (view.isolation.light >= scene().lights.size()) view.isolation.light.reset();
    if (picked && drawnView_.size != view.size) {
        const auto moved = [](int at, int from, int to) {
            return int((2 * int64_t{at} + 1) * to / (2 * from));
        };
        picked = {moved(picked->x, drawnView_.size.width, view.size.width),
                  moved(picked->y, drawnView_.size.height, view.size.height)};
    }
}

void Workbench::refresh() {
    keepSelectionsValid();
    if (drawnRevision_ != document.revision() || drawnView_ != view) {
        drawnRevision_ = document.revision();
        drawnView_ = view;
        frames.render(scene(), view);
        explained_.reset();
    }
    if (picked && tab == Tab::Pixel && explained_ != picked) explainPicked();
}

// Also selects the object that shows in the pixel, so that its material and stages are one click away.
void Workbench::explainPicked() {
    explained_ = picked;
    story_ = attempt([&] {
                 const scene::PixelStory told = frames.explain(scene(), view, *picked);
                 for (const story::Event& event : told.events) {
                     if (event.kind != story::Kind::Clear && event.outcome == story::Outcome::Drawn)
                         selectedObject = told.drawOf(event).object;
                 }
                 return scene::storyText(told);
             }).text;
}

std::vector<std::string> Workbench::warnings() const {
    std::vector<std::string> lines(document.warnings().begin(), document.warnings().end());
    lines.insert(lines.end(), frame().diagnostics.begin(), frame().diagnostics.end());
    return lines;
}

void Workbench::settle() {
    document.commit();
    const auto printOnce = [&](const char* level, const std::string& line) {
        if (!line.empty() && printed_.insert(line).second)
            std::fprintf(stderr, "fixed9: %s%s\n", level, line.c_str());
    };
    printOnce("", document.error());
    printOnce("", frame().error);
    for (const std::string& line : warnings()) printOnce("warning: ", line);
}

bool Workbench::open(const std::string& path) {
    if (!document.open(path)) return false;
    listFile();
    selectedLight = selectedObject = 0;
    view.isolation.light.reset();
    picked.reset();
    notice = {};
    return true;
}

void Workbench::openNeighbour(int step) {
    // A file that no longer opens must not bar the way to those beyond it.
    size_t index = fileIndex();
    for (size_t tried = 0; tried < files_.size(); ++tried) {
        index = (index + files_.size() + step) % files_.size();
        if (open(files_[index])) return;
    }
}

bool Workbench::reloadIfChanged() {
    if (!document.reloadIfChanged()) return false;
    notice = {document.error().empty() ? "Reloaded " + scene::fileNameOf(document.path()) : ""};
    return true;
}

void Workbench::savePicture() {
    refresh();
    notice = attempt([&] {
        const std::string path = scene::unusedPath(scene::stemOf(document.path()), ".png");
        scene::writePng(frame().picture, path, scene::Overwrite::Refuse);
        return "Saved " + path;
    });
}

void Workbench::saveScene(const std::string& path, scene::Overwrite overwrite) {
    scene::saveScene(shownScene(scene(), view), path, overwrite);
    if (document.openSaved(path)) view.isolation = {};
    listFile();
    notice = {"Saved " + path};
}

void Workbench::copyCode() {
    notice = attempt([&] {
        const std::string code = scene::exportCpp(shownScene(scene(), view), frames.renderer().assets());
        if (SDL_SetClipboardText(code.c_str()) != 0) throw scene::Error("the clipboard", SDL_GetError());
        return "Copied " + std::to_string(std::ranges::count(code, '\n')) + " lines of C++";
    });
}

void Workbench::setEverywhere(D3DRENDERSTATETYPE state, DWORD value) {
    scene::setEverywhere(scene(), state, value);
    document.markEdited();
    lastChangedState = state;
}

void Workbench::toggleLight(size_t index) {
    if (index >= scene().lights.size()) return;
    scene().lights[index].enabled = !scene().lights[index].enabled;
    document.markEdited();
}

void Workbench::toggleSplit() {
    const D3DRENDERSTATETYPE state = lastChangedState;
    view.split = view.split ? std::nullopt : std::optional<Split>({state, contrastingValue(scene(), state)});
}

void Workbench::resetCamera() {
    scene().camera = document.cameraInFile();
    document.markEdited();
}

void Workbench::pick(Pixel pixel) {
    picked = pixel;
    tab = Tab::Pixel;
}

}  // namespace fixed9::viewer
