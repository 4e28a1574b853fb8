#include "app/viewer/window.h"

#if __has_include(<backends/imgui_impl_sdl2.h>)
#include <backends/imgui_impl_sdl2.h>
#else
#include <backends/imgui_impl_sdl.h>
#endif

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include "app/viewer/theme.h"
#include "scene/error.h"

namespace fixed9::viewer {
namespace {

constexpr int kDenseScreenHeight = 1800;

bool usesDriver(std::string_view name) {
    const char* driver = SDL_GetCurrentVideoDriver();
    return driver != nullptr && name == driver;
}

// SDL would try Wayland all the same, whose library then prints an error of its own.
bool environmentRulesOutDisplay() {
#ifdef __linux__
    constexpr std::array kNames{"DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET", "XDG_RUNTIME_DIR",
                                "SDL_VIDEODRIVER"};
    return std::ranges::none_of(kNames, SDL_getenv);
#else
    return false;
#endif
}

SDL_Window* createHiddenWindow() {
    if (!connectToDisplay()) throw scene::Error("there is no display to open a window on");
    SDL_Window* window = SDL_CreateWindow("fixed9", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, 640, 480,
                                          SDL_WINDOW_RESIZABLE | SDL_WINDOW_HIDDEN);
    if (window == nullptr) throw scene::Error(std::string("cannot open a window: ") + SDL_GetError());
    return window;
}

// How many times larger than usual the panels must be to be legible.
float screenScale() {
    SDL_Rect screen{};
    SDL_GetDisplayBounds(0, &screen);
    return std::min(screen.w, screen.h) >= kDenseScreenHeight ? 2 : 1;
}

bool isButton(const SDL_Event& event) {
    return event.type == SDL_MOUSEBUTTONDOWN || event.type == SDL_MOUSEBUTTONUP;
}

}  // namespace

bool connectToDisplay() {
    if (SDL_WasInit(SDL_INIT_VIDEO) != 0) return true;
    if (environmentRulesOutDisplay()) return false;

    // SDL would turn Ctrl-C into an ordinary, successful exit.
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");

    // With no display, SDL falls back to drivers whose windows nobody can see.
    if (SDL_Init(SDL_INIT_VIDEO) != 0 || usesDriver("offscreen") || usesDriver("dummy")) {
        SDL_Quit();
        return false;
    }
    // X11 takes pixels as they are, and SDL would load OpenGL merely to pass them on.
    if (usesDriver("x11")) SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    return true;
}

Window::Window()
    : window_(createHiddenWindow(), SDL_DestroyWindow),
      context_(ImGui::CreateContext(), ImGui::DestroyContext) {
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.ConfigInputTextCursorBlink = false;  // blinking would keep the viewer awake
    io.ConfigDragClickToInputText = true;
    applyTheme(screenScale());
    ImGui_ImplSDL2_InitForMetal(handle());  // of its variants, the one that asks nothing of the window
}

Window::~Window() { ImGui_ImplSDL2_Shutdown(); }

void Window::show(ImVec2 size, ImVec2 minimum) {
    SDL_Rect room{0, 0, int(size.x), int(size.y)};
    SDL_GetDisplayUsableBounds(0, &room);
    SDL_SetWindowSize(handle(), std::min(int(size.x), room.w), std::min(int(size.y), room.h));
    SDL_SetWindowMinimumSize(handle(), std::min(int(minimum.x), room.w), std::min(int(minimum.y), room.h));
    SDL_SetWindowPosition(handle(), SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED);
    SDL_ShowWindow(handle());
}

void Window::setTitle(const std::string& title) {
    if (std::exchange(title_, title) != title) SDL_SetWindowTitle(handle(), title.c_str());
}

// ImGui 1.86 looks at the mouse and keyboard once a frame. A frame drawn on the CPU can outlast a whole
// click, so events are let through in portions with at most one press or release, and the pointer always
// arrives a frame before its button does.
Events Window::wait(std::chrono::milliseconds timeout) {
    Events events;
    SDL_Event event;
    if (deferred_) {
        event = *std::exchange(deferred_, std::nullopt);
    } else if (SDL_WaitEventTimeout(&event, int(timeout.count())) == 0) {
        return events;
    }
    events.any = true;
    while (!take(event, events) && SDL_PollEvent(&event) != 0) {
        if (isButton(event) || event.type == SDL_KEYDOWN) {
            deferred_ = event;
            break;
        }
    }
    return events;
}

bool Window::take(const SDL_Event& event, Events& events) {
    ImGui_ImplSDL2_ProcessEvent(&event);
    switch (event.type) {
    case SDL_QUIT: events.closed = true; return true;
    case SDL_DROPFILE:
        events.droppedFile = event.drop.file;
        SDL_free(event.drop.file);
        return true;
    case SDL_DROPTEXT: SDL_free(event.drop.file); return false;
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        modifiers_ = event.key.keysym.mod;
        if (event.type == SDL_KEYDOWN && event.key.repeat == 0) {
            events.key = {event.key.keysym.sym, (modifiers_ & KMOD_CTRL) != 0};
        }
        return true;
    case SDL_MOUSEMOTION: mouse_ = {float(event.motion.x), float(event.motion.y)}; return false;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        mouse_ = {float(event.button.x), float(event.button.y)};
        buttons_ &= ~SDL_BUTTON(event.button.button);
        if (event.button.state == SDL_PRESSED) buttons_ |= SDL_BUTTON(event.button.button);
        return true;
    case SDL_WINDOWEVENT:
        if (event.window.event == SDL_WINDOWEVENT_LEAVE && buttons_ == 0) mouse_ = {-FLT_MAX, -FLT_MAX};
        return false;
    default: return false;
    }
}

void Window::beginFrame() {
    ImGui_ImplSDL2_NewFrame();
#if IMGUI_VERSION_NUM < 18700
    // The back end has given the devices' present state, which may be ahead of the events taken so far.
    ImGuiIO& io = ImGui::GetIO();
    io.MousePos = mouse_;
    io.MouseDown[ImGuiMouseButton_Left] = (buttons_ & SDL_BUTTON_LMASK) != 0;
    io.MouseDown[ImGuiMouseButton_Right] = (buttons_ & SDL_BUTTON_RMASK) != 0;
    io.MouseDown[ImGuiMouseButton_Middle] = (buttons_ & SDL_BUTTON_MMASK) != 0;
    io.KeyCtrl = (modifiers_ & KMOD_CTRL) != 0;
    io.KeyShift = (modifiers_ & KMOD_SHIFT) != 0;
#endif
    ImGui::NewFrame();
}

}  // namespace fixed9::viewer
