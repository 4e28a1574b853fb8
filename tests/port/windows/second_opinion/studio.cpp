#include "studio.h"

#include <fixed9.h>

#include <bit>
#include <cstring>

namespace fixed9::test {
namespace {

std::string describe(StateKind kind, DWORD id, DWORD value) {
    const StateInfo& state = *findState(kind, id);
    std::string text = std::string(state.name()) + "=";
    if (state.type == StateType::Float) return text + std::to_string(std::bit_cast<float>(value));
    for (const NamedValue& named : state.values) {
        if (named.value == value) return text.append(named.name());
    }
    return text + std::to_string(value);
}

UINT primitivesIn(D3DPRIMITIVETYPE type, UINT vertices) {
    switch (type) {
    case D3DPT_POINTLIST: return vertices;
    case D3DPT_LINELIST: return vertices / 2;
    case D3DPT_LINESTRIP: return vertices - 1;
    case D3DPT_TRIANGLELIST: return vertices / 3;
    default: return vertices - 2;
    }
}

template <class Buffer>
void fill(const ComPtr<Buffer>& buffer, const void* data, size_t size) {
    void* bytes = nullptr;
    must(buffer->Lock(0, 0, &bytes, 0));
    std::memcpy(bytes, data, size);
    must(buffer->Unlock());
}

}  // namespace

Studio::Studio(IDirect3DDevice9* device, uint64_t seed) : RandomD3dx(seed), device_(device) {
    must(device->Clear(0, nullptr, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL, 0x60708090, 1, 0));
    must(device->SetRenderState(D3DRS_LIGHTING, FALSE));
    must(device->SetRenderState(D3DRS_CULLMODE, D3DCULL_NONE));
}

void Studio::set(D3DRENDERSTATETYPE state, DWORD value) {
    notes_ += " " + describe(StateKind::Render, state, value);
    must(device_->SetRenderState(state, value));
}

void Studio::set(DWORD stage, D3DTEXTURESTAGESTATETYPE state, DWORD value) {
    notes_ += " " + std::to_string(stage) + "." + describe(StateKind::Stage, state, value);
    must(device_->SetTextureStageState(stage, state, value));
}

void Studio::set(DWORD sampler, D3DSAMPLERSTATETYPE state, DWORD value) {
    notes_ += " " + std::to_string(sampler) + "." + describe(StateKind::Sampler, state, value);
    must(device_->SetSamplerState(sampler, state, value));
}

void Studio::setFloat(D3DRENDERSTATETYPE state, float value) { set(state, std::bit_cast<DWORD>(value)); }

Vertices Studio::scatter(int count, float reach) {
    Vertices vertices(count);
    for (Vertex& v : vertices) {
        v.position = {real(-reach, reach), real(-reach, reach), real(0.05f, 0.95f), 1};
        v.weights = {real(0, 0.5f), real(0, 0.3f), real(0, 0.2f)};
        D3DXVec3Normalize(&v.normal, &value<D3DXVECTOR3>());
        v.size = real(2, 12);
        v.diffuse = bits();
        v.specular = bits();
        for (D3DXVECTOR4& set : v.coordinates) set = {real(), real(), real(0.6f, 1), real(0.6f, 1)};
    }
    return vertices;
}

Vertices Studio::screen() {
    Vertices corners = scatter(4);
    for (int i = 0; i < 4; ++i) {
        const auto u = float(i & 1), v = float(i >> 1);
        // Half a pixel up and left, so that texels and pixels share their centres.
        corners[i].position = {2 * u - 1 - 1.0f / kSide, 1 - 2 * v + 1.0f / kSide, 0.5f, 1};
        for (D3DXVECTOR4& set : corners[i].coordinates) set = {u, v, set.z, set.w};
    }
    return corners;
}

Vertices Studio::patch() {
    constexpr int kPoints = 4;
    Vertices grid = scatter(kPoints * kPoints), list;
    for (int i = 0; i < kPoints * kPoints; ++i) {
        const int column = i % kPoints, row = i / kPoints;
        const float u = float(column) / (kPoints - 1), v = float(row) / (kPoints - 1);
        Vertex& point = grid[i];
        point.position = {3 * u - 1.5f, 1.5f - 3 * v, real(-0.2f, 0.2f), 1};
        D3DXVec3Normalize(&point.normal, &(point.normal * 0.7f - D3DXVECTOR3(0, 0, 1)));
        for (D3DXVECTOR4& set : point.coordinates) set = {u, v, set.z, set.w};
        if (column == 0 || row == 0) continue;
        for (const int back : {kPoints + 1, kPoints, 1, 1, kPoints, 0}) list.push_back(grid[i - back]);
    }
    return list;
}

void Studio::aimCamera() {
    D3DXMATRIX turn, scale, view, projection;
    D3DXMatrixRotationYawPitchRoll(&turn, real(-0.5f, 0.5f), real(-0.5f, 0.5f), real(-3, 3));
    D3DXMatrixScaling(&scale, real(1, 1.4f), real(1, 1.4f), real(1, 1.4f));
    D3DXMatrixLookAtLH(&view, &D3DXVECTOR3(real(-1, 1), real(-1, 1), -3), &D3DXVECTOR3(0, 0, 0),
                       &D3DXVECTOR3(0, 1, 0));
    must(device_->SetTransform(D3DTS_WORLD, &(scale * turn)));
    must(device_->SetTransform(D3DTS_VIEW, &view));
    must(device_->SetTransform(D3DTS_PROJECTION, D3DXMatrixPerspectiveFovLH(&projection, 1, 1, 1, 8)));
}

std::vector<BYTE> Studio::pack(DWORD fvf, const Vertices& vertices) {
    std::vector<BYTE> bytes;
    const auto add = [&](const void* member, DWORD words) {
        bytes.insert(bytes.end(), static_cast<const BYTE*>(member),
                     static_cast<const BYTE*>(member) + words * 4);
    };
    const DWORD position = fvf & D3DFVF_POSITION_MASK;
    for (const Vertex& v : vertices) {
        add(&v.position, position == D3DFVF_XYZRHW ? 4 : 3);
        if (position >= D3DFVF_XYZB1) add(&v.weights, (position - D3DFVF_XYZRHW) / 2);
        if (fvf & D3DFVF_NORMAL) add(&v.normal, 3);
        if (fvf & D3DFVF_PSIZE) add(&v.size, 1);
        if (fvf & D3DFVF_DIFFUSE) add(&v.diffuse, 1);
        if (fvf & D3DFVF_SPECULAR) add(&v.specular, 1);
        for (DWORD set = 0; set < (fvf & D3DFVF_TEXCOUNT_MASK) >> D3DFVF_TEXCOUNT_SHIFT; ++set) {
            add(&v.coordinates[set], ((fvf >> (16 + 2 * set)) + 1) % 4 + 1);
        }
    }
    return bytes;
}

ComPtr<IDirect3DVertexBuffer9> Studio::vertexBuffer(std::span<const BYTE> bytes) {
    ComPtr<IDirect3DVertexBuffer9> buffer;
    must(device_->CreateVertexBuffer(UINT(bytes.size()), 0, 0, D3DPOOL_MANAGED, into(buffer), nullptr));
    fill(buffer, bytes.data(), bytes.size());
    return buffer;
}

void Studio::draw(D3DPRIMITIVETYPE type, DWORD fvf, const Vertices& vertices) {
    const auto count = UINT(vertices.size());
    const UINT primitives = primitivesIn(type, count);
    const bool indexed = chance(), buffered = chance();

    // Indexed vertices are stored backwards, and buffers start with two that are not drawn.
    Vertices stored = indexed ? Vertices(vertices.rbegin(), vertices.rend()) : vertices;
    const UINT first = buffered ? 2 : 0;
    stored.insert(stored.begin(), first, Vertex{});
    const std::vector<BYTE> bytes = pack(fvf, stored);
    const auto stride = UINT(bytes.size() / stored.size());
    std::vector<WORD> shortIndices;
    std::vector<DWORD> longIndices;
    for (UINT i = count; i-- > 0;) shortIndices.push_back(WORD(longIndices.emplace_back(i)));

    must(device_->SetFVF(fvf));
    if (buffered) must(device_->SetStreamSource(0, vertexBuffer(bytes).get(), 0, stride));
    if (indexed && buffered) {
        ComPtr<IDirect3DIndexBuffer9> indices;
        must(device_->CreateIndexBuffer(count * 4, 0, D3DFMT_INDEX32, D3DPOOL_MANAGED, into(indices),
                                        nullptr));
        fill(indices, longIndices.data(), count * 4);
        must(device_->SetIndices(indices.get()));
        must(device_->DrawIndexedPrimitive(type, first, 0, count, 0, primitives));
    } else if (indexed) {
        must(device_->DrawIndexedPrimitiveUP(type, 0, count, primitives, shortIndices.data(), D3DFMT_INDEX16,
                                             bytes.data(), stride));
    } else {
        must(buffered ? device_->DrawPrimitive(type, first, primitives)
                      : device_->DrawPrimitiveUP(type, primitives, bytes.data(), stride));
    }
}

void Studio::show(IDirect3DTexture9* texture) {
    must(device_->SetTexture(0, texture));
    must(device_->SetTextureStageState(0, D3DTSS_COLOROP, D3DTOP_SELECTARG1));
    must(device_->SetRenderState(D3DRS_ZENABLE, FALSE));
    drawScreen(kTextured);
}

void Studio::paint(void* texels, int pitch, int width, int height) {
    for (int channel = 0; channel < 4; ++channel) {
        const float mean = real(64, 192), across = real(0, 7), down = real(0, 7);
        for (int y = 0; y < height; ++y) {
            for (int x = 0; x < width; ++x) {
                const float wave = sinf(across + 2 * D3DX_PI * float(x) / float(width)) +
                                   sinf(down + 2 * D3DX_PI * float(y) / float(height));
                static_cast<BYTE*>(texels)[y * pitch + x * 4 + channel] = BYTE(mean + 31 * wave);
            }
        }
    }
}

ComPtr<IDirect3DTexture9> Studio::texture(int width, int height, int levels, D3DPOOL pool) {
    ComPtr<IDirect3DTexture9> made;
    must(device_->CreateTexture(width, height, levels, 0, D3DFMT_A8R8G8B8, pool, into(made), nullptr));
    for (UINT level = 0; level < made->GetLevelCount(); ++level) {
        D3DSURFACE_DESC size;
        D3DLOCKED_RECT locked;
        must(made->GetLevelDesc(level, &size));
        must(made->LockRect(level, &locked, nullptr, 0));
        paint(locked.pBits, locked.Pitch, size.Width, size.Height);
        must(made->UnlockRect(level));
    }
    return made;
}

ComPtr<IDirect3DCubeTexture9> Studio::cubeTexture(int side) {
    ComPtr<IDirect3DCubeTexture9> made;
    must(device_->CreateCubeTexture(side, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED, into(made), nullptr));
    for (int face = 0; face < 6; ++face) {
        D3DLOCKED_RECT locked;
        must(made->LockRect(D3DCUBEMAP_FACES(face), 0, &locked, nullptr, 0));
        paint(locked.pBits, locked.Pitch, side, side);
        must(made->UnlockRect(D3DCUBEMAP_FACES(face), 0));
    }
    return made;
}

ComPtr<IDirect3DSurface9> topLevel(IDirect3DTexture9* texture) {
    ComPtr<IDirect3DSurface9> surface;
    must(texture->GetSurfaceLevel(0, into(surface)));
    return surface;
}

}  // namespace fixed9::test
