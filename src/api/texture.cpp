#include "api/texture.h"

#include <algorithm>

#include "api/surface.h"
#include "image/transfer.h"

namespace fixed9::api {
namespace {

int levelCountOf(const ImageDescription& top, D3DRESOURCETYPE type, UINT asked) {
    const int all = image::fullMipCount(top.extent.width, top.extent.height, top.extent.depth);
    if (!top.placement.has(D3DUSAGE_AUTOGENMIPMAP)) return asked == 0 || asked > UINT(all) ? all : int(asked);
    require(asked <= 1, "with D3DUSAGE_AUTOGENMIPMAP, Levels must be 0 or 1");
    require(top.placement.pool == D3DPOOL_DEFAULT || top.placement.pool == D3DPOOL_MANAGED,
            "D3DUSAGE_AUTOGENMIPMAP needs D3DPOOL_DEFAULT or D3DPOOL_MANAGED");
    return checkFormat(top.format, type, top.placement.usage) == D3DOK_NOAUTOGEN ? 1 : all;
}

pipeline::Texture::Shape shapeOf(D3DRESOURCETYPE type) {
    using Shape = pipeline::Texture::Shape;
    return type == D3DRTYPE_TEXTURE       ? Shape::Flat
           : type == D3DRTYPE_CUBETEXTURE ? Shape::Cube
                                          : Shape::Volume;
}

}  // namespace

Texture::Texture(Context& context, D3DRESOURCETYPE type, ImageDescription top, UINT levels)
    : Resource(context, type, top.placement) {
    requireFormat(top, type);
    require(!top.placement.has(D3DUSAGE_WRITEONLY), "only buffers can have D3DUSAGE_WRITEONLY");
    levelCount_ = levelCountOf(top, type, levels);
    needsPalette_ = image::infoOf(image::Format(top.format)).encoding == image::Encoding::Palette;
    top.lockable = top.placement.pool != D3DPOOL_DEFAULT || top.placement.has(D3DUSAGE_DYNAMIC);

    levels_.resize(indexOf(faces(), 0));
    for (int face = 0; face < faces(); ++face) {
        dirtyRegions_[face] = Box::of(top.extent);
        for (int level = 0; level < levelCount_; ++level) {
            ImageDescription description = top;
            description.extent = top.extent.atLevel(level);
            std::unique_ptr<Subresource>& image = levels_[indexOf(face, level)].image;
            if (type == D3DRTYPE_VOLUMETEXTURE) {
                image = std::make_unique<Volume>(context, description, TextureLevel{this, face, level});
            } else {
                image = std::make_unique<Surface>(context, description, TextureLevel{this, face, level});
            }
        }
    }
}

Texture::~Texture() { retireDecoded(); }

Subresource& Texture::checkedAt(UINT face, UINT level) const {
    require(face < UINT(faces()), "the face is not a D3DCUBEMAP_FACES value");
    require(level < UINT(visibleLevels()), "the texture has no such level");
    return at(int(face), int(level));
}

void Texture::noteWritten(int face, int level, const Box& box) {
    levels_[indexOf(face, level)].stale.include(box);
    isStale_ = true;
    if (level != 0) return;
    dirtyRegions_[face].include(box);
    // Direct3D tracks only the top level, so programs count on it to make the lower ones dirty too.
    if (placement().pool == D3DPOOL_DEFAULT) return;
    const ImageDescription& top = at(face, 0).description();
    for (int lower = 1; lower < levelCount_; ++lower)
        levels_[indexOf(face, lower)].stale.include(
            box.atLevel(lower, top.extent, image::Format(top.format)));
}

void Texture::addDirtyRegion(UINT face, const Box& box) {
    const ImageDescription& top = checkedAt(face, 0).description();
    noteWritten(int(face), 0, box.atLevel(0, top.extent, image::Format(top.format)));
}

DWORD Texture::setLod(DWORD lod) {
    if (placement().pool != D3DPOOL_MANAGED) return 0;
    return std::exchange(lod_, std::min(lod, DWORD(visibleLevels() - 1)));
}

void Texture::setMipFilter(D3DTEXTUREFILTERTYPE filter) {
    require(filter >= D3DTEXF_POINT && filter <= D3DTEXF_ANISOTROPIC,
            "mips cannot be generated with that filter");
    if (std::exchange(mipFilter_, filter) != filter) regenerateMips();
}

void Texture::regenerateMips() {
    if (generatesMips()) markAllStale();
}

void Texture::markAllStale() {
    for (Level& level : levels_) level.stale = Box::of(level.image->extent());
    isStale_ = true;
}

void Texture::generateMips(int face) {
    for (int level = 1; level < levelCount_; ++level) {
        const image::View source = at(face, level - 1).pixels().layer(0);
        const image::View target = at(face, level).pixels().layer(0);
        if (mipFilter_ == D3DTEXF_POINT) {
            image::stretch(target, image::boundsOf(target), source, image::boundsOf(source),
                           image::StretchFilter::Point);
        } else {
            image::buildMip(target, source);
        }
        noteWritten(face, level, Box::of(at(face, level).extent()));
    }
}

void Texture::retireDecoded() {
    if (!decoded_ || !context().isPending(sampledInBatch_)) return;
    const size_t bytes = decoded_->byteSize();
    context().renderer.retire(std::move(decoded_), bytes);
    decoded_ = nullptr;
    sampledInBatch_ = 0;
}

void Texture::makeDecodedWritable() {
    // Decoding a small texture afresh costs less than running the draws that sample it.
    constexpr size_t kLargestCopy = size_t{128} << 10;
    if (decoded_ && context().isPending(sampledInBatch_)) {
        if (decoded_->byteSize() > kLargestCopy) return context().renderer.flush();
        retireDecoded();
    }
    if (decoded_) return;
    const ImageDescription& top = at(0, 0).description();
    decoded_ = std::make_shared<pipeline::Texture>(
        pipeline::Texture::Description{shapeOf(type()), image::Format(top.format), top.extent.width,
                                       top.extent.height, top.extent.depth, levelCount_});
    markAllStale();
}

void Texture::decode(const Palette* palette, uint64_t edition) {
    if (std::exchange(paletteEdition_, edition) != edition) markAllStale();
    const bool evicted = std::exchange(evictions_, context().evictions) != context().evictions;
    if (evicted && placement().pool == D3DPOOL_MANAGED) markAllStale();
    if (!isStale_) return;

    const pipeline::FloatMode pinned;
    // Draws onto the texture run first, and so may free the decoded copy.
    for (const Level& level : levels_) level.image->pixels();
    makeDecodedWritable();
    for (int face = 0; face < faces(); ++face) {
        if (generatesMips() && !levels_[indexOf(face, 0)].stale.empty()) generateMips(face);
        for (int index = 0; index < levelCount_; ++index) {
            Level& level = levels_[indexOf(face, index)];
            if (level.stale.empty()) continue;
            for (int slice = level.stale.front; slice < level.stale.back; ++slice)
                decoded_->update(index, face + slice, level.image->memory().layer(slice), level.stale.area,
                                 palette != nullptr ? &palette->colors : nullptr);
            level.stale = {};
        }
    }
    isStale_ = false;
}

}  // namespace fixed9::api
