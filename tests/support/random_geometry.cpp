// The randomizers of random_sketch.h for everything up to the rasterizer.
#include "support/random_sketch.h"
#include "support/transforms.h"

namespace fixed9::test {
namespace {

D3DVECTOR randomVector(Random& random, float reach) {
    return {random.real(-reach, reach), random.real(-reach, reach), random.real(-reach, reach)};
}

D3DCOLORVALUE randomColor(Random& random, float lowest, float highest) {
    return {random.real(lowest, highest), random.real(lowest, highest), random.real(lowest, highest),
            random.real(lowest, highest)};
}

D3DMATRIX randomRotation(Random& random) {
    D3DMATRIX matrix = identity();
    for (const Axis axis : {Axis::X, Axis::Y, Axis::Z})
        matrix = matrix * rotation(axis, random.real(-kPi, kPi));
    return matrix;
}

D3DMATRIX randomPlacement(Random& random) {
    const D3DVECTOR stretch = randomVector(random, 0.35f), offset = randomVector(random, 0.3f);
    return scaling(1 + stretch.x, 1 + stretch.y, 1 + stretch.z) * randomRotation(random) *
           translation(offset.x, offset.y, offset.z);
}

D3DLIGHT9 randomLight(Random& random, float brightness) {
    D3DLIGHT9 light{};
    light.Type = random.pick({D3DLIGHT_POINT, D3DLIGHT_SPOT, D3DLIGHT_DIRECTIONAL});
    light.Diffuse = randomColor(random, random.chance(0.1f) ? -brightness : 0, brightness);
    light.Specular = randomColor(random, 0, brightness);
    light.Ambient = randomColor(random, 0, brightness / 4);
    light.Position = randomVector(random, 3);
    const D3DVECTOR aim = randomVector(random, 1);
    const float length = random.pick({0.01f, 1.0f, 50.0f});
    light.Direction = {(aim.x - light.Position.x) * length, (aim.y - light.Position.y) * length,
                       (aim.z - light.Position.z) * length};
    light.Range = random.chance() ? 1000 : random.real(1, 5);
    light.Falloff = random.pick({0.0f, 1.0f, 1.0f, random.real(0.3f, 6)});
    light.Attenuation0 = random.pick({0.0f, 1.0f, random.real(0, 2)});
    light.Attenuation1 = random.chance() ? 0 : random.real(0, 0.5f);
    light.Attenuation2 = light.Attenuation0 != 0 && random.chance() ? 0 : random.real(0.02f, 0.2f);
    light.Phi = random.real(0.3f, kPi);
    light.Theta = light.Phi * random.pick({0.0f, 1.0f, random.real(0, 0.9f), random.real(0, 0.9f)});
    return light;
}

}  // namespace

void randomizeCamera(Sketch& sketch, Random& random) {
    sketch.world = {randomPlacement(random)};
    sketch.view = randomRotation(random) * translation(0, 0, 3.5f);
    const float zoom = random.real(2, 3), nearZ = random.real(0.5f, 1.5f), farZ = random.real(6, 12);
    sketch.projection = perspective(zoom, 1, nearZ, farZ);
}

void addRandomVertices(Sketch& sketch, Random& random, int count, float reach) {
    sketch.layout.diffuse = sketch.layout.specular = sketch.layout.normal = true;
    for (int i = 0; i < count; ++i) {
        const D3DVECTOR at = randomVector(random, reach);
        sketch.vertices.push_back(
            {{at.x, at.y, at.z, 1}, random.bits(), random.bits(), normalized(randomVector(random, 1))});
    }
}

void scatterOnScreen(Sketch& sketch, Random& random, float margin) {
    sketch.layout.pretransformed = true;
    sketch.layout.normal = false;
    const bool inPerspective = random.chance();
    for (Vertex& vertex : sketch.vertices)
        vertex.position = {random.real(-margin, float(sketch.target.width) + margin),
                           random.real(-margin, float(sketch.target.height) + margin), random.real(),
                           inPerspective ? random.real(0.2f, 1) : 1};
}

void randomizeTriangles(Sketch& sketch, Random& random) {
    sketch.primitive = random.pick({D3DPT_TRIANGLELIST, D3DPT_TRIANGLESTRIP, D3DPT_TRIANGLEFAN});
    if (random.chance()) return;
    const int count = int(sketch.vertices.size());
    for (int i = 0; i < count; ++i) sketch.indices.push_back(uint16_t(i));
    for (int i = 1; i < count; ++i) std::swap(sketch.indices[i], sketch.indices[random.integer(0, i)]);
}

void randomizeLighting(Sketch& sketch, Random& random) {
    sketch.set(D3DRS_LIGHTING, TRUE);
    const int lights = random.pick({0, 1, 1, 1, 2, 3, random.integer(4, 8), 8});
    for (int i = 0; i < lights; ++i) sketch.lights.push_back(randomLight(random, 2.5f / float(lights + 1)));
    sketch.material = {
        randomColor(random, 0, 1.2f), randomColor(random, 0, 1), randomColor(random, 0, 1),
        randomColor(random, 0, 0.2f),
        random.pick({0.0f, 1.0f, random.real(0.5f, 8), random.real(8, 50), random.real(50, 300)})};
    sketch.set(D3DRS_AMBIENT, random.bits() & 0xFF3F3F3F);
    for (const auto state :
         {D3DRS_SPECULARENABLE, D3DRS_LOCALVIEWER, D3DRS_NORMALIZENORMALS, D3DRS_COLORVERTEX})
        sketch.set(state, random.chance(0.65f));
    for (const auto state : {D3DRS_DIFFUSEMATERIALSOURCE, D3DRS_SPECULARMATERIALSOURCE,
                             D3DRS_AMBIENTMATERIALSOURCE, D3DRS_EMISSIVEMATERIALSOURCE})
        sketch.set(state, random.pick({D3DMCS_MATERIAL, D3DMCS_MATERIAL, D3DMCS_COLOR1, D3DMCS_COLOR2}));
    sketch.layout.diffuse = random.chance(0.7f);
    sketch.layout.specular = random.chance(0.7f);
    sketch.layout.normal = random.chance(0.95f);
}

void randomizeVertexBlend(Sketch& sketch, Random& random) {
    const auto mode =
        random.pick({D3DVBF_0WEIGHTS, D3DVBF_1WEIGHTS, D3DVBF_2WEIGHTS, D3DVBF_3WEIGHTS, D3DVBF_TWEENING});
    sketch.set(D3DRS_VERTEXBLEND, mode);
    sketch.set(D3DRS_TWEENFACTOR, random.real());
    sketch.set(D3DRS_INDEXEDVERTEXBLENDENABLE, random.chance(0.7f));
    sketch.layout.tween = mode == D3DVBF_TWEENING;
    sketch.layout.weights = mode <= D3DVBF_3WEIGHTS && random.chance(0.9f) ? mode : 0;
    sketch.layout.matrixIndices = !sketch.layout.tween && random.chance(0.7f);
    const int matrices = random.pick({4, 9, 9, 256});
    while (int(sketch.world.size()) < matrices) sketch.world.push_back(randomPlacement(random));
    for (Vertex& vertex : sketch.vertices) {
        vertex.tweenPosition = randomVector(random, 1);
        vertex.tweenNormal = normalized(randomVector(random, 1));
        for (float& weight : vertex.weights) weight = random.real(-0.1f, 0.5f);
        for (uint8_t& index : vertex.matrixIndices) index = uint8_t(random.integer(0, matrices - 1));
    }
}

void randomizeFog(Sketch& sketch, Random& random) {
    sketch.set(D3DRS_FOGENABLE, TRUE);
    sketch.set(D3DRS_FOGCOLOR, random.bits());
    sketch.set(D3DRS_FOGVERTEXMODE, random.integer(D3DFOG_NONE, D3DFOG_LINEAR));
    sketch.set(D3DRS_FOGTABLEMODE, random.chance() ? D3DFOG_NONE : random.integer(D3DFOG_EXP, D3DFOG_LINEAR));
    sketch.set(D3DRS_RANGEFOGENABLE, random.chance());
    sketch.set(D3DRS_FOGSTART, random.pick({random.real(0, 0.5f), random.real(1, 3.5f)}));
    sketch.set(D3DRS_FOGEND, random.pick({random.real(0.6f, 0.9f), random.real(3.6f, 6)}));
    sketch.set(D3DRS_FOGDENSITY, random.real(0, 0.8f));
}

void randomizeRaster(Sketch& sketch, Random& random) {
    sketch.set(D3DRS_CULLMODE, random.pick({D3DCULL_NONE, D3DCULL_NONE, D3DCULL_CW, D3DCULL_CCW}));
    sketch.set(D3DRS_SHADEMODE, random.pick({D3DSHADE_FLAT, D3DSHADE_GOURAUD, D3DSHADE_PHONG}));
    const int width = sketch.target.width, height = sketch.target.height;
    const auto part = [&] {
        return RECT{random.integer(0, width / 3), random.integer(0, height / 3),
                    random.integer(width - width / 3, width), random.integer(height - height / 3, height)};
    };
    if (random.chance()) {
        const RECT area = part();
        sketch.viewport = {DWORD(area.left),
                           DWORD(area.top),
                           DWORD(area.right - area.left),
                           DWORD(area.bottom - area.top),
                           random.real(0, 0.3f),
                           random.real(0.5f, 1)};
    }
    sketch.scissor = part();
    sketch.set(D3DRS_SCISSORTESTENABLE, random.chance(0.3f));
    sketch.set(D3DRS_CLIPPLANEENABLE, random.chance(0.4f) ? random.integer(1, 63) : 0);
    for (Floats& plane : sketch.clipPlanes)
        plane = {random.real(-1, 1), random.real(-1, 1), random.real(-1, 1), random.real(0.1f, 1.2f)};
}

void randomizePoints(Sketch& sketch, Random& random) {
    sketch.primitive = D3DPT_POINTLIST;
    const bool scaled = random.chance();
    const float largest = scaled && !sketch.layout.pretransformed ? 0.8f : 9;
    sketch.set(D3DRS_POINTSCALEENABLE, scaled);
    for (const auto state : {D3DRS_POINTSCALE_A, D3DRS_POINTSCALE_B, D3DRS_POINTSCALE_C})
        sketch.set(state, random.real(0.05f, 1));
    sketch.set(D3DRS_POINTSIZE, random.real(0, largest));
    sketch.set(D3DRS_POINTSIZE_MIN, random.real(0, 3));
    sketch.set(D3DRS_POINTSIZE_MAX, random.real(3, 12));
    sketch.set(D3DRS_POINTSPRITEENABLE, random.chance());
    sketch.layout.pointSize = random.chance();
    for (Vertex& vertex : sketch.vertices) vertex.pointSize = random.real(0, largest);
}

}  // namespace fixed9::test
