// FIXED9_DUMP: each presented frame as a PNG file.
#pragma once

#include <string>
#include <utility>

#include "api/log.h"
#include "image/view.h"

namespace fixed9::api {

class FrameDump {
public:
    // An empty name: nothing is saved.
    explicit FrameDump(std::string folder) : folder_(std::move(folder)) {}

    // Writes frame-000001.png and so on, passing over the names that are taken. If it cannot, it logs why and
    // tries no more.
    void save(const image::ConstView& frame, const Log& log);

private:
    std::string folder_;
    unsigned lastNumber_ = 0;
};

}  // namespace fixed9::api
