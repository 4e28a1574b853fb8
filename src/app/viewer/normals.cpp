#include "app/viewer/normals.h"

#include "app/viewer/camera.h"
#include "scene/frame_target.h"
#include "scene/transforms.h"

namespace fixed9::viewer {
namespace {

constexpr float kUnitNormalPixels = 16;

struct LineEnd {
    D3DVECTOR position;
    D3DCOLOR color;
};

DWORD stateIn(const scene::PlannedDraw& draw, D3DRENDERSTATETYPE state) {
    const auto found = draw.states.find(state);
    return found == draw.states.end() ? 0 : found->second;
}

// The world matrices, mixed by the vertex's weights.
D3DXMATRIX blendedWorld(std::span<const D3DMATRIX> worlds, const scene::Vertex& vertex) {
    const D3DXMATRIX last(worlds.back());
    D3DXMATRIX sum = last;
    for (size_t i = 0; i + 1 < worlds.size(); ++i) sum += (D3DXMATRIX(worlds[i]) - last) * vertex.weights[i];
    return sum;
}

std::vector<LineEnd> normalLines(const scene::PlannedDraw& draw, float unitLength) {
    const size_t weights = stateIn(draw, D3DRS_VERTEXBLEND);
    const auto worlds = std::span(draw.worlds).first(weights < draw.worlds.size() ? weights + 1 : 1);
    D3DXMATRIX inverseTranspose(worlds.front());
    if (D3DXMatrixInverse(&inverseTranspose, nullptr, &inverseTranspose) != nullptr)
        D3DXMatrixTranspose(&inverseTranspose, &inverseTranspose);

    std::vector<LineEnd> lines;
    for (const scene::Vertex& vertex : draw.part->vertices) {
        const D3DXMATRIX world = blendedWorld(worlds, vertex);
        Vector foot(vertex.position);
        Vector normal(vertex.normal);
        D3DXVec3TransformCoord(&foot, &foot, &world);
        D3DXVec3TransformNormal(&normal, &normal, worlds.size() > 1 ? &world : &inverseTranspose);
        if (stateIn(draw, D3DRS_NORMALIZENORMALS) != FALSE) normal = normalized(normal);
        lines.push_back({foot, 0xFF2A6FD0});
        lines.push_back({foot + normal * unitLength, 0xFFB4F0FF});
    }
    return lines;
}

void drawLines(scene::SceneRenderer& renderer, const scene::Scene& scene) {
    IDirect3DDevice9& device = renderer.device();
    const D3DMATRIX identity = scene::identityMatrix();
    const D3DMATRIX view = scene::viewMatrix(scene.camera);
    const D3DMATRIX projection = scene::projectionMatrix(scene.camera, scene.size);
    device.SetTransform(D3DTS_WORLD, &identity);
    device.SetTransform(D3DTS_VIEW, &view);
    device.SetTransform(D3DTS_PROJECTION, &projection);
    device.SetRenderState(D3DRS_LIGHTING, FALSE);
    device.SetFVF(D3DFVF_XYZ | D3DFVF_DIFFUSE);

    const Projector projector(scene.camera, {{0, 0}, {float(scene.size.width), float(scene.size.height)}});
    const float unitLength = kUnitNormalPixels / projector.pixelsPerUnit(projector.depthOf(projector.target));
    device.Clear(0, nullptr, D3DCLEAR_TARGET, 0, 1, 0);
    device.BeginScene();
    for (const scene::PlannedDraw& draw : renderer.draws()) {
        if (!draw.part->hasNormals) continue;
        const std::vector<LineEnd> lines = normalLines(draw, unitLength);
        device.DrawPrimitiveUP(D3DPT_LINELIST, UINT(lines.size() / 2), lines.data(), sizeof(LineEnd));
    }
    device.EndScene();
}

}  // namespace

scene::Picture drawNormals(scene::SceneRenderer& renderer, const scene::Scene& scene) {
    IDirect3DDevice9& device = renderer.device();
    const scene::TargetRestorer restorer(device);
    scene::FrameTarget target(device, scene.size, 1);
    target.bind();

    // An empty scene leaves every state at its default, which the lines need after the real one.
    renderer.draw({});
    const auto defaults = scene::acquire<IDirect3DStateBlock9>(
        "keep the default states", [&](auto** block) { return device.CreateStateBlock(D3DSBT_ALL, block); });
    renderer.draw(scene);  // for its depths
    defaults->Apply();
    drawLines(renderer, scene);
    return target.read();
}

}  // namespace fixed9::viewer
