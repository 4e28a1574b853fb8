// How a call fails: the check throws, and the COM method that was called logs the reason and returns the
// code.
#pragma once

#include <string>
#include <type_traits>

#include "api/log.h"

namespace fixed9::api {

[[noreturn]] void fail(const char* reason, HRESULT result = D3DERR_INVALIDCALL);
[[noreturn]] void fail(const std::string& reason, HRESULT result = D3DERR_INVALIDCALL);

// For what Direct3D has and fixed9 lacks. It is logged as an error.
[[noreturn]] void refuse(const char* reason, HRESULT result = D3DERR_INVALIDCALL);

inline void require(bool condition, const char* reason, HRESULT result = D3DERR_INVALIDCALL) {
    if (!condition) fail(reason, result);
}

template <class T>
T& required(T* argument) {
    require(argument != nullptr, "a pointer argument is null");
    return *argument;
}

// An argument that receives a pointer: Direct3D leaves it null if the call fails.
template <class T>
T*& cleared(T** argument) {
    return required(argument) = nullptr;
}

// Logs the exception that is being handled, and gives its code.
HRESULT reportFailure(Log& log, const char* method) noexcept;

// Runs the body of a COM method, which returns nothing or an HRESULT. No exception gets past it.
template <class Body>
HRESULT guard(Log& log, const Body& body, const char* method = __builtin_FUNCTION()) noexcept {
    try {
        if constexpr (std::is_void_v<decltype(body())>) {
            body();
            return D3D_OK;
        } else {
            return body();
        }
    } catch (...) {
        return reportFailure(log, method);
    }
}

}  // namespace fixed9::api
