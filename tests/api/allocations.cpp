#include "api/allocations.h"

#include <atomic>
#include <cstddef>
#include <cstdlib>
#include <new>

namespace {

std::atomic<int64_t> allocations, firstFailure, afterFailures;

void* tryAllocate(size_t bytes, size_t alignment = alignof(std::max_align_t)) noexcept {
    const int64_t number = allocations++;
    void* memory = nullptr;
    const bool fails = number >= firstFailure && number < afterFailures;
    return fails || posix_memalign(&memory, alignment < sizeof(void*) ? sizeof(void*) : alignment, bytes) != 0
               ? nullptr
               : memory;
}

void* orThrow(void* memory) { return memory != nullptr ? memory : throw std::bad_alloc(); }

}  // namespace

int64_t fixed9::test::allocationsSoFar() { return allocations; }

void fixed9::test::failAllocations(int64_t successes, int64_t failures) {
    firstFailure = allocations + successes;
    afterFailures = firstFailure + failures;
}

// A sanitizer brings its own of each form, so none can be left to call another.
void* operator new(size_t bytes) { return orThrow(tryAllocate(bytes)); }
void* operator new[](size_t bytes) { return orThrow(tryAllocate(bytes)); }
void* operator new(size_t bytes, const std::nothrow_t&) noexcept { return tryAllocate(bytes); }
void* operator new(size_t bytes, std::align_val_t to) { return orThrow(tryAllocate(bytes, size_t(to))); }
void* operator new[](size_t bytes, std::align_val_t to) { return orThrow(tryAllocate(bytes, size_t(to))); }
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete[](void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, size_t) noexcept { std::free(memory); }
void operator delete[](void* memory, size_t) noexcept { std::free(memory); }
void operator delete(void* memory, std::align_val_t) noexcept { std::free(memory); }
void operator delete[](void* memory, std::align_val_t) noexcept { std::free(memory); }
void operator delete(void* memory, size_t, std::align_val_t) noexcept { std::free(memory); }
void operator delete[](void* memory, size_t, std::align_val_t) noexcept { std::free(memory); }
