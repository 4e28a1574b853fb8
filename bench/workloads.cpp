// The workloads. Sizes in pixels are those of the full frame, 1920x1080.
#include <algorithm>
#include <cmath>

#include "assets.h"
#include "support/random.h"
#include "support/transforms.h"
#include "workload.h"

namespace fixed9::bench {
namespace {

using test::Axis, test::Random, test::kPi, test::cosine, test::sine;
using test::identity, test::perspective, test::rotation, test::scaling, test::translation, test::operator*;

constexpr float kWidth = 1920, kHeight = 1080, kAspect = kWidth / kHeight;
constexpr float kZoom = 2.4142136f;  // 45 degrees
constexpr D3DCOLOR kBackground = 0xFF203048;

// The length that covers one pixel at a distance.
constexpr float pixelAt(float z) { return 2 * z / (kZoom * kHeight); }

int scaled(int count, float factor) { return std::max(int(float(count) * factor), 1); }

// Of a grid, so that its cells grow by the scale's amount.
int scaledSide(int side, const Scale& scale) { return std::max(scaled(side, std::sqrt(scale.amount)), 3); }

Workload emptyFrame(const Scale& scale) {
    Workload frame;
    frame.width = int(kWidth) / scale.shrink;
    frame.height = int(kHeight) / scale.shrink;
    Pass& pass = frame.passes.emplace_back();
    pass.clear = kBackground;
    pass.state.projection = perspective(kZoom, kAspect, 1, 200);
    return frame;
}

// x and y are pixels from the top left corner.
D3DMATRIX screenProjection() { return scaling(2 / kWidth, -2 / kHeight, 1) * translation(-1, 1, 0); }

D3DLIGHT9 sunLight(D3DVECTOR direction, D3DCOLORVALUE color) {
    D3DLIGHT9 light{};
    light.Type = D3DLIGHT_DIRECTIONAL;
    light.Direction = direction;
    light.Diffuse = light.Specular = color;
    return light;
}

D3DCOLORVALUE brightColor(Random& random) {
    return {random.real(0.3f, 1), random.real(0.3f, 1), random.real(0.3f, 1), 1};
}

D3DMATERIAL9 shinyMaterial(D3DCOLORVALUE color) { return {color, color, {0.8f, 0.8f, 0.8f, 1}, {}, 20}; }

void addSunlight(State& state) {
    state.lights = {sunLight({0.5f, -0.4f, 0.7f}, {1, 1, 1, 1})};
    state.ambient = 0x00303030;
}

Workload sphere(const Scale& scale) {
    Workload frame = emptyFrame(scale);
    // A unit sphere's outline has the radius zoom / sqrt(distance^2 - 1).
    const float ratio = kZoom * kHeight / 1000, distance = std::sqrt(ratio * ratio + 1);
    frame.meshes = {sphereMesh(1, scaledSide(64, scale), scaledSide(32, scale))};
    frame.materials = {shinyMaterial({0.8f, 0.3f, 0.2f, 1})};
    Pass& pass = frame.passes[0];
    addSunlight(pass.state);
    pass.state.specular = true;
    pass.draws = {{0, translation(0, 0, distance), 0}};
    return frame;
}

Workload lights(const Scale& scale) {
    constexpr float kDistance = 30, kSpacing = 176 * pixelAt(kDistance);
    Workload frame = emptyFrame(scale);
    Random random(1);
    frame.meshes = {sphereMesh(80 * pixelAt(kDistance), 64, 64)};
    Pass& pass = frame.passes[0];
    pass.state.specular = pass.state.localViewer = true;
    pass.state.ambient = 0x00181818;
    pass.state.lights = {sunLight({0.5f, -0.4f, 0.7f}, {0.4f, 0.4f, 0.3f, 1}),
                         sunLight({-0.8f, 0.3f, 0.3f}, {0.1f, 0.15f, 0.3f, 1})};
    for (int i = 0; i < 6; ++i) {
        D3DLIGHT9 light = sunLight({}, brightColor(random));
        light.Type = D3DLIGHT_POINT;
        light.Position = {float(i % 3 - 1) * 14, i < 3 ? 7.0f : -7.0f, kDistance - 8};
        light.Range = 1000;
        light.Attenuation0 = 1;
        light.Attenuation1 = 0.1f;
        light.Attenuation2 = 0.02f;
        pass.state.lights.push_back(light);
    }
    for (int i = 0; i < scaled(60, scale.amount); ++i) {
        const int column = i % 10, row = i / 10 % 6;
        frame.materials.push_back(shinyMaterial(brightColor(random)));
        pass.draws.push_back(
            {0, translation((float(column) - 4.5f) * kSpacing, (float(row) - 2.5f) * kSpacing, kDistance),
             i});
    }
    return frame;
}

// Back to front, so that every pixel of every quad passes the depth test.
Workload fill(const Scale& scale) {
    Workload frame = emptyFrame(scale);
    Random random(2);
    Pass& pass = frame.passes[0];
    pass.state.blend = Blend::Alpha;
    for (int i = 0; i < 8; ++i) {
        Mesh& mesh = frame.meshes.emplace_back();
        mesh.format.color = true;
        addGrid(mesh, 1, 1, [&](float u, float v) {
            const float z = float(40 - 4 * i) * (1 + 0.5f * u + 0.25f * v);
            return Vertex{
                .position = {(u - 0.5f) * kWidth * pixelAt(z), (0.5f - v) * kHeight * pixelAt(z), z},
                .color = (random.bits() & 0x7F7F7F7F) + 0x40404040};
        });
        pass.draws.push_back({i, identity()});
    }
    return frame;
}

// Hills that run from 4 to 60 units away. The mesh is as wide as the view and a little more.
Workload terrainOf(const Scale& scale, int stages, D3DFORMAT baseFormat) {
    Workload frame = emptyFrame(scale);
    Mesh& mesh = frame.meshes.emplace_back();
    mesh.format.uvSets = stages;
    addGrid(mesh, scaledSide(128, scale), scaledSide(128, scale), [](float u, float v) {
        const float z = 240 / (4 + 56 * v) * (1 + 0.02f * sine(25 * u) * sine(31 * v));
        const float x = (u - 0.5f) * 1.02f * kWidth * pixelAt(z),
                    y = (0.5f - v) * 1.02f * kHeight * pixelAt(z);
        return Vertex{.position = {x, y, z}, .uv = {{{x / 2, z / 2}, {x / 8, z / 8}, {x * 2, z * 2}}}};
    });
    frame.textures = {patternTexture(512, 64, 1, baseFormat), patternTexture(256, 128, 2)};
    if (stages == 3) frame.textures.push_back(patternTexture(128, 176, 3));
    Pass& pass = frame.passes[0];
    pass.state.stages = stages;
    pass.state.fog = LinearFog{5, 70, 0xFFB0C0D0};
    pass.draws = {{0, identity(), kNone, {0, 1, stages == 3 ? 2 : kNone}}};
    return frame;
}

Workload terrain(const Scale& scale) { return terrainOf(scale, 2, D3DFMT_A8R8G8B8); }

Workload draws(const Scale& scale) {
    constexpr float kDistance = 50;
    constexpr int kTextures = 16, kMaterials = 61;
    Workload frame = emptyFrame(scale);
    Random random(3);
    frame.meshes = {sphereMesh(17.5f * pixelAt(kDistance), 6, 4, 1)};
    for (int i = 0; i < kTextures; ++i) frame.textures.push_back(patternTexture(64, 96, i));
    for (int i = 0; i < kMaterials; ++i) frame.materials.push_back(shinyMaterial(brightColor(random)));
    Pass& pass = frame.passes[0];
    addSunlight(pass.state);
    pass.state.stages = 1;
    for (int i = 0; i < scaled(5000, scale.amount); ++i) {
        const float z = kDistance + random.real(-2, 2);
        const float x = random.real(-0.49f, 0.49f) * kWidth * pixelAt(z);
        const float y = random.real(-0.48f, 0.48f) * kHeight * pixelAt(z);
        const D3DMATRIX world = rotation(Axis::Y, random.real(0, 2 * kPi)) * translation(x, y, z);
        pass.draws.push_back({0, world, i % kMaterials, {i % kTextures, kNone, kNone}});
    }
    return frame;
}

Workload sprites(const Scale& scale) {
    constexpr float kSide = 37;
    Workload frame = emptyFrame(scale);
    Random random(4);
    Mesh& mesh = frame.meshes.emplace_back();
    mesh.format = {.color = true, .uvSets = 1};
    for (int i = 0; i < scaled(10000, scale.amount); ++i) {
        const D3DVECTOR corner{random.real(0, kWidth - kSide), random.real(0, kHeight - kSide),
                               random.real()};
        const D3DCOLOR color = random.bits() | 0xC0808080;
        addGrid(mesh, 1, 1, [&](float u, float v) {
            return Vertex{{corner.x + u * kSide, corner.y + v * kSide, corner.z}, {}, color, {{{u, v}}}};
        });
    }
    frame.textures = {spriteTexture(64)};
    Pass& pass = frame.passes[0];
    pass.state.projection = screenProjection();
    pass.state.depthTest = false;
    pass.state.stages = 1;
    pass.state.blend = Blend::Alpha;
    pass.draws = {{0, identity(), kNone, {0, kNone, kNone}}};
    return frame;
}

Workload multiply(const Scale& scale) {
    Workload frame = fill(scale);
    frame.passes[0].clear = 0xFF808080;
    frame.passes[0].state.blend = Blend::Multiply2x;
    return frame;
}

Workload alphaTest(const Scale& scale) {
    Workload frame = sprites(scale);
    State& state = frame.passes[0].state;
    state.blend = Blend::Off;
    state.alphaTest = state.depthTest = true;
    return frame;
}

Workload dxt1(const Scale& scale) { return terrainOf(scale, 2, D3DFMT_DXT1); }
Workload threeStages(const Scale& scale) { return terrainOf(scale, 3, D3DFMT_A8R8G8B8); }

Workload target565(const Scale& scale) {
    Workload frame = terrain(scale);
    frame.format = D3DFMT_R5G6B5;
    return frame;
}

Workload shadows(const Scale& scale) {
    Workload frame = emptyFrame(scale);
    Random random(5);
    frame.meshes = {sphereMesh(1, 32, 16), columnMesh(1.01f, 14, 32), {}, {}};
    frame.meshes[2].format.normal = frame.meshes[3].format.color = true;
    addGrid(frame.meshes[2], 16, 16, [](float u, float v) {
        return Vertex{.position = {80 * u - 40, 0, 50 - 70 * v}, .normal = {0, 1, 0}};
    });
    addGrid(frame.meshes[3], 1, 1, [](float u, float v) {
        return Vertex{.position = {u * kWidth, v * kHeight, 0}, .color = 0x90000000};
    });

    const D3DMATRIX camera = rotation(Axis::X, -0.7f) * translation(0, -2, 24);
    Pass scene = frame.passes[0], volumes, shade;
    scene.state.lights = {sunLight({0, -cosine(0.7), sine(0.7)}, {0.8f, 0.8f, 0.8f, 1})};
    scene.state.ambient = 0x00404040;
    frame.materials = {shinyMaterial({0.7f, 0.7f, 0.6f, 1})};
    scene.draws = {{2, camera, 0}};
    for (int i = 0; i < scaled(40, scale.amount); ++i) {
        const D3DVECTOR at{random.real(-13, 13), random.real(2, 6), random.real(-8, 8)};
        const D3DMATRIX world = translation(at.x, at.y, at.z) * camera;
        frame.materials.push_back(shinyMaterial(brightColor(random)));
        scene.draws.push_back({0, world, i + 1});
        volumes.draws.push_back({1, world});
    }
    volumes.state.projection = scene.state.projection;
    volumes.state.cull = volumes.state.depthWrite = false;
    volumes.state.stencil = Stencil::CountVolumes;
    shade.state.projection = screenProjection();
    shade.state.depthTest = false;
    shade.state.stencil = Stencil::InShadow;
    shade.state.blend = Blend::Alpha;
    shade.draws = {{3, identity()}};
    frame.passes = {scene, volumes, shade};
    return frame;
}

Workload lines(const Scale& scale) {
    Workload frame = emptyFrame(scale);
    Random random(6);
    Mesh& mesh = frame.meshes.emplace_back();
    mesh.format.color = mesh.lines = true;
    for (int i = 0; i < scaled(20000, scale.amount); ++i) {
        const float x = random.real(50, kWidth - 50), y = random.real(50, kHeight - 50),
                    angle = random.real(0, 2 * kPi);
        for (const float reach : {-30.0f, 30.0f}) {
            mesh.indices.push_back(mesh.vertexCount());
            addVertex(mesh, {.position = {x + reach * cosine(angle), y + reach * sine(angle), random.real()},
                             .color = random.bits() | 0xFF000000});
        }
    }
    frame.passes[0].state.projection = screenProjection();
    frame.passes[0].draws = {{0, identity()}};
    return frame;
}

Workload smallFrame(const Scale& scale) {
    Workload frame = terrain(scale);
    frame.width = 640 / scale.shrink;
    frame.height = 480 / scale.shrink;
    return frame;
}

Workload dynamic(const Scale& scale) {
    constexpr int kQuadsPerDraw = 20;
    Workload frame = sprites(scale);
    Mesh& mesh = frame.meshes[0];
    mesh.ringParts = 50;
    mesh.partVertices = 4 * kQuadsPerDraw;
    mesh.indices.resize(6 * kQuadsPerDraw);
    std::vector<Draw>& all = frame.passes[0].draws;
    all.resize(mesh.vertexCount() / mesh.partVertices, Draw(all[0]));
    for (size_t i = 0; i < all.size(); ++i) all[i].part = int(i);
    return frame;
}

Workload renderToTexture(const Scale& scale) {
    Workload frame = sphere(scale);
    frame.textures = {{1024 / scale.shrink, D3DFMT_A8R8G8B8, {}}};
    Pass& inner = frame.passes[0];
    inner.target = 0;
    inner.state.projection = perspective(kZoom, 1, 1, 200);

    Pass outer = emptyFrame(scale).passes[0];
    outer.clear = 0xFF101010;
    outer.state.stages = 1;
    Mesh& panel = frame.meshes.emplace_back();
    panel.format.uvSets = 1;
    addGrid(panel, 1, 1, [](float u, float v) {
        return Vertex{.position = {2 * u - 1, 1 - 2 * v, 0}, .uv = {{{u, v}}}};
    });
    for (const float side : {-1.0f, 1.0f})
        outer.draws.push_back(
            {1, rotation(Axis::Y, 0.4f * side) * translation(side, 0, 3), kNone, {0, kNone, kNone}});
    frame.passes.push_back(outer);
    return frame;
}

constexpr WorkloadInfo kWorkloads[] = {
    {"sphere", "one 4,096-triangle sphere 1,000 px across, one light, specular", false, sphere},
    {"lights", "60 spheres of 8,192 triangles, 2 directional and 6 point lights, specular, local viewer",
     false, lights},
    {"fill", "8 full-screen Gouraud quads in perspective, depth-tested, alpha-blended", false, fill},
    {"terrain", "32,768 triangles, trilinear 512x512 texture times 256x256 light map, table fog", false,
     terrain},
    {"draws", "5,000 draws of 48 lit triangles, 35 px across; new matrix, material and texture each", false,
     draws},
    {"sprites", "10,000 blended, bilinear quads of 37x37 px in one draw", false, sprites},
    {"multiply", "fill, blended as DESTCOLOR, SRCCOLOR", true, multiply},
    {"alpha-test", "sprites, alpha-tested and depth-tested instead of blended", true, alphaTest},
    {"dxt1", "terrain, with a DXT1 texture", true, dxt1},
    {"three-stages", "terrain, times a trilinear detail texture", true, threeStages},
    {"16-bit", "terrain, on an R5G6B5 target", true, target565},
    {"shadows", "40 spheres over a floor, with two-sided stencil shadow volumes", true, shadows},
    {"lines", "20,000 Gouraud lines of 60 px, depth-tested", true, lines},
    {"640x480", "terrain, at that size", true, smallFrame},
    {"dynamic", "sprites, in 500 draws from a dynamic buffer that is refilled before each", true, dynamic},
    {"to-texture", "sphere into a 1024x1024 texture, shown bilinearly on two large quads", true,
     renderToTexture},
};

}  // namespace

std::span<const WorkloadInfo> allWorkloads() { return kWorkloads; }

}  // namespace fixed9::bench
