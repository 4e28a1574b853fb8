// IDirect3D9, which answers questions about adapters and creates devices, and the library's entry points.
#include <atomic>
#include <cstdio>
#include <new>
#include <string_view>

#include "api/adapters.h"
#include "api/caps.h"
#include "api/device.h"

static_assert(std::string_view(fixed9::kVersion) == FIXED9_PROJECT_VERSION,
              "fixed9.h and CMakeLists.txt disagree");

namespace fixed9::api {
namespace {

HRESULT availableIf(bool condition) { return condition ? D3D_OK : D3DERR_NOTAVAILABLE; }

class Direct3D final : public IDirect3D9 {
public:
    HRESULT WINAPI QueryInterface(REFIID id, void** result) override {
        return answerQuery(this, id, id == IID_IDirect3D9, result);
    }
    ULONG WINAPI AddRef() override { return ++references_; }
    ULONG WINAPI Release() override {
        const ULONG count = --references_;
        if (count == 0) delete this;
        return count;
    }

    // Every device is a software device already.
    HRESULT WINAPI RegisterSoftwareDevice(void* /*initialize*/) override { return D3D_OK; }

    UINT WINAPI GetAdapterCount() override {
        UINT count = 1;
        call([&] { count = UINT(adapters().size()); });
        return count;
    }

    HRESULT WINAPI GetAdapterIdentifier(UINT adapter, DWORD /*flags*/,
                                        D3DADAPTER_IDENTIFIER9* result) override {
        return call([&] {
            D3DADAPTER_IDENTIFIER9& identifier = required(result) = {};
            adapterAt(adapter).name.copy(identifier.DeviceName, sizeof(identifier.DeviceName) - 1);
            std::snprintf(identifier.Driver, sizeof(identifier.Driver), "fixed9");
            std::snprintf(identifier.Description, sizeof(identifier.Description),
                          "fixed9 %s software rasterizer", kVersion);
            identifier.DeviceIdentifier = detail::kExtrasId;
        });
    }

    UINT WINAPI GetAdapterModeCount(UINT adapter, D3DFORMAT format) override {
        UINT count = 0;
        call([&] {
            listedAdapter_.reset();
            if (isDisplayFormat(format)) count = UINT(modesOf(adapter).size());
        });
        return count;
    }

    HRESULT WINAPI EnumAdapterModes(UINT adapter, D3DFORMAT format, UINT index,
                                    D3DDISPLAYMODE* mode) override {
        return call([&] {
            require(isDisplayFormat(format) && index < modesOf(adapter).size(), "there is no such mode");
            required(mode) = describeMode(modesOf(adapter)[index], format);
        });
    }

    HRESULT WINAPI GetAdapterDisplayMode(UINT adapter, D3DDISPLAYMODE* mode) override {
        return call([&] { required(mode) = describeMode(adapterAt(adapter).mode); });
    }

    HRESULT WINAPI CheckDeviceType(UINT adapter, D3DDEVTYPE type, D3DFORMAT display, D3DFORMAT backBuffer,
                                   BOOL windowed) override {
        const D3DFORMAT shown =
            displayFormatFor(windowed && backBuffer == D3DFMT_UNKNOWN ? display : backBuffer);
        return check(
            adapter, type,
            availableIf(isDisplayFormat(display) && (windowed ? shown != D3DFMT_UNKNOWN : shown == display)));
    }

    HRESULT WINAPI CheckDeviceFormat(UINT adapter, D3DDEVTYPE type, D3DFORMAT display, DWORD usage,
                                     D3DRESOURCETYPE resource, D3DFORMAT format) override {
        if (display == D3DFMT_UNKNOWN || resource < D3DRTYPE_SURFACE || resource > D3DRTYPE_INDEXBUFFER)
            return D3DERR_INVALIDCALL;
        return check(adapter, type,
                     isDisplayFormat(display) ? checkFormat(format, resource, usage) : D3DERR_NOTAVAILABLE);
    }

    HRESULT WINAPI CheckDeviceMultiSampleType(UINT adapter, D3DDEVTYPE type, D3DFORMAT format,
                                              BOOL /*windowed*/, D3DMULTISAMPLE_TYPE multisample,
                                              DWORD* qualityLevels) override {
        if (format == D3DFMT_UNKNOWN || multisample > D3DMULTISAMPLE_16_SAMPLES) return D3DERR_INVALIDCALL;
        const bool canBeSampled =
            isTargetFormat(format) || (isDepthFormat(format) && format != D3DFMT_D16_LOCKABLE);
        const DWORD levels = canBeSampled || multisample == D3DMULTISAMPLE_NONE
                                 ? Multisampling{multisample}.qualityLevels()
                                 : 0;
        if (qualityLevels != nullptr) *qualityLevels = levels;
        return check(adapter, type, availableIf(levels > 0));
    }

    HRESULT WINAPI CheckDepthStencilMatch(UINT adapter, D3DDEVTYPE type, D3DFORMAT /*display*/,
                                          D3DFORMAT target, D3DFORMAT depth) override {
        return check(adapter, type, availableIf(isTargetFormat(target) && isDepthFormat(depth)));
    }

    HRESULT WINAPI CheckDeviceFormatConversion(UINT adapter, D3DDEVTYPE type, D3DFORMAT source,
                                               D3DFORMAT target) override {
        return check(adapter, type, availableIf(canConvert(source, target)));
    }

    HRESULT WINAPI GetDeviceCaps(UINT adapter, D3DDEVTYPE type, D3DCAPS9* caps) override {
        if (caps == nullptr) return D3DERR_INVALIDCALL;
        *caps = capsOf(adapter, type);
        return check(adapter, type, D3D_OK);
    }

    HMONITOR WINAPI GetAdapterMonitor(UINT adapter) override {
        HMONITOR monitor = nullptr;
        call([&] { monitor = adapterAt(adapter).monitor; });
        return monitor;
    }

    HRESULT WINAPI CreateDevice(UINT adapter, D3DDEVTYPE type, HWND focusWindow, DWORD behavior,
                                D3DPRESENT_PARAMETERS* parameters, IDirect3DDevice9** device) override {
        Log log;
        return guard(log, [&] {
            cleared(device);
            const Options options = readOptions(log);
            require(SUCCEEDED(check(adapter, type, D3D_OK)), "there is no such adapter or device type");
            const D3DDEVICE_CREATION_PARAMETERS creation{adapter, type, focusWindow, behavior};
            *device = new Device(*this, creation, required(parameters), options, log);
        });
    }

private:
    // Programs probe with these methods, so a failure is an answer and is not logged.
    template <class Body>
    HRESULT call(const Body& body) {
        Log silent;
        silent.setLevel(LogLevel::Off);
        const std::lock_guard lock(mutex_);
        return guard(silent, body);
    }

    HRESULT check(UINT adapter, D3DDEVTYPE type, HRESULT answer) {
        const bool exists = (adapter == 0 || adapter < GetAdapterCount()) && type >= D3DDEVTYPE_HAL &&
                            type <= D3DDEVTYPE_NULLREF;
        return exists ? answer : D3DERR_INVALIDCALL;
    }

    // Listing modes is slow, and programs ask for them one by one.
    const std::vector<platform::DisplayMode>& modesOf(UINT adapter) {
        if (listedAdapter_ != adapter) modes_ = fullScreenModes(adapterAt(adapter));
        listedAdapter_ = adapter;
        return modes_;
    }

    std::atomic<ULONG> references_ = 1;
    std::mutex mutex_;
    std::optional<UINT> listedAdapter_;
    std::vector<platform::DisplayMode> modes_;
};

}  // namespace
}  // namespace fixed9::api

IDirect3D9* WINAPI Direct3DCreate9(UINT /*sdkVersion*/) { return new (std::nothrow) fixed9::api::Direct3D; }

HRESULT WINAPI Direct3DCreate9Ex(UINT /*sdkVersion*/, IDirect3D9Ex** direct3d) {
    if (direct3d != nullptr) *direct3d = nullptr;
    return D3DERR_NOTAVAILABLE;
}

// With no profiler attached there is no nesting to report.
int WINAPI D3DPERF_BeginEvent(D3DCOLOR /*color*/, LPCWSTR /*name*/) { return -1; }
int WINAPI D3DPERF_EndEvent() { return -1; }
void WINAPI D3DPERF_SetMarker(D3DCOLOR /*color*/, LPCWSTR /*name*/) {}
void WINAPI D3DPERF_SetRegion(D3DCOLOR /*color*/, LPCWSTR /*name*/) {}
BOOL WINAPI D3DPERF_QueryRepeatFrame() { return FALSE; }
void WINAPI D3DPERF_SetOptions(DWORD /*options*/) {}
DWORD WINAPI D3DPERF_GetStatus() { return 0; }
