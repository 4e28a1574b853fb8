// Interpolation: from fragments to the values of their pixels, with perspective.
#pragma once

#include <span>

#include "pipeline/pixel/batch.h"
#include "pipeline/raster/planes.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

inline constexpr int kMaxInterpolated = 512 / kLanes;

// At most kMaxInterpolated fragments, and the batch must have a free slot for each.
void interpolate(const PixelState& state, const PrimitiveGroup& group, std::span<const Fragment> fragments,
                 PixelBatch& batch);

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
