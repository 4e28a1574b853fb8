// What fixed9 adds to Direct3D 9. The functions reach the device through QueryInterface, so they need no
// import from the DLL, and fail politely on a device that is not fixed9's.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "d3d9.h"
#include "fixed9_states.h"
#include "fixed9_story.h"

namespace fixed9 {

inline constexpr char kVersion[] = "0.1.0";

// Each level includes those before it.
enum class LogLevel : uint32_t {
    Off,
    Error,  // something that fixed9 lacks or could not do
    Warn,   // the classic mistakes, and the reason for each failed call
    Info,   // the creation and reset of devices
};

// `message` is one line, without a line break. It is called from within a call on the device or one of its
// resources, and must not make such a call itself.
using LogCallback = void (*)(void* context, LogLevel level, const char* message);

struct DeviceInfo {
    const char* instructionSet = "";  // as FIXED9_ISA spells it
    int threads = 0;
};

namespace detail {

inline constexpr GUID kExtrasId = {
    0x7c1f0b52, 0x39d4, 0x4e86, {0xa1, 0x5b, 0x66, 0x69, 0x78, 0x65, 0x64, 0x39}};

using StoryCallback = void (*)(void* context, const story::Event* event);

// Methods are only ever added, at the end.
struct Extras : IUnknown {
    virtual void STDMETHODCALLTYPE getInfo(DeviceInfo* info) = 0;
    virtual void STDMETHODCALLTYPE setLogCallback(LogLevel level, LogCallback callback, void* context) = 0;
    // A null callback ends the story.
    virtual HRESULT STDMETHODCALLTYPE watchPixel(int x, int y, StoryCallback callback, void* context) = 0;
};

// Valid for as long as the device is.
inline Extras* extrasOf(IDirect3DDevice9* device) {
    void* found = nullptr;
    if (device == nullptr || FAILED(device->QueryInterface(kExtrasId, &found))) return nullptr;
    auto* extras = static_cast<Extras*>(found);
    extras->Release();
    return extras;
}

struct EndsStory {
    Extras* extras;

    ~EndsStory() { extras->watchPixel(0, 0, nullptr, nullptr); }
};

}  // namespace detail

// No threads: the device is not fixed9's.
inline DeviceInfo deviceInfo(IDirect3DDevice9* device) {
    DeviceInfo info;
    if (detail::Extras* extras = detail::extrasOf(device)) extras->getInfo(&info);
    return info;
}

// Sends the device's messages up to `level` to `callback`, or to standard error if it is null, whatever
// FIXED9_LOG says. A mistake is reported once; this call forgets those so far, and counts draws from 1 again.
// False if the device is not fixed9's.
inline bool setLogCallback(IDirect3DDevice9* device, LogLevel level, LogCallback callback = nullptr,
                           void* context = nullptr) {
    detail::Extras* extras = detail::extrasOf(device);
    if (extras != nullptr) extras->setLogCallback(level, callback, context);
    return extras != nullptr;
}

// Why has this pixel its colour? Calls `drawFrame`, whose clears and draws work as ever, and returns all that
// reached (x, y) of the render target that is set now, in order. The last event's `after` is the pixel.
// Nothing if the device is not fixed9's or the pixel is not on the target; then `drawFrame` is not called.
template <class DrawFrame>
std::optional<std::vector<story::Event>> explainPixel(IDirect3DDevice9* device, int x, int y,
                                                      DrawFrame&& drawFrame) {
    std::vector<story::Event> events;
    const detail::StoryCallback keep = [](void* context, const story::Event* event) {
        static_cast<std::vector<story::Event>*>(context)->push_back(*event);
    };
    detail::Extras* extras = detail::extrasOf(device);
    if (extras == nullptr || FAILED(extras->watchPixel(x, y, keep, &events))) return std::nullopt;
    {
        const detail::EndsStory ending{extras};
        drawFrame();
    }
    return events;
}

}  // namespace fixed9
