// The FIXED9_ environment variables. Each device reads them when it is created.
#pragma once

#include <string>

#include "api/log.h"
#include "pipeline/isa.h"

namespace fixed9::api {

struct Options {
    int threads = 1;
    pipeline::Isa isa = pipeline::Isa::Portable;
    std::string dumpFolder;  // empty: frames are not saved
};

// Also sets the log's level. A value that makes no sense gets a warning.
Options readOptions(Log& log);

}  // namespace fixed9::api
