// The cascade of texture stages.
#include "conformance/oracle/oracle.h"

namespace fixed9::oracle {
namespace {

struct Registers {
    Vec diffuse, current, texture, factor, specular, temp, constant;

    [[nodiscard]] Vec argument(DWORD name) const {
        Vec value =
            std::array{diffuse, current, texture, factor, specular, temp, constant}[name & D3DTA_SELECTMASK];
        if (name & D3DTA_COMPLEMENT) value = all(1) - value;
        return name & D3DTA_ALPHAREPLICATE ? all(value.w) : value;
    }
};

// An operation and the names of ARG0, ARG1 and ARG2.
struct Operation {
    DWORD op;
    std::array<DWORD, 3> names;

    [[nodiscard]] bool namesTexture() const {
        const auto isTexture = [&](int i) { return (names[i] & D3DTA_SELECTMASK) == D3DTA_TEXTURE; };
        if (op == D3DTOP_SELECTARG1 || op == D3DTOP_PREMODULATE) return isTexture(1);
        if (op == D3DTOP_SELECTARG2) return isTexture(2);
        return isTexture(1) || isTexture(2) || (op >= D3DTOP_MULTIPLYADD && isTexture(0));
    }
};

Vec combine(const Operation& operation, const Registers& in) {
    const Vec one = all(1), half = all(0.5);
    const Vec arg0 = in.argument(operation.names[0]), arg1 = in.argument(operation.names[1]),
              arg2 = in.argument(operation.names[2]);
    switch (operation.op) {
    case D3DTOP_SELECTARG2: return arg2;
    case D3DTOP_MODULATE: return arg1 * arg2;
    case D3DTOP_MODULATE2X: return arg1 * arg2 * 2;
    case D3DTOP_MODULATE4X: return arg1 * arg2 * 4;
    case D3DTOP_ADD: return arg1 + arg2;
    case D3DTOP_ADDSIGNED: return arg1 + arg2 - half;
    case D3DTOP_ADDSIGNED2X: return (arg1 + arg2 - half) * 2;
    case D3DTOP_SUBTRACT: return arg1 - arg2;
    case D3DTOP_ADDSMOOTH: return arg1 + arg2 * (one - arg1);
    case D3DTOP_BLENDDIFFUSEALPHA: return mix(arg2, arg1, in.diffuse.w);
    case D3DTOP_BLENDTEXTUREALPHA: return mix(arg2, arg1, in.texture.w);
    case D3DTOP_BLENDFACTORALPHA: return mix(arg2, arg1, in.factor.w);
    case D3DTOP_BLENDCURRENTALPHA: return mix(arg2, arg1, in.current.w);
    case D3DTOP_BLENDTEXTUREALPHAPM: return arg1 + arg2 * (1 - in.texture.w);
    case D3DTOP_MODULATEALPHA_ADDCOLOR: return arg1 + arg2 * arg1.w;
    case D3DTOP_MODULATECOLOR_ADDALPHA: return arg1 * arg2 + all(arg1.w);
    case D3DTOP_MODULATEINVALPHA_ADDCOLOR: return arg2 * (1 - arg1.w) + arg1;
    case D3DTOP_MODULATEINVCOLOR_ADDALPHA: return (one - arg1) * arg2 + all(arg1.w);
    case D3DTOP_DOTPRODUCT3: return all(4 * dot(arg1 - half, arg2 - half));
    case D3DTOP_MULTIPLYADD: return arg0 + arg1 * arg2;
    case D3DTOP_LERP: return arg0 * arg1 + (one - arg0) * arg2;
    default: return arg1;  // SELECTARG1 and PREMODULATE
    }
}

Operation colorOperation(const Sketch& sketch, int stage) {
    return {sketch.get(stage, D3DTSS_COLOROP),
            {sketch.get(stage, D3DTSS_COLORARG0), sketch.get(stage, D3DTSS_COLORARG1),
             sketch.get(stage, D3DTSS_COLORARG2)}};
}

Operation alphaOperation(const Sketch& sketch, int stage) {
    return {sketch.get(stage, D3DTSS_ALPHAOP),
            {sketch.get(stage, D3DTSS_ALPHAARG0), sketch.get(stage, D3DTSS_ALPHAARG1),
             sketch.get(stage, D3DTSS_ALPHAARG2)}};
}

int activeStages(const Sketch& sketch) {
    for (int stage = 0; stage < kStages; ++stage) {
        const Operation color = colorOperation(sketch, stage);
        if (color.op == D3DTOP_DISABLE || (color.namesTexture() && !sketch.textures[stage])) return stage;
    }
    return kStages;
}

// What a stage leaves for the next one.
struct Handover {
    Vec shift;
    double luminance = 1;
    bool premodulatesColor = false, premodulatesAlpha = false;
};

Handover bump(const Sketch& sketch, int stage, const Vec& texel) {
    const auto state = [&](D3DTEXTURESTAGESTATETYPE type) { return double{sketch.getFloat(stage, type)}; };
    Handover next{{state(D3DTSS_BUMPENVMAT00) * texel.x + state(D3DTSS_BUMPENVMAT10) * texel.y,
                   state(D3DTSS_BUMPENVMAT01) * texel.x + state(D3DTSS_BUMPENVMAT11) * texel.y}};
    if (sketch.get(stage, D3DTSS_COLOROP) == D3DTOP_BUMPENVMAPLUMINANCE)
        next.luminance = saturate(texel.z * state(D3DTSS_BUMPENVLSCALE) + state(D3DTSS_BUMPENVLOFFSET));
    return next;
}

}  // namespace

Vec runStages(const Sketch& sketch, const Varyings& varyings,
              const std::array<Footprint, kStages>& footprints, const Nudge& nudge) {
    Vec current = varyings.diffuse, temp;
    Handover handover;
    for (int stage = 0, count = activeStages(sketch); stage < count; ++stage) {
        const Operation color = colorOperation(sketch, stage), alpha = alphaOperation(sketch, stage);
        const Vec texel =
            sketch.textures[stage]
                ? sampleTexture(sketch, stage, footprints[stage], handover.shift, nudge) * handover.luminance
                : all(1);
        if (color.op == D3DTOP_BUMPENVMAP || color.op == D3DTOP_BUMPENVMAPLUMINANCE) {
            handover = bump(sketch, stage, texel);
            continue;
        }

        Registers in{varyings.diffuse,
                     current,
                     saturate(texel),
                     rgba(sketch.get(D3DRS_TEXTUREFACTOR)),
                     varyings.specular,
                     temp,
                     rgba(sketch.get(stage, D3DTSS_CONSTANT))};
        if (handover.premodulatesColor) in.current = in.current * withW(in.texture, 1);
        if (handover.premodulatesAlpha) in.current.w *= in.texture.w;

        Vec& destination =
            sketch.get(stage, D3DTSS_RESULTARG) == D3DTA_TEMP && stage + 1 < count ? temp : current;
        Vec result = combine(color, in);
        if (color.op != D3DTOP_DOTPRODUCT3) {
            if (alpha.op == D3DTOP_DISABLE)
                result.w = stage == 0 ? varyings.diffuse.w : destination.w;
            else
                result.w = alpha.namesTexture() && !sketch.textures[stage] ? current.w : combine(alpha, in).w;
        }
        destination = saturate(result);
        handover = {{},
                    1,
                    color.op == D3DTOP_PREMODULATE,
                    alpha.op == D3DTOP_PREMODULATE && color.op != D3DTOP_DOTPRODUCT3};
    }
    return current;
}

}  // namespace fixed9::oracle
