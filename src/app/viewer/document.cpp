#include "app/viewer/document.h"

#include <utility>

#include "app/viewer/geometry.h"
#include "scene/draw_plan.h"
#include "scene/scene_file.h"

namespace fixed9::viewer {
namespace {

constexpr size_t kUndoSteps = 100;

bool samePlace(const scene::Camera& a, const scene::Camera& b) {
    return Vector(a.eye) == Vector(b.eye) && Vector(a.at) == Vector(b.at);
}

}  // namespace

Document::Document(Options options, scene::Assets& assets) : options_(std::move(options)), assets_(assets) {
    options_.path = scene::absolutePath(options_.path);
    load(options_.path);
    commit();
}

void Document::load(const std::string& path) {
    // Each file is stamped before it is read, so that a change in between is not missed.
    FileWatch watch;
    watch.add(path);
    Version version;
    version.path = path;
    version.warnings = std::make_shared<std::set<std::string>>();
    const auto warn = [lines = version.warnings](const std::string& line) { lines->insert(line); };
    version.scene = scene::loadScene(path, warn);
    if (path == options_.path && options_.adjust) options_.adjust(version.scene);
    version.cameraInFile = version.scene.camera;
    for (const std::string& file : scene::filesUsedBy(version.scene)) watch.add(file);
    if (path == now_.path) watch_ = watch;  // mending a broken model must bring another try

    // A model or texture that cannot be read must fail here, while the last good ones are still held.
    scene::Assets assets(warn);
    scene::planDraws(version.scene, assets);

    assets_ = std::move(assets);
    now_ = std::move(version);
    watch_ = std::move(watch);
    error_.clear();
    ++revision_;
}

bool Document::open(const std::string& path) {
    try {
        load(scene::absolutePath(path));
        return true;
    } catch (const scene::Error& error) {
        error_ = error.what();
        return false;
    }
}

bool Document::openSaved(const std::string& path) {
    if (scene::absolutePath(path) == options_.path) options_ = {};
    return open(path);
}

bool Document::reloadIfChanged() {
    if (!watch_.poll()) return false;
    const scene::Camera onScreen = now_.scene.camera;
    const scene::Camera inFile = now_.cameraInFile;

    // Whoever edits a light in the file wants to see the result from where they were looking.
    if (open(path()) && samePlace(inFile, now_.cameraInFile)) {
        now_.scene.camera.eye = onScreen.eye;
        now_.scene.camera.at = onScreen.at;
        now_.edited = !samePlace(onScreen, inFile);
    }
    return true;
}

void Document::markEdited() {
    now_.edited = true;
    ++revision_;
}

void Document::commit() {
    if (std::exchange(committedRevision_, revision_) == revision_) return;
    history_.push_back(now_);
    if (history_.size() > kUndoSteps + 1) history_.pop_front();
}

void Document::undo() {
    commit();
    if (history_.size() < 2) return;
    history_.pop_back();
    now_ = history_.back();
    committedRevision_ = ++revision_;
    error_.clear();

    watch_ = {};
    watch_.add(path());
    for (const std::string& file : scene::filesUsedBy(now_.scene)) watch_.add(file);
}

}  // namespace fixed9::viewer
