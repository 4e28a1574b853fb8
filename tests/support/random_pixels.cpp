// The randomizers of random_sketch.h for textures, stages and the output.
#include "image/codec.h"
#include "image/layout.h"
#include "support/random_sketch.h"

namespace fixed9::test {
namespace {

template <class Accepts>
D3DFORMAT randomFormat(Random& random, Accepts accepts) {
    const std::span<const image::FormatInfo> formats = image::allFormats();
    for (;;) {
        const image::FormatInfo& info = formats[random.integer(0, int(formats.size()) - 1)];
        if (accepts(info)) return D3DFORMAT(info.format);
    }
}

DWORD randomArgument(Random& random) {
    DWORD argument = random.chance() ? random.pick({D3DTA_TEXTURE, D3DTA_CURRENT})
                                     : random.integer(D3DTA_DIFFUSE, D3DTA_CONSTANT);
    if (random.chance(0.2f)) argument |= D3DTA_COMPLEMENT;
    if (random.chance(0.2f)) argument |= D3DTA_ALPHAREPLICATE;
    return argument;
}

DWORD randomOperation(Random& random, bool isAlpha) {
    for (;;) {
        const int op = random.integer(isAlpha ? D3DTOP_DISABLE : D3DTOP_SELECTARG1, D3DTOP_LERP);
        const int firstExcluded = isAlpha ? D3DTOP_MODULATEALPHA_ADDCOLOR : D3DTOP_BUMPENVMAP;
        if (op < firstExcluded || op > D3DTOP_BUMPENVMAPLUMINANCE) return op;
    }
}

int randomComparison(Random& random) { return random.integer(D3DCMP_NEVER, D3DCMP_ALWAYS); }

}  // namespace

SurfaceBytes randomSurface(Random& random, int width, int height, D3DFORMAT format) {
    SurfaceBytes surface{width, height, format, {}};
    const image::ConstView shape = surface.view();
    surface.bytes.resize(shape.pitch * image::rowCount(shape.format, height));
    for (std::byte& byte : surface.bytes) byte = std::byte(random.bits());
    if (image::infoOf(shape.format).encoding == image::Encoding::Float) {
        std::vector<image::Rgba> colors(size_t(width) * height);
        for (image::Rgba& color : colors)
            color = {random.real(), random.real(), random.real(), random.real()};
        image::encode({surface.bytes.data(), width, height, shape.pitch, shape.format},
                      image::boundsOf(shape), colors.data(), width);
    }
    return surface;
}

Texture randomTexture(Random& random, Texture::Shape shape, D3DFORMAT format, std::array<int, 3> size,
                      int levels) {
    const image::FormatInfo& info = image::infoOf(image::Format(format));
    const auto wholeBlocks = [](int texels, int block) { return (texels + block - 1) / block * block; };
    Texture texture{shape,
                    format,
                    wholeBlocks(size[0], info.blockWidth),
                    wholeBlocks(size[1], info.blockHeight),
                    shape == Texture::Shape::Volume ? size[2] : 1,
                    0,
                    {}};
    if (shape == Texture::Shape::Cube) texture.height = texture.width;
    const int most = image::fullMipCount(texture.width, texture.height, texture.depth);
    texture.levels.resize(levels == 0 ? most : std::min(levels, most));
    for (int level = 0; level < int(texture.levels.size()); ++level) {
        const int layers = shape == Texture::Shape::Cube ? 6 : image::mipSize(texture.depth, level);
        for (int layer = 0; layer < layers; ++layer)
            texture.levels[level].push_back(randomSurface(random, image::mipSize(texture.width, level),
                                                          image::mipSize(texture.height, level), format));
    }
    return texture;
}

D3DFORMAT randomTextureFormat(Random& random) {
    return randomFormat(
        random, [](const image::FormatInfo& info) { return info.encoding != image::Encoding::Depth; });
}

D3DFORMAT randomTargetFormat(Random& random) {
    return randomFormat(random, [](const image::FormatInfo& info) { return info.isRenderable(); });
}

void randomizePalette(Sketch& sketch, Random& random) {
    sketch.palette.resize(256);
    for (PALETTEENTRY& entry : sketch.palette) entry = std::bit_cast<PALETTEENTRY>(random.bits());
}

void randomizeCoordinates(Sketch& sketch, Random& random, int set, int size, float lowest, float highest) {
    sketch.layout.uvSizes[set] = size;
    for (Vertex& vertex : sketch.vertices)
        for (float& coordinate : vertex.uv[set]) coordinate = random.real(lowest, highest);
}

void randomizeSampler(Sketch& sketch, Random& random, int stage) {
    for (const auto state : {D3DSAMP_ADDRESSU, D3DSAMP_ADDRESSV, D3DSAMP_ADDRESSW})
        sketch.set(stage, state, random.integer(D3DTADDRESS_WRAP, D3DTADDRESS_MIRRORONCE));
    sketch.set(stage, D3DSAMP_BORDERCOLOR, random.bits());
    for (const auto state : {D3DSAMP_MAGFILTER, D3DSAMP_MINFILTER})
        sketch.set(stage, state, random.pick({D3DTEXF_POINT, D3DTEXF_LINEAR}));
    sketch.set(stage, D3DSAMP_MIPFILTER, random.integer(D3DTEXF_NONE, D3DTEXF_LINEAR));
    if (random.chance(0.3f)) sketch.set(stage, D3DSAMP_MIPMAPLODBIAS, random.real(-2, 2));
    if (random.chance(0.7f)) return;
    // Sources do not say whether these two move the point where magnification starts.
    sketch.set(stage, D3DSAMP_MINFILTER, sketch.get(stage, D3DSAMP_MAGFILTER));
    sketch.set(stage, D3DSAMP_MAXMIPLEVEL, random.integer(0, 3));
    if (sketch.textures[stage]) sketch.textures[stage]->lod = random.integer(0, 2);
}

void randomizeTextureTransform(Sketch& sketch, Random& random, int stage) {
    const DWORD generation = random.chance() ? 0 : random.integer(1, 4) << 16;
    sketch.set(stage, D3DTSS_TEXCOORDINDEX, sketch.get(stage, D3DTSS_TEXCOORDINDEX) | generation);
    const int count = random.integer(D3DTTFF_DISABLE, D3DTTFF_COUNT4);
    const bool isFlat = !sketch.textures[stage] || sketch.textures[stage]->shape == Texture::Shape::Flat;
    const bool projected = count > (isFlat ? 2 : 3) && random.chance();
    sketch.set(stage, D3DTSS_TEXTURETRANSFORMFLAGS, count | (projected ? D3DTTFF_PROJECTED : 0));
    for (auto& row : sketch.textureMatrices[stage].m) {
        for (float& element : row) element = random.real(-0.6f, 0.6f);
        if (projected) row[count - 1] = random.real(0.1f, 0.25f);
    }
    if (projected) sketch.textureMatrices[stage].m[3][count - 1] += 1;  // keeps the divisor away from 0
}

void randomizeCombiners(Sketch& sketch, Random& random, int stage) {
    sketch.set(stage, D3DTSS_COLOROP, randomOperation(random, false));
    sketch.set(stage, D3DTSS_ALPHAOP, randomOperation(random, true));
    for (const auto state : {D3DTSS_COLORARG0, D3DTSS_COLORARG1, D3DTSS_COLORARG2, D3DTSS_ALPHAARG0,
                             D3DTSS_ALPHAARG1, D3DTSS_ALPHAARG2})
        sketch.set(stage, state, randomArgument(random));
    sketch.set(stage, D3DTSS_RESULTARG, random.chance(0.25f) ? D3DTA_TEMP : D3DTA_CURRENT);
    sketch.set(stage, D3DTSS_CONSTANT, random.bits());
    sketch.set(D3DRS_TEXTUREFACTOR, random.bits());
}

void randomizeBump(Sketch& sketch, Random& random, int stage) {
    const bool luminance = random.chance();
    const D3DFORMAT format = luminance ? random.pick({D3DFMT_L6V5U5, D3DFMT_X8L8V8U8})
                                       : random.pick({D3DFMT_V8U8, D3DFMT_V16U16, D3DFMT_Q8W8V8U8});
    sketch.textures[stage] = randomTexture(random, Texture::Shape::Flat, format, {4, 4, 1}, 1);
    sketch.set(stage, D3DTSS_COLOROP, luminance ? D3DTOP_BUMPENVMAPLUMINANCE : D3DTOP_BUMPENVMAP);
    for (const auto state :
         {D3DTSS_BUMPENVMAT00, D3DTSS_BUMPENVMAT01, D3DTSS_BUMPENVMAT10, D3DTSS_BUMPENVMAT11})
        sketch.set(stage, state, random.real(-0.3f, 0.3f));
    sketch.set(stage, D3DTSS_BUMPENVLSCALE, random.real(0, 1.5f));
    sketch.set(stage, D3DTSS_BUMPENVLOFFSET, random.real(-0.2f, 0.4f));
}

void randomizeAlphaTest(Sketch& sketch, Random& random) {
    sketch.set(D3DRS_ALPHATESTENABLE, TRUE);
    sketch.set(D3DRS_ALPHAFUNC, randomComparison(random));
    sketch.set(D3DRS_ALPHAREF, random.bits());
}

void randomizeDepth(Sketch& sketch, Random& random) {
    sketch.clearDepth = random.real(0.5f, 1);
    sketch.set(D3DRS_ZENABLE, random.chance(0.9f));
    sketch.set(D3DRS_ZWRITEENABLE, random.chance(0.8f));
    sketch.set(D3DRS_ZFUNC, random.chance() ? D3DCMP_LESSEQUAL : randomComparison(random));
    if (random.chance(0.3f)) sketch.set(D3DRS_DEPTHBIAS, random.real(-0.05f, 0.05f));
    if (random.chance(0.3f)) sketch.set(D3DRS_SLOPESCALEDEPTHBIAS, random.real(-1, 1));
}

void randomizeStencil(Sketch& sketch, Random& random) {
    sketch.clearStencil = random.pick<uint8_t>({0, 1, 254, 255, uint8_t(random.bits())});
    sketch.set(D3DRS_STENCILENABLE, TRUE);
    sketch.set(D3DRS_TWOSIDEDSTENCILMODE, random.chance());
    sketch.set(D3DRS_STENCILREF, random.chance() ? sketch.clearStencil : random.bits());
    for (const auto state : {D3DRS_STENCILMASK, D3DRS_STENCILWRITEMASK})
        if (random.chance()) sketch.set(state, random.bits());
    for (const auto state : {D3DRS_STENCILFUNC, D3DRS_CCW_STENCILFUNC})
        sketch.set(state, randomComparison(random));
    for (const auto state : {D3DRS_STENCILFAIL, D3DRS_STENCILZFAIL, D3DRS_STENCILPASS, D3DRS_CCW_STENCILFAIL,
                             D3DRS_CCW_STENCILZFAIL, D3DRS_CCW_STENCILPASS})
        sketch.set(state, random.integer(D3DSTENCILOP_KEEP, D3DSTENCILOP_DECR));
}

void randomizeBlend(Sketch& sketch, Random& random) {
    sketch.set(D3DRS_ALPHABLENDENABLE, random.chance(0.9f));
    sketch.set(D3DRS_SEPARATEALPHABLENDENABLE, random.chance(0.4f));
    sketch.set(D3DRS_BLENDFACTOR, random.bits());
    sketch.set(D3DRS_SRCBLEND, random.integer(D3DBLEND_ZERO, D3DBLEND_INVBLENDFACTOR));
    for (const auto state : {D3DRS_DESTBLEND, D3DRS_SRCBLENDALPHA, D3DRS_DESTBLENDALPHA}) {
        const int factor = random.integer(D3DBLEND_ZERO, D3DBLEND_INVBLENDFACTOR - 2);
        sketch.set(state,
                   factor < D3DBLEND_BOTHSRCALPHA ? factor : factor + 2);  // BOTH is for SRCBLEND alone
    }
    for (const auto state : {D3DRS_BLENDOP, D3DRS_BLENDOPALPHA})
        sketch.set(state, random.chance() ? D3DBLENDOP_ADD : random.integer(D3DBLENDOP_ADD, D3DBLENDOP_MAX));
    if (random.chance(0.3f)) sketch.set(D3DRS_COLORWRITEENABLE, random.integer(0, 15));
}

}  // namespace fixed9::test
