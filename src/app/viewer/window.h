// The SDL window and Dear ImGui's connection to it.
#pragma once

#include <SDL.h>
#include <imgui.h>

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace fixed9::viewer {

struct KeyPress {
    SDL_Keycode key = SDLK_UNKNOWN;
    bool control = false;
};

// What has happened since the last frame, apart from what ImGui has been told.
struct Events {
    bool any = false;
    bool closed = false;
    std::optional<KeyPress> key;
    std::optional<std::string> droppedFile;
};

// Connects to the display, if there is one that someone could see, and stays connected: an X server whose
// last client leaves starts afresh, and may turn the next one away.
bool connectToDisplay();

class Window {
public:
    // Hidden until show(). Throws scene::Error.
    Window();
    ~Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    // The size is cut down to what the screen has room for.
    void show(ImVec2 size, ImVec2 minimum);
    void setTitle(const std::string& title);

    // Sleeps until an event comes or the time is up.
    Events wait(std::chrono::milliseconds timeout);
    void beginFrame();

    [[nodiscard]] SDL_Window* handle() const { return window_.get(); }

private:
    // Returns whether the event must have a frame to itself.
    bool take(const SDL_Event& event, Events& events);

    std::unique_ptr<SDL_Window, void (*)(SDL_Window*)> window_;
    std::unique_ptr<ImGuiContext, void (*)(ImGuiContext*)> context_;
    std::string title_;
    std::optional<SDL_Event> deferred_;
    ImVec2 mouse_{-FLT_MAX, -FLT_MAX};
    Uint32 buttons_ = 0;
    Uint16 modifiers_ = 0;
};

}  // namespace fixed9::viewer
