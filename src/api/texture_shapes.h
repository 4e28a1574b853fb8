// The three COM faces of a texture. Each hands its methods to a level's surface or volume.
#pragma once

#include "api/surface.h"
#include "api/texture.h"

namespace fixed9::api {

template <class Interface, const IID& Id, class Image>
class ComTexture : public ComResource<Interface, Texture, IID_IDirect3DBaseTexture9, Id> {
public:
    using ComResource<Interface, Texture, IID_IDirect3DBaseTexture9, Id>::ComResource;

    DWORD WINAPI SetLOD(DWORD lod) override {
        return this->context().ask([&] { return this->setLod(lod); });
    }
    DWORD WINAPI GetLOD() override {
        return this->context().ask([&] { return this->lod_; });
    }
    DWORD WINAPI GetLevelCount() override { return this->visibleLevels(); }
    HRESULT WINAPI SetAutoGenFilterType(D3DTEXTUREFILTERTYPE filter) override {
        return this->context().call([&] { this->setMipFilter(filter); });
    }
    D3DTEXTUREFILTERTYPE WINAPI GetAutoGenFilterType() override {
        return this->context().ask([&] { return this->mipFilter_; });
    }
    void WINAPI GenerateMipSubLevels() override {
        this->context().call([&] { this->regenerateMips(); });
    }

protected:
    [[nodiscard]] Image& imageAt(UINT face, UINT level) const {
        return static_cast<Image&>(this->checkedAt(face, level));
    }

    template <class ImageInterface>
    void shareImage(UINT face, UINT level, ImageInterface** argument) const {
        ImageInterface*& result = cleared(argument);
        result = share(&imageAt(face, level));
    }

    template <class Part>
    void addDirtyPart(UINT face, const Part* part) {
        this->addDirtyRegion(face, Box::inside(this->at(0, 0).extent(), part));
    }
};

class FlatTexture final : public ComTexture<IDirect3DTexture9, IID_IDirect3DTexture9, Surface> {
public:
    FlatTexture(Context& context, const ImageDescription& top, UINT levels)
        : ComTexture(context, D3DRTYPE_TEXTURE, top, levels) {}

    HRESULT WINAPI GetLevelDesc(UINT level, D3DSURFACE_DESC* description) override {
        return context().call([&] { return imageAt(0, level).GetDesc(description); });
    }
    HRESULT WINAPI GetSurfaceLevel(UINT level, IDirect3DSurface9** surface) override {
        return context().call([&] { shareImage(0, level, surface); });
    }
    HRESULT WINAPI LockRect(UINT level, D3DLOCKED_RECT* locked, const RECT* rect, DWORD flags) override {
        return context().call([&] { return imageAt(0, level).LockRect(locked, rect, flags); });
    }
    HRESULT WINAPI UnlockRect(UINT level) override {
        return context().call([&] { return imageAt(0, level).UnlockRect(); });
    }
    HRESULT WINAPI AddDirtyRect(const RECT* rect) override {
        return context().call([&] { addDirtyPart(0, rect); });
    }
};

class CubeTexture final : public ComTexture<IDirect3DCubeTexture9, IID_IDirect3DCubeTexture9, Surface> {
public:
    CubeTexture(Context& context, const ImageDescription& top, UINT levels)
        : ComTexture(context, D3DRTYPE_CUBETEXTURE, top, levels) {}

    HRESULT WINAPI GetLevelDesc(UINT level, D3DSURFACE_DESC* description) override {
        return context().call(
            [&] { return imageAt(D3DCUBEMAP_FACE_POSITIVE_X, level).GetDesc(description); });
    }
    HRESULT WINAPI GetCubeMapSurface(D3DCUBEMAP_FACES face, UINT level,
                                     IDirect3DSurface9** surface) override {
        return context().call([&] { shareImage(face, level, surface); });
    }
    HRESULT WINAPI LockRect(D3DCUBEMAP_FACES face, UINT level, D3DLOCKED_RECT* locked, const RECT* rect,
                            DWORD flags) override {
        return context().call([&] { return imageAt(face, level).LockRect(locked, rect, flags); });
    }
    HRESULT WINAPI UnlockRect(D3DCUBEMAP_FACES face, UINT level) override {
        return context().call([&] { return imageAt(face, level).UnlockRect(); });
    }
    HRESULT WINAPI AddDirtyRect(D3DCUBEMAP_FACES face, const RECT* rect) override {
        return context().call([&] { addDirtyPart(face, rect); });
    }
};

class VolumeTexture final : public ComTexture<IDirect3DVolumeTexture9, IID_IDirect3DVolumeTexture9, Volume> {
public:
    VolumeTexture(Context& context, const ImageDescription& top, UINT levels)
        : ComTexture(context, D3DRTYPE_VOLUMETEXTURE, top, levels) {}

    HRESULT WINAPI GetLevelDesc(UINT level, D3DVOLUME_DESC* description) override {
        return context().call([&] { return imageAt(0, level).GetDesc(description); });
    }
    HRESULT WINAPI GetVolumeLevel(UINT level, IDirect3DVolume9** volume) override {
        return context().call([&] { shareImage(0, level, volume); });
    }
    HRESULT WINAPI LockBox(UINT level, D3DLOCKED_BOX* locked, const D3DBOX* box, DWORD flags) override {
        return context().call([&] { return imageAt(0, level).LockBox(locked, box, flags); });
    }
    HRESULT WINAPI UnlockBox(UINT level) override {
        return context().call([&] { return imageAt(0, level).UnlockBox(); });
    }
    HRESULT WINAPI AddDirtyBox(const D3DBOX* box) override {
        return context().call([&] { addDirtyPart(0, box); });
    }
};

// Our texture behind an argument, which may be null.
inline Texture* ourTexture(const Context& context, IDirect3DBaseTexture9* argument) {
    if (argument == nullptr) return nullptr;
    switch (argument->GetType()) {
    case D3DRTYPE_TEXTURE: return ours<FlatTexture>(context, argument);
    case D3DRTYPE_CUBETEXTURE: return ours<CubeTexture>(context, argument);
    case D3DRTYPE_VOLUMETEXTURE: return ours<VolumeTexture>(context, argument);
    default: fail("the object is not a texture");
    }
}

}  // namespace fixed9::api
