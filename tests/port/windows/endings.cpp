// Ends its use of the DLL in the way that its argument names. Each must exit with 0 rather than hang.
#include <windows.h>
// Needs the header above.
#include <tlhelp32.h>

#include <string_view>

#include "port/windows/busy_frame.h"

namespace fixed9::test {
namespace {

int threadCount() {
    HANDLE snapshot = CreateToolhelp32Snapshot(TH32CS_SNAPTHREAD, 0);
    THREADENTRY32 thread{};
    thread.dwSize = sizeof(thread);
    int count = 0;
    for (BOOL more = Thread32First(snapshot, &thread); more; more = Thread32Next(snapshot, &thread)) {
        count += thread.th32OwnerProcessID == GetCurrentProcessId();
    }
    CloseHandle(snapshot);
    return count;
}

bool end(std::string_view how) {
    const Window window(0, 0, 200, 150);
    if (how == "plugin-exit") return LoadLibraryA("d3d9.dll") && LoadLibraryA("plugin.dll");
    if (how == "plugin-unload") return LoadLibraryA("d3d9.dll") && FreeLibrary(LoadLibraryA("plugin.dll"));

    const int threadsBefore = threadCount();
    for (int round = 0; round < 5; ++round) {
        HMODULE dll = LoadLibraryA("d3d9.dll");
        ComPtr<IDirect3DDevice9> device = createDevice(window);
        drawBusyFrame(device.get());
        if (how == "exit") ExitProcess(threadCount() > threadsBefore ? 0 : 1);
        if (how == "leak") (void)device.release();
        device.reset();
        FreeLibrary(dll);
    }
    // Released devices leave no threads behind.
    while (how == "unload" && threadCount() > threadsBefore) Sleep(10);
    return how == "unload" || how == "leak";
}

}  // namespace
}  // namespace fixed9::test

int main(int argc, char** argv) {
    return fixed9::test::exitCodeOf([&] { return argc == 2 && fixed9::test::end(argv[1]); });
}
