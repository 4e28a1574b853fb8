// The window of `fixed9 view`: its parts, their places, and the loop that feeds them.
#pragma once

#include "app/viewer/canvas.h"
#include "app/viewer/file_dialog.h"
#include "app/viewer/sidebar.h"
#include "app/viewer/window.h"

namespace fixed9::viewer {

class Viewer {
public:
    // Throws scene::Error if the first scene or the window cannot be had.
    explicit Viewer(const Options& options);

    // Sleeps until something happens, or for a moment. Returns true if it then drew a frame.
    bool step();

    [[nodiscard]] bool isOpen() const { return !bench_.quitting; }
    [[nodiscard]] bool isResting() const { return framesOwed_ == 0; }
    [[nodiscard]] const Workbench& workbench() const { return bench_; }
    [[nodiscard]] SDL_Window* window() const { return window_.handle(); }
    [[nodiscard]] const Area& picture() const { return canvas_.picture(); }

private:
    void showWindow();
    void layOut(bool escape);
    void drawSplitter(const Area& area);

    Window window_;
    Workbench bench_;
    Screen screen_;
    Canvas canvas_;
    Sidebar sidebar_;
    FileDialog dialog_;
    float sidebarWidth_;
    int framesOwed_;
};

}  // namespace fixed9::viewer
