#include "window.h"

static LRESULT CALLBACK handleMessage(HWND window, UINT message, WPARAM key, LPARAM detail) {
    if (message != WM_CLOSE && !(message == WM_KEYDOWN && key == VK_ESCAPE)) {
        return DefWindowProcA(window, message, key, detail);
    }
    PostQuitMessage(0);
    return 0;
}

HWND openWindow(const char* title, int width, int height) {
    WNDCLASSA type{};
    type.lpfnWndProc = handleMessage;
    type.hCursor = LoadCursor(nullptr, IDC_ARROW);
    type.lpszClassName = "example";
    RegisterClassA(&type);

    const DWORD style = WS_CAPTION | WS_SYSMENU | WS_VISIBLE;
    RECT outer{0, 0, width, height};
    AdjustWindowRect(&outer, style, FALSE);
    return CreateWindowA(type.lpszClassName, title, style, CW_USEDEFAULT, CW_USEDEFAULT,
                         outer.right - outer.left, outer.bottom - outer.top, nullptr, nullptr, nullptr,
                         nullptr);
}

bool keepRunning() {
    for (MSG message; PeekMessageA(&message, nullptr, 0, 0, PM_REMOVE); DispatchMessageA(&message)) {
        if (message.message == WM_QUIT) return false;
    }
    return true;
}
