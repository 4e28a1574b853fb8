#include "api/surface.h"

#include "image/transfer.h"

namespace fixed9::api {

HRESULT Surface::GetContainer(REFIID id, void** container) {
    return context().call([&] { return queryContainer(id, container); });
}

HRESULT Surface::GetDesc(D3DSURFACE_DESC* result) {
    return context().call([&] {
        required(result) = describe<D3DSURFACE_DESC>();
        result->MultiSampleType = description().multisampling.type;
        result->MultiSampleQuality = description().multisampling.quality;
    });
}

HRESULT Surface::LockRect(D3DLOCKED_RECT* locked, const RECT* rect, DWORD flags) {
    return context().compute([&] {
        required(locked) = {};
        const D3DLOCKED_BOX memory = lock(Box::inside(extent(), rect), flags);
        *locked = {memory.RowPitch, memory.pBits};
    });
}

HRESULT Surface::UnlockRect() {
    return context().compute([&] {
        require(!canvas_, "the surface is held by GetDC, not by a lock");
        unlock();
    });
}

HRESULT Surface::GetDC(HDC* deviceContext) {
    return context().call([&] {
        HDC& result = required(deviceContext);
        const D3DFORMAT format = description().format;
        require(format == D3DFMT_R8G8B8 ||
                    (displayFormatFor(format) != D3DFMT_UNKNOWN && format != D3DFMT_A2R10G10B10),
                "GDI cannot draw in the surface's format");
        std::unique_ptr<platform::Canvas> canvas = platform::createCanvas(extent().width, extent().height);
        if (!canvas) refuse("there is no GDI here to draw with");
        image::convert(canvas->pixels(), pixels().layer(0));
        lock(Box::of(extent()), 0);
        canvas_ = std::move(canvas);
        result = canvas_->deviceContext();
    });
}

HRESULT Surface::ReleaseDC(HDC deviceContext) {
    return context().call([&] {
        require(canvas_ && canvas_->deviceContext() == deviceContext,
                "that is not the surface's device context");
        image::convert(pixels().layer(0), canvas_->pixels());
        canvas_.reset();
        unlock();
    });
}

Ref<Surface> createTarget(Context& context, Extent extent, D3DFORMAT format, Multisampling multisampling,
                          bool lockable) {
    return create<Surface>(
        context, ImageDescription{format, extent, {D3DUSAGE_RENDERTARGET}, multisampling, lockable});
}

Ref<Surface> createDepthSurface(Context& context, Extent extent, D3DFORMAT format,
                                Multisampling multisampling) {
    const bool lockable = format == D3DFMT_D16_LOCKABLE;
    return create<Surface>(
        context, ImageDescription{format, extent, {D3DUSAGE_DEPTHSTENCIL}, multisampling, lockable});
}

Ref<Surface> createPlainSurface(Context& context, Extent extent, D3DFORMAT format, D3DPOOL pool) {
    require(pool != D3DPOOL_MANAGED, "an off-screen plain surface cannot be in D3DPOOL_MANAGED");
    return create<Surface>(context, ImageDescription{format, extent, {0, pool}, {}, true});
}

HRESULT Volume::GetContainer(REFIID id, void** container) {
    return context().call([&] { return queryContainer(id, container); });
}

HRESULT Volume::GetDesc(D3DVOLUME_DESC* result) {
    return context().call([&] {
        required(result) = describe<D3DVOLUME_DESC>();
        result->Depth = extent().depth;
    });
}

HRESULT Volume::LockBox(D3DLOCKED_BOX* locked, const D3DBOX* box, DWORD flags) {
    return context().call([&] {
        required(locked) = {};
        *locked = lock(Box::inside(extent(), box), flags);
    });
}

HRESULT Volume::UnlockBox() {
    return context().call([&] { unlock(); });
}

}  // namespace fixed9::api
