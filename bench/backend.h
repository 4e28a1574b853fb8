// Something that draws a workload. Failures throw std::runtime_error.
#pragma once

#include <memory>
#include <string>

#include "workload.h"

namespace fixed9::bench {

// Its resources are made from the workload when it is; the workload must outlive it.
class Backend {
public:
    virtual ~Backend() = default;

    // Issues the passes, which use that workload's resources, and does not wait for them.
    virtual void submit(std::span<const Pass> passes) = 0;
    // Waits until every pixel is in memory.
    virtual void finish() = 0;
    // 0xAARRGGBB, from the top row down.
    virtual std::vector<uint32_t> picture() = 0;
    // What is drawing: a name and a version.
    virtual std::string identity() = 0;
};

// Whichever Direct3D 9 the program is linked to, through its public interface.
std::unique_ptr<Backend> createD3d9Backend(const Workload& workload);

// llvmpipe reads LP_NUM_THREADS once, when the first of these is made.
std::unique_ptr<Backend> createOsMesaBackend(const Workload& workload);

using BackendFactory = std::unique_ptr<Backend> (*)(const Workload&);

}  // namespace fixed9::bench
