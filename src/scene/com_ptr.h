// Owning a Direct3D object, and turning a failed call into an Error.
#pragma once

#include <d3d9.h>

#include <memory>

namespace fixed9::scene {

struct ComReleaser {
    void operator()(IUnknown* object) const { object->Release(); }
};

template <class Interface>
using ComPtr = std::unique_ptr<Interface, ComReleaser>;

// Throws Error, saying that we could not `action`, if `result` is a failure.
void check(HRESULT result, const char* action);

// Runs `call`, which takes an Interface** and returns an HRESULT, and owns what it gives.
template <class Interface, class Call>
ComPtr<Interface> acquire(const char* action, Call call) {
    Interface* object = nullptr;
    check(call(&object), action);
    return ComPtr<Interface>(object);
}

ComPtr<IDirect3DDevice9> createHeadlessDevice();

}  // namespace fixed9::scene
