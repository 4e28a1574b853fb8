// Old compilers call with the processor in states that GCC's code does not expect.
#include <doctest/doctest.h>
#include <xmmintrin.h>

#include <algorithm>

#include "port/windows/busy_frame.h"

namespace fixed9::test {
namespace {

struct FloatModes {
    uint16_t x87;
    unsigned sse;

    static FloatModes current() {
        constexpr unsigned kStatusFlags = 0x3f;
        FloatModes modes{0, _mm_getcsr() & ~kStatusFlags};
        asm volatile("fnstcw %0" : "=m"(modes.x87));
        return modes;
    }
    void apply() const {
        asm volatile("fnclex; fldcw %0" : : "m"(x87));
        _mm_setcsr(sse);
    }
    bool operator==(const FloatModes&) const = default;
};

TEST_CASE("the caller's floating-point modes change nothing, and are kept") {
    const Window window(0, 0, 200, 150);
    const std::vector<D3DCOLOR> expected = drawBusyFrame(createDevice(window).get());
    CHECK(std::ranges::count(expected, expected.back()) < 200 * 150 * 3 / 4);

    const FloatModes usual = FloatModes::current();
    for (const FloatModes modes : {
             FloatModes{0x007f, 0x1f80},  // single precision, which Direct3D itself sets
             FloatModes{0x0e7f, 0x7f80},  // rounding towards zero
             FloatModes{0x0a7f, 0xdfc0},  // rounding up, and denormals taken as zero
             FloatModes{0x1372, 0x1900},  // Delphi's: division by zero, overflow and invalid operations trap
         }) {
        modes.apply();
        const std::vector<D3DCOLOR> pixels = drawBusyFrame(createDevice(window).get());
        const FloatModes after = FloatModes::current();
        usual.apply();
        CAPTURE(modes.sse);
        CHECK((after == modes));
        CHECK((pixels == expected));
    }
}

#ifndef _WIN64
// A bit for each place within 16 bytes at which the stack has stood.
unsigned stackPlaces = 0;

void noteStack() { stackPlaces |= 1U << reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) % 16; }

void drawInto(std::vector<D3DCOLOR>* pixels) {
    const Window window(0, 0, 200, 150);
    *pixels = drawBusyFrame(createDevice(window).get(), noteStack);
}

TEST_CASE("a 32-bit caller's stack need only be aligned to four bytes") {
    std::vector<D3DCOLOR> expected;
    drawInto(&expected);
    for (unsigned shift = 0; shift < 32; shift += 4) {
        std::vector<D3DCOLOR> pixels;
        asm volatile("sub %0, %%esp; push %1; call *%2; lea 4(%%esp, %0), %%esp"
                     :
                     : "b"(shift), "S"(&pixels), "D"(drawInto)
                     : "eax", "ecx", "edx", "cc", "memory", "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5",
                       "xmm6", "xmm7");
        CHECK((pixels == expected));
    }
    CHECK(stackPlaces == 0x1111);
}
#endif

}  // namespace
}  // namespace fixed9::test
