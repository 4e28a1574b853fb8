// Memory for pixels and vertices.
#pragma once

#include <cstddef>
#include <memory>

namespace fixed9::pipeline {

// Aligned to a cache line, and not initialised. A large block asks the system for huge pages: each row of a
// tile or of a texture's footprint would otherwise lie in a page of its own, and cost an address translation.
class MemoryBlock {
public:
    static constexpr size_t kAlignment = 64;

    MemoryBlock() = default;
    // Throws std::bad_alloc.
    explicit MemoryBlock(size_t bytes);

    template <class T = std::byte>
    [[nodiscard]] T* data() const {
        return static_cast<T*>(start_);
    }

private:
    std::unique_ptr<std::byte[]> allocation_;
    void* start_ = nullptr;
};

}  // namespace fixed9::pipeline
