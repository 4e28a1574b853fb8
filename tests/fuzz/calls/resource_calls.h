// The calls of a sequence that create resources, write to them and copy between them.
#pragma once

#include "fuzz/calls/choices.h"
#include "image/layout.h"
#include "scene/com_ptr.h"

namespace fixed9::test {

using scene::ComPtr;

// Objects of one kind, replaced at random, so that they are released in any order.
template <class Interface>
class Shelf {
public:
    Interface* any(Choices& choose) { return objects_[choose.below(objects_.size())].get(); }

    template <class Make>
    HRESULT replace(Choices& choose, const Make& make) {
        Interface* object = nullptr;
        const HRESULT result = make(&object);
        if (object != nullptr) objects_[choose.below(objects_.size())].reset(object);
        return result;
    }

    template <class Use>
    HRESULT use(Choices& choose, const Use& call) {
        Interface* object = any(choose);
        return object != nullptr ? call(*object) : E_FAIL;
    }

private:
    std::array<ComPtr<Interface>, 3> objects_;
};

struct Objects {
    Shelf<IDirect3DVertexBuffer9> vertices;
    Shelf<IDirect3DIndexBuffer9> indices;
    Shelf<IDirect3DBaseTexture9> textures;
    Shelf<IDirect3DSurface9> surfaces, depths;
    Shelf<IDirect3DVertexDeclaration9> declarations;
    Shelf<IDirect3DStateBlock9> blocks;
    Shelf<IDirect3DQuery9> queries;
    Shelf<IDirect3DSwapChain9> chains;
};

// It allocates nothing itself, so that a test can make every allocation fail. C++ leaves the order of a
// call's arguments open, so each is chosen in a statement of its own or inside braces.
class ResourceCalls {
public:
    ResourceCalls(IDirect3DDevice9& device, Choices& choices) : device_(device), choose_(choices) {}

protected:
    DWORD fvf() {
        const auto position = choose_.pick<DWORD>({D3DFVF_XYZ, D3DFVF_XYZRHW, D3DFVF_XYZ, D3DFVF_XYZW,
                                                   D3DFVF_XYZB2, D3DFVF_XYZB4 | D3DFVF_LASTBETA_UBYTE4});
        return choose_.oneIn(16) ? choose_.bits() : position | (choose_.bits() & 0x000F03F0);
    }

    HRESULT createDeclaration(IDirect3DVertexDeclaration9** out) {
        std::array<D3DVERTEXELEMENT9, 7> elements{};
        elements.fill(D3DDECL_END());
        for (D3DVERTEXELEMENT9& element : std::span(elements).first(choose_.below(7)))
            element = {WORD(choose_.oneIn(4) ? choose_.number(3) : 0),
                       WORD(choose_.number(8) * 4),
                       BYTE(choose_.number(17)),
                       0,
                       BYTE(choose_.number(11)),
                       BYTE(choose_.number(2))};
        if (!choose_.oneIn(8)) elements[0].Usage = elements[0].UsageIndex = 0;
        return device_.CreateVertexDeclaration(elements.data(), out);
    }

    HRESULT createBuffer() {
        const UINT bytes =
            choose_.oneIn(32) ? choose_.pick({0u, 300000u, 0xFFFFFFFFu}) : choose_.byte() * 7 + 1;
        const DWORD usage = choose_.oneIn(2) ? D3DUSAGE_DYNAMIC : 0;
        const auto pool = choose_.enumerator<D3DPOOL>(0, 2);
        const D3DFORMAT format = choose_.pick({D3DFMT_INDEX16, D3DFMT_INDEX32});
        switch (choose_.below(4)) {
        case 0:
            return objects_.declarations.replace(choose_, [&](auto out) { return createDeclaration(out); });
        case 1:
            return objects_.indices.replace(choose_, [&](auto out) {
                return filled(device_.CreateIndexBuffer(bytes, usage, format, pool, out, nullptr), out);
            });
        default:
            return objects_.vertices.replace(choose_, [&](auto out) {
                return filled(device_.CreateVertexBuffer(bytes, usage, fvf(), pool, out, nullptr), out);
            });
        }
    }

    template <class Buffer>
    HRESULT filled(HRESULT created, Buffer** buffer) {
        return SUCCEEDED(created) ? writeBuffer(**buffer) : created;
    }

    template <class Buffer>
    HRESULT writeBuffer(Buffer& buffer) {
        constexpr bool kHoldsIndices = std::is_same_v<Buffer, IDirect3DIndexBuffer9>;
        std::conditional_t<kHoldsIndices, D3DINDEXBUFFER_DESC, D3DVERTEXBUFFER_DESC> description{};
        buffer.GetDesc(&description);
        const UINT offset = choose_.oneIn(4) ? choose_.number(64) : 0,
                   size = choose_.oneIn(4) ? choose_.number(200) : 0;
        const DWORD flags = choose_.lockFlags();
        void* data = nullptr;
        if (const HRESULT result = buffer.Lock(offset, size, &data, flags); FAILED(result)) return result;
        const std::span memory(static_cast<std::byte*>(data), size != 0 ? size : description.Size - offset);
        if ((flags & D3DLOCK_READONLY) == 0) {
            choose_.fill(memory);
            if (kHoldsIndices && !choose_.oneIn(8))
                for (size_t i = 0; i < memory.size(); ++i) memory[i] &= std::byte(i % 4 == 0 ? 15 : 0);
        }
        return choose_.oneIn(16) ? D3D_OK : buffer.Unlock();
    }

    HRESULT createTexture(IDirect3DBaseTexture9** out, UINT width, UINT height, D3DFORMAT format,
                          D3DPOOL pool) {
        const UINT levels = choose_.number(3);
        const auto usage =
            choose_.pick<DWORD>({0, 0, 0, D3DUSAGE_DYNAMIC, D3DUSAGE_RENDERTARGET, D3DUSAGE_AUTOGENMIPMAP,
                                 D3DUSAGE_RENDERTARGET | D3DUSAGE_AUTOGENMIPMAP});
        if ((usage & D3DUSAGE_RENDERTARGET) != 0) pool = D3DPOOL_DEFAULT;
        IDirect3DTexture9* flat = nullptr;
        IDirect3DCubeTexture9* cube = nullptr;
        IDirect3DVolumeTexture9* volume = nullptr;
        const uint32_t shape = choose_.below(4);
        const HRESULT result =
            shape == 2   ? device_.CreateCubeTexture(width, levels, usage, format, pool, &cube, nullptr)
            : shape == 3 ? device_.CreateVolumeTexture(width, height, choose_.number(6), levels, usage,
                                                       format, pool, &volume, nullptr)
                         : device_.CreateTexture(width, height, levels, usage, format, pool, &flat, nullptr);
        *out = flat != nullptr ? flat : cube != nullptr ? static_cast<IDirect3DBaseTexture9*>(cube) : volume;
        return result;
    }

    HRESULT levelOf(IDirect3DBaseTexture9& texture, IDirect3DSurface9** out) {
        const UINT level = choose_.oneIn(3) ? choose_.number(4) : 0;
        if (texture.GetType() == D3DRTYPE_TEXTURE)
            return static_cast<IDirect3DTexture9&>(texture).GetSurfaceLevel(level, out);
        if (texture.GetType() == D3DRTYPE_VOLUMETEXTURE) return E_FAIL;
        return static_cast<IDirect3DCubeTexture9&>(texture).GetCubeMapSurface(
            choose_.enumerator<D3DCUBEMAP_FACES>(0, 5), level, out);
    }

    HRESULT createImage() {
        const UINT width = choose_.side(), height = choose_.oneIn(3) ? choose_.side() : width;
        const D3DFORMAT format = choose_.format();
        const auto pool = choose_.enumerator<D3DPOOL>(0, 2);
        const D3DMULTISAMPLE_TYPE samples = choose_.multisample();
        const auto surface = [&](const auto& make) { return objects_.surfaces.replace(choose_, make); };
        switch (choose_.below(9)) {
        case 0:
            return surface([&](auto out) {
                return device_.CreateRenderTarget(width, height, format, samples, 0, samples == 0, out,
                                                  nullptr);
            });
        case 1:
            return surface([&](auto out) {
                return device_.CreateOffscreenPlainSurface(width, height, format, pool, out, nullptr);
            });
        case 2:
            return surface([&](auto out) {
                return device_.GetBackBuffer(0, choose_.number(2), D3DBACKBUFFER_TYPE_MONO, out);
            });
        case 3:
        case 4:
            return surface([&](auto out) {
                return objects_.textures.use(choose_, [&](auto& texture) { return levelOf(texture, out); });
            });
        case 5:
            return objects_.depths.replace(choose_, [&](auto out) {
                return device_.CreateDepthStencilSurface(width, height, choose_.depthFormat(), samples, 0,
                                                         FALSE, out, nullptr);
            });
        default:
            return objects_.textures.replace(
                choose_, [&](auto out) { return createTexture(out, width, height, format, pool); });
        }
    }

    HRESULT writeSurface(IDirect3DSurface9& surface) {
        D3DSURFACE_DESC description{};
        surface.GetDesc(&description);
        const RECT area =
            choose_.oneIn(2) ? choose_.rect() : RECT{0, 0, LONG(description.Width), LONG(description.Height)};
        D3DLOCKED_RECT locked{};
        if (const HRESULT result = surface.LockRect(&locked, &area, choose_.lockFlags()); FAILED(result))
            return result;
        const auto format = image::Format(description.Format);
        const size_t lastRow = size_t(image::rowCount(format, area.bottom - area.top) - 1) * locked.Pitch;
        choose_.fill({static_cast<std::byte*>(locked.pBits),
                      lastRow + image::rowBytes(format, area.right - area.left)});
        return choose_.oneIn(16) ? D3D_OK : surface.UnlockRect();
    }

    HRESULT writeTexture(IDirect3DBaseTexture9& texture) {
        texture.SetLOD(choose_.oneIn(4) ? choose_.number(4) : 0);
        if (choose_.oneIn(8))
            return texture.SetAutoGenFilterType(choose_.enumerator<D3DTEXTUREFILTERTYPE>(0, 3));
        const RECT area = choose_.rect();
        if (texture.GetType() == D3DRTYPE_VOLUMETEXTURE) {
            auto& volume = static_cast<IDirect3DVolumeTexture9&>(texture);
            const D3DBOX box{UINT(area.left),   UINT(area.top),    UINT(area.right),
                             UINT(area.bottom), choose_.number(2), choose_.number(5)};
            D3DLOCKED_BOX locked{};
            if (FAILED(volume.LockBox(0, &locked, &box, 0))) return volume.AddDirtyBox(nullptr);
            *static_cast<BYTE*>(locked.pBits) = 0xFF;
            return volume.UnlockBox(0);
        }
        if (texture.GetType() == D3DRTYPE_TEXTURE && choose_.oneIn(4))
            return static_cast<IDirect3DTexture9&>(texture).AddDirtyRect(&area);
        IDirect3DSurface9* level = nullptr;
        return SUCCEEDED(levelOf(texture, &level)) ? writeSurface(*ComPtr<IDirect3DSurface9>(level)) : E_FAIL;
    }

    HRESULT write() {
        switch (choose_.below(6)) {
        case 0: return objects_.indices.use(choose_, [&](auto& buffer) { return writeBuffer(buffer); });
        case 1: return objects_.vertices.use(choose_, [&](auto& buffer) { return writeBuffer(buffer); });
        case 2:
            return (choose_.oneIn(3) ? objects_.depths : objects_.surfaces).use(choose_, [&](auto& surface) {
                return writeSurface(surface);
            });
        default: return objects_.textures.use(choose_, [&](auto& texture) { return writeTexture(texture); });
        }
    }

    HRESULT copy() {
        Shelf<IDirect3DSurface9>& shelf = choose_.oneIn(8) ? objects_.depths : objects_.surfaces;
        IDirect3DSurface9 *source = shelf.any(choose_), *target = shelf.any(choose_);
        const RECT areas[] = {choose_.rect(), choose_.rect()};
        const RECT *from = choose_.oneIn(2) ? &areas[0] : nullptr,
                   *to = choose_.oneIn(2) ? &areas[choose_.below(2)] : nullptr;
        const POINT corner{areas[1].left, areas[1].top};
        switch (choose_.below(8)) {
        case 0: return device_.UpdateSurface(source, from, target, to != nullptr ? &corner : nullptr);
        case 1:
            return objects_.textures.use(choose_, [&](auto& texture) {
                return device_.UpdateTexture(&texture, objects_.textures.any(choose_));
            });
        case 2:
            return choose_.oneIn(2) ? device_.GetRenderTargetData(source, target)
                                    : device_.GetFrontBufferData(0, target);
        case 3: return device_.ColorFill(target, to, choose_.bits());
        case 4: return device_.Present(from, to, nullptr, nullptr);
        case 5: {
            const auto rect = std::bit_cast<D3DRECT>(areas[0]);
            const DWORD flags = choose_.byte(), color = choose_.bits();
            return device_.Clear(1, from != nullptr ? &rect : nullptr, flags, color,
                                 choose_.oneIn(2) ? choose_.real() : 1, color);
        }
        default:
            return device_.StretchRect(source, from, target, to,
                                       choose_.enumerator<D3DTEXTUREFILTERTYPE>(0, 2));
        }
    }

    IDirect3DDevice9& device_;
    Choices& choose_;
    Objects objects_;
};

}  // namespace fixed9::test
