#include "support/sketch.h"

#include <cstddef>

#include "image/layout.h"
#include "image/transfer.h"
#include "support/transforms.h"

namespace fixed9::test {
namespace {

ComPtr<IDirect3DVertexDeclaration9> declarationOf(IDirect3DDevice9* device, const Layout& layout) {
    std::vector<D3DVERTEXELEMENT9> elements;
    const auto add = [&](bool present, size_t offset, int type, D3DDECLUSAGE usage, int index = 0) {
        if (present)
            elements.push_back(
                {0, WORD(offset), BYTE(type), D3DDECLMETHOD_DEFAULT, BYTE(usage), BYTE(index)});
    };
    const auto floats = [](int count) { return D3DDECLTYPE_FLOAT1 + count - 1; };
    add(layout.pretransformed, 0, floats(4), D3DDECLUSAGE_POSITIONT);
    add(!layout.pretransformed, 0, floats(3), D3DDECLUSAGE_POSITION);
    add(layout.diffuse, offsetof(Vertex, diffuse), D3DDECLTYPE_D3DCOLOR, D3DDECLUSAGE_COLOR);
    add(layout.specular, offsetof(Vertex, specular), D3DDECLTYPE_D3DCOLOR, D3DDECLUSAGE_COLOR, 1);
    add(layout.normal, offsetof(Vertex, normal), floats(3), D3DDECLUSAGE_NORMAL);
    for (int set = 0; set < kStages; ++set)
        add(layout.uvSizes[set] != 0, offsetof(Vertex, uv) + set * sizeof(Floats),
            floats(layout.uvSizes[set]), D3DDECLUSAGE_TEXCOORD, set);
    add(layout.tween, offsetof(Vertex, tweenPosition), floats(3), D3DDECLUSAGE_POSITION, 1);
    add(layout.tween && layout.normal, offsetof(Vertex, tweenNormal), floats(3), D3DDECLUSAGE_NORMAL, 1);
    add(layout.weights != 0, offsetof(Vertex, weights), floats(layout.weights), D3DDECLUSAGE_BLENDWEIGHT);
    add(layout.matrixIndices, offsetof(Vertex, matrixIndices), D3DDECLTYPE_UBYTE4, D3DDECLUSAGE_BLENDINDICES);
    add(layout.pointSize, offsetof(Vertex, pointSize), floats(1), D3DDECLUSAGE_PSIZE);
    elements.push_back(D3DDECL_END());
    return create<IDirect3DVertexDeclaration9>(
        [&](auto out) { return device->CreateVertexDeclaration(elements.data(), out); });
}

ComPtr<IDirect3DBaseTexture9> createCube(IDirect3DDevice9* device, const Texture& texture) {
    const auto levels = UINT(texture.levels.size());
    auto cube = create<IDirect3DCubeTexture9>([&](auto out) {
        return device->CreateCubeTexture(texture.width, levels, 0, texture.format, D3DPOOL_MANAGED, out,
                                         nullptr);
    });
    for (UINT level = 0; level < levels; ++level) {
        for (int face = 0; face < 6; ++face) {
            const auto surface = create<IDirect3DSurface9>(
                [&](auto out) { return cube->GetCubeMapSurface(D3DCUBEMAP_FACES(face), level, out); });
            upload(surface.get(), texture.levels[level][face].bytes);
        }
    }
    return cube;
}

ComPtr<IDirect3DBaseTexture9> createVolume(IDirect3DDevice9* device, const Texture& texture) {
    const auto levels = UINT(texture.levels.size());
    auto volume = create<IDirect3DVolumeTexture9>([&](auto out) {
        return device->CreateVolumeTexture(texture.width, texture.height, texture.depth, levels, 0,
                                           texture.format, D3DPOOL_MANAGED, out, nullptr);
    });
    for (UINT level = 0; level < levels; ++level) {
        D3DLOCKED_BOX box{};
        require(volume->LockBox(level, &box, nullptr, 0), "lock a volume");
        auto* to = static_cast<std::byte*>(box.pBits);
        for (const SurfaceBytes& slice : texture.levels[level]) {
            const image::ConstView from = slice.view();
            image::copy({to, from.width, from.height, size_t(box.RowPitch), from.format}, from);
            to += box.SlicePitch;
        }
        volume->UnlockBox(level);
    }
    return volume;
}

ComPtr<IDirect3DBaseTexture9> createOnDevice(const HeadlessDevice& device, const Texture& texture) {
    if (texture.shape == Texture::Shape::Cube) return createCube(device.get(), texture);
    if (texture.shape == Texture::Shape::Volume) return createVolume(device.get(), texture);
    const int levels = int(texture.levels.size());
    auto flat = device.createTexture(texture.width, texture.height, levels, texture.format);
    for (int level = 0; level < levels; ++level)
        upload(surfaceOf(flat.get(), level).get(), texture.levels[level][0].bytes);
    return flat;
}

void applyStage(const HeadlessDevice& device, const Sketch& sketch, int stage) {
    for (const StateInfo& state : statesOf(StateKind::Stage))
        device->SetTextureStageState(stage, D3DTEXTURESTAGESTATETYPE(state.id),
                                     sketch.stageStates[stage][state.id]);
    for (const StateInfo& state : statesOf(StateKind::Sampler))
        device->SetSamplerState(stage, D3DSAMPLERSTATETYPE(state.id), sketch.samplerStates[stage][state.id]);
    device->SetTransform(D3DTRANSFORMSTATETYPE(D3DTS_TEXTURE0 + stage), &sketch.textureMatrices[stage]);
    ComPtr<IDirect3DBaseTexture9> texture;
    if (const std::optional<Texture>& wanted = sketch.textures[stage]) {
        texture = createOnDevice(device, *wanted);
        texture->SetLOD(wanted->lod);
    }
    require(device->SetTexture(stage, texture.get()), "set a texture");
}

// Adds quads over a new black target, with the depth buffer that is bound. `addQuads` gets a function that
// draws one, at a depth and in a colour.
template <class AddQuads>
std::vector<uint32_t> reveal(HeadlessDevice& device, TargetFormat format, Sketch sketch, AddQuads addQuads) {
    const auto depth =
        create<IDirect3DSurface9>([&](auto out) { return device->GetDepthStencilSurface(out); });
    format.color = D3DFMT_A8R8G8B8;
    format.depth = D3DFMT_UNKNOWN;
    sketch.target = format;
    prepareTargets(device, sketch);
    device->SetDepthStencilSurface(depth.get());
    sketch.layout = {.pretransformed = true, .diffuse = true};
    sketch.set(D3DRS_ZWRITEENABLE, FALSE);
    sketch.set(D3DRS_ALPHABLENDENABLE, TRUE);
    sketch.set(D3DRS_DESTBLEND, D3DBLEND_ONE);
    applyState(device, sketch);
    addQuads([&](float z, D3DCOLOR color) {
        const std::vector<Vertex> quad = screenQuad({0, 0, format.width, format.height}, z, color);
        require(device->DrawPrimitiveUP(D3DPT_TRIANGLELIST, 2, quad.data(), sizeof(Vertex)), "draw");
    });
    return device.read().colors();
}

}  // namespace

Sketch::Sketch() : world{identity()}, view(identity()), projection(identity()) {
    textureMatrices.fill(identity());
    for (const StateKind kind : {StateKind::Render, StateKind::Stage, StateKind::Sampler})
        for (int stage = 0; stage < (kind == StateKind::Render ? 1 : kStages); ++stage)
            for (const StateInfo& state : statesOf(kind))
                stateAt(kind, stage, state.id) = defaultOf(state, stage);
}

DWORD& Sketch::stateAt(StateKind kind, int stage, uint32_t id) {
    if (kind == StateKind::Render) return renderStates[id];
    return kind == StateKind::Stage ? stageStates[stage][id] : samplerStates[stage][id];
}

D3DVIEWPORT9 Sketch::effectiveViewport() const {
    return viewport.value_or(D3DVIEWPORT9{0, 0, DWORD(target.width), DWORD(target.height), 0, 1});
}

int Sketch::primitiveCount() const {
    const int count = int(indices.empty() ? vertices.size() : indices.size());
    switch (primitive) {
    case D3DPT_POINTLIST: return count;
    case D3DPT_LINELIST: return count / 2;
    case D3DPT_LINESTRIP: return count - 1;
    case D3DPT_TRIANGLELIST: return count / 3;
    default: return count - 2;
    }
}

void prepareTargets(HeadlessDevice& device, const Sketch& sketch) {
    const TargetFormat& format = sketch.target;
    device.retarget(format);
    device->SetRenderState(D3DRS_SCISSORTESTENABLE, FALSE);
    device->SetRenderState(D3DRS_SRGBWRITEENABLE, FALSE);
    const DWORD flags = D3DCLEAR_TARGET | (format.depth != D3DFMT_UNKNOWN ? D3DCLEAR_ZBUFFER : 0) |
                        (format.depth == D3DFMT_D24S8 ? D3DCLEAR_STENCIL : 0);
    require(device->Clear(0, nullptr, flags, sketch.clearColor, sketch.clearDepth, sketch.clearStencil),
            "clear");
    if (!sketch.background) return;
    const auto copy = create<IDirect3DSurface9>([&](auto out) {
        return device->CreateOffscreenPlainSurface(format.width, format.height, format.color,
                                                   D3DPOOL_SYSTEMMEM, out, nullptr);
    });
    upload(copy.get(), sketch.background->bytes);
    require(device->UpdateSurface(copy.get(), nullptr, device.target(), nullptr), "fill the target");
}

void applyState(const HeadlessDevice& device, const Sketch& sketch) {
    for (const StateInfo& state : statesOf(StateKind::Render))
        device->SetRenderState(D3DRENDERSTATETYPE(state.id), sketch.renderStates[state.id]);
    const D3DVIEWPORT9 viewport = sketch.effectiveViewport();
    require(device->SetViewport(&viewport), "set the viewport");
    device->SetScissorRect(&sketch.scissor);
    for (size_t i = 0; i < sketch.world.size(); ++i)
        device->SetTransform(D3DTS_WORLDMATRIX(i), &sketch.world[i]);
    device->SetTransform(D3DTS_VIEW, &sketch.view);
    device->SetTransform(D3DTS_PROJECTION, &sketch.projection);
    for (DWORD i = 0; i < sketch.clipPlanes.size(); ++i) device->SetClipPlane(i, sketch.clipPlanes[i].data());
    device->SetMaterial(&sketch.material);
    for (DWORD i = 0; i < 8; ++i) {
        if (i < sketch.lights.size()) require(device->SetLight(i, &sketch.lights[i]), "set a light");
        device->LightEnable(i, i < sketch.lights.size());
    }
    if (!sketch.palette.empty()) {
        require(device->SetPaletteEntries(0, sketch.palette.data()), "set a palette");
        require(device->SetCurrentTexturePalette(0), "choose a palette");
    }
    for (int stage = 0; stage < kStages; ++stage) applyStage(device, sketch, stage);
    require(device->SetVertexDeclaration(declarationOf(device.get(), sketch.layout).get()),
            "set a declaration");
}

void draw(const HeadlessDevice& device, const Sketch& sketch) {
    applyState(device, sketch);
    drawVertices(device, sketch);
}

void drawVertices(const HeadlessDevice& device, const Sketch& sketch) {
    const UINT count = sketch.primitiveCount();
    require(sketch.indices.empty()
                ? device->DrawPrimitiveUP(sketch.primitive, count, sketch.vertices.data(), sizeof(Vertex))
                : device->DrawIndexedPrimitiveUP(sketch.primitive, 0, UINT(sketch.vertices.size()), count,
                                                 sketch.indices.data(), D3DFMT_INDEX16,
                                                 sketch.vertices.data(), sizeof(Vertex)),
            "draw");
}

std::vector<uint32_t> revealStencil(HeadlessDevice& device, TargetFormat format) {
    Sketch sketch;
    sketch.set(D3DRS_STENCILENABLE, TRUE);
    sketch.set(D3DRS_STENCILFUNC, D3DCMP_EQUAL);
    sketch.set(D3DRS_STENCILREF, 0xFF);
    return reveal(device, format, sketch, [&](auto drawQuad) {
        for (DWORD bit = 1; bit < 256; bit *= 2) {
            device->SetRenderState(D3DRS_STENCILMASK, bit);
            drawQuad(0, bit);
        }
    });
}

std::vector<uint32_t> revealDepth(HeadlessDevice& device, TargetFormat format) {
    Sketch sketch;
    sketch.set(D3DRS_ZENABLE, TRUE);
    return reveal(device, format, sketch, [](auto drawQuad) {
        for (int step = 0; step < kRevealedDepths; ++step)
            drawQuad((float(step) + 0.5f) / kRevealedDepths, 1);
    });
}

std::vector<Vertex> screenQuad(const RECT& area, float z, D3DCOLOR diffuse) {
    std::vector<Vertex> vertices;
    for (const int corner : {0, 1, 2, 2, 1, 3}) {
        const bool right = corner % 2 != 0, bottom = corner >= 2;
        Vertex& vertex = vertices.emplace_back();
        vertex.position = {float(right ? area.right : area.left) - 0.5f,
                           float(bottom ? area.bottom : area.top) - 0.5f, z, 1};
        vertex.diffuse = diffuse;
        vertex.uv[0] = {float(right), float(bottom), 0, 1};
    }
    return vertices;
}

}  // namespace fixed9::test
