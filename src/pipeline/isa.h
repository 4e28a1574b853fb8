// The instruction sets that the pipeline is compiled for. All give the same bits.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace fixed9::pipeline {

enum class Isa : uint8_t { Portable, Sse4, Avx2, Avx512, Neon };

std::string_view nameOf(Isa isa);
std::optional<Isa> isaNamed(std::string_view name);

// True if it is in this build and this CPU runs it.
bool isAvailable(Isa isa);
Isa bestIsa();

}  // namespace fixed9::pipeline
