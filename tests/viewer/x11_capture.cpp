#include "viewer/x11_capture.h"

#include <X11/Xlib.h>
#include <X11/Xutil.h>

#include <memory>
#include <stdexcept>

namespace fixed9::test {

std::vector<uint32_t> captureScreen(int left, int top, int width, int height) {
    const std::unique_ptr<Display, int (*)(Display*)> display(XOpenDisplay(nullptr), XCloseDisplay);
    if (!display) throw std::runtime_error("cannot connect to the X server");
    XImage* image = XGetImage(display.get(), DefaultRootWindow(display.get()), left, top, width, height,
                              AllPlanes, ZPixmap);
    std::vector<uint32_t> pixels;
    for (int y = 0; y < height; ++y)
        for (int x = 0; x < width; ++x) pixels.push_back(0xFF000000 | uint32_t(XGetPixel(image, x, y)));
    XDestroyImage(image);
    return pixels;
}

}  // namespace fixed9::test
