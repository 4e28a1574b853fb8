// The alpha, stencil and depth tests, and blending.
#include "conformance/oracle/oracle.h"
#include "image/format.h"

namespace fixed9::oracle {
namespace {

bool passes(DWORD comparison, double incoming, double stored) {
    switch (comparison) {
    case D3DCMP_NEVER: return false;
    case D3DCMP_LESS: return incoming < stored;
    case D3DCMP_EQUAL: return incoming == stored;
    case D3DCMP_LESSEQUAL: return incoming <= stored;
    case D3DCMP_GREATER: return incoming > stored;
    case D3DCMP_NOTEQUAL: return incoming != stored;
    case D3DCMP_GREATEREQUAL: return incoming >= stored;
    default: return true;
    }
}

int stencilAfter(DWORD operation, int stored, int reference) {
    switch (operation) {
    case D3DSTENCILOP_ZERO: return 0;
    case D3DSTENCILOP_REPLACE: return reference;
    case D3DSTENCILOP_INCRSAT: return std::min(stored + 1, 255);
    case D3DSTENCILOP_DECRSAT: return std::max(stored - 1, 0);
    case D3DSTENCILOP_INVERT: return 255 - stored;
    case D3DSTENCILOP_INCR: return (stored + 1) % 256;
    case D3DSTENCILOP_DECR: return (stored + 255) % 256;
    default: return stored;
    }
}

bool testStencilAndDepth(const Sketch& sketch, double depth, bool clockwise, Pixel& pixel) {
    const bool hasDepth = sketch.get(D3DRS_ZENABLE) && sketch.target.depth != D3DFMT_UNKNOWN;
    const bool depthPasses = !hasDepth || passes(sketch.get(D3DRS_ZFUNC), depth, pixel.depth);
    if (sketch.get(D3DRS_STENCILENABLE) && sketch.target.depth == D3DFMT_D24S8) {
        const auto ofFace = [&](D3DRENDERSTATETYPE front, D3DRENDERSTATETYPE back) {
            return sketch.get(clockwise || !sketch.get(D3DRS_TWOSIDEDSTENCILMODE) ? front : back);
        };
        const auto byte = [&](D3DRENDERSTATETYPE state) { return int(sketch.get(state) & 255); };
        const int reference = byte(D3DRS_STENCILREF), mask = byte(D3DRS_STENCILMASK),
                  written = byte(D3DRS_STENCILWRITEMASK);
        const bool stencilPasses =
            passes(ofFace(D3DRS_STENCILFUNC, D3DRS_CCW_STENCILFUNC), reference & mask, pixel.stencil & mask);
        const DWORD operation = !stencilPasses ? ofFace(D3DRS_STENCILFAIL, D3DRS_CCW_STENCILFAIL)
                                : !depthPasses ? ofFace(D3DRS_STENCILZFAIL, D3DRS_CCW_STENCILZFAIL)
                                               : ofFace(D3DRS_STENCILPASS, D3DRS_CCW_STENCILPASS);
        pixel.stencil =
            (pixel.stencil & ~written) | (stencilAfter(operation, pixel.stencil, reference) & written);
        if (!stencilPasses) return false;
    }
    if (hasDepth && depthPasses && sketch.get(D3DRS_ZWRITEENABLE)) pixel.depth = depth;
    return depthPasses;
}

Vec blendFactor(DWORD factor, const Vec& source, const Vec& destination, const Vec& constant) {
    switch (factor) {
    case D3DBLEND_ZERO: return all(0);
    case D3DBLEND_ONE: return all(1);
    case D3DBLEND_SRCCOLOR: return source;
    case D3DBLEND_INVSRCCOLOR: return all(1) - source;
    case D3DBLEND_SRCALPHA: return all(source.w);
    case D3DBLEND_INVSRCALPHA: return all(1 - source.w);
    case D3DBLEND_DESTALPHA: return all(destination.w);
    case D3DBLEND_INVDESTALPHA: return all(1 - destination.w);
    case D3DBLEND_DESTCOLOR: return destination;
    case D3DBLEND_INVDESTCOLOR: return all(1) - destination;
    case D3DBLEND_SRCALPHASAT: return withW(all(std::min(source.w, 1 - destination.w)), 1);
    case D3DBLEND_BLENDFACTOR: return constant;
    default: return all(1) - constant;
    }
}

Vec blend(const Sketch& sketch, bool forAlpha, const Vec& source, const Vec& destination) {
    DWORD sourceFactor = sketch.get(forAlpha ? D3DRS_SRCBLENDALPHA : D3DRS_SRCBLEND);
    DWORD destinationFactor = sketch.get(forAlpha ? D3DRS_DESTBLENDALPHA : D3DRS_DESTBLEND);
    if (sourceFactor == D3DBLEND_BOTHSRCALPHA || sourceFactor == D3DBLEND_BOTHINVSRCALPHA) {
        const bool inverted = sourceFactor == D3DBLEND_BOTHINVSRCALPHA;
        sourceFactor = inverted ? D3DBLEND_INVSRCALPHA : D3DBLEND_SRCALPHA;
        destinationFactor = inverted ? D3DBLEND_SRCALPHA : D3DBLEND_INVSRCALPHA;
    }
    const Vec constant = rgba(sketch.get(D3DRS_BLENDFACTOR));
    const Vec a = source * blendFactor(sourceFactor, source, destination, constant);
    const Vec b = destination * blendFactor(destinationFactor, source, destination, constant);
    Vec result;
    for (int i = 0; i < 4; ++i) {
        switch (sketch.get(forAlpha ? D3DRS_BLENDOPALPHA : D3DRS_BLENDOP)) {
        case D3DBLENDOP_ADD: result[i] = a[i] + b[i]; break;
        case D3DBLENDOP_SUBTRACT: result[i] = a[i] - b[i]; break;
        case D3DBLENDOP_REVSUBTRACT: result[i] = b[i] - a[i]; break;
        case D3DBLENDOP_MIN: result[i] = std::min(source[i], destination[i]); break;
        default: result[i] = std::max(source[i], destination[i]);
        }
    }
    return result;
}

}  // namespace

void mergeSample(const Sketch& sketch, const Vec& color, double depth, bool clockwise, double alphaNudge,
                 Pixel& pixel) {
    if (sketch.get(D3DRS_ALPHATESTENABLE) &&
        !passes(sketch.get(D3DRS_ALPHAFUNC), std::round((color.w + alphaNudge) * 255),
                sketch.get(D3DRS_ALPHAREF) & 255))
        return;
    if (!testStencilAndDepth(sketch, depth, clockwise, pixel)) return;
    ++pixel.samplesPassed;

    const image::FormatInfo& format = image::infoOf(image::Format(sketch.target.color));
    const bool srgb = sketch.get(D3DRS_SRGBWRITEENABLE);
    Vec result = color;
    if (sketch.get(D3DRS_ALPHABLENDENABLE)) {
        Vec destination = withW(pixel.color, format.alpha.bits ? pixel.color.w : 1);
        for (int i = 0; i < 3 && srgb; ++i) destination[i] = srgbToLinear(destination[i]);
        result = withW(blend(sketch, false, color, destination),
                       blend(sketch, sketch.get(D3DRS_SEPARATEALPHABLENDENABLE), color, destination).w);
    }
    if (format.encoding != image::Encoding::Float) result = saturate(result);
    for (int i = 0; i < 4; ++i)
        if (sketch.get(D3DRS_COLORWRITEENABLE) >> i & 1)
            pixel.color[i] = srgb && i < 3 ? linearToSrgb(result[i]) : result[i];
}

}  // namespace fixed9::oracle
