// A tile's pixels while it is drawn: the target's own bits, in stamp order, and 32 to a lane. A wider pixel
// lies in several planes. They are read from the target only if something draws over them.
#pragma once

#include "pipeline/commands.h"
#include "pipeline/raster/stamp.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

class TileColors {
public:
    using Plane = int32_t[kTilePixels];

    // `target` is the part of the target that the tile covers.
    // If the whole target is `large`, it would not stay in the caches anyway.
    void begin(const image::View& target, int pixelBytes, bool large);
    void clear(const Rect& areaInTile, const PixelWords& color);
    // For drawing.
    Plane* planes();
    void finish();

private:
    enum class Content : uint8_t { InTarget, Cleared, InPlanes };

    [[nodiscard]] int planeCount() const { return (pixelBytes_ + 3) / 4; }
    void loadPlanes();
    void storePlanes() const;
    void fillTarget() const;

    alignas(64) Plane planes_[4];
    image::View target_;
    int pixelBytes_ = 4;
    bool streams_ = false;  // rows are whole cache lines of 32-bit pixels, which are stored past the caches
    Content content_ = Content::InTarget;
    PixelWords cleared_{};
};

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
