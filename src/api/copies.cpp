#include "api/copies.h"

#include "image/transfer.h"

namespace fixed9::api {
namespace {

D3DFORMAT formatOf(const Subresource& image) { return image.description().format; }

void requireSameFormat(const Subresource& source, const Subresource& target) {
    if (formatOf(source) != formatOf(target))
        fail("the source is " + nameOf(formatOf(source)) + " but the destination is " +
             nameOf(formatOf(target)));
}

void requireUpload(const Resource& source, const Resource& target) {
    require(source.placement().pool == D3DPOOL_SYSTEMMEM, "the source must be in D3DPOOL_SYSTEMMEM");
    require(target.placement().pool == D3DPOOL_DEFAULT, "the destination must be in D3DPOOL_DEFAULT");
}

void requireWholeBlocks(const Subresource& surface, const image::Rect& area) {
    require(image::isBlockAligned(surface.memory().layer(0), area),
            "the rectangle cuts through the format's blocks");
}

// The two have one format, and the boxes one size and whole blocks.
void copyBox(Subresource& source, const Box& from, Subresource& target, const Box& to) {
    for (int slice = 0; slice < from.back - from.front; ++slice)
        image::copy(image::subView(target.pixels().layer(to.front + slice), to.area),
                    image::subView(source.pixels().layer(from.front + slice), from.area));
    target.noteWritten(to);
}

// Whatever reaches a multisampled surface from outside fills whole pixels.
void spreadFirstSample(Surface& surface, const image::Rect& area) {
    const Pixels& pixels = surface.pixels();
    for (int sample = 1; sample < surface.samples(); ++sample)
        image::copy(image::subView(pixels.layer(sample), area), image::subView(pixels.layer(0), area));
    surface.noteWritten({area});
}

void copyDepth(Surface& source, const Box& from, Surface& target, const Box& to, bool inScene) {
    require(!inScene, "depth buffers cannot be copied between BeginScene and EndScene");
    requireSameFormat(source, target);
    const image::Rect whole = Box::of(source.extent()).area;
    require(source.extent() == target.extent() && from.area == whole && to.area == whole,
            "depth buffers are copied only whole, and to one of the same size");
    source.context().renderer.flush();
    if (&source != &target) target.depthBuffer()->copyFrom(*source.depthBuffer());
}

bool isPlain(const Surface& surface) {
    return surface.texture() == nullptr && surface.placement().usage == 0;
}

}  // namespace

void updateSurface(Surface& source, const RECT* sourceRect, Surface& target, const POINT* corner) {
    requireUpload(source, target);
    requireSameFormat(source, target);
    require(!source.isLocked() && !target.isLocked(), "a surface is locked");
    require(target.samples() == 1, "the destination is multisampled");
    const Box from = Box::inside(source.extent(), sourceRect);
    const POINT at = corner != nullptr ? *corner : POINT{};
    require(at.x >= 0 && at.y >= 0 && at.x <= target.extent().width - from.area.width() &&
                at.y <= target.extent().height - from.area.height(),
            "the rectangle does not fit the destination at that point");
    const Box to{{at.x, at.y, at.x + from.area.width(), at.y + from.area.height()}};
    requireWholeBlocks(source, from.area);
    requireWholeBlocks(target, to.area);
    copyBox(source, from, target, to);
}

void updateTexture(Texture& source, Texture& target) {
    requireUpload(source, target);
    require(source.type() == target.type(), "the textures are of different types");
    const Subresource& sourceTop = source.at(0, 0);
    requireSameFormat(sourceTop, target.at(0, 0));

    // The source may have larger levels on top, which are left out.
    int skipped = 0;
    while (skipped < source.visibleLevels() && source.at(0, skipped).extent() != target.at(0, 0).extent())
        ++skipped;
    require(skipped < source.visibleLevels(), "no level of the source has the destination's size");
    const int levels = std::min(source.visibleLevels() - skipped, target.visibleLevels());

    for (int face = 0; face < source.faces(); ++face) {
        const Box dirty = source.dirtyRegion(face);
        for (int level = 0; level < levels && !dirty.empty(); ++level) {
            const Box box =
                dirty.atLevel(skipped + level, sourceTop.extent(), image::Format(formatOf(sourceTop)));
            copyBox(source.at(face, skipped + level), box, target.at(face, level), box);
        }
        source.dirtyRegion(face) = {};
    }
}

void readTarget(Surface& source, Surface& target) {
    require(source.placement().pool == D3DPOOL_DEFAULT && source.depthBuffer() == nullptr,
            "the source is not a render target");
    require(source.samples() == 1,
            "the source is multisampled; StretchRect it to a render target that is not");
    require(target.placement().pool == D3DPOOL_SYSTEMMEM, "the destination must be in D3DPOOL_SYSTEMMEM");
    require(source.extent() == target.extent(), "the surfaces differ in size");
    requireSameFormat(source, target);
    copyBox(source, Box::of(source.extent()), target, Box::of(target.extent()));
}

void stretchRect(Surface& source, const RECT* sourceRect, Surface& target, const RECT* targetRect,
                 D3DTEXTUREFILTERTYPE filter, bool inScene) {
    require(source.placement().pool == D3DPOOL_DEFAULT && target.placement().pool == D3DPOOL_DEFAULT,
            "both surfaces must be in D3DPOOL_DEFAULT");
    require(filter <= D3DTEXF_LINEAR, "the filter must be D3DTEXF_NONE, D3DTEXF_POINT or D3DTEXF_LINEAR");
    Box from = Box::inside(source.extent(), sourceRect);
    const Box to = Box::inside(target.extent(), targetRect);
    if (source.depthBuffer() != nullptr || target.depthBuffer() != nullptr)
        return copyDepth(source, from, target, to, inScene);

    require(target.placement().has(D3DUSAGE_RENDERTARGET) || (isPlain(source) && isPlain(target)),
            "the destination must be a render target, unless both are off-screen plain surfaces");
    if (!canConvert(formatOf(source), formatOf(target)))
        fail(nameOf(formatOf(source)) + " cannot be converted to " + nameOf(formatOf(target)));
    const bool sameSize = from.area.width() == to.area.width() && from.area.height() == to.area.height();
    require(sameSize || &source != &target, "a surface cannot be stretched onto itself");
    require(sameSize || isTargetFormat(formatOf(target)), "the destination's format cannot be stretched to");

    image::View image = source.pixels().layer(0);
    const image::View destination = target.pixels().layer(0);
    Pixels resolved;
    if (source.samples() > 1) {
        const bool direct = sameSize && &source != &target;
        if (!direct) resolved = {image.format, from.area.width(), from.area.height(), 1, Pixels::Rows::Tight};
        image::resolve(direct ? image::subView(destination, to.area) : resolved.layer(0),
                       image::subView(image, from.area), source.samples(), source.memory().layerPitch());
        if (direct) return spreadFirstSample(target, to.area);
        image = resolved.layer(0);
        from.area = image::boundsOf(image);
    }
    if (sameSize && image.format == destination.format) {
        requireWholeBlocks(source, from.area);
        requireWholeBlocks(target, to.area);
        image::copy(image::subView(destination, to.area), image::subView(image, from.area));
    } else {
        image::stretch(destination, to.area, image, from.area,
                       filter == D3DTEXF_LINEAR ? image::StretchFilter::Linear : image::StretchFilter::Point);
    }
    spreadFirstSample(target, to.area);
}

void fillRect(Surface& target, const RECT* rect, D3DCOLOR color) {
    require(target.placement().has(D3DUSAGE_RENDERTARGET) ||
                (isPlain(target) && target.placement().pool == D3DPOOL_DEFAULT),
            "the surface must be a render target, or an off-screen plain surface in D3DPOOL_DEFAULT");
    const image::Rect area = Box::inside(target.extent(), rect).area;
    requireWholeBlocks(target, area);
    const image::View view = image::subView(target.pixels().layer(0), area);
    require(image::infoOf(view.format).encoding != image::Encoding::Palette,
            "a palette format holds no colours");
    image::fill(view, color);
    spreadFirstSample(target, area);
}

}  // namespace fixed9::api
