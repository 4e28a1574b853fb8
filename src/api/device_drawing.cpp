// The device's methods that draw, and those that say where to and from which vertices.
#include "api/device.h"
#include "api/process_vertices.h"

namespace fixed9::api {
namespace {

void requireStream(UINT stream) {
    require(stream < pipeline::kMaxStreams, "streams are numbered from 0 to 15");
}

void requireTargetIndex(DWORD index) {
    require(index < D3D_MAX_SIMULTANEOUS_RENDERTARGETS, "there is no such render target");
}

// A getter for an object that may not be set.
template <class Interface, class Object>
void giveOut(Interface** result, const Object& object) {
    cleared(result);
    *result = share(object);
}

}  // namespace

HRESULT Device::SetRenderTarget(DWORD index, IDirect3DSurface9* surface) {
    return context_.call([&] {
        requireTargetIndex(index);
        // Programs unset the other targets without looking at the caps.
        if (index != 0 && surface == nullptr) return;
        if (index != 0) refuse("fixed9 draws to one render target at a time");
        targets_.bind(surfaceOf(surface), targets_.depth());
        targets_.fitViewport(states_.live);
    });
}

HRESULT Device::GetRenderTarget(DWORD index, IDirect3DSurface9** surface) {
    return context_.call([&] {
        giveOut(surface, index == 0 ? &targets_.color() : nullptr);
        requireTargetIndex(index);
        return index == 0 ? D3D_OK : D3DERR_NOTFOUND;
    });
}

HRESULT Device::SetDepthStencilSurface(IDirect3DSurface9* surface) {
    return context_.call([&] { targets_.bind(targets_.color(), ours<Surface>(context_, surface)); });
}

HRESULT Device::GetDepthStencilSurface(IDirect3DSurface9** surface) {
    return context_.call([&] {
        giveOut(surface, targets_.depth());
        return *surface != nullptr ? D3D_OK : D3DERR_NOTFOUND;
    });
}

HRESULT Device::SetVertexDeclaration(IDirect3DVertexDeclaration9* declaration) {
    return context_.call([&] {
        auto* object = ours<Declaration>(context_, declaration);
        states_.edit(StateItem::kDeclaration).setDeclaration(object);
    });
}

HRESULT Device::GetVertexDeclaration(IDirect3DVertexDeclaration9** declaration) {
    return context_.call([&] { giveOut(declaration, states_.live.declaration); });
}

HRESULT Device::SetFVF(DWORD fvf) {
    return context_.call([&] {
        if (fvf == 0) return;
        Declaration& declaration = fvfDeclarations_.of(context_, fvf);
        states_.edit(StateItem::kDeclaration).setDeclaration(&declaration);
    });
}

HRESULT Device::GetFVF(DWORD* fvf) {
    return context_.call(
        [&] { required(fvf) = states_.live.declaration ? states_.live.declaration->fvf() : 0; });
}

HRESULT Device::SetStreamSource(UINT stream, IDirect3DVertexBuffer9* buffer, UINT offset, UINT stride) {
    return context_.call([&] {
        requireStream(stream);
        auto* object = ours<VertexBuffer>(context_, buffer);
        states_.edit(StateItem::kStream, stream).streams[stream] = {object, offset, stride};
    });
}

HRESULT Device::GetStreamSource(UINT stream, IDirect3DVertexBuffer9** buffer, UINT* offset, UINT* stride) {
    return context_.call([&] {
        cleared(buffer);
        requireStream(stream);
        const StreamBinding& binding = states_.live.streams[stream];
        if (offset != nullptr) *offset = binding.offset;
        if (stride != nullptr) *stride = binding.stride;
        *buffer = share(binding.buffer);
    });
}

HRESULT Device::SetStreamSourceFreq(UINT stream, UINT setting) {
    return context_.call([&] {
        requireStream(stream);
        if (setting != 1) refuse("instancing needs vertex shaders, which fixed9 does not have");
    });
}

HRESULT Device::GetStreamSourceFreq(UINT stream, UINT* setting) {
    return context_.call([&] {
        requireStream(stream);
        required(setting) = 1;
    });
}

HRESULT Device::SetIndices(IDirect3DIndexBuffer9* buffer) {
    return context_.call([&] {
        auto* object = ours<IndexBuffer>(context_, buffer);
        states_.edit(StateItem::kIndices).indices = object;
    });
}

HRESULT Device::GetIndices(IDirect3DIndexBuffer9** buffer) {
    return context_.call([&] { giveOut(buffer, states_.live.indices); });
}

HRESULT Device::BeginScene() {
    return context_.call(
        [&] { require(!std::exchange(inScene_, true), "EndScene has not ended the last scene"); });
}

HRESULT Device::EndScene() {
    return context_.call([&] { require(std::exchange(inScene_, false), "BeginScene has not been called"); });
}

HRESULT Device::ValidateDevice(DWORD* passes) {
    return context_.call([&] {
        const State& state = states_.live;
        for (int stage = 0; stage < pipeline::kMaxStages; ++stage) {
            if (state.values[kStageSlots.slot(stage, D3DTSS_COLOROP)] == D3DTOP_DISABLE) break;
            for (const DWORD id : {D3DSAMP_MAGFILTER, D3DSAMP_MINFILTER}) {
                const DWORD filter = state.values[kSamplerSlots.slot(stage, id)];
                require(filter >= D3DTEXF_POINT && filter <= D3DTEXF_ANISOTROPIC,
                        "a MAGFILTER or MINFILTER is not POINT, LINEAR or ANISOTROPIC",
                        D3DERR_UNSUPPORTEDTEXTUREFILTER);
            }
        }
        require(!targets_.depthIsLeftOut() ||
                    (state.render(D3DRS_ZENABLE) == 0 && state.render(D3DRS_STENCILENABLE) == 0),
                "the depth buffer is smaller than the render target or has fewer samples",
                D3DERR_CONFLICTINGRENDERSTATE);
        required(passes) = 1;
    });
}

HRESULT Device::Clear(DWORD count, const D3DRECT* rects, DWORD flags, D3DCOLOR color, float z,
                      DWORD stencil) {
    return context_.call([&] { targets_.clear(states_.live, count, rects, flags, color, z, stencil); });
}

HRESULT Device::DrawPrimitive(D3DPRIMITIVETYPE type, UINT firstVertex, UINT count) {
    return context_.call([&] { drawing_.draw({type, count}, firstVertex); });
}

// The range of vertices is only a hint, and programs get it wrong.
HRESULT Device::DrawIndexedPrimitive(D3DPRIMITIVETYPE type, INT baseVertex, UINT /*minIndex*/,
                                     UINT /*vertexCount*/, UINT firstIndex, UINT count) {
    return context_.call([&] { drawing_.drawIndexed({type, count}, baseVertex, firstIndex); });
}

HRESULT Device::DrawPrimitiveUP(D3DPRIMITIVETYPE type, UINT count, const void* vertices, UINT stride) {
    return context_.call([&] {
        const Primitives primitives(type, count);
        drawing_.drawUser(primitives, {vertices, stride, 0, primitives.vertexCount()}, {});
    });
}

HRESULT Device::DrawIndexedPrimitiveUP(D3DPRIMITIVETYPE type, UINT minIndex, UINT vertexCount, UINT count,
                                       const void* indices, D3DFORMAT indexFormat, const void* vertices,
                                       UINT stride) {
    return context_.call([&] {
        drawing_.drawUser({type, count}, {vertices, stride, minIndex, vertexCount},
                          {indices, indexSizeOf(indexFormat)});
    });
}

HRESULT Device::ProcessVertices(UINT firstSource, UINT firstTarget, UINT count,
                                IDirect3DVertexBuffer9* target, IDirect3DVertexDeclaration9* declaration,
                                DWORD flags) {
    return context_.compute([&] {
        VertexBuffer& buffer = required(ours<VertexBuffer>(context_, target));
        const Declaration& format = declaration != nullptr ? *ours<Declaration>(context_, declaration)
                                                           : fvfDeclarations_.of(context_, buffer.fvf());
        processVertices(drawing_, states_.live, firstSource, {buffer, format, firstTarget, count, flags});
    });
}

}  // namespace fixed9::api
