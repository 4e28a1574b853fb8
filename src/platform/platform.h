// What the device needs of a window system. SDL2 provides it natively, where an HWND is an SDL_Window*, and
// Win32 provides it for the DLL. Everything works without a display. Any call may throw std::bad_alloc.
#pragma once

#include <d3d9.h>

#include <memory>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "image/view.h"

namespace fixed9::platform {

// Always 32 bits a pixel. The defaults stand in where there is no display.
struct DisplayMode {
    int width = 1920, height = 1080;
    int refreshRate = 60;

    bool operator==(const DisplayMode&) const = default;
    bool operator<(const DisplayMode& other) const {
        return std::tie(width, height, refreshRate) < std::tie(other.width, other.height, other.refreshRate);
    }
};

struct Display {
    std::string name;  // on Windows, GDI's: \\.\DISPLAY1
    HMONITOR monitor = nullptr;
    int left = 0, top = 0;  // on the desktop
    DisplayMode mode;
};

// The primary one first; empty if there is none.
std::vector<Display> displays();

// In any order, and perhaps with repeats or none at all.
std::vector<DisplayMode> modesOf(const Display& display);

// The window's client area, in pixels on the desktop; nothing if it is not a window.
std::optional<image::Rect> clientArea(HWND window);

// Stretches the whole of `frame`, which is X8R8G8B8, over `destination` in the client area, or over all of
// that area. The destination is not empty, but may reach outside. Returns the reason if it fails.
std::optional<std::string> show(HWND window, const image::ConstView& frame,
                                const std::optional<image::Rect>& destination);

// Makes a window cover a display, until it is destroyed. The window may be gone by then.
class FullScreen {
public:
    virtual ~FullScreen() = default;
};

// Null if it fails. The display may keep its own mode, as `show` stretches frames.
std::unique_ptr<FullScreen> enterFullScreen(HWND window, const Display& display, const DisplayMode& mode);

// The mouse pointer of SetCursorProperties. It starts hidden.
class Cursor {
public:
    virtual ~Cursor() = default;
    virtual void show(bool visible) = 0;
};

// `picture` is A8R8G8B8. Null if there is no pointer to change.
std::unique_ptr<Cursor> createCursor(const image::ConstView& picture, int hotX, int hotY);

// To a place on the desktop.
void moveCursor(int x, int y);

// A bitmap that GDI draws on, for GetDC. The device copies a surface into it and back.
class Canvas {
public:
    virtual ~Canvas() = default;
    virtual HDC deviceContext() = 0;
    // A8R8G8B8, with all drawing so far finished.
    virtual image::View pixels() = 0;
};

// Null if it fails, or where there is no GDI.
std::unique_ptr<Canvas> createCanvas(int width, int height);

}  // namespace fixed9::platform
