// The one part of a port that differs: window_sdl.cpp natively, window_win32.cpp for Windows.
#pragma once

#include <d3d9.h>

// Null if it fails.
HWND openWindow(const char* title, int width, int height);

// Handles waiting events. False once the user has closed the window or pressed Escape.
bool keepRunning();
