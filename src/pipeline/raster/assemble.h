// Primitive assembly: which vertices make up each point, line and triangle of a draw.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "pipeline/commands.h"
#include "pipeline/simd/memory.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

// The primitives of one piece, over a list of the vertices that they use, each once where that is cheap.
class Assembly {
public:
    // Lists are padded, with valid values, so that whole vectors can be read from them.
    static constexpr uint32_t kPadding = kLanes;
    static constexpr uint32_t kMaxVertices = 3 * Piece::kMaxPrimitives;

    void assemble(const DrawCall& call, uint32_t firstPrimitive, uint32_t primitiveCount);

    // Positions in vertices(). Corner 0 is the one whose colour flat shading takes.
    [[nodiscard]] const uint32_t* corners(int corner) const { return corners_[corner].data(); }
    // Vertex numbers in the streams.
    [[nodiscard]] std::span<const uint32_t> vertices() const { return {vertices_.data(), vertexCount_}; }

private:
    void readCorners(const DrawCall& call, size_t first, uint32_t count);
    void listRange(uint32_t lowest, uint32_t highest, int cornerCount, uint32_t primitiveCount);
    void listEach(int cornerCount, uint32_t primitiveCount);

    alignas(64) std::array<std::array<uint32_t, Piece::kMaxPrimitives + kPadding>, 3> corners_{};
    alignas(64) std::array<uint32_t, kMaxVertices + kPadding> vertices_{};
    uint32_t vertexCount_ = 0;
    std::array<uint16_t, 4096>
        recent_{};  // by the low bits of a vertex number: where it may already be listed
};

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
