// Pixels to and from GDI: showing a frame, the mouse pointer, and the bitmap behind GetDC.
#include <type_traits>

#include "image/transfer.h"
#include "platform/platform.h"

namespace fixed9::platform {
namespace {

constexpr size_t kPixelBytes = 4;

struct Destroy {
    void operator()(HBITMAP bitmap) const { DeleteObject(bitmap); }
    void operator()(HDC context) const { DeleteDC(context); }
    void operator()(HCURSOR cursor) const { DestroyCursor(cursor); }
};

template <class Handle>
using Owned = std::unique_ptr<std::remove_pointer_t<Handle>, Destroy>;

// A negative height puts the first row at the top.
BITMAPINFO describeRows(int width, int height) {
    BITMAPINFO info{};
    info.bmiHeader.biSize = sizeof(info.bmiHeader);
    info.bmiHeader.biWidth = width;
    info.bmiHeader.biHeight = -height;
    info.bmiHeader.biPlanes = 1;
    info.bmiHeader.biBitCount = kPixelBytes * 8;
    info.bmiHeader.biCompression = BI_RGB;
    return info;
}

// A bitmap whose pixels both GDI and we can reach. `handle` is null if it could not be made.
struct SharedBitmap {
    SharedBitmap(int width, int height) {
        const BITMAPINFO info = describeRows(width, height);
        void* bits = nullptr;
        handle.reset(CreateDIBSection(nullptr, &info, DIB_RGB_COLORS, &bits, nullptr, 0));
        pixels = {static_cast<std::byte*>(bits), width, height, width * kPixelBytes, image::Format::A8R8G8B8};
    }

    Owned<HBITMAP> handle;
    image::View pixels;
};

class GdiCanvas final : public Canvas {
public:
    GdiCanvas(int width, int height) : bitmap_(width, height), context_(CreateCompatibleDC(nullptr)) {}

    bool attach() { return bitmap_.handle && context_ && SelectObject(context_.get(), bitmap_.handle.get()); }
    HDC deviceContext() override { return context_.get(); }
    image::View pixels() override {
        GdiFlush();
        return bitmap_.pixels;
    }

private:
    SharedBitmap bitmap_;  // first, because a bitmap cannot be deleted while a context has it selected
    Owned<HDC> context_;
};

class SystemCursor final : public Cursor {
public:
    explicit SystemCursor(Owned<HCURSOR> handle) : handle_(std::move(handle)) {}
    ~SystemCursor() override {
        if (GetCursor() == handle_.get()) SetCursor(nullptr);
    }

    void show(bool visible) override { SetCursor(visible ? handle_.get() : nullptr); }

private:
    Owned<HCURSOR> handle_;
};

}  // namespace

std::optional<image::Rect> clientArea(HWND window) {
    RECT size;
    POINT corner{};
    if (!GetClientRect(window, &size) || !ClientToScreen(window, &corner)) return std::nullopt;
    return image::Rect{corner.x, corner.y, corner.x + size.right, corner.y + size.bottom};
}

std::optional<std::string> show(HWND window, const image::ConstView& frame,
                                const std::optional<image::Rect>& destination) {
    const std::optional<image::Rect> client = clientArea(window);
    if (!client) return "the window does not exist";
    if (client->empty() || IsIconic(window)) return std::nullopt;

    // GDI knows no pitch and may read whole rows, so a frame with gaps between its rows is packed first.
    const size_t rowBytes = frame.width * kPixelBytes;
    std::unique_ptr<std::byte[]> packed;
    if (frame.pitch != rowBytes) {
        packed = std::make_unique_for_overwrite<std::byte[]>(rowBytes * frame.height);
        image::copy({packed.get(), frame.width, frame.height, rowBytes, frame.format}, frame);
    }

    // From the cache, so that whatever the program has set in the window's own context has no effect.
    HDC context = GetDCEx(window, nullptr, DCX_CACHE | DCX_CLIPSIBLINGS | DCX_CLIPCHILDREN);
    if (!context) return "GetDCEx failed with error " + std::to_string(GetLastError());

    const image::Rect to = destination.value_or(image::Rect{0, 0, client->width(), client->height()});
    const BITMAPINFO info = describeRows(frame.width, frame.height);
    SetStretchBltMode(context, COLORONCOLOR);
    // Its result is 0 for a window that is merely covered, so it tells us nothing.
    StretchDIBits(context, to.left, to.top, to.width(), to.height(), 0, 0, frame.width, frame.height,
                  packed ? packed.get() : frame.data, &info, DIB_RGB_COLORS, SRCCOPY);
    ReleaseDC(window, context);
    return std::nullopt;
}

std::unique_ptr<Cursor> createCursor(const image::ConstView& picture, int hotX, int hotY) {
    const SharedBitmap color(picture.width, picture.height);
    if (!color.handle) return nullptr;
    image::copy(color.pixels, picture);

    // Windows uses the mask only if no pixel has any alpha, and then all of them are to be transparent.
    const std::vector<WORD> ones(static_cast<size_t>((picture.width + 15) / 16) * picture.height, 0xffff);
    const Owned<HBITMAP> mask(CreateBitmap(picture.width, picture.height, 1, 1, ones.data()));
    ICONINFO info{FALSE, static_cast<DWORD>(hotX), static_cast<DWORD>(hotY), mask.get(), color.handle.get()};
    Owned<HCURSOR> handle(CreateIconIndirect(&info));
    return handle ? std::make_unique<SystemCursor>(std::move(handle)) : nullptr;
}

void moveCursor(int x, int y) {
    // Programs call this on every WM_MOUSEMOVE, and SetCursorPos would send them another.
    POINT now;
    if (!GetCursorPos(&now) || now.x != x || now.y != y) SetCursorPos(x, y);
}

std::unique_ptr<Canvas> createCanvas(int width, int height) {
    auto canvas = std::make_unique<GdiCanvas>(width, height);
    return canvas->attach() ? std::move(canvas) : nullptr;
}

}  // namespace fixed9::platform
