// The memory behind buffers and surfaces.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include "pipeline/memory_block.h"
#include "pipeline/renderer.h"

namespace fixed9::api {

// Shared, so that recorded draws can outlive the resource that they read.
using Storage = std::shared_ptr<std::byte>;

inline constexpr size_t kStorageAlignment = pipeline::MemoryBlock::kAlignment;

// Zeroed and aligned. Fails the call if the size is beyond all reason.
Storage allocateStorage(uint64_t bytes);

// Lends a buffer other storage while recorded draws still read its own, and takes that in for later reuse.
class Recycler {
public:
    explicit Recycler(pipeline::Renderer& renderer) : renderer_(renderer) {}

    // Leaves in `storage` memory that no recorded draw reads; its contents are undefined unless kept.
    void exchange(Storage& storage, size_t bytes, bool keepContents);

private:
    // The spare blocks of one size.
    struct Shelf {
        std::vector<Storage> idle, busy;
        uint64_t batch = 0;  // the one that reads the busy blocks
    };

    pipeline::Renderer& renderer_;
    std::map<size_t, Shelf> shelves_;
    size_t heldBytes_ = 0;
};

}  // namespace fixed9::api
