// Seeded random values that are the same bits on every platform, which <random>'s distributions are not.
// C++ leaves the order of a call's arguments open: draw at most once per call, or use braces.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>

namespace fixed9::test {

class Random {
public:
    explicit Random(uint64_t seed) : state_(seed) {}

    // SplitMix64.
    uint32_t bits() {
        uint64_t mixed = state_ += 0x9E3779B97F4A7C15;
        mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EB;
        return uint32_t((mixed ^ mixed >> 31) >> 32);
    }

    // Both ends are included.
    int integer(int lowest, int highest) {
        return lowest + int(uint64_t{bits()} * uint64_t(highest - lowest + 1) >> 32);
    }

    float real(float lowest = 0, float highest = 1) {
        return lowest + (highest - lowest) * (float(bits() >> 8) * 0x1p-24f);
    }

    bool chance(float probability = 0.5f) { return real() < probability; }

    template <class T>
    T pick(std::initializer_list<T> choices) {
        return choices.begin()[integer(0, int(choices.size()) - 1)];
    }

private:
    uint64_t state_;
};

}  // namespace fixed9::test
