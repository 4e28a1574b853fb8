// One primitive's planes, spread over the lanes, and their values at the pixels of a fragment. Each pixel is
// computed from its own position and never by stepping from a neighbour, so no stamp size can change it.
#pragma once

#include "pipeline/raster/setup.h"
#include "pipeline/simd/color.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

struct Float2 {
    Float x, y;
};

FIXED9_INLINE Float dot(const Float2& a, const Float2& b) { return a.x * b.x + a.y * b.y; }
FIXED9_INLINE Float2 splat(const PrimitiveGroup::Vectors& vectors, size_t primitive) {
    return {vectors.x[primitive], vectors.y[primitive]};
}

FIXED9_INLINE Float2 offsetsFrom(const Float2& origin, const Fragment& fragment) {
    return {pixelsX<float>(fragment.column) - origin.x, pixelsY<float>(fragment.row) - origin.y};
}

struct DepthPlane {
    Float2 origin, slope;
    Float depth;

    FIXED9_INLINE static DepthPlane of(const PrimitiveGroup& group, size_t i) {
        return {splat(group.origin, i), splat(group.depthSlope, i), group.depth[i]};
    }

    // In the depth buffer's units, of which `scale` make 1.
    FIXED9_INLINE Float at(const Fragment& fragment, Float scale) const {
        return clamp(dot(offsetsFrom(origin, fragment), slope) + depth, 0.0F, scale);
    }
};

// The shares of corners b and c in each pixel, with perspective.
struct Weights {
    Float b, c;
    Float relativeW;  // w over its value at a
};

struct WeightPlanes {
    Float2 origin, b, c, sum;

    FIXED9_INLINE static WeightPlanes of(const PrimitiveGroup& group, size_t i) {
        return {splat(group.origin, i), splat(group.weightB, i), splat(group.weightC, i),
                splat(group.weightSum, i)};
    }

    FIXED9_INLINE Weights at(const Fragment& fragment) const {
        const Float2 offsets = offsetsFrom(origin, fragment);
        const Float relativeW = 1.0F / (dot(offsets, sum) + 1.0F);
        return {dot(offsets, b) * relativeW, dot(offsets, c) * relativeW, relativeW};
    }

    // The same, where `sum` is zero.
    FIXED9_INLINE Weights affineAt(const Fragment& fragment) const {
        const Float2 offsets = offsetsFrom(origin, fragment);
        return {dot(offsets, b), dot(offsets, c), 1.0F};
    }
};

FIXED9_INLINE Float floatAt(const PrimitiveGroup::Varying& varying, size_t i, Float b, Float c) {
    return (b * asFloat(varying.toB[i]) + c * asFloat(varying.toC[i])) + asFloat(varying.atA[i]);
}

// Two channels of a colour.
struct ChannelPlane {
    Pair atA, toB, toC;

    FIXED9_INLINE static ChannelPlane of(const PrimitiveGroup::Varying& varying, size_t i) {
        return {asPair(varying.atA[i]), asPair(varying.toB[i]), asPair(varying.toC[i])};
    }

    FIXED9_INLINE Pair at(Pair b, Pair c) const { return atA + scale(toB, b) + scale(toC, c); }
};

// Calls loop(planesOf, isOnePrimitive), where planesOf(fragment) gives load(its primitive). Fast path: the
// fragments are all of one large primitive, whose planes are then loaded once.
template <class Load, class Loop>
FIXED9_INLINE void withPlanes(std::span<const Fragment> fragments, const Load& load, const Loop& loop) {
    if constexpr (kFastPaths) {
        if (fragments.front().primitive == fragments.back().primitive) {
            const auto planes = load(fragments.front().primitive);
            return loop(
                [&](const Fragment&) FIXED9_INLINE_LAMBDA -> const auto& { return planes; },
                std::true_type());
        }
    }
    loop([&](const Fragment& fragment) FIXED9_INLINE_LAMBDA { return load(fragment.primitive); },
         std::false_type());
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
