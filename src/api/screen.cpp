#include "api/screen.h"

#include <algorithm>
#include <thread>

#include "api/adapters.h"
#include "image/transfer.h"

namespace fixed9::api {
namespace {

constexpr int kGammaEntries = 256;

image::View frameIn(Pixels& pixels, int width, int height) {
    if (pixels.layer(0).width != width || pixels.layer(0).height != height)
        pixels = {image::Format::X8R8G8B8, width, height, 1, Pixels::Rows::Tight};
    return pixels.layer(0);
}

int refreshesPerFrame(UINT interval) {
    switch (interval) {
    case D3DPRESENT_INTERVAL_IMMEDIATE: return 0;
    case D3DPRESENT_INTERVAL_TWO: return 2;
    case D3DPRESENT_INTERVAL_THREE: return 3;
    case D3DPRESENT_INTERVAL_FOUR: return 4;
    default: return 1;
    }
}

}  // namespace

Screen::Screen(Context& context, UINT adapter)
    : context_(context), adapter_(adapter), dump_(context.options.dumpFolder) {
    for (int i = 0; i < kGammaEntries; ++i) gamma.red[i] = gamma.green[i] = gamma.blue[i] = WORD(i * 0x101);
}

void Screen::configure(const D3DPRESENT_PARAMETERS& parameters) {
    const bool staysFullScreen = fullScreen_ && !parameters.Windowed &&
                                 parameters.hDeviceWindow == parameters_.hDeviceWindow &&
                                 parameters.BackBufferWidth == parameters_.BackBufferWidth &&
                                 parameters.BackBufferHeight == parameters_.BackBufferHeight;
    parameters_ = parameters;
    front_ = {};
    if (staysFullScreen) return;
    leaveFullScreen();
    const std::vector<platform::Display> displays = adapters();
    display_ = displays[adapter_ < displays.size() ? adapter_ : 0];  // it may have been unplugged
    if (parameters.Windowed || parameters.hDeviceWindow == nullptr) return;
    const D3DDISPLAYMODE mode = displayMode();
    fullScreen_ = platform::enterFullScreen(parameters.hDeviceWindow, display_,
                                            {int(mode.Width), int(mode.Height), int(mode.RefreshRate)});
    if (!fullScreen_)
        context_.log.notice("the window could not be made full screen, so frames are stretched to fit it");
}

D3DDISPLAYMODE Screen::displayMode() const {
    if (parameters_.Windowed) return describeMode(display_.mode);
    const UINT rate = parameters_.FullScreen_RefreshRateInHz;
    return {parameters_.BackBufferWidth, parameters_.BackBufferHeight,
            rate != 0 ? rate : display_.mode.refreshRate, displayFormatFor(parameters_.BackBufferFormat)};
}

Screen::Clock::duration Screen::refreshPeriod() const {
    const UINT rate = displayMode().RefreshRate;
    return Clock::duration(std::chrono::seconds(1)) / (rate >= 20 && rate <= 1000 ? rate : 60);
}

D3DRASTER_STATUS Screen::rasterStatus() const {
    const int64_t visibleLines = displayMode().Height, lines = visibleLines + visibleLines / 20 + 1;
    const int64_t line = (Clock::now() - lastShown_) % refreshPeriod() * lines / refreshPeriod();
    return {line >= visibleLines, line < visibleLines ? UINT(line) : 0};
}

// A frame that comes late is shown at once: halving the rate, as a real display would, helps no one.
void Screen::waitForRefresh() {
    const Clock::time_point due =
        lastShown_ + refreshPeriod() * refreshesPerFrame(parameters_.PresentationInterval);
    lastShown_ = std::max(due, Clock::now());
    std::this_thread::sleep_until(due);
}

// As in Direct3D, the ramp works only in full screen.
image::ConstView Screen::withGamma(const image::ConstView& frame) {
    bool isIdentity = true;
    for (int i = 0; i < kGammaEntries; ++i)
        isIdentity &= gamma.red[i] >> 8 == i && gamma.green[i] >> 8 == i && gamma.blue[i] >> 8 == i;
    if (parameters_.Windowed || isIdentity) return frame;

    const image::View corrected = frameIn(corrected_, frame.width, frame.height);
    const std::array<const WORD*, 3> ramps = {gamma.blue, gamma.green, gamma.red};  // in the order of memory
    for (int y = 0; y < frame.height; ++y) {
        const std::byte* from = frame.data + y * frame.pitch;
        std::byte* to = corrected.data + y * corrected.pitch;
        for (int x = 0; x < frame.width * 4; x += 4)
            for (int channel = 0; channel < 3; ++channel)
                to[x + channel] = std::byte(ramps[channel][size_t(from[x + channel])] >> 8);
    }
    return corrected;
}

void Screen::present(Surface& backBuffer, const RECT* source, const RECT* destination, HWND otherWindow) {
    const image::View front = frameIn(front_, backBuffer.extent().width, backBuffer.extent().height);
    image::resolve(front, backBuffer.pixels().layer(0), backBuffer.samples(),
                   backBuffer.memory().layerPitch());

    const image::Rect whole = image::boundsOf(front);
    const image::Rect part = source != nullptr ? image::intersect(toRect(*source), whole) : whole;
    if (part.empty()) return;
    const image::View frame = image::subView(front, part);
    dump_.save(frame, context_.log);

    HWND window = otherWindow != nullptr ? otherWindow : parameters_.hDeviceWindow;
    if (window == nullptr) return;
    std::optional<image::Rect> place;
    if (destination != nullptr) {
        place = toRect(*destination);
        if (place->empty()) return;
        require(image::contains({-32000, -32000, 32000, 32000}, *place),
                "the destination rectangle is far too large");
    }
    waitForRefresh();
    // A program whose window has closed is about to end; an error would only send it looking for a lost
    // device.
    if (const std::optional<std::string> problem = platform::show(window, withGamma(frame), place))
        context_.log.writeOnce(LogLevel::Error, "Present could not show the frame: " + *problem);
}

void Screen::readFrontBuffer(Surface& target) const {
    require(target.description().format == D3DFMT_A8R8G8B8, "the surface must be D3DFMT_A8R8G8B8");
    require(target.placement().pool == D3DPOOL_SYSTEMMEM || target.placement().pool == D3DPOOL_SCRATCH,
            "the surface must be in D3DPOOL_SYSTEMMEM");
    const image::View desktop = target.pixels().layer(0);
    const D3DDISPLAYMODE mode = displayMode();
    const bool fitsFrame = UINT(desktop.width) == parameters_.BackBufferWidth &&
                           UINT(desktop.height) == parameters_.BackBufferHeight;
    require(fitsFrame || (UINT(desktop.width) == mode.Width && UINT(desktop.height) == mode.Height),
            "the surface must have the size of the display mode or of the back buffer");
    image::fill(desktop, 0xFF000000);
    target.noteWritten(Box::of(target.extent()));

    // On the desktop the frame lies at the window's place, and other windows are black.
    const image::View front = front_.layer(0);
    const std::optional<image::Rect> window = fitsFrame || parameters_.hDeviceWindow == nullptr
                                                  ? std::nullopt
                                                  : platform::clientArea(parameters_.hDeviceWindow);
    const int x = window ? window->left - display_.left : 0, y = window ? window->top - display_.top : 0;
    const image::Rect seen =
        image::intersect({x, y, x + front.width, y + front.height}, image::boundsOf(desktop));
    if (seen.empty()) return;
    image::convert(image::subView(desktop, seen),
                   image::subView(front, {seen.left - x, seen.top - y, seen.right - x, seen.bottom - y}));
}

}  // namespace fixed9::api
