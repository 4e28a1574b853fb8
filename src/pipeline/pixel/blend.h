// Frame-buffer blending, on fixed-point or on float colours.
#pragma once

#include "pipeline/settings.h"
#include "pipeline/simd/color.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

template <class C>
struct BlendInputs {
    C source, destination, constant;
};

template <class C>
FIXED9_INLINE C weigh(const C& color, BlendFactor factor, const BlendInputs<C>& in) {
    using enum BlendFactor;
    switch (factor) {
    case Zero: return C{};
    case One: break;
    case SrcColor: return color * in.source;
    case InvSrcColor: return color * complement(in.source);
    case SrcAlpha:
    case BothSrcAlpha: return color * alphaOf(in.source);
    case InvSrcAlpha:
    case BothInvSrcAlpha: return color * complement(alphaOf(in.source));
    case DestAlpha: return color * alphaOf(in.destination);
    case InvDestAlpha: return color * complement(alphaOf(in.destination));
    case DestColor: return color * in.destination;
    case InvDestColor: return color * complement(in.destination);
    case SrcAlphaSat: return withAlpha(color * alphaOf(min(in.source, complement(in.destination))), color);
    case Constant: return color * in.constant;
    case InvConstant: return color * complement(in.constant);
    }
    return color;
}

// Not clamped.
template <class C>
FIXED9_INLINE C blend(const BlendEquation& equation, const BlendInputs<C>& in) {
    if (equation.op == BlendOp::Min) return min(in.source, in.destination);
    if (equation.op == BlendOp::Max) return max(in.source, in.destination);
    const C source = weigh(in.source, equation.source, in);
    const C destination = weigh(in.destination, equation.destination, in);
    if (equation.op == BlendOp::Add) return source + destination;
    return equation.op == BlendOp::Subtract ? source - destination : destination - source;
}

template <class C>
FIXED9_INLINE C blend(const BlendEquation& color, const BlendEquation& alpha, const BlendInputs<C>& in) {
    const C blended = blend(color, in);
    return alpha == color ? blended : withAlpha(blended, blend(alpha, in));
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
