// Watches one pixel go through the tile's stages, and writes what it sees into the pixel's story.
// The pixel is the only one in its fragment, and so the only one in the batch.
#pragma once

#include "fixed9_story.h"
#include "pipeline/pixel/depth_stencil.h"
#include "pipeline/pixel/texture_stages.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

class Witness {
public:
    Witness(const Plan& plan, story::Event& event) : plan_(plan), event_(event) {}

    [[nodiscard]] bool sawPixel() const { return lane_ >= 0; }

    void beforeTests(const PrimitiveGroup& group, const Fragment& fragment, const DepthStencilTile& tile);
    void afterStage(int stage, const TextureStages& stages, const PixelBatch& batch);
    void afterSpecular(const Color* colors);
    void afterFog(const Color* colors, const PixelBatch& batch);
    void afterAlphaTest(const PixelBatch& batch);

private:
    const Plan& plan_;
    story::Event& event_;
    int lane_ = -1;
};

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
