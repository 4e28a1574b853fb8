// The platform on SDL2. Frames go to the window's own surface, which needs no GPU.
#include <cstdint>
#include <string_view>

#include "platform/platform.h"
#include "platform/sdl_api.h"

namespace fixed9::platform {
namespace {

struct SurfaceDeleter {
    void operator()(SDL_Surface* surface) const { SDL_FreeSurface(surface); }
};
using SdlSurface = std::unique_ptr<SDL_Surface, SurfaceDeleter>;

// SDL only reads the pixels.
SdlSurface wrap(const image::ConstView& picture, uint32_t format) {
    return SdlSurface(SDL_CreateRGBSurfaceWithFormatFrom(const_cast<std::byte*>(picture.data), picture.width,
                                                         picture.height, 32, int(picture.pitch), format));
}

// Left to itself SDL would load OpenGL to show a surface. X11 can do without; Wayland cannot.
void preferPlainFramebuffer() {
    constexpr const char* kHint = "SDL_FRAMEBUFFER_ACCELERATION";
    if (SDL_GetHint(kHint) == nullptr && std::string_view(SDL_GetCurrentVideoDriver()) == "x11")
        SDL_SetHint(kHint, "0");
}

class SdlFullScreen final : public FullScreen {
public:
    explicit SdlFullScreen(SDL_Window* window) : windowId_(SDL_GetWindowID(window)) {
        SDL_GetWindowSize(window, &width_, &height_);
    }
    ~SdlFullScreen() override {
        SDL_Window* window = sdl::hasVideo() ? SDL_GetWindowFromID(windowId_) : nullptr;
        if (window == nullptr) return;
        SDL_SetWindowFullscreen(window, 0);
        // A window manager would do this later, and Reset is about to ask for the size.
        SDL_SetWindowSize(window, width_, height_);
    }

private:
    uint32_t windowId_;
    int width_ = 0, height_ = 0;
};

class SdlCursor final : public Cursor {
public:
    SdlCursor(SDL_Surface* picture, int hotX, int hotY)
        : cursor_(SDL_CreateColorCursor(picture, hotX, hotY)) {}
    ~SdlCursor() override {
        if (!sdl::hasVideo()) return;  // SDL_Quit has freed it
        if (hidden_) SDL_ShowCursor(1);
        SDL_FreeCursor(cursor_);
    }

    void show(bool visible) override {
        if (!sdl::hasVideo()) return;
        if (visible) SDL_SetCursor(cursor_);
        SDL_ShowCursor(visible ? 1 : 0);
        hidden_ = !visible;
    }

private:
    SDL_Cursor* cursor_;
    bool hidden_ = false;
};

}  // namespace

std::vector<Display> displays() {
    std::vector<Display> found;
    for (int index = 0; sdl::hasVideo() && index < SDL_GetNumVideoDisplays(); ++index) {
        SDL_Rect bounds{};
        SDL_DisplayMode mode{};
        if (SDL_GetDisplayBounds(index, &bounds) != 0 || SDL_GetDesktopDisplayMode(index, &mode) != 0)
            continue;
        const char* name = SDL_GetDisplayName(index);
        const int refreshRate = mode.refresh_rate > 0 ? mode.refresh_rate : DisplayMode{}.refreshRate;
        found.push_back({name != nullptr ? name : "",
                         reinterpret_cast<HMONITOR>(intptr_t{index} + 1),
                         bounds.x,
                         bounds.y,
                         {mode.w, mode.h, refreshRate}});
    }
    return found;
}

// The display never changes its mode.
std::vector<DisplayMode> modesOf(const Display& display) { return {display.mode}; }

std::optional<image::Rect> clientArea(HWND window) {
    if (!sdl::hasVideo() || SDL_GetWindowID(window) == 0) return std::nullopt;
    SDL_Rect area{};
    SDL_GetWindowPosition(window, &area.x, &area.y);
    SDL_GetWindowSize(window, &area.w, &area.h);
    return image::Rect{area.x, area.y, area.x + area.w, area.y + area.h};
}

std::optional<std::string> show(HWND window, const image::ConstView& frame,
                                const std::optional<image::Rect>& destination) {
    if (!sdl::hasVideo())
        return "a window must be an SDL_Window*, but the program has not started SDL2's video";
    preferPlainFramebuffer();
    SDL_Surface* target = SDL_GetWindowSurface(window);  // a new one after each resize
    if (target == nullptr) return SDL_GetError();
    const SdlSurface source = wrap(frame, sdl::kXrgb8888);
    SDL_Rect place{};
    if (destination)
        place = {destination->left, destination->top, destination->width(), destination->height()};
    if (!source || SDL_UpperBlitScaled(source.get(), nullptr, target, destination ? &place : nullptr) != 0 ||
        SDL_UpdateWindowSurface(window) != 0)
        return SDL_GetError();
    return std::nullopt;
}

std::unique_ptr<FullScreen> enterFullScreen(HWND window, const Display& /*display*/,
                                            const DisplayMode& /*mode*/) {
    if (!sdl::hasVideo()) return nullptr;
    auto undo = std::make_unique<SdlFullScreen>(window);
    return SDL_SetWindowFullscreen(window, sdl::kFullScreenDesktop) == 0 ? std::move(undo) : nullptr;
}

std::unique_ptr<Cursor> createCursor(const image::ConstView& picture, int hotX, int hotY) {
    const SdlSurface surface = sdl::hasVideo() ? wrap(picture, sdl::kArgb8888) : nullptr;
    return surface ? std::make_unique<SdlCursor>(surface.get(), hotX, hotY) : nullptr;
}

void moveCursor(int x, int y) {
    if (sdl::hasVideo()) SDL_WarpMouseGlobal(x, y);
}

std::unique_ptr<Canvas> createCanvas(int /*width*/, int /*height*/) { return nullptr; }

}  // namespace fixed9::platform
