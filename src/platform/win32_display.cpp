// Win32's monitors and their modes, and covering one with a window.
#include "platform/platform.h"

namespace fixed9::platform {
namespace {

// `index` counts the display's modes, or is ENUM_CURRENT_SETTINGS.
std::optional<DEVMODEA> settingsOf(const std::string& display, DWORD index) {
    DEVMODEA settings{};
    settings.dmSize = sizeof(settings);
    if (!EnumDisplaySettingsA(display.c_str(), index, &settings)) return std::nullopt;
    return settings;
}

DisplayMode modeOf(const DEVMODEA& settings) {
    DisplayMode mode{static_cast<int>(settings.dmPelsWidth), static_cast<int>(settings.dmPelsHeight)};
    // 0 and 1 both mean "the hardware's default".
    if (settings.dmDisplayFrequency > 1) mode.refreshRate = static_cast<int>(settings.dmDisplayFrequency);
    return mode;
}

std::optional<MONITORINFOEXA> infoOf(HMONITOR monitor) {
    MONITORINFOEXA info{};
    info.cbSize = sizeof(info);
    if (!GetMonitorInfoA(monitor, &info)) return std::nullopt;
    return info;
}

// Fixed in size, since no exception may pass through the system's call of `add`.
struct Monitors {
    HMONITOR handles[64] = {};
    size_t count = 0;

    static BOOL CALLBACK add(HMONITOR monitor, HDC, RECT*, LPARAM self) {
        auto& list = *reinterpret_cast<Monitors*>(self);
        list.handles[list.count++] = monitor;
        return list.count < std::size(list.handles);
    }
};

// Old programs take the mouse's position to be in back-buffer pixels, so a real change of mode suits them
// better than stretching. The system undoes it if the process dies.
bool switchMode(const std::string& display, const DisplayMode& mode) {
    DEVMODEA settings{};
    settings.dmSize = sizeof(settings);
    settings.dmPelsWidth = mode.width;
    settings.dmPelsHeight = mode.height;
    settings.dmDisplayFrequency = mode.refreshRate;
    for (const DWORD rate : {DM_DISPLAYFREQUENCY, 0L}) {
        settings.dmFields = DM_PELSWIDTH | DM_PELSHEIGHT | rate;
        const LONG result =
            ChangeDisplaySettingsExA(display.c_str(), &settings, nullptr, CDS_FULLSCREEN, nullptr);
        if (result == DISP_CHANGE_SUCCESSFUL) return true;
    }
    return false;
}

// The window is not made topmost, so that Alt+Tab works though the device is never lost.
class CoveringWindow final : public FullScreen {
public:
    CoveringWindow(HWND window, const Display& display, const DisplayMode& mode)
        : window_(window),
          display_(display.name),
          style_(GetWindowLongW(window, GWL_STYLE)),
          extendedStyle_(GetWindowLongW(window, GWL_EXSTYLE)) {
        GetWindowRect(window, &place_);
        switched_ = mode != display.mode && switchMode(display_, mode);
        const std::optional<MONITORINFOEXA> info = infoOf(display.monitor);
        const RECT area =
            info ? info->rcMonitor
                 : RECT{display.left, display.top, display.left + mode.width, display.top + mode.height};
        restyle(style_ & ~kFrame, extendedStyle_ & ~kExtendedFrame, area, SWP_SHOWWINDOW);
    }

    ~CoveringWindow() override {
        if (switched_) ChangeDisplaySettingsExA(display_.c_str(), nullptr, nullptr, 0, nullptr);
        // A program that has given the window a frame of its own again has placed it too.
        const LONG style = GetWindowLongW(window_, GWL_STYLE);
        if (!IsWindow(window_) || (style & kFrame) != 0) return;
        restyle(style | (style_ & kFrame), extendedStyle_, place_, SWP_NOZORDER | SWP_NOACTIVATE);
    }

    CoveringWindow(const CoveringWindow&) = delete;
    CoveringWindow& operator=(const CoveringWindow&) = delete;

private:
    static constexpr LONG kFrame = WS_CAPTION | WS_THICKFRAME;
    static constexpr LONG kExtendedFrame = WS_EX_WINDOWEDGE | WS_EX_CLIENTEDGE | WS_EX_DLGMODALFRAME;

    void restyle(LONG style, LONG extendedStyle, const RECT& area, UINT flags) {
        // Without WS_POPUP, Windows gives a top-level window its caption back.
        const LONG popup =
            (style & kFrame) == 0 ? static_cast<LONG>(WS_POPUP) : style_ & static_cast<LONG>(WS_POPUP);
        SetWindowLongW(window_, GWL_STYLE, (style & ~static_cast<LONG>(WS_POPUP)) | popup);
        SetWindowLongW(window_, GWL_EXSTYLE, extendedStyle);
        SetWindowPos(window_, HWND_TOP, area.left, area.top, area.right - area.left, area.bottom - area.top,
                     flags | SWP_FRAMECHANGED);
    }

    HWND window_;
    std::string display_;
    LONG style_, extendedStyle_;
    RECT place_{};
    bool switched_ = false;
};

}  // namespace

std::vector<Display> displays() {
    Monitors monitors;
    EnumDisplayMonitors(nullptr, nullptr, Monitors::add, reinterpret_cast<LPARAM>(&monitors));

    std::vector<Display> found;
    for (size_t i = 0; i < monitors.count; ++i) {
        const std::optional<MONITORINFOEXA> info = infoOf(monitors.handles[i]);
        if (!info) continue;
        const RECT& area = info->rcMonitor;
        const std::optional<DEVMODEA> current = settingsOf(info->szDevice, ENUM_CURRENT_SETTINGS);
        const DisplayMode mode =
            current ? modeOf(*current) : DisplayMode{area.right - area.left, area.bottom - area.top};
        const bool primary = (info->dwFlags & MONITORINFOF_PRIMARY) != 0;
        found.insert(primary ? found.begin() : found.end(),
                     {info->szDevice, monitors.handles[i], area.left, area.top, mode});
    }
    return found;
}

std::vector<DisplayMode> modesOf(const Display& display) {
    std::vector<DisplayMode> modes;
    for (DWORD i = 0; const std::optional<DEVMODEA> settings = settingsOf(display.name, i); ++i) {
        if (settings->dmBitsPerPel >= 24) modes.push_back(modeOf(*settings));
    }
    return modes;
}

std::unique_ptr<FullScreen> enterFullScreen(HWND window, const Display& display, const DisplayMode& mode) {
    if (!IsWindow(window)) return nullptr;
    return std::make_unique<CoveringWindow>(window, display, mode);
}

}  // namespace fixed9::platform
