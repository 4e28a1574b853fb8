// The entry point of d3d9.dll. It starts and stops nothing: a thread cannot end while this is running.
#include <windows.h>

extern "C" BOOL WINAPI DllMain(HINSTANCE self, DWORD reason, void* /*reserved*/) {
    if (reason == DLL_PROCESS_ATTACH) {
        // Old programs call FreeLibrary with a device still alive, whose workers would then run code that
        // is gone. So the DLL stays mapped until the process ends.
        HMODULE pinned = nullptr;
        GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_PIN | GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS,
                           reinterpret_cast<LPCWSTR>(self), &pinned);
    }
    return TRUE;
}
