// All that the panels, the keys and the picture share, and the actions that several of them offer.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "app/viewer/document.h"
#include "app/viewer/frame.h"

namespace fixed9::viewer {

enum class Tab { Scene, States, Lights, Objects, Stages, Pixel };
enum class FileAction { Open, Save };

// The outcome of the last action, for the status line.
struct Notice {
    std::string text;
    bool failed = false;
};

class Workbench {
public:
    explicit Workbench(const Options& options);

    // Brings the frame and the story up to date.
    void refresh();
    // Keeps an undo step, and prints the diagnostics that are new. Not in the middle of a drag.
    void settle();

    bool open(const std::string& path);
    void openNeighbour(int step);
    bool reloadIfChanged();
    void savePicture();
    // Saves what the view shows and goes on with that file. Throws scene::Error.
    void saveScene(const std::string& path, scene::Overwrite overwrite);
    void copyCode();

    void setEverywhere(D3DRENDERSTATETYPE state, DWORD value);
    void toggleLight(size_t index);
    void toggleSplit();
    void resetCamera();
    void pick(Pixel pixel);

    scene::Scene& scene() { return document.scene(); }
    [[nodiscard]] const Frame& frame() const { return frames.frame(); }
    [[nodiscard]] const std::vector<std::string>& files() const { return files_; }
    [[nodiscard]] size_t fileIndex() const;
    [[nodiscard]] std::vector<std::string> warnings() const;
    [[nodiscard]] const std::string& story() const { return story_; }

    FrameRenderer frames;
    Document document;
    View view;
    bool markers = true;
    std::optional<Pixel> picked;
    Tab tab = Tab::Scene;
    size_t selectedLight = 0;
    size_t selectedObject = 0;
    D3DRENDERSTATETYPE lastChangedState = D3DRS_SPECULARENABLE;
    std::optional<FileAction> requestedDialog;
    Notice notice;
    bool quitting = false;

private:
    void listFile();
    void explainPicked();
    void keepSelectionsValid();

    std::vector<std::string> files_;  // the samples, then others that have been opened
    std::set<std::string> printed_;
    std::string story_;
    View drawnView_;
    unsigned drawnRevision_ = 0;
    std::optional<Pixel> explained_;
};

}  // namespace fixed9::viewer
