// The output merger: blends a batch's colours with the tile's and stores them, slot after slot.
#pragma once

#include "pipeline/pixel/batch.h"
#include "pipeline/pixel/tile_colors.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

void writeColors(const Plan& plan, const image::FormatInfo& format, const PixelBatch& batch,
                 const Color* colors, TileColors::Plane* planes);

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
