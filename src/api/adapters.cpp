#include "api/adapters.h"

#include <set>

#include "api/failure.h"

namespace fixed9::api {

std::vector<platform::Display> adapters() {
    std::vector<platform::Display> displays = platform::displays();
    if (displays.empty()) displays.emplace_back().name = "headless";
    return displays;
}

platform::Display adapterAt(UINT ordinal) {
    std::vector<platform::Display> displays = adapters();
    require(ordinal < displays.size(), "there is no such adapter");
    return std::move(displays[ordinal]);
}

std::vector<platform::DisplayMode> fullScreenModes(const platform::Display& display) {
    const std::vector<platform::DisplayMode> native = platform::modesOf(display);
    std::set<platform::DisplayMode> modes(native.begin(), native.end());
    modes.insert(display.mode);
    // Frames are stretched, so these work whether the display has them or not.
    constexpr platform::DisplayMode kClassic[] = {
        {640, 480}, {800, 600}, {1024, 768}, {1280, 720}, {1280, 1024}};
    for (const platform::DisplayMode& mode : kClassic)
        if (mode.width <= display.mode.width && mode.height <= display.mode.height) modes.insert(mode);
    return {modes.begin(), modes.end()};
}

D3DDISPLAYMODE describeMode(const platform::DisplayMode& mode, D3DFORMAT format) {
    return {UINT(mode.width), UINT(mode.height), UINT(mode.refreshRate), format};
}

}  // namespace fixed9::api
