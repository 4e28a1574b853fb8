// The scene that is being looked at: its file, the edits to it, and the way back through them.
#pragma once

#include <deque>
#include <memory>
#include <set>
#include <string>

#include "app/viewer/file_watch.h"
#include "app/viewer_entry.h"
#include "scene/assets.h"

namespace fixed9::viewer {

class Document {
public:
    // Opens the options' file, or throws scene::Error. Each load replaces `assets`.
    Document(Options options, scene::Assets& assets);

    // If a file is bad, the scene stays as it was and error() says why.
    bool open(const std::string& path);
    // For a file that has just been saved, and so has had the command line's settings already.
    bool openSaved(const std::string& path);
    void revert() { open(path()); }
    // True if the file, or one that it names, had changed.
    bool reloadIfChanged();

    // Whoever changes the scene calls markEdited.
    scene::Scene& scene() { return now_.scene; }
    [[nodiscard]] const scene::Scene& scene() const { return now_.scene; }
    void markEdited();

    // Ends an undo step, if the scene has changed since the last.
    void commit();
    void undo();

    [[nodiscard]] const std::string& path() const { return now_.path; }
    [[nodiscard]] const scene::Camera& cameraInFile() const { return now_.cameraInFile; }
    [[nodiscard]] bool edited() const { return now_.edited; }
    [[nodiscard]] const std::string& error() const { return error_; }
    // About the file and those that it names.
    [[nodiscard]] const std::set<std::string>& warnings() const { return *now_.warnings; }
    // Moves on whenever the scene changes.
    [[nodiscard]] unsigned revision() const { return revision_; }

private:
    struct Version {
        std::string path;
        std::shared_ptr<std::set<std::string>> warnings;  // the assets add to them as they are read
        scene::Scene scene;
        scene::Camera cameraInFile;
        bool edited = false;
    };

    void load(const std::string& path);

    Options options_;
    scene::Assets& assets_;
    Version now_;
    std::deque<Version> history_;  // ends with now_, as it was at the last commit
    FileWatch watch_;
    std::string error_;
    unsigned revision_ = 0;
    unsigned committedRevision_ = 0;
};

}  // namespace fixed9::viewer
