// This program's operator new, which counts its calls and can be made to fail.
#pragma once

#include <cstdint>

namespace fixed9::test {

int64_t allocationsSoFar();

// After `successes` more allocations, `failures` in a row throw std::bad_alloc.
void failAllocations(int64_t successes, int64_t failures);

inline void allowAllocations() { failAllocations(0, 0); }

}  // namespace fixed9::test
