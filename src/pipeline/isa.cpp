#include "pipeline/isa.h"

#include <array>

#include "pipeline/units.h"

#if defined(__SSE2__)
#include <cpuid.h>
#endif

namespace fixed9::pipeline {

#define FIXED9_DECLARE_UNITS(isa)                     \
    namespace isa {                                   \
    std::unique_ptr<GeometryUnit> makeGeometryUnit(); \
    std::unique_ptr<TileUnit> makeTileUnit();         \
    }
FIXED9_DECLARE_UNITS(portable)
FIXED9_DECLARE_UNITS(sse4)
FIXED9_DECLARE_UNITS(avx2)
FIXED9_DECLARE_UNITS(avx512)
FIXED9_DECLARE_UNITS(neon)

namespace {

constexpr std::array<std::string_view, 5> kIsaNames{"portable", "sse4", "avx2", "avx512", "neon"};

struct Build {
    Isa isa;
    bool (*runsHere)();
    std::unique_ptr<GeometryUnit> (*makeGeometryUnit)();
    std::unique_ptr<TileUnit> (*makeTileUnit)();
};

bool always() { return true; }

#if defined(__SSE2__)
// Each names all that Highway lets the compiler use for that target. The compiler's test of AVX also asks
// whether the operating system saves the registers.
bool hasSse4() {
    __builtin_cpu_init();
    return __builtin_cpu_supports("ssse3") && __builtin_cpu_supports("sse4.2") &&
           __builtin_cpu_supports("popcnt");
}

bool hasAvx2() {
    unsigned a = 0, b = 0, c = 0, d = 0;
    const bool hasF16c = __get_cpuid(1, &a, &b, &c, &d) != 0 && (c & bit_F16C) != 0;
    return hasSse4() && hasF16c && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
}

[[maybe_unused]] bool hasAvx512() {
    return hasAvx2() && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
           __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
}
#endif

// The best comes first.
constexpr Build kBuilds[] = {
#if defined(FIXED9_HAS_avx512)
    {Isa::Avx512, hasAvx512, avx512::makeGeometryUnit, avx512::makeTileUnit},
#endif
#if defined(FIXED9_HAS_avx2)
    {Isa::Avx2, hasAvx2, avx2::makeGeometryUnit, avx2::makeTileUnit},
#endif
#if defined(FIXED9_HAS_sse4)
    {Isa::Sse4, hasSse4, sse4::makeGeometryUnit, sse4::makeTileUnit},
#endif
#if defined(FIXED9_HAS_neon)
    {Isa::Neon, always, neon::makeGeometryUnit, neon::makeTileUnit},
#endif
    {Isa::Portable, always, portable::makeGeometryUnit, portable::makeTileUnit},
};

const Build* findBuild(Isa isa) {
    for (const Build& build : kBuilds) {
        if (build.isa == isa) return &build;
    }
    return nullptr;
}

}  // namespace

std::string_view nameOf(Isa isa) { return kIsaNames[size_t(isa)]; }

std::optional<Isa> isaNamed(std::string_view name) {
    for (size_t i = 0; i < kIsaNames.size(); ++i) {
        if (kIsaNames[i] == name) return Isa(i);
    }
    return std::nullopt;
}

bool isAvailable(Isa isa) {
    const Build* build = findBuild(isa);
    return build != nullptr && build->runsHere();
}

Isa bestIsa() {
    for (const Build& build : kBuilds) {
        if (build.runsHere()) return build.isa;
    }
    return Isa::Portable;
}

std::unique_ptr<GeometryUnit> makeGeometryUnit(Isa isa) { return findBuild(isa)->makeGeometryUnit(); }
std::unique_ptr<TileUnit> makeTileUnit(Isa isa) { return findBuild(isa)->makeTileUnit(); }

}  // namespace fixed9::pipeline
