// The window side of a swap chain: its front buffer, full screen, gamma and the pace of frames.
#pragma once

#include <chrono>
#include <memory>
#include <optional>

#include "api/frame_dump.h"
#include "api/surface.h"
#include "platform/platform.h"

namespace fixed9::api {

class Screen {
public:
    Screen(Context& context, UINT adapter);

    // Enters or leaves full screen, which sends the window messages: the program's code may run meanwhile.
    void configure(const D3DPRESENT_PARAMETERS& parameters);
    void leaveFullScreen() { fullScreen_.reset(); }

    void present(Surface& backBuffer, const RECT* source, const RECT* destination, HWND otherWindow);
    void readFrontBuffer(Surface& target) const;

    [[nodiscard]] D3DDISPLAYMODE displayMode() const;
    // Where the beam would be, on a display that keeps the pace of presented frames.
    [[nodiscard]] D3DRASTER_STATUS rasterStatus() const;

    D3DGAMMARAMP gamma{};

private:
    using Clock = std::chrono::steady_clock;

    [[nodiscard]] Clock::duration refreshPeriod() const;
    void waitForRefresh();
    [[nodiscard]] image::ConstView withGamma(const image::ConstView& frame);

    Context& context_;
    UINT adapter_;
    D3DPRESENT_PARAMETERS parameters_{};
    platform::Display display_;
    std::unique_ptr<platform::FullScreen> fullScreen_;
    Pixels front_, corrected_;  // X8R8G8B8, allocated when first needed
    Clock::time_point lastShown_;
    FrameDump dump_;
};

}  // namespace fixed9::api
