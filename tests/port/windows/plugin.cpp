// A plug-in that makes, uses and releases a device in its static constructor and destructor. Both run under
// the loader's lock, where no thread can start or end; at exit, the other threads have been killed by then.
#include "port/windows/busy_frame.h"

namespace fixed9::test {
namespace {

struct Plugin {
    Plugin() { drawBusyFrame(device.get()); }
    ~Plugin() {
        device->Clear(0, nullptr, D3DCLEAR_TARGET, 0, 1, 0);
        device->Present(nullptr, nullptr, nullptr, nullptr);
    }

    ComPtr<IDirect3DDevice9> device = createDevice(FindWindowA("fixed9 test", nullptr));
};

const Plugin plugin;

}  // namespace
}  // namespace fixed9::test
