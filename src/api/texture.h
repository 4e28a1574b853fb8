// A texture of any shape: its levels as the program sees them, and the decoded copy that draws sample.
// As draws never read the levels themselves, a lock need not wait for them.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "api/palettes.h"
#include "api/subresource.h"
#include "pipeline/draw.h"
#include "pipeline/texture.h"

namespace fixed9::api {

class Texture : public Resource {
public:
    // No levels, or too many: all of them.
    Texture(Context& context, D3DRESOURCETYPE type, ImageDescription top, UINT levels);
    ~Texture() override;

    [[nodiscard]] int faces() const { return type() == D3DRTYPE_CUBETEXTURE ? 6 : 1; }
    // Those that the program sees: only the top one where the rest are generated.
    [[nodiscard]] int visibleLevels() const { return generatesMips() ? 1 : levelCount_; }
    [[nodiscard]] bool generatesMips() const { return placement().has(D3DUSAGE_AUTOGENMIPMAP); }
    [[nodiscard]] bool needsPalette() const { return needsPalette_; }
    [[nodiscard]] Subresource& at(int face, int level) const { return *levels_[indexOf(face, level)].image; }

    void noteWritten(int face, int level, const Box& box);

    // What UpdateTexture has yet to copy from a face, in the top level's texels.
    Box& dirtyRegion(int face) { return dirtyRegions_[face]; }

    // Brings the decoded copy up to date, which may flush. True if anything was decoded.
    bool refresh(const Palette* palette) {
        const uint64_t edition = palette != nullptr ? palette->edition : 0;
        if (!isStale_ && edition == paletteEdition_ && evictions_ == context().evictions) return false;
        decode(palette, edition);
        return true;
    }

    // The decoded copy, which then stays as it is until that batch has run.
    pipeline::BoundTexture sampleIn(uint64_t batch) {
        sampledInBatch_ = batch;
        return {decoded_.get(), lod_};
    }

protected:
    // These fail the call if the program has no such face or level.
    [[nodiscard]] Subresource& checkedAt(UINT face, UINT level) const;
    void addDirtyRegion(UINT face, const Box& box);

    DWORD setLod(DWORD lod);
    void setMipFilter(D3DTEXTUREFILTERTYPE filter);
    void regenerateMips();

    DWORD lod_ = 0;
    D3DTEXTUREFILTERTYPE mipFilter_ = D3DTEXF_LINEAR;

private:
    struct Level {
        std::unique_ptr<Subresource> image;
        Box stale;  // what the decoded copy lacks
    };

    [[nodiscard]] size_t indexOf(int face, int level) const { return size_t(face) * levelCount_ + level; }
    void markAllStale();
    void generateMips(int face);
    void makeDecodedWritable();
    void decode(const Palette* palette, uint64_t edition);
    void retireDecoded();

    std::shared_ptr<pipeline::Texture> decoded_;
    uint64_t sampledInBatch_ = 0;
    uint64_t paletteEdition_ = 0;
    uint32_t evictions_ = 0;
    bool isStale_ = true;
    bool needsPalette_ = false;
    int levelCount_ = 0;
    std::vector<Level> levels_;  // face by face
    std::array<Box, 6> dirtyRegions_;
};

}  // namespace fixed9::api
