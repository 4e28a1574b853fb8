// The benchmark program: one table for each mode.
#pragma once

#include "backend.h"

namespace fixed9::bench {

// Gives the exit code. Without a peer, Direct3D is timed alone.
int runBenchmark(int argc, char** argv, BackendFactory createPeer);

}  // namespace fixed9::bench
