// The Direct3D 9 back end, for those who want to look at the device afterwards.
#pragma once

#include "backend.h"
#include "support/headless.h"

namespace fixed9::bench {

// The device's targets are of the workload's size and format.
std::unique_ptr<Backend> createD3d9BackendOn(std::shared_ptr<test::HeadlessDevice> device,
                                             const Workload& workload);

}  // namespace fixed9::bench
