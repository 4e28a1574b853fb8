#include "pipeline/pixel/output.h"

#include "pipeline/pixel/blend.h"
#include "pipeline/pixel/target_codec.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {
namespace {

// Fast path: all channels are written, by one additive equation that is known when compiling.
template <BlendFactor source, BlendFactor destination, class Codec>
bool writeIfBlendIs(const Plan& plan, const Codec& given, const PixelBatch& batch, const Color* colors,
                    int32_t* tile) {
    constexpr BlendEquation kEquation{source, destination, BlendOp::Add};
    if (plan.colorBlend != kEquation) return false;
    const Codec codec = given;
    for (int slot = 0, count = batch.count; slot < count; ++slot) {
        const int offset = batch.offset[slot];
        Color color = colors[slot];
        if constexpr (kEquation != BlendEquation{}) {
            color = min(blend(kEquation, BlendInputs<Color>{color, codec.decode(load(tile + offset)), color}),
                        grey(kColorOne));
        }
        storeWhere(maskOf(batch.covered[slot]), tile + offset, codec.encode(color, offset));
    }
    return true;
}

template <class Codec>
void writeFixed(const Plan& plan, const image::FormatInfo& format, const Codec& codec,
                const PixelBatch& batch, const Color* colors, int32_t* tile) {
    const OutputSettings& output = plan.settings.output;
    const uint32_t kept = bitsOfChannels(format, ~unsigned{output.writeMask})[0];
    if constexpr (kFastPaths) {
        using enum BlendFactor;
        if (kept == 0 && (plan.alphaBlend == plan.colorBlend || format.alpha.bits == 0) &&
            (writeIfBlendIs<One, Zero>(plan, codec, batch, colors, tile) ||
             writeIfBlendIs<SrcAlpha, InvSrcAlpha>(plan, codec, batch, colors, tile) ||
             writeIfBlendIs<One, InvSrcAlpha>(plan, codec, batch, colors, tile) ||
             writeIfBlendIs<SrcAlpha, One>(plan, codec, batch, colors, tile) ||
             writeIfBlendIs<One, One>(plan, codec, batch, colors, tile) ||
             writeIfBlendIs<DestColor, Zero>(plan, codec, batch, colors, tile) ||
             writeIfBlendIs<DestColor, SrcColor>(plan, codec, batch, colors, tile))) {
            return;
        }
    }

    const Color constant = unpack(int32_t(output.blendConstant));
    const BlendEquation colorBlend = plan.colorBlend, alphaBlend = plan.alphaBlend;
    for (int slot = 0, count = batch.count; slot < count; ++slot) {
        const int offset = batch.offset[slot];
        const Int old = load(tile + offset);
        const Color color = saturate(
            blend(colorBlend, alphaBlend, BlendInputs<Color>{colors[slot], codec.decode(old), constant}));
        storeWhere(maskOf(batch.covered[slot]), tile + offset,
                   selectBits(int32_t(kept), old, codec.encode(color, offset)));
    }
}

// For deep and float targets, and for sRGB, which is blended in linear light.
void writeFloats(const Plan& plan, const image::FormatInfo& format, const PixelBatch& batch,
                 const Color* colors, TileColors::Plane* planes) {
    const OutputSettings& output = plan.settings.output;
    const bool isFloat = format.encoding == image::Encoding::Float;
    const bool srgb = output.srgb && format.fitsBytes();
    const FloatChannelCodec codecs[] = {
        {format.red, isFloat}, {format.green, isFloat}, {format.blue, isFloat}, {format.alpha, isFloat}};
    const PixelWords used = bitsOfChannels(format, 0xF),
                     kept = bitsOfChannels(format, ~unsigned{output.writeMask});
    const auto unused = int32_t(~used[0] & (format.blockBytes == 2 ? 0xFFFF : ~0U));
    const FloatColor constant = unpackToFloats(int32_t(output.blendConstant));

    for (int slot = 0; slot < batch.count; ++slot) {
        const int offset = batch.offset[slot];
        FloatColor color = saturate(toFloats(colors[slot]));
        if (plan.blends) {
            Float old[4];
            for (int i = 0; i < 4; ++i) {
                old[i] = codecs[i].decode(load(planes[codecs[i].plane()] + offset));
                if (srgb && i < 3) old[i] = srgbToLinear(old[i]);
            }
            color = blend(plan.colorBlend, plan.alphaBlend,
                          BlendInputs<FloatColor>{color, {old[0], old[1], old[2], old[3]}, constant});
        }
        const Float channels[] = {color.r, color.g, color.b, color.a};
        Int words[] = {unused, 0, 0, 0};
        for (int i = 0; i < 4; ++i) {
            Int& word = words[codecs[i].plane()];
            word = word | codecs[i].encode(srgb && i < 3 ? linearToSrgb(saturate(channels[i])) : channels[i]);
        }
        for (int plane = 0; plane * 4 < format.blockBytes; ++plane) {
            int32_t* stored = planes[plane] + offset;
            storeWhere(maskOf(batch.covered[slot]), stored,
                       selectBits(int32_t(kept[plane]), load(stored), words[plane]));
        }
    }
}

}  // namespace

void writeColors(const Plan& plan, const image::FormatInfo& format, const PixelBatch& batch,
                 const Color* colors, TileColors::Plane* planes) {
    const OutputSettings& output = plan.settings.output;
    const bool bytesInOrder =
        format.format == image::Format::A8R8G8B8 || format.format == image::Format::X8R8G8B8;
    if constexpr (kFastPaths) {
        if (bytesInOrder && !output.srgb)
            return writeFixed(plan, format, ByteCodec(format), batch, colors, planes[0]);
    }
    if (output.srgb || !format.fitsBytes()) return writeFloats(plan, format, batch, colors, planes);
    writeFixed(plan, format, PackedCodec(format, output.dither), batch, colors, planes[0]);
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
