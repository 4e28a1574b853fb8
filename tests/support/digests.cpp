#include "support/digests.h"

#include "d3d9_backend.h"
#include "support/random_sketch.h"

namespace fixed9::test {
namespace {

// FNV-1a.
template <class Element>
uint64_t digestOf(const std::vector<Element>& elements) {
    uint64_t digest = 0xCBF29CE484222325;
    for (const std::byte byte : std::as_bytes(std::span(elements)))
        digest = (digest ^ uint64_t(byte)) * 0x100000001B3;
    return digest;
}

Digests digestTargets(HeadlessDevice& device, const TargetFormat& format) {
    Digests digests{digestOf(device.read().bytes)};
    if (format.depth == D3DFMT_D16_LOCKABLE)
        digests.depth = digestOf(HeadlessDevice::read(device.depth()).bytes);
    else if (format.depth != D3DFMT_UNKNOWN)
        digests.depth = digestOf(revealDepth(device, format));
    if (format.depth == D3DFMT_D24S8) digests.stencil = digestOf(revealStencil(device, format));
    return digests;
}

// Larger than a tile, and rarely a whole number of them.
TargetFormat randomTarget(Random& random, bool plain) {
    TargetFormat format{random.integer(40, 150), random.integer(30, 100)};
    format.color = plain ? random.pick({D3DFMT_A8R8G8B8, D3DFMT_X8R8G8B8, D3DFMT_X8R8G8B8, D3DFMT_R5G6B5})
                         : randomTargetFormat(random);
    format.depth = random.pick({D3DFMT_D24S8, D3DFMT_D24S8, D3DFMT_D16_LOCKABLE, D3DFMT_D16_LOCKABLE,
                                D3DFMT_D16, D3DFMT_D24X8, D3DFMT_D32, D3DFMT_UNKNOWN});
    if (!plain && format.depth != D3DFMT_D16_LOCKABLE && random.chance(0.4f))
        format.samples = random.pick({D3DMULTISAMPLE_2_SAMPLES, D3DMULTISAMPLE_4_SAMPLES});
    return format;
}

// Pulls each three vertices together, as in a fine mesh.
void shrinkTriangles(Sketch& sketch, float factor) {
    for (size_t i = 0; i < sketch.vertices.size(); ++i) {
        const Floats first = sketch.vertices[i - i % 3].position;
        Floats& position = sketch.vertices[i].position;
        for (int axis = 0; axis < 3; ++axis)
            position[axis] = first[axis] + (position[axis] - first[axis]) * factor;
    }
}

void addGeometry(Sketch& sketch, Random& random) {
    const bool isFine = random.chance(0.4f);
    randomizeCamera(sketch, random);
    addRandomVertices(sketch, random, isFine ? 450 : 9, random.pick({1.0f, 2.0f, 6.0f}));
    sketch.set(D3DRS_LIGHTING, FALSE);
    sketch.set(D3DRS_CULLMODE, random.chance(0.7f) ? D3DCULL_NONE : D3DCULL_CCW);
    sketch.layout.diffuse = random.chance(0.8f);
    if (random.chance(0.3f))
        scatterOnScreen(sketch, random, random.pick({0.0f, 40.0f, 400.0f}));
    else if (random.chance())
        randomizeLighting(sketch, random);
    if (isFine)
        shrinkTriangles(sketch, random.pick({0.02f, 0.1f}));
    else
        randomizeTriangles(sketch, random);
}

void addPlainStage(Sketch& sketch, Random& random, int stage) {
    const D3DFORMAT format = random.pick({D3DFMT_A8R8G8B8, D3DFMT_X8R8G8B8, D3DFMT_DXT1});
    const std::array size{1 << random.integer(2, 6), random.chance(0.8f) ? 32 : 20, 1};
    sketch.textures[stage] = randomTexture(random, Texture::Shape::Flat, format, size, random.integer(0, 1));
    randomizeCoordinates(sketch, random, stage, 2, -1, random.pick({0.0f, 2.0f, 30.0f}));
    sketch.set(
        stage, D3DTSS_COLOROP,
        random.pick({D3DTOP_MODULATE, D3DTOP_MODULATE, D3DTOP_MODULATE2X, D3DTOP_SELECTARG1, D3DTOP_ADD}));
    sketch.set(stage, D3DTSS_ALPHAOP, random.pick({D3DTOP_MODULATE, D3DTOP_SELECTARG1, D3DTOP_DISABLE}));
    const DWORD filter = random.chance(0.85f) ? D3DTEXF_LINEAR : D3DTEXF_POINT;
    const DWORD address = random.chance(0.75f) ? D3DTADDRESS_WRAP : D3DTADDRESS_CLAMP;
    for (const auto state : {D3DSAMP_MAGFILTER, D3DSAMP_MINFILTER}) sketch.set(stage, state, filter);
    for (const auto state : {D3DSAMP_ADDRESSU, D3DSAMP_ADDRESSV}) sketch.set(stage, state, address);
    sketch.set(stage, D3DSAMP_MIPFILTER,
               random.pick({D3DTEXF_NONE, D3DTEXF_POINT, D3DTEXF_LINEAR, D3DTEXF_LINEAR}));
}

void addPlainState(Sketch& sketch, Random& random) {
    for (int stage = 0, stages = random.pick({0, 0, 1, 1, 2, 3}); stage < stages; ++stage)
        addPlainStage(sketch, random, stage);
    sketch.set(D3DRS_ZENABLE, random.chance(0.7f));
    sketch.set(D3DRS_ZWRITEENABLE, random.chance(0.8f));
    sketch.set(D3DRS_ZFUNC, random.pick({D3DCMP_LESSEQUAL, D3DCMP_LESS}));
    sketch.set(D3DRS_ALPHABLENDENABLE, random.chance());
    sketch.set(D3DRS_SRCBLEND,
               random.pick({D3DBLEND_SRCALPHA, D3DBLEND_SRCALPHA, D3DBLEND_ONE, D3DBLEND_DESTCOLOR}));
    sketch.set(D3DRS_DESTBLEND,
               random.pick({D3DBLEND_INVSRCALPHA, D3DBLEND_INVSRCALPHA, D3DBLEND_ONE, D3DBLEND_SRCCOLOR}));
    if (random.chance(0.25f)) randomizeFog(sketch, random);
    if (random.chance(0.15f)) randomizeAlphaTest(sketch, random);
}

void addAnyStage(Sketch& sketch, Random& random, int stage) {
    using enum Texture::Shape;
    const auto shape = random.pick({Flat, Flat, Flat, Cube, Volume});
    const D3DFORMAT format = shape == Flat
                                 ? randomTextureFormat(random)
                                 : random.pick({D3DFMT_A8R8G8B8, D3DFMT_R5G6B5, D3DFMT_A16B16G16R16F});
    const std::array size{random.integer(1, 24), random.integer(1, 24), random.integer(1, 5)};
    if (random.chance(0.97f))
        sketch.textures[stage] = randomTexture(random, shape, format, size, random.integer(0, 2));
    const int coordinates = random.integer(1, 4);
    randomizeCoordinates(sketch, random, stage, coordinates, -1, random.pick({1.0f, 4.0f, 50.0f}));
    randomizeSampler(sketch, random, stage);
    randomizeCombiners(sketch, random, stage);
    sketch.set(stage, D3DSAMP_SRGBTEXTURE, random.chance(0.15f));
    sketch.set(stage, D3DSAMP_MAXANISOTROPY, random.integer(1, 16));
    if (random.chance(0.15f)) sketch.set(stage, D3DSAMP_MINFILTER, D3DTEXF_ANISOTROPIC);
    if (random.chance(0.15f)) sketch.set(D3DRENDERSTATETYPE(D3DRS_WRAP0 + stage), random.integer(1, 15));
    if (random.chance(0.4f)) randomizeTextureTransform(sketch, random, stage);
    if (random.chance(0.15f)) randomizeBump(sketch, random, stage);
}

void addAnyState(Sketch& sketch, Random& random) {
    randomizePalette(sketch, random);
    for (int stage = 0, stages = random.pick({0, 1, 1, 2, 3, 8}); stage < stages; ++stage)
        addAnyStage(sketch, random, stage);
    if (!sketch.layout.pretransformed && random.chance(0.3f)) randomizeVertexBlend(sketch, random);
    for (const auto randomize :
         {randomizeFog, randomizeRaster, randomizeDepth, randomizeStencil, randomizeBlend})
        if (random.chance(0.45f)) randomize(sketch, random);
    if (random.chance(0.15f)) randomizeAlphaTest(sketch, random);
    if (random.chance(0.15f)) randomizePoints(sketch, random);
    if (random.chance(0.15f)) sketch.primitive = random.pick({D3DPT_LINELIST, D3DPT_LINESTRIP});
    if (random.chance(0.15f)) sketch.set(D3DRS_FILLMODE, random.pick({D3DFILL_POINT, D3DFILL_WIREFRAME}));
    if (random.chance(0.2f)) sketch.set(D3DRS_MULTISAMPLEMASK, random.bits());
    sketch.set(D3DRS_MULTISAMPLEANTIALIAS, random.chance(0.8f));
    sketch.set(D3DRS_LASTPIXEL, random.chance());
    sketch.set(D3DRS_SRGBWRITEENABLE, random.chance(0.2f));
    sketch.set(D3DRS_DITHERENABLE, random.chance());
}

}  // namespace

std::vector<Sketch> randomFrame(int seed) {
    Random random(seed);
    const bool plain = seed % 2 == 0;
    Sketch empty;
    empty.target = randomTarget(random, plain);
    empty.clearColor = random.bits();
    empty.clearDepth = random.real(0.7f, 1);
    empty.clearStencil = uint8_t(random.bits());
    std::vector<Sketch> frame(4, empty);
    for (size_t i = 0; i < frame.size(); ++i) {
        Sketch& sketch = frame[i];
        addGeometry(sketch, random);
        plain || i == 0 ? addPlainState(sketch, random) : addAnyState(sketch, random);
    }
    return frame;
}

Digests digestFrame(HeadlessDevice& device, std::span<const Sketch> frame) {
    prepareTargets(device, frame[0]);
    for (const Sketch& sketch : frame) draw(device, sketch);
    return digestTargets(device, frame[0].target);
}

Digests digestWorkload(const bench::WorkloadInfo& info) {
    const bench::Workload workload = info.build({.shrink = 6, .amount = 0.1f});
    const TargetFormat format{workload.width, workload.height, workload.format};
    const auto device = std::make_shared<HeadlessDevice>(format);
    bench::createD3d9BackendOn(device, workload)->submit(workload.passes);
    return digestTargets(*device, format);
}

}  // namespace fixed9::test
