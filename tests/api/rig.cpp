#include "api/rig.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>

namespace fixed9::test {

Quad quadOf(const RECT& area, D3DCOLOR color, float z) {
    const float left = float(area.left) - 0.5f, right = float(area.right) - 0.5f;
    const float top = float(area.top) - 0.5f, bottom = float(area.bottom) - 0.5f;
    return {{{left, top, z, 1, color, 0, 0},
             {right, top, z, 1, color, 1, 0},
             {left, bottom, z, 1, color, 0, 1},
             {right, bottom, z, 1, color, 1, 1}}};
}

D3DPRESENT_PARAMETERS smallWindow() {
    D3DPRESENT_PARAMETERS parameters{};
    parameters.BackBufferWidth = parameters.BackBufferHeight = kSide;
    parameters.BackBufferFormat = D3DFMT_A8R8G8B8;
    parameters.SwapEffect = D3DSWAPEFFECT_DISCARD;
    parameters.Windowed = TRUE;
    parameters.EnableAutoDepthStencil = TRUE;
    parameters.AutoDepthStencilFormat = D3DFMT_D24S8;
    return parameters;
}

HRESULT createDevice(IDirect3D9* direct3d, D3DPRESENT_PARAMETERS& parameters, DWORD behavior,
                     IDirect3DDevice9** device) {
    if ((behavior & D3DCREATE_MIXED_VERTEXPROCESSING) == 0) behavior |= D3DCREATE_HARDWARE_VERTEXPROCESSING;
    return direct3d->CreateDevice(D3DADAPTER_DEFAULT, D3DDEVTYPE_HAL, nullptr, behavior, &parameters, device);
}

Rig::Rig(D3DPRESENT_PARAMETERS parameters, DWORD behavior) : direct3d(Direct3DCreate9(D3D_SDK_VERSION)) {
    device = create<IDirect3DDevice9>(
        [&](auto out) { return createDevice(direct3d.get(), parameters, behavior, out); });
    setLogCallback(device.get(), LogLevel::Off);
    device->Clear(0, nullptr, D3DCLEAR_TARGET | (parameters.EnableAutoDepthStencil ? D3DCLEAR_ZBUFFER : 0),
                  kBlack, 1, 0);
}

void Rig::listen(LogLevel level) {
    log.clear();
    const auto keep = [](void* rig, LogLevel, const char* message) {
        static_cast<Rig*>(rig)->log.emplace_back(message);
    };
    setLogCallback(device.get(), level, keep, this);
}

bool Rig::heard(const std::string& words) const {
    return std::ranges::any_of(
        log, [&](const std::string& line) { return line.find(words) != std::string::npos; });
}

void Rig::clear(D3DCOLOR color) const {
    require(device->Clear(0, nullptr, D3DCLEAR_TARGET, color, 1, 0), "clear");
}

void Rig::drawQuad(const RECT& area, D3DCOLOR color, float z) const {
    device->SetFVF(ScreenVertex::kFvf);
    require(
        device->DrawPrimitiveUP(D3DPT_TRIANGLESTRIP, 2, quadOf(area, color, z).data(), sizeof(ScreenVertex)),
        "draw");
}

D3DCOLOR Rig::sample(IDirect3DBaseTexture9* texture, int x, int y) const {
    device->SetTexture(0, texture);
    drawQuad(kWhole, kWhite);
    device->SetTexture(0, nullptr);
    return pixel(x, y);
}

DWORD Rig::renderState(D3DRENDERSTATETYPE id) const {
    DWORD value = 0;
    require(device->GetRenderState(id, &value), "get a state");
    return value;
}

std::vector<D3DCOLOR> Rig::pixels(IDirect3DSurface9* surface) const {
    const Surface bound =
        create<IDirect3DSurface9>([&](auto out) { return device->GetRenderTarget(0, out); });
    if (surface == nullptr) surface = bound.get();
    D3DSURFACE_DESC description{};
    surface->GetDesc(&description);
    const Surface copy = plain(D3DPOOL_SYSTEMMEM, description.Width, description.Format);
    require(device->GetRenderTargetData(surface, copy.get()), "read a target");
    const std::vector<uint32_t> colors = HeadlessDevice::read(copy.get()).colors();
    return {colors.begin(), colors.end()};
}

int Rig::count(D3DCOLOR color) const { return int(std::ranges::count(pixels(), color)); }

Surface Rig::backBuffer(UINT index) const {
    return create<IDirect3DSurface9>(
        [&](auto out) { return device->GetBackBuffer(0, index, D3DBACKBUFFER_TYPE_MONO, out); });
}

Surface Rig::target(UINT side, D3DFORMAT format, D3DMULTISAMPLE_TYPE samples) const {
    return create<IDirect3DSurface9>([&](auto out) {
        return device->CreateRenderTarget(side, side, format, samples, 0, FALSE, out, nullptr);
    });
}

Surface Rig::depth(UINT side, D3DFORMAT format) const {
    return create<IDirect3DSurface9>([&](auto out) {
        return device->CreateDepthStencilSurface(side, side, format, D3DMULTISAMPLE_NONE, 0, FALSE, out,
                                                 nullptr);
    });
}

Surface Rig::plain(D3DPOOL pool, UINT side, D3DFORMAT format) const {
    return create<IDirect3DSurface9>([&](auto out) {
        return device->CreateOffscreenPlainSurface(side, side, format, pool, out, nullptr);
    });
}

FlatTexture Rig::texture(D3DPOOL pool, DWORD usage, UINT side, UINT levels, D3DFORMAT format) const {
    return create<IDirect3DTexture9>([&](auto out) {
        return device->CreateTexture(side, side, levels, usage, format, pool, out, nullptr);
    });
}

VertexBuffer Rig::vertexBuffer(UINT bytes, DWORD usage, D3DPOOL pool, DWORD fvf) const {
    return create<IDirect3DVertexBuffer9>(
        [&](auto out) { return device->CreateVertexBuffer(bytes, usage, fvf, pool, out, nullptr); });
}

VertexBuffer Rig::bindQuad(const Quad& quad, DWORD usage, UINT bytes) const {
    VertexBuffer buffer = vertexBuffer(bytes, usage);
    store(buffer.get(), quad);
    device->SetStreamSource(0, buffer.get(), 0, sizeof(ScreenVertex));
    device->SetFVF(ScreenVertex::kFvf);
    return buffer;
}

IndexBuffer Rig::bindIndices(const std::vector<uint16_t>& indices) const {
    const auto bytes = UINT(indices.size() * sizeof(uint16_t));
    IndexBuffer buffer = create<IDirect3DIndexBuffer9>([&](auto out) {
        return device->CreateIndexBuffer(bytes, 0, D3DFMT_INDEX16, D3DPOOL_MANAGED, out, nullptr);
    });
    void* data = nullptr;
    require(buffer->Lock(0, 0, &data, 0), "lock indices");
    std::memcpy(data, indices.data(), bytes);
    buffer->Unlock();
    device->SetIndices(buffer.get());
    return buffer;
}

ComPtr<IDirect3DStateBlock9> Rig::stateBlock(D3DSTATEBLOCKTYPE type) const {
    return create<IDirect3DStateBlock9>([&](auto out) { return device->CreateStateBlock(type, out); });
}

ComPtr<IDirect3DQuery9> Rig::query(D3DQUERYTYPE type) const {
    return create<IDirect3DQuery9>([&](auto out) { return device->CreateQuery(type, out); });
}

ULONG referencesOf(IUnknown* object) {
    object->AddRef();
    return object->Release();
}

void paint(IDirect3DSurface9* surface, D3DCOLOR color, const RECT* area, DWORD flags) {
    D3DSURFACE_DESC description{};
    surface->GetDesc(&description);
    const RECT part = area != nullptr ? *area : RECT{0, 0, LONG(description.Width), LONG(description.Height)};
    D3DLOCKED_RECT locked{};
    require(surface->LockRect(&locked, area, flags), "lock a surface");
    for (int y = 0; y < part.bottom - part.top; ++y)
        std::fill_n(static_cast<D3DCOLOR*>(locked.pBits) + y * locked.Pitch / 4, part.right - part.left,
                    color);
    surface->UnlockRect();
}

void paint(const FlatTexture& texture, D3DCOLOR color, int level, const RECT* area, DWORD flags) {
    paint(surfaceOf(texture.get(), level).get(), color, area, flags);
}

void store(IDirect3DVertexBuffer9* buffer, const Quad& quad, DWORD flags, UINT offset) {
    void* data = nullptr;
    require(buffer->Lock(offset, sizeof(quad), &data, flags), "lock vertices");
    std::memcpy(data, quad.data(), sizeof(quad));
    buffer->Unlock();
}

Environment::Environment(const char* name, const char* value) : name_(name) {
    if (const char* earlier = std::getenv(name)) earlier_ = earlier;
    setEnvironment(name, value);
}

}  // namespace fixed9::test
