// The few parts of SDL2 that fixed9 calls, as weak symbols: they resolve to the program's own SDL, or to null
// if it has none. So neither building nor running the library needs SDL.
#pragma once

#include <cstdint>

#define FIXED9_WEAK __attribute__((weak, visibility("default")))

extern "C" {

struct SDL_Cursor;
struct SDL_Surface;
struct SDL_Window;

struct SDL_Rect {
    int x, y, w, h;
};

struct SDL_DisplayMode {
    uint32_t format;
    int w, h, refresh_rate;
    void* driverdata;
};

FIXED9_WEAK uint32_t SDL_WasInit(uint32_t flags);
FIXED9_WEAK const char* SDL_GetError();
FIXED9_WEAK const char* SDL_GetHint(const char* name);
FIXED9_WEAK int SDL_SetHint(const char* name, const char* value);
FIXED9_WEAK const char* SDL_GetCurrentVideoDriver();

FIXED9_WEAK int SDL_GetNumVideoDisplays();
FIXED9_WEAK const char* SDL_GetDisplayName(int display);
FIXED9_WEAK int SDL_GetDisplayBounds(int display, SDL_Rect* bounds);
FIXED9_WEAK int SDL_GetDesktopDisplayMode(int display, SDL_DisplayMode* mode);

FIXED9_WEAK uint32_t SDL_GetWindowID(SDL_Window* window);
FIXED9_WEAK SDL_Window* SDL_GetWindowFromID(uint32_t id);
FIXED9_WEAK void SDL_GetWindowPosition(SDL_Window* window, int* x, int* y);
FIXED9_WEAK void SDL_GetWindowSize(SDL_Window* window, int* w, int* h);
FIXED9_WEAK void SDL_SetWindowSize(SDL_Window* window, int w, int h);
FIXED9_WEAK int SDL_SetWindowFullscreen(SDL_Window* window, uint32_t flags);
FIXED9_WEAK SDL_Surface* SDL_GetWindowSurface(SDL_Window* window);
FIXED9_WEAK int SDL_UpdateWindowSurface(SDL_Window* window);

FIXED9_WEAK SDL_Surface* SDL_CreateRGBSurfaceWithFormatFrom(void* pixels, int w, int h, int depth, int pitch,
                                                            uint32_t format);
FIXED9_WEAK void SDL_FreeSurface(SDL_Surface* surface);
FIXED9_WEAK int SDL_UpperBlitScaled(SDL_Surface* source, const SDL_Rect* part, SDL_Surface* target,
                                    SDL_Rect* place);

FIXED9_WEAK SDL_Cursor* SDL_CreateColorCursor(SDL_Surface* surface, int hotX, int hotY);
FIXED9_WEAK void SDL_FreeCursor(SDL_Cursor* cursor);
FIXED9_WEAK void SDL_SetCursor(SDL_Cursor* cursor);
FIXED9_WEAK int SDL_ShowCursor(int toggle);
FIXED9_WEAK int SDL_WarpMouseGlobal(int x, int y);
}

#undef FIXED9_WEAK

namespace fixed9::platform::sdl {

inline constexpr uint32_t kInitVideo = 0x20;
inline constexpr uint32_t kFullScreenDesktop = 0x1001;
inline constexpr uint32_t kXrgb8888 = 0x16161804, kArgb8888 = 0x16362004;

// SDL3 reuses many of these names with other meanings, but not SDL_UpperBlitScaled.
inline bool hasVideo() { return SDL_UpperBlitScaled != nullptr && SDL_WasInit(kInitVideo) != 0; }

}  // namespace fixed9::platform::sdl
