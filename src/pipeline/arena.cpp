#include "pipeline/arena.h"

namespace fixed9::pipeline {

void* Arena::allocateSlowly(size_t bytes) {
    if (bytes > kBlockBytes) {
        large_.push_back(std::make_unique_for_overwrite<std::byte[]>(bytes));
        largeBytes_ += bytes;
        return large_.back().get();
    }
    if (blocksInUse_ == blocks_.size())
        blocks_.push_back(std::make_unique_for_overwrite<std::byte[]>(kBlockBytes));
    std::byte* block = blocks_[blocksInUse_++].get();
    free_ = {block + bytes, kBlockBytes - bytes};
    return block;
}

void Arena::reset() noexcept {
    large_.clear();
    blocksInUse_ = 0;
    largeBytes_ = 0;
    free_ = {};
}

}  // namespace fixed9::pipeline
