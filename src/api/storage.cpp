#include "api/storage.h"

#include <cstring>
#include <iterator>

#include "api/failure.h"

namespace fixed9::api {

Storage allocateStorage(uint64_t bytes) {
    constexpr uint64_t kLargest = uint64_t{1} << 30;
    require(bytes <= kLargest, "a buffer, surface or level may take at most 1 GiB", D3DERR_OUTOFVIDEOMEMORY);
    // The spare line is for programs that write a little past the end, as drivers let them.
    const size_t padded = size_t(bytes) + kStorageAlignment;
    const auto block = std::make_shared<pipeline::MemoryBlock>(padded);
    std::memset(block->data(), 0, padded);
    return {block, block->data()};
}

void Recycler::exchange(Storage& storage, size_t bytes, bool keepContents) {
    constexpr size_t kBudget = size_t{16} << 20;
    constexpr size_t kLargestCopy = size_t{256} << 10;  // beyond it, running the draws now costs less
    if (keepContents && bytes > kLargestCopy) return renderer_.flush();

    Shelf& shelf = shelves_[bytes];
    if (shelf.batch != renderer_.batch()) {
        shelf.idle.reserve(shelf.idle.size() + shelf.busy.size());
        std::move(shelf.busy.begin(), shelf.busy.end(), std::back_inserter(shelf.idle));
        shelf.busy.clear();
        shelf.batch = renderer_.batch();
    }
    if (shelf.idle.empty()) {
        const size_t cost = bytes + 4 * kStorageAlignment;
        if (heldBytes_ + cost > kBudget) {
            // Running the draws frees the buffer's own storage. If other sizes hold most of the budget, they
            // give it up.
            renderer_.flush();
            if (shelf.busy.size() * cost >= heldBytes_ / 2) return;
            shelves_.clear();
            heldBytes_ = 0;
            return;
        }
        shelf.idle.push_back(allocateStorage(bytes));
        heldBytes_ += cost;
    }
    if (keepContents) std::memcpy(shelf.idle.back().get(), storage.get(), bytes);
    shelf.busy.push_back(storage);
    storage = std::move(shelf.idle.back());
    shelf.idle.pop_back();
}

}  // namespace fixed9::api
