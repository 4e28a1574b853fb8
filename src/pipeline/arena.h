// Memory for one batch of recorded work: handed out in order, given back all at once, and kept for the next.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <new>
#include <span>
#include <type_traits>
#include <vector>

namespace fixed9::pipeline {

class Arena {
public:
    static constexpr size_t kAlignment = 8;

    // Uninitialised.
    void* allocate(size_t bytes) {
        bytes = (bytes + kAlignment - 1) & ~(kAlignment - 1);
        if (bytes > free_.size()) return allocateSlowly(bytes);
        void* place = free_.data();
        free_ = free_.subspan(bytes);
        return place;
    }

    template <class T, class... Arguments>
    T* make(Arguments&&... arguments) {
        static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= kAlignment);
        return new (allocate(sizeof(T))) T(std::forward<Arguments>(arguments)...);
    }

    template <class T>
    std::span<const T> copy(std::span<const T> values) {
        static_assert(std::is_trivially_copyable_v<T> && alignof(T) <= kAlignment);
        T* place = static_cast<T*>(allocate(values.size_bytes()));
        std::uninitialized_copy(values.begin(), values.end(), place);
        return {place, values.size()};
    }

    [[nodiscard]] size_t bytesInUse() const { return blocksInUse_ * kBlockBytes + largeBytes_; }

    void reset() noexcept;

private:
    static constexpr size_t kBlockBytes = size_t{2} << 20;

    void* allocateSlowly(size_t bytes);

    std::vector<std::unique_ptr<std::byte[]>> blocks_;
    std::vector<std::unique_ptr<std::byte[]>> large_;  // one for each request that no block could hold
    size_t blocksInUse_ = 0;
    size_t largeBytes_ = 0;
    std::span<std::byte> free_;
};

}  // namespace fixed9::pipeline
