#include "pipeline/vertex/fetch.h"

#include <algorithm>

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {
namespace {

constexpr size_t kLoadBytes = 16;

FIXED9_INLINE Float unsignedField(Int word, int shift, int bits) {
    return toFloat((word >> shift) & ((1 << bits) - 1));
}
FIXED9_INLINE Float signedField(Int word, int shift, int bits) {
    return toFloat((word << (32 - shift - bits)) >> (32 - bits));
}

// The most negative value has no positive twin, and counts as -1 too.
FIXED9_INLINE Float signedUnit(Int word, int shift, int bits) {
    return max(signedField(word, shift, bits) / float((1 << (bits - 1)) - 1), -1.0F);
}

FIXED9_INLINE Float4 fromBytes(Int word) {
    return {unsignedField(word, 0, 8), unsignedField(word, 8, 8), unsignedField(word, 16, 8),
            unsignedField(word, 24, 8)};
}

template <class Read>
FIXED9_INLINE Float4 fromShorts(const Words4& words, bool four, const Read& read) {
    if (!four) return {read(words.x, 0), read(words.x, 16), 0.0F, 1.0F};
    return {read(words.x, 0), read(words.x, 16), read(words.y, 0), read(words.y, 16)};
}

}  // namespace

Attribute::Attribute(const VertexElement& element, std::span<const Stream> streams) : type_(element.type) {
    if (!element.present() || element.stream >= streams.size()) return;
    const Stream& stream = streams[element.stream];
    bytes_ = stream.bytes.subspan(std::min<size_t>(element.offset, stream.bytes.size()));
    stride_ = stream.stride;
    if (bytes_.size() < kLoadBytes) return;
    const auto lastStart = uint32_t(std::min<size_t>(bytes_.size() - kLoadBytes, INT32_MAX - 1));
    roomy_ = stride_ == 0 ? INT32_MAX : int32_t(lastStart / stride_ + 1);
}

Words4 Attribute::readWords(Int vertices) const {
    const LaneBits roomy = bitsOf(belowUnsigned(vertices, roomy_));
    if (kFastPaths && roomy == kAllLanes) return loadWords4(bytes_.data(), vertices * int32_t(stride_));

    const LaneValues<int32_t> numbers = valuesOf(vertices);
    std::byte elements[kLanes][kLoadBytes];
    for (int lane = 0; lane < kLanes; ++lane) {
        const uint64_t start = uint64_t{uint32_t(numbers[lane])} * stride_;
        if ((roomy >> lane & 1) != 0) {
            std::memcpy(elements[lane], &bytes_[size_t(start)], kLoadBytes);
            continue;
        }
        std::memset(elements[lane], 0, kLoadBytes);
        if (start >= bytes_.size()) continue;
        std::memcpy(elements[lane], &bytes_[size_t(start)],
                    std::min(kLoadBytes, size_t(bytes_.size() - start)));
    }
    return loadWords4([&](int lane) { return elements[lane]; });
}

Float4 Attribute::decode(const Words4& words) const {
    using enum ElementType;
    const Int word = words.x;
    switch (type_) {
    case Color: {
        const FloatColor color = unpackToFloats(word);
        return {color.r, color.g, color.b, color.a};
    }
    case UByte4: return fromBytes(word);
    case UByte4N: return fromBytes(word) * (1.0F / 255);
    case Short2:
    case Short4:
        return fromShorts(words, type_ == Short4,
                          [](Int w, int shift) HWY_ATTR { return signedField(w, shift, 16); });
    case Short2N:
    case Short4N:
        return fromShorts(words, type_ == Short4N,
                          [](Int w, int shift) HWY_ATTR { return signedUnit(w, shift, 16); });
    case UShort2N:
    case UShort4N:
        return fromShorts(words, type_ == UShort4N,
                          [](Int w, int shift) HWY_ATTR { return unsignedField(w, shift, 16) / 65535.0F; });
    case Half2:
    case Half4:
        return fromShorts(words, type_ == Half4,
                          [](Int w, int shift) HWY_ATTR { return fromHalf(w >> shift); });
    case UDec3:
        return {unsignedField(word, 0, 10), unsignedField(word, 10, 10), unsignedField(word, 20, 10), 1.0F};
    case Dec3N: return {signedUnit(word, 0, 10), signedUnit(word, 10, 10), signedUnit(word, 20, 10), 1.0F};
    case Unused: return {0.0F, 0.0F, 0.0F, 1.0F};
    default: return fromFloats(words);
    }
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
