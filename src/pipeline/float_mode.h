// Pins the floating-point modes for a scope: the caller's rounding must not change our pictures, and its
// unmasked exceptions must not fire on lanes that we compute and throw away.
#pragma once

#include <cstdint>

#if defined(__SSE2__)
#include <xmmintrin.h>
#elif !defined(__aarch64__)
#include <cfenv>
#endif

namespace fixed9::pipeline {

// Round to nearest, exceptions masked, denormals taken as zero. Do the arithmetic in a function that is not
// inlined: the compiler does not know that it depends on the mode.
class FloatMode {
public:
    FloatMode(const FloatMode&) = delete;
    FloatMode& operator=(const FloatMode&) = delete;

#if defined(__SSE2__)
    FloatMode() : callers_(_mm_getcsr()) { _mm_setcsr(kPinned); }
    ~FloatMode() { _mm_setcsr(callers_); }

private:
    static constexpr unsigned kPinned = 0x9FC0;
    unsigned callers_;
#elif defined(__aarch64__)
    FloatMode() {
        asm volatile("mrs %0, fpcr" : "=r"(callers_));
        set(kPinned);
    }
    ~FloatMode() { set(callers_); }

private:
    static void set(uint64_t mode) { asm volatile("msr fpcr, %0" : : "r"(mode) : "memory"); }

    static constexpr uint64_t kPinned = 1 << 24;
    uint64_t callers_ = 0;
#else
    FloatMode() {
        std::feholdexcept(&callers_);
        std::fesetround(FE_TONEAREST);
    }
    ~FloatMode() { std::fesetenv(&callers_); }

private:
    std::fenv_t callers_{};
#endif
};

}  // namespace fixed9::pipeline
