// The device's methods that create resources and copy between them.
#include <algorithm>

#include "api/copies.h"
#include "api/device.h"
#include "api/query.h"
#include "api/texture_shapes.h"

namespace fixed9::api {
namespace {

template <class Interface, class Make>
HRESULT handOut(Context& context, Interface** result, const HANDLE* shared, const Make& make,
                const char* method = __builtin_FUNCTION()) {
    const auto body = [&] {
        cleared(result);
        if (shared != nullptr) refuse("shared handles need Direct3D 9Ex, which fixed9 does not offer");
        *result = share(make());
    };
    return context.compute(body, method);
}

Extent flatExtent(UINT width, UINT height) {
    return checkedExtent(width, height, 1, pipeline::kMaxSurfaceSize);
}

ImageDescription topLevel(const Extent& extent, DWORD usage, D3DFORMAT format, D3DPOOL pool) {
    return {format, extent, {usage, pool}, {}};
}

}  // namespace

// There is no video memory. The figure is there for programs that size their work by it.
UINT Device::GetAvailableTextureMem() {
    constexpr uint64_t kNominal = uint64_t{1} << 30, kMegabyte = 1 << 20;
    return context_.ask([&] {
        return UINT((kNominal - std::min(context_.defaultPoolBytes, kNominal)) / kMegabyte * kMegabyte);
    });
}

HRESULT Device::EvictManagedResources() {
    return context_.call([&] { ++context_.evictions; });
}

HRESULT Device::CreateTexture(UINT width, UINT height, UINT levels, DWORD usage, D3DFORMAT format,
                              D3DPOOL pool, IDirect3DTexture9** texture, HANDLE* shared) {
    return handOut(context_, texture, shared, [&] {
        return create<FlatTexture>(context_, topLevel(flatExtent(width, height), usage, format, pool),
                                   levels);
    });
}

HRESULT Device::CreateVolumeTexture(UINT width, UINT height, UINT depth, UINT levels, DWORD usage,
                                    D3DFORMAT format, D3DPOOL pool, IDirect3DVolumeTexture9** texture,
                                    HANDLE* shared) {
    return handOut(context_, texture, shared, [&] {
        const Extent extent = checkedExtent(width, height, depth, pipeline::kMaxVolumeSize);
        return create<VolumeTexture>(context_, topLevel(extent, usage, format, pool), levels);
    });
}

HRESULT Device::CreateCubeTexture(UINT edge, UINT levels, DWORD usage, D3DFORMAT format, D3DPOOL pool,
                                  IDirect3DCubeTexture9** texture, HANDLE* shared) {
    return handOut(context_, texture, shared, [&] {
        return create<CubeTexture>(context_, topLevel(flatExtent(edge, edge), usage, format, pool), levels);
    });
}

HRESULT Device::CreateVertexBuffer(UINT length, DWORD usage, DWORD fvf, D3DPOOL pool,
                                   IDirect3DVertexBuffer9** buffer, HANDLE* shared) {
    return handOut(context_, buffer, shared, [&] {
        return create<VertexBuffer>(context_, Placement{usage, pool}, length, fvf);
    });
}

HRESULT Device::CreateIndexBuffer(UINT length, DWORD usage, D3DFORMAT format, D3DPOOL pool,
                                  IDirect3DIndexBuffer9** buffer, HANDLE* shared) {
    return handOut(context_, buffer, shared, [&] {
        return create<IndexBuffer>(context_, Placement{usage, pool}, length, format);
    });
}

HRESULT Device::CreateRenderTarget(UINT width, UINT height, D3DFORMAT format, D3DMULTISAMPLE_TYPE multisample,
                                   DWORD quality, BOOL lockable, IDirect3DSurface9** surface,
                                   HANDLE* shared) {
    return handOut(context_, surface, shared, [&] {
        return createTarget(context_, flatExtent(width, height), format, {multisample, quality},
                            lockable != FALSE);
    });
}

HRESULT Device::CreateDepthStencilSurface(UINT width, UINT height, D3DFORMAT format,
                                          D3DMULTISAMPLE_TYPE multisample, DWORD quality, BOOL /*discard*/,
                                          IDirect3DSurface9** surface, HANDLE* shared) {
    return handOut(context_, surface, shared, [&] {
        return createDepthSurface(context_, flatExtent(width, height), format, {multisample, quality});
    });
}

HRESULT Device::CreateOffscreenPlainSurface(UINT width, UINT height, D3DFORMAT format, D3DPOOL pool,
                                            IDirect3DSurface9** surface, HANDLE* shared) {
    return handOut(context_, surface, shared,
                   [&] { return createPlainSurface(context_, flatExtent(width, height), format, pool); });
}

HRESULT Device::CreateVertexDeclaration(const D3DVERTEXELEMENT9* elements,
                                        IDirect3DVertexDeclaration9** declaration) {
    return handOut(context_, declaration, nullptr,
                   [&] { return create<Declaration>(context_, required(elements)); });
}

HRESULT Device::CreateQuery(D3DQUERYTYPE type, IDirect3DQuery9** query) {
    if (query == nullptr) return Query::isOffered(type) ? D3D_OK : D3DERR_NOTAVAILABLE;
    return handOut(context_, query, nullptr, [&] { return create<Query>(context_, type); });
}

HRESULT Device::UpdateSurface(IDirect3DSurface9* source, const RECT* sourceRect, IDirect3DSurface9* target,
                              const POINT* corner) {
    return context_.call([&] { updateSurface(surfaceOf(source), sourceRect, surfaceOf(target), corner); });
}

HRESULT Device::UpdateTexture(IDirect3DBaseTexture9* source, IDirect3DBaseTexture9* target) {
    return context_.call([&] {
        updateTexture(required(ourTexture(context_, source)), required(ourTexture(context_, target)));
    });
}

HRESULT Device::GetRenderTargetData(IDirect3DSurface9* source, IDirect3DSurface9* target) {
    return context_.call([&] {
        readTarget(surfaceOf(source), surfaceOf(target));
        context_.renderer.flush();
        diagnostics_.endFrame();
    });
}

HRESULT Device::StretchRect(IDirect3DSurface9* source, const RECT* sourceRect, IDirect3DSurface9* target,
                            const RECT* targetRect, D3DTEXTUREFILTERTYPE filter) {
    return context_.compute(
        [&] { stretchRect(surfaceOf(source), sourceRect, surfaceOf(target), targetRect, filter, inScene_); });
}

HRESULT Device::ColorFill(IDirect3DSurface9* surface, const RECT* rect, D3DCOLOR color) {
    return context_.compute([&] { fillRect(surfaceOf(surface), rect, color); });
}

}  // namespace fixed9::api
