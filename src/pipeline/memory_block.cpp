#include "pipeline/memory_block.h"

#include <cstdint>
#include <new>

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace fixed9::pipeline {

MemoryBlock::MemoryBlock(size_t bytes) {
    if (bytes > PTRDIFF_MAX / 2) throw std::bad_alloc();
    size_t alignment = kAlignment;
#if defined(__linux__)
    constexpr size_t kHugePage = size_t{2} << 20;
    // Whole huge pages, but a last one only if most of it is wanted.
    const size_t hugeBytes = (bytes + kHugePage / 2) & ~(kHugePage - 1);
    if (hugeBytes > 0) alignment = kHugePage;
    if (hugeBytes > bytes) bytes = hugeBytes;
#endif
    size_t space = bytes + alignment;
    allocation_ = std::make_unique_for_overwrite<std::byte[]>(space);
    start_ = allocation_.get();
    std::align(alignment, bytes, start_, space);
#if defined(__linux__)
    if (hugeBytes > 0) madvise(start_, hugeBytes, MADV_HUGEPAGE);
#endif
}

}  // namespace fixed9::pipeline
