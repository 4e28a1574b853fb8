// Families of seeded random sketches, each of which turns on a few features for the oracle to judge.
#pragma once

#include <span>

#include "support/random_sketch.h"

namespace fixed9::test {

struct Family {
    const char* name;
    Sketch (*make)(Random&);
    int cases;
    double tolerance;  // in steps of 1/255

    [[nodiscard]] Sketch sketch(int seed) const {
        Random random(seed);
        return make(random);
    }
};

std::span<const Family> allFamilies();

}  // namespace fixed9::test
