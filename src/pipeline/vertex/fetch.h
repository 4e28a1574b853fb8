// Vertex fetch: one element of a vertex declaration, from a stream into lanes.
#pragma once

#include <span>

#include "pipeline/draw.h"
#include "pipeline/simd/math.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

class Attribute {
public:
    Attribute() = default;
    Attribute(const VertexElement& element, std::span<const Stream> streams);

    [[nodiscard]] bool present() const { return type_ != ElementType::Unused; }

    // Components that the type lacks are (0, 0, 0, 1).
    FIXED9_INLINE Float4 fetch(Int vertices) const {
        // Fast path: plain floats, in vertices from which 16 bytes can be read.
        if (kFastPaths && type_ <= ElementType::Float4 &&
            bitsOf(belowUnsigned(vertices, roomy_)) == kAllLanes) {
            return fromFloats(loadWords4(bytes_.data(), vertices * int32_t(stride_)));
        }
        return decode(readWords(vertices));
    }

    FIXED9_INLINE FloatColor fetchColor(Int vertices) const { return asColor(fetch(vertices)); }

private:
    FIXED9_INLINE Float4 fromFloats(const Words4& words) const {
        Float4 value = asFloats(words);
        if (type_ < ElementType::Float2) value.y = 0.0F;
        if (type_ < ElementType::Float3) value.z = 0.0F;
        if (type_ < ElementType::Float4) value.w = 1.0F;
        return value;
    }

    [[nodiscard]] Words4 readWords(Int vertices) const;
    [[nodiscard]] Float4 decode(const Words4& words) const;

    std::span<const std::byte> bytes_;  // from the first vertex's element on
    uint32_t stride_ = 0;
    int32_t roomy_ = 0;  // the vertices below this one have 16 bytes from their element on
    ElementType type_ = ElementType::Unused;
};

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
