#include "api/subresource.h"

#include "api/texture.h"

namespace fixed9::api {

void requireFormat(const ImageDescription& description, D3DRESOURCETYPE type) {
    const Placement& placement = description.placement;
    if (SUCCEEDED(checkFormat(description.format, type, placement.usage))) return;
    if (type != D3DRTYPE_SURFACE && isDepthFormat(description.format)) refuse("fixed9 has no depth textures");
    const char* use = placement.has(D3DUSAGE_RENDERTARGET)   ? "a render target of this kind"
                      : placement.has(D3DUSAGE_DEPTHSTENCIL) ? "a depth buffer"
                                                             : "this kind of resource and usage";
    fail(nameOf(description.format) + " is not available for " + use + "; ask CheckDeviceFormat first");
}

Subresource::Subresource(Context& context, D3DRESOURCETYPE type, const ImageDescription& description,
                         TextureLevel place)
    : Resource(context, type, description.placement),
      description_(description),
      place_(place),
      samples_(description.multisampling.samples()) {
    if (place.texture == nullptr) requireFormat(description, type);
    require(samples_ == 1 || !description.lockable, "a multisampled surface cannot be lockable");
    const auto format = image::Format(description.format);
    const auto [width, height, depth] = description.extent;
    if (isDepthFormat(description.format)) {
        depthBuffer_ = std::make_unique<pipeline::DepthBuffer>(width, height, format, samples_);
        noteSize(depthBuffer_->byteSize());
    }
    if (!depthBuffer_ || description.lockable) {
        const bool isTarget = placement().has(D3DUSAGE_RENDERTARGET);
        pixels_ = {format, width, height, depth * samples_,
                   isTarget ? Pixels::Rows::CacheLines : Pixels::Rows::Tight};
        noteSize(pixels_.layerPitch() * pixels_.layers());
    }
    if (place.texture != nullptr) shareCountsOf(*place.texture);
}

Pixels& Subresource::pixels() {
    if (context().isPending(drawnInBatch_)) context().renderer.flush();
    return pixels_;
}

void Subresource::noteWritten(const Box& box) {
    if (place_.texture != nullptr) place_.texture->noteWritten(place_.face, place_.level, box);
}

D3DLOCKED_BOX Subresource::lock(const Box& box, DWORD flags) {
    require(description_.lockable,
            place_.texture != nullptr
                ? "a texture in D3DPOOL_DEFAULT can be locked only if it has D3DUSAGE_DYNAMIC"
                : "the surface was not created lockable");
    require(!lock_, "it is already locked");
    const image::View first = pixels().layer(box.front);
    require(placement().pool != D3DPOOL_DEFAULT || image::isBlockAligned(first, box.area),
            "the rectangle cuts through the format's blocks");
    if (depthBuffer_) depthBuffer_->read(first);
    lock_ = {box, flags};
    return {INT(first.pitch), INT(pixels_.layerPitch()), image::blockAt(first, box.area.left, box.area.top)};
}

void Subresource::unlock() {
    // Direct3D lets a 2D texture's level be unlocked twice, and programs do it.
    if (!lock_ && place_.texture != nullptr && place_.texture->type() == D3DRTYPE_TEXTURE) return;
    require(isLocked(), "it is not locked");
    const Lock ended = *std::exchange(lock_, std::nullopt);
    if ((ended.flags & D3DLOCK_READONLY) != 0) return;
    if (depthBuffer_) depthBuffer_->write(pixels().layer(0));
    if ((ended.flags & D3DLOCK_NO_DIRTY_UPDATE) != 0 && placement().pool != D3DPOOL_DEFAULT) return;
    noteWritten(ended.box.atLevel(0, extent(), image::Format(description_.format)));
}

HRESULT Subresource::queryContainer(REFIID id, void** result) {
    cleared(result);
    if (place_.texture != nullptr) return place_.texture->asUnknown()->QueryInterface(id, result);
    return (container_ != nullptr ? container_ : &context().device)->QueryInterface(id, result);
}

}  // namespace fixed9::api
