// What the DLL does with windows, displays, GDI and the mouse pointer.
#include <doctest/doctest.h>
#include <fixed9.h>

#include <chrono>

#include "port/windows/window.h"

namespace fixed9::test {
namespace {

constexpr D3DCOLOR kRed = 0xffff0000, kGreen = 0xff00ff00, kBlue = 0xff0000ff;

D3DCOLOR fromGdi(COLORREF color) {
    return D3DCOLOR_XRGB(GetRValue(color), GetGValue(color), GetBValue(color));
}

D3DCOLOR onScreen(HWND window, int x, int y) {
    HDC context = GetDC(window);
    const COLORREF color = GetPixel(context, x, y);
    ReleaseDC(window, context);
    return fromGdi(color);
}

// Blue, with a red top left quarter.
void drawQuarter(IDirect3DDevice9* device) {
    D3DVIEWPORT9 size;
    must(device->GetViewport(&size));
    const D3DRECT quarter{0, 0, LONG(size.Width / 2), LONG(size.Height / 2)};
    must(device->Clear(0, nullptr, D3DCLEAR_TARGET, kBlue, 1, 0));
    must(device->Clear(1, &quarter, D3DCLEAR_TARGET, kRed, 1, 0));
}

void present(IDirect3DDevice9* device) { must(device->Present(nullptr, nullptr, nullptr, nullptr)); }

// `margin` pixels on either side of the quarter's edges are not looked at.
void checkQuarterFills(HWND window, int margin = 0) {
    RECT size;
    GetClientRect(window, &size);
    const int x = size.right / 2, y = size.bottom / 2;
    CHECK(onScreen(window, 0, 0) == kRed);
    CHECK(onScreen(window, x - 1 - margin, y - 1 - margin) == kRed);
    CHECK(onScreen(window, x + margin, 0) == kBlue);
    CHECK(onScreen(window, 0, y + margin) == kBlue);
    CHECK(onScreen(window, size.right - 1, size.bottom - 1) == kBlue);
}

D3DPRESENT_PARAMETERS fullScreen(UINT width, UINT height) {
    D3DPRESENT_PARAMETERS parameters = windowed();
    parameters.Windowed = FALSE;
    parameters.BackBufferWidth = width;
    parameters.BackBufferHeight = height;
    parameters.BackBufferFormat = D3DFMT_X8R8G8B8;
    return parameters;
}

TEST_CASE("the DLL is ours, and has the exports of the original") {
    const Window window(0, 0, 32, 32);
    CHECK(deviceInfo(createDevice(window).get()).threads > 0);
    HMODULE dll = GetModuleHandleA("d3d9.dll");
#define EXPORT(name) exportOf<decltype(name)>(dll, #name)
    IDirect3D9Ex* extended = nullptr;
    CHECK(EXPORT(Direct3DCreate9Ex)(D3D_SDK_VERSION, &extended) == D3DERR_NOTAVAILABLE);
    EXPORT(D3DPERF_BeginEvent)(0, L"frame");
    EXPORT(D3DPERF_SetMarker)(0, L"marker");
    EXPORT(D3DPERF_SetRegion)(0, L"region");
    EXPORT(D3DPERF_SetOptions)(0);
    EXPORT(D3DPERF_EndEvent)();
    CHECK(EXPORT(D3DPERF_QueryRepeatFrame)() == FALSE);
    CHECK(EXPORT(D3DPERF_GetStatus)() == 0);
}

TEST_CASE("Present fills the window, in each format, and follows a resize") {
    const Window window(10, 10, 102, 60);
    for (const D3DFORMAT format : {D3DFMT_X8R8G8B8, D3DFMT_A8R8G8B8, D3DFMT_R5G6B5}) {
        MoveWindow(window, 10, 10, 102, 60, FALSE);
        D3DPRESENT_PARAMETERS parameters = windowed();
        parameters.BackBufferFormat = format;
        const auto device = createDevice(window, parameters);
        drawQuarter(device.get());
        present(device.get());
        checkQuarterFills(window);

        MoveWindow(window, 10, 10, 306, 200, FALSE);
        present(device.get());
        checkQuarterFills(window, 3);

        must(device->Reset(&parameters));
        CHECK(parameters.BackBufferWidth == 306);
        drawQuarter(device.get());
        present(device.get());
        checkQuarterFills(window);
    }
}

TEST_CASE("Present takes rectangles and another window") {
    const Window window(0, 0, 100, 100), other(200, 0, 100, 100);
    const auto device = createDevice(window);
    must(device->Clear(0, nullptr, D3DCLEAR_TARGET, kGreen, 1, 0));
    present(device.get());
    drawQuarter(device.get());
    must(device->Present(nullptr, nullptr, other, nullptr));
    checkQuarterFills(other);
    CHECK(onScreen(window, 0, 0) == kGreen);

    const RECT from{40, 45, 70, 60}, to{10, 20, 40, 35};
    must(device->Present(&from, &to, nullptr, nullptr));
    CHECK(onScreen(window, 9, 20) == kGreen);
    CHECK(onScreen(window, 10, 20) == kRed);
    CHECK(onScreen(window, 19, 24) == kRed);
    CHECK(onScreen(window, 20, 24) == kBlue);
    CHECK(onScreen(window, 19, 25) == kBlue);
    CHECK(onScreen(window, 39, 34) == kBlue);
    CHECK(onScreen(window, 39, 35) == kGreen);
}

TEST_CASE("the adapter is the monitor, with its modes") {
    const auto d3d = createDirect3D();
    REQUIRE(d3d->GetAdapterCount() == UINT(GetSystemMetrics(SM_CMONITORS)));
    CHECK((d3d->GetAdapterMonitor(0) == MonitorFromPoint({0, 0}, MONITOR_DEFAULTTOPRIMARY)));
    D3DDISPLAYMODE desktop, mode;
    must(d3d->GetAdapterDisplayMode(0, &desktop));
    CHECK(desktop.Width == UINT(GetSystemMetrics(SM_CXSCREEN)));
    CHECK(desktop.Height == UINT(GetSystemMetrics(SM_CYSCREEN)));
    const UINT count = d3d->GetAdapterModeCount(0, D3DFMT_X8R8G8B8);
    bool listed = false;
    for (UINT i = 0; i < count; ++i) {
        must(d3d->EnumAdapterModes(0, D3DFMT_X8R8G8B8, i, &mode));
        listed = listed || (mode.Width == desktop.Width && mode.Height == desktop.Height);
    }
    CHECK(listed);
    CHECK(d3d->EnumAdapterModes(0, D3DFMT_X8R8G8B8, count, &mode) == D3DERR_INVALIDCALL);
}

TEST_CASE("full screen covers the display, and leaving it restores the display and the window") {
    const int desktopWidth = GetSystemMetrics(SM_CXSCREEN);
    const Window window(50, 60, 200, 150, WS_OVERLAPPEDWINDOW);
    const LONG style = GetWindowLongA(window, GWL_STYLE);
    auto device = createDevice(window, fullScreen(640, 480));
    for (const UINT width : {640, 800}) {
        D3DPRESENT_PARAMETERS parameters = fullScreen(width, width * 3 / 4);
        if (width != 640) must(device->Reset(&parameters));
        handleMessages();
        RECT client;
        GetClientRect(window, &client);
        CHECK(GetSystemMetrics(SM_CXSCREEN) == int(width));
        CHECK(client.right == int(width));
        CHECK(client.bottom == GetSystemMetrics(SM_CYSCREEN));
        drawQuarter(device.get());
        present(device.get());
        checkQuarterFills(window);
    }

    SUBCASE("by Reset") {
        D3DPRESENT_PARAMETERS parameters = windowed();
        must(device->Reset(&parameters));
        CHECK(parameters.BackBufferWidth < 200);
    }
    SUBCASE("by Release") { device.reset(); }
    RECT place;
    GetWindowRect(window, &place);
    CHECK(GetSystemMetrics(SM_CXSCREEN) == desktopWidth);
    CHECK(GetWindowLongA(window, GWL_STYLE) == style);
    CHECK(place.left == 50);
    CHECK(place.bottom == 210);
}

TEST_CASE("a program may call the device from the WM_SIZE that going full screen sends") {
    const Window window(0, 0, 100, 100, WS_OVERLAPPEDWINDOW);
    const auto device = createDevice(window);
    const WNDPROC resetOnResize = [](HWND self, UINT message, WPARAM w, LPARAM l) WINAPI {
        if (auto* owner = static_cast<IDirect3DDevice9*>(GetPropA(self, "device"));
            owner && message == WM_SIZE) {
            D3DPRESENT_PARAMETERS parameters = windowed();
            owner->Reset(&parameters);
            owner->Present(nullptr, nullptr, nullptr, nullptr);
        }
        return DefWindowProcA(self, message, w, l);
    };
    SetPropA(window, "device", device.get());
    SetWindowLongPtrA(window, GWLP_WNDPROC, reinterpret_cast<LONG_PTR>(resetOnResize));
    for (D3DPRESENT_PARAMETERS parameters : {fullScreen(640, 480), windowed()}) {
        must(device->Reset(&parameters));
        drawQuarter(device.get());
        present(device.get());
        checkQuarterFills(window, 1);
    }
    RemovePropA(window, "device");
}

TEST_CASE("a gamma ramp changes what full screen shows") {
    const Window window(0, 0, 100, 100);
    const auto device = createDevice(window, fullScreen(640, 480));
    D3DGAMMARAMP ramp;
    device->GetGammaRamp(0, &ramp);
    std::fill_n(ramp.green, 256, WORD{0xffff});
    device->SetGammaRamp(0, D3DSGR_NO_CALIBRATION, &ramp);
    drawQuarter(device.get());
    present(device.get());
    CHECK(onScreen(window, 0, 0) == (kRed | kGreen));
    CHECK((readBackBuffer(device.get())[0] | 0xff000000) == kRed);
}

TEST_CASE("GDI reads and draws on a surface") {
    const Window window(0, 0, 50, 30);
    for (const D3DFORMAT format : {D3DFMT_X8R8G8B8, D3DFMT_R5G6B5}) {
        D3DPRESENT_PARAMETERS parameters = windowed();
        parameters.BackBufferFormat = format;
        parameters.Flags = D3DPRESENTFLAG_LOCKABLE_BACKBUFFER;
        const auto device = createDevice(window, parameters);
        const auto surface = backBuffer(device.get());
        drawQuarter(device.get());

        HDC context = nullptr, second = nullptr;
        D3DLOCKED_RECT locked;
        must(surface->GetDC(&context));
        CHECK(surface->GetDC(&second) == D3DERR_INVALIDCALL);
        CHECK(surface->LockRect(&locked, nullptr, 0) == D3DERR_INVALIDCALL);
        CHECK(fromGdi(GetPixel(context, 24, 14)) == kRed);
        SetPixel(context, 40, 20, RGB(0, 255, 0));
        must(surface->ReleaseDC(context));
        CHECK(surface->ReleaseDC(context) == D3DERR_INVALIDCALL);

        present(device.get());
        checkQuarterFills(window);
        CHECK(onScreen(window, 40, 20) == kGreen);
    }
}

TEST_CASE("the cursor calls set the mouse pointer") {
    const Window window(0, 0, 100, 100);
    const auto device = createDevice(window);
    ComPtr<IDirect3DSurface9> picture;
    must(device->CreateOffscreenPlainSurface(32, 32, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT, into(picture),
                                             nullptr));
    must(device->ColorFill(picture.get(), nullptr, kGreen));
    must(device->SetCursorProperties(3, 5, picture.get()));
    CHECK(device->ShowCursor(TRUE) == FALSE);

    ICONINFO info;
    REQUIRE(GetIconInfo(GetCursor(), &info));
    CHECK(info.xHotspot == 3);
    CHECK(info.yHotspot == 5);
    D3DCOLOR first = 0;
    GetBitmapBits(info.hbmColor, sizeof(first), &first);
    CHECK(first == kGreen);

    POINT place;
    device->SetCursorPosition(40, 70, D3DCURSOR_IMMEDIATE_UPDATE);
    GetCursorPos(&place);
    CHECK(place.x == 40);
    CHECK(place.y == 70);
    CHECK(device->ShowCursor(FALSE) == TRUE);
    CHECK(!GetCursor());
}

// Only a lower bound: a busy machine may take as long as it likes.
TEST_CASE("a presentation interval holds frames back") {
    const Window window(0, 0, 16, 16);
    D3DPRESENT_PARAMETERS parameters = windowed();
    parameters.PresentationInterval = D3DPRESENT_INTERVAL_ONE;
    const auto device = createDevice(window, parameters);
    D3DDISPLAYMODE mode;
    must(device->GetDisplayMode(0, &mode));
    const auto start = std::chrono::steady_clock::now();
    for (int frame = 0; frame < 20; ++frame) present(device.get());
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    CHECK(taken.count() * mode.RefreshRate > 17);
}

}  // namespace
}  // namespace fixed9::test
