// Presenting to real SDL windows. What they show is read back from the X server.
#include <SDL.h>
#include <chrono>
#include <cstdio>

#include "api/rig.h"

namespace fixed9::test {
namespace {

class Window {
public:
    Window(int width, int height, int x = 0) {
        REQUIRE(SDL_InitSubSystem(SDL_INIT_VIDEO) == 0);
        handle = SDL_CreateWindow("fixed9 test", x, 0, width, height, SDL_WINDOW_RESIZABLE);
        REQUIRE(handle != nullptr);
        SDL_PumpEvents();
    }
    ~Window() {
        SDL_DestroyWindow(handle);
        SDL_QuitSubSystem(SDL_INIT_VIDEO);
    }

    // The back buffer takes the window's size.
    [[nodiscard]] D3DPRESENT_PARAMETERS parameters() const {
        D3DPRESENT_PARAMETERS result = smallWindow();
        result.BackBufferWidth = result.BackBufferHeight = 0;
        result.hDeviceWindow = handle;
        return result;
    }

    SDL_Window* handle;
};

D3DCOLOR onScreen(int x, int y) {
    const std::string command = "import -silent -window root -crop 1x1+" + std::to_string(x) + "+" +
                                std::to_string(y) + " -depth 8 rgb:-";
    std::FILE* pipe = popen(command.c_str(), "r");
    std::array<uint8_t, 3> rgb{};
    CHECK(std::fread(rgb.data(), 1, rgb.size(), pipe) == rgb.size());
    pclose(pipe);
    return D3DCOLOR_XRGB(rgb[0], rgb[1], rgb[2]);
}

TEST_CASE("a frame reaches the window, stretched after a resize and exact after Reset") {
    const Window window(64, 48);
    const Rig rig(window.parameters());
    rig.clear(kBlue);
    rig.drawQuad({0, 0, 32, 48}, 0xFF123456);
    CHECK_OK(rig->Present(nullptr, nullptr, nullptr, nullptr));
    CHECK((onScreen(31, 47) == 0xFF123456 && onScreen(32, 47) == kBlue));

    SDL_SetWindowSize(window.handle, 128, 96);
    SDL_PumpEvents();
    CHECK_OK(rig->Present(nullptr, nullptr, nullptr, nullptr));
    CHECK((onScreen(62, 95) == 0xFF123456 && onScreen(127, 95) == kBlue));

    D3DPRESENT_PARAMETERS parameters = window.parameters();
    CHECK_OK(rig->Reset(&parameters));
    CHECK((parameters.BackBufferWidth == 128 && parameters.BackBufferHeight == 96));
    rig->Clear(0, nullptr, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, kGreen, 1, 0);
    rig.drawQuad({127, 95, 128, 96}, kRed);
    rig->Present(nullptr, nullptr, nullptr, nullptr);
    CHECK((onScreen(127, 95) == kRed && onScreen(126, 95) == kGreen));
}

TEST_CASE("Present takes a part of the frame to a part of another window") {
    const Window first(32, 32), second(40, 40, 100);
    const Rig rig(first.parameters());
    rig.clear(kBlue);
    rig->Present(nullptr, nullptr, second.handle, nullptr);
    const RECT source{8, 8, 12, 12}, destination{20, 20, 60, 60};
    rig.drawQuad(source, kRed);
    CHECK_OK(rig->Present(&source, &destination, second.handle, nullptr));
    CHECK((onScreen(119, 19) == kBlue && onScreen(120, 20) == kRed && onScreen(139, 39) == kRed));
}

TEST_CASE("GetFrontBufferData puts the frame at its window's place on the desktop") {
    const Window window(32, 32, 50);
    const Rig rig(window.parameters());
    rig.clear(kGreen);
    rig->Present(nullptr, nullptr, nullptr, nullptr);
    D3DDISPLAYMODE mode{};
    rig->GetDisplayMode(0, &mode);
    const auto desktop = create<IDirect3DSurface9>([&](auto out) {
        return rig->CreateOffscreenPlainSurface(mode.Width, mode.Height, D3DFMT_A8R8G8B8, D3DPOOL_SYSTEMMEM,
                                                out, nullptr);
    });
    CHECK_OK(rig->GetFrontBufferData(0, desktop.get()));
    const std::vector<uint32_t> colors = HeadlessDevice::read(desktop.get()).colors();
    CHECK((colors[49] == kBlack && colors[50] == kGreen && colors[81] == kGreen && colors[82] == kBlack));
}

TEST_CASE("full screen lasts until Reset, and only there does the gamma ramp work") {
    const Window window(64, 48);
    D3DPRESENT_PARAMETERS parameters = smallWindow();
    parameters.hDeviceWindow = window.handle;
    parameters.Windowed = FALSE;
    const Rig rig(parameters);
    D3DGAMMARAMP ramp{};
    ramp.green[0] = 0x8000;
    rig->SetGammaRamp(0, 0, &ramp);
    for (const bool isFullScreen : {true, false}) {
        CHECK(((SDL_GetWindowFlags(window.handle) & SDL_WINDOW_FULLSCREEN) != 0) == isFullScreen);
        SDL_PumpEvents();
        rig.clear(kRed);
        rig->Present(nullptr, nullptr, nullptr, nullptr);
        int x = 0, y = 0;
        SDL_GetWindowPosition(window.handle, &x, &y);
        CHECK(onScreen(x + 5, y + 5) == (isFullScreen ? 0xFF008000 : kRed));
        parameters = window.parameters();
        CHECK_OK(rig->Reset(&parameters));
        CHECK((parameters.BackBufferWidth == 64 && parameters.BackBufferHeight == 48));
    }
}

TEST_CASE("a presentation interval paces frames") {
    const Window window(32, 32);
    D3DPRESENT_PARAMETERS parameters = window.parameters();
    parameters.PresentationInterval = D3DPRESENT_INTERVAL_TWO;
    const Rig rig(parameters);
    D3DDISPLAYMODE mode{};
    rig->GetDisplayMode(0, &mode);
    const auto start = std::chrono::steady_clock::now();
    for (int frame = 0; frame < 6; ++frame) rig->Present(nullptr, nullptr, nullptr, nullptr);
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    CHECK(taken.count() * mode.RefreshRate >= 9.99);
}

}  // namespace
}  // namespace fixed9::test
