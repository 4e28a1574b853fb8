#include "conformance/families.h"

#include <cmath>

#include "conformance/fixture.h"

namespace fixed9::test {
namespace {

using Shape = Texture::Shape;

Sketch unlitCloud(Random& random, int vertices, float reach) {
    Sketch sketch;
    sketch.clearColor = 0x40102030;
    sketch.set(D3DRS_LIGHTING, FALSE);
    sketch.set(D3DRS_CULLMODE, D3DCULL_NONE);
    randomizeCamera(sketch, random);
    addRandomVertices(sketch, random, vertices, reach);
    return sketch;
}

// Two triangles that fill the target, with random colours, and half of the time in perspective.
Sketch randomQuad(Random& random) {
    Sketch sketch = quadSketch();
    sketch.layout.specular = true;
    const bool inPerspective = random.chance();
    for (Vertex& vertex : sketch.vertices) {
        vertex.diffuse = random.bits();
        vertex.specular = random.bits();
        if (inPerspective) vertex.position[3] = random.real(0.4f, 1);
    }
    return sketch;
}

void showTexture(Sketch& sketch, Texture texture, D3DTEXTUREFILTERTYPE filter, int stage = 0) {
    sketch.textures[stage] = std::move(texture);
    for (const auto state : {D3DTSS_COLOROP, D3DTSS_ALPHAOP}) sketch.set(stage, state, D3DTOP_SELECTARG1);
    for (const auto state : {D3DSAMP_MAGFILTER, D3DSAMP_MINFILTER}) sketch.set(stage, state, filter);
}

Texture smallTexture(Random& random, Shape shape = Shape::Flat) {
    return randomTexture(random, shape, D3DFMT_A8R8G8B8, {4, 4, 4}, 1);
}

// Each vertex is a point, so its colours reach a pixel as they are.
Sketch litPoints(Random& random) {
    Sketch sketch = unlitCloud(random, 24, 1);
    sketch.primitive = D3DPT_POINTLIST;
    randomizeLighting(sketch, random);
    if (random.chance(0.2f)) {
        sketch.set(0, D3DTSS_COLORARG1, D3DTA_DIFFUSE);
        sketch.set(0, D3DTSS_COLOROP, D3DTOP_SELECTARG1);
        sketch.set(0, D3DTSS_ALPHAARG1, D3DTA_SPECULAR);
    }
    return sketch;
}

Sketch litTriangles(Random& random) {
    Sketch sketch = unlitCloud(random, 9, 1.5f);
    randomizeLighting(sketch, random);
    sketch.set(D3DRS_SHADEMODE, random.chance(0.3f) ? D3DSHADE_FLAT : D3DSHADE_GOURAUD);
    return sketch;
}

Sketch clippedTriangles(Random& random) {
    Sketch sketch = unlitCloud(random, 9, random.pick({1.0f, 2.0f, 5.0f, 12.0f}));
    if (random.chance(0.1f)) sketch.target = {90, 70};
    randomizeTriangles(sketch, random);
    randomizeRaster(sketch, random);
    sketch.set(D3DRS_SPECULARENABLE, random.chance());
    return sketch;
}

Sketch screenTriangles(Random& random) {
    Sketch sketch = clippedTriangles(random);
    scatterOnScreen(sketch, random, random.pick({0.0f, 10.0f, 100.0f}));
    return sketch;
}

Sketch blendedVertices(Random& random) {
    Sketch sketch = unlitCloud(random, 9, 1.5f);
    randomizeLighting(sketch, random);
    randomizeRaster(sketch, random);
    randomizeVertexBlend(sketch, random);
    return sketch;
}

Sketch foggedTriangles(Random& random) {
    Sketch sketch = unlitCloud(random, 6, 2);
    if (random.chance(0.3f)) randomizeLighting(sketch, random);
    if (random.chance(0.3f)) sketch.projection = scaling(0.7f, 0.7f, 0.15f);
    if (random.chance(0.3f)) scatterOnScreen(sketch, random, 5);
    sketch.set(D3DRS_SPECULARENABLE, random.chance());
    sketch.set(D3DRS_SHADEMODE, random.chance(0.3f) ? D3DSHADE_FLAT : D3DSHADE_GOURAUD);
    randomizeFog(sketch, random);
    return sketch;
}

Sketch sizedPoints(Random& random) {
    Sketch sketch = unlitCloud(random, 12, 1.6f);
    randomizeRaster(sketch, random);
    if (random.chance(0.3f)) scatterOnScreen(sketch, random, 3);
    randomizePoints(sketch, random);
    randomizeCoordinates(sketch, random, 0, 2, 0, 1);
    if (random.chance()) sketch.textures[0] = smallTexture(random);
    return sketch;
}

Sketch generatedCoordinates(Random& random) {
    Sketch sketch = unlitCloud(random, 6, 1.5f);
    const int set = random.integer(0, kStages - 1);
    randomizeCoordinates(sketch, random, set, random.integer(1, 4), 0, 1);
    sketch.set(0, D3DTSS_TEXCOORDINDEX, set);
    sketch.set(D3DRS_NORMALIZENORMALS, random.chance());
    showTexture(sketch, smallTexture(random, random.pick({Shape::Flat, Shape::Volume})), D3DTEXF_POINT);
    randomizeTextureTransform(sketch, random, 0);
    return sketch;
}

Sketch wrappedCoordinates(Random& random) {
    Sketch sketch = randomQuad(random);
    const int set = random.integer(0, kStages - 1);
    // Near the seam, so that all three edges agree on the short way round.
    randomizeCoordinates(sketch, random, set, 3, -0.24f, 0.24f);
    for (Vertex& vertex : sketch.vertices)
        for (float& coordinate : vertex.uv[set]) coordinate -= std::floor(coordinate);
    sketch.set(0, D3DTSS_TEXCOORDINDEX, set);
    sketch.set(D3DRENDERSTATETYPE(D3DRS_WRAP0 + set), random.integer(1, 7));
    showTexture(sketch, smallTexture(random, Shape::Volume), D3DTEXF_POINT);
    return sketch;
}

Sketch sampledQuad(Random& random, Shape shape, D3DFORMAT format) {
    Sketch sketch = randomQuad(random);
    const auto side = [&] { return random.chance() ? 1 << random.integer(0, 5) : random.integer(1, 20); };
    const std::array size{side(), side(), random.integer(1, 6)};
    showTexture(sketch, randomTexture(random, shape, format, size, random.pick({0, 0, 1, 2})), D3DTEXF_POINT);
    const float reach = random.pick({0.3f, 1.0f, 3.0f});
    randomizeCoordinates(sketch, random, 0, shape == Shape::Flat ? 2 : 3, -reach, 0.5f + reach);
    randomizeSampler(sketch, random, 0);
    return sketch;
}

Sketch flatTextures(Random& random) { return sampledQuad(random, Shape::Flat, D3DFMT_A8R8G8B8); }
Sketch volumeTextures(Random& random) { return sampledQuad(random, Shape::Volume, D3DFMT_A8R8G8B8); }

Sketch cubeTextures(Random& random) {
    Sketch sketch = randomQuad(random);
    const auto filter = random.pick({D3DTEXF_POINT, D3DTEXF_LINEAR});
    showTexture(sketch, randomTexture(random, Shape::Cube, D3DFMT_A8R8G8B8, {random.integer(1, 8), 1, 1}, 1),
                filter);
    randomizeCoordinates(sketch, random, 0, 3, -2, 2);
    return sketch;
}

// Both sides repeat the texture at one rate, as a floor or a sprite does: the pipeline's fastest case.
Sketch commonTextures(Random& random) {
    Sketch sketch = randomQuad(random);
    const int side = 1 << random.integer(2, 6);
    showTexture(sketch, randomTexture(random, Shape::Flat, D3DFMT_A8R8G8B8, {side, side, 1}, 0),
                D3DTEXF_LINEAR);
    sketch.set(0, D3DSAMP_MIPFILTER, random.integer(D3DTEXF_NONE, D3DTEXF_LINEAR));
    for (const auto state : {D3DTSS_COLOROP, D3DTSS_ALPHAOP}) sketch.set(0, state, D3DTOP_MODULATE);
    const float repeats = random.real(0.2f, 3), offset = random.real(-20, 20);
    for (Vertex& vertex : sketch.vertices)
        for (float& coordinate : vertex.uv[0]) coordinate = coordinate * repeats + offset;
    return sketch;
}

Sketch texelsOfEveryFormat(Random& random) {
    Sketch sketch = quadSketch();
    const D3DFORMAT format = randomTextureFormat(random);
    showTexture(sketch, randomTexture(random, Shape::Flat, format, {16, 16, 1}, 1), D3DTEXF_POINT);
    randomizePalette(sketch, random);
    return sketch;
}

Sketch filteredFormats(Random& random) {
    Sketch sketch = sampledQuad(random, Shape::Flat, randomTextureFormat(random));
    randomizePalette(sketch, random);
    return sketch;
}

Sketch srgbTextures(Random& random) {
    Sketch sketch = flatTextures(random);
    sketch.set(0, D3DSAMP_SRGBTEXTURE, TRUE);
    sketch.set(0, D3DSAMP_BORDERCOLOR, kGreen);  // the same whether it is decoded or not
    return sketch;
}

Sketch stageCascades(Random& random) {
    Sketch sketch = randomQuad(random);
    sketch.set(D3DRS_SPECULARENABLE, random.chance(0.2f));
    for (int stage = 0, count = random.pick({1, 1, 2, 2, 3, 4, 8}); stage < count; ++stage) {
        if (random.chance(0.93f)) sketch.textures[stage] = smallTexture(random);
        sketch.set(stage, D3DTSS_TEXCOORDINDEX, 0);
        randomizeCombiners(sketch, random, stage);
        // Sources do not say whether a disabled operation passes on premodulated alpha.
        if (stage > 0 && sketch.get(stage, D3DTSS_ALPHAOP) == D3DTOP_DISABLE &&
            sketch.get(stage - 1, D3DTSS_ALPHAOP) == D3DTOP_PREMODULATE)
            sketch.set(stage - 1, D3DTSS_ALPHAOP, D3DTOP_SELECTARG1);
    }
    return sketch;
}

Sketch bumpedTextures(Random& random) {
    Sketch sketch = randomQuad(random);
    randomizeBump(sketch, random, 0);
    randomizeCoordinates(sketch, random, 1, 2, 0, 1);
    showTexture(sketch, smallTexture(random), D3DTEXF_LINEAR, 1);
    return sketch;
}

Sketch alphaTested(Random& random) {
    Sketch sketch = randomQuad(random);
    if (random.chance()) showTexture(sketch, smallTexture(random), D3DTEXF_POINT);
    randomizeAlphaTest(sketch, random);
    sketch.target.depth = D3DFMT_D16_LOCKABLE;
    sketch.set(D3DRS_ZENABLE, TRUE);
    return sketch;
}

Sketch depthTested(Random& random) {
    Sketch sketch = unlitCloud(random, 12, 2);
    sketch.target.depth = random.pick({D3DFMT_D16_LOCKABLE, D3DFMT_D16_LOCKABLE, D3DFMT_D16, D3DFMT_D24X8,
                                       D3DFMT_D24S8, D3DFMT_D32, D3DFMT_UNKNOWN});
    randomizeRaster(sketch, random);
    randomizeDepth(sketch, random);
    if (sketch.get(D3DRS_SLOPESCALEDEPTHBIAS) == 0) return sketch;
    // A thin triangle's slope depends on how its corners are rounded, so these need no rounding.
    scatterOnScreen(sketch, random, 4);
    for (Vertex& vertex : sketch.vertices)
        for (const int axis : {0, 1}) vertex.position[axis] = std::round(vertex.position[axis] * 16) / 16;
    return sketch;
}

Sketch stencilTested(Random& random) {
    Sketch sketch = depthTested(random);
    sketch.target.depth = D3DFMT_D24S8;
    randomizeStencil(sketch, random);
    if (random.chance(0.2f)) randomizeAlphaTest(sketch, random);
    return sketch;
}

Sketch blendedOnto(Random& random, D3DFORMAT format) {
    Sketch sketch = randomQuad(random);
    sketch.target.color = format;
    sketch.background = randomSurface(random, sketch.target.width, sketch.target.height, format);
    randomizeBlend(sketch, random);
    return sketch;
}

Sketch blendedBytes(Random& random) {
    return blendedOnto(random, random.pick({D3DFMT_A8R8G8B8, D3DFMT_X8R8G8B8}));
}
Sketch blendedFormats(Random& random) { return blendedOnto(random, randomTargetFormat(random)); }

// Flat colours are exact, so the curve's steep start has no error of interpolation to magnify.
Sketch srgbTargets(Random& random) {
    Sketch sketch = blendedBytes(random);
    sketch.set(D3DRS_SHADEMODE, D3DSHADE_FLAT);
    sketch.set(D3DRS_SRGBWRITEENABLE, TRUE);
    return sketch;
}

// Where a pixel's centre lies outside a triangle, hardware differs on its Gouraud colour.
Sketch multisampled(Random& random) {
    Sketch sketch = unlitCloud(random, 9, 2);
    sketch.target.samples = random.pick({D3DMULTISAMPLE_2_SAMPLES, D3DMULTISAMPLE_4_SAMPLES});
    sketch.set(D3DRS_ZENABLE, random.chance());
    sketch.set(D3DRS_MULTISAMPLEANTIALIAS, random.chance(0.8f));
    if (sketch.get(D3DRS_MULTISAMPLEANTIALIAS)) sketch.set(D3DRS_SHADEMODE, D3DSHADE_FLAT);
    if (random.chance(0.3f)) sketch.set(D3DRS_MULTISAMPLEMASK, random.bits());
    if (random.chance(0.3f)) randomizeStencil(sketch, random);
    if (random.chance(0.2f)) randomizePoints(sketch, random);
    return sketch;
}

// Many features at once, over several tiles.
Sketch wholeScenes(Random& random) {
    Sketch sketch = unlitCloud(random, 30, random.pick({1.5f, 4.0f}));
    sketch.target = {random.integer(65, 200), random.integer(65, 140)};
    sketch.set(D3DRS_ZENABLE, TRUE);
    randomizeTriangles(sketch, random);
    randomizeLighting(sketch, random);
    if (random.chance()) randomizeFog(sketch, random);
    if (random.chance()) randomizeStencil(sketch, random);
    for (int stage = 0; stage < 2; ++stage) {
        showTexture(sketch, smallTexture(random), D3DTEXF_LINEAR, stage);
        randomizeCoordinates(sketch, random, stage, 2, -1, 2);
        sketch.set(stage, D3DTSS_COLOROP, D3DTOP_MODULATE);
    }
    return sketch;
}

// Storing a byte costs half a step, and leaves half for the arithmetic. A filter's weights have 8 bits, which
// costs up to half a step more along each axis, the mip chain being one. Resolving rounds a second time.
constexpr double kExact = 1, kResolved = 1.5, kBilinear = 2, kTrilinear = 2.5, kVolume = 3;

constexpr Family kFamilies[] = {
    {"lighting at vertices", litPoints, 5000, kExact},
    {"lighting across triangles", litTriangles, 300, kExact},
    {"clipping, culling and shading", clippedTriangles, 600, kExact},
    {"pretransformed triangles", screenTriangles, 300, kExact},
    {"vertex blending and tweening", blendedVertices, 400, kExact},
    {"fog", foggedTriangles, 600, kExact},
    {"points and sprites", sizedPoints, 400, kExact},
    {"generated and transformed coordinates", generatedCoordinates, 600, kExact},
    {"wrapped coordinates", wrappedCoordinates, 100, kExact},
    {"texels of every format", texelsOfEveryFormat, 300, kExact},
    {"common textures", commonTextures, 200, kTrilinear},
    {"flat textures", flatTextures, 600, kTrilinear},
    {"filtering of every format", filteredFormats, 400, kTrilinear},
    {"sRGB textures", srgbTextures, 100, kTrilinear},
    {"cube textures", cubeTextures, 150, kBilinear},
    {"volume textures", volumeTextures, 200, kVolume},
    {"texture stages", stageCascades, 1500, kExact},
    {"bump mapping", bumpedTextures, 150, kBilinear},
    {"alpha test", alphaTested, 200, kExact},
    {"depth test and bias", depthTested, 500, kExact},
    {"stencil", stencilTested, 600, kExact},
    {"blending", blendedBytes, 1000, kExact},
    {"blending on every format", blendedFormats, 600, kExact},
    {"sRGB targets", srgbTargets, 200, kExact},
    {"multisampling", multisampled, 300, kResolved},
    {"whole scenes", wholeScenes, 20, kBilinear},
};

}  // namespace

std::span<const Family> allFamilies() { return kFamilies; }

}  // namespace fixed9::test
