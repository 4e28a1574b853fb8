// Texture sampling: addressing, the level of detail, and filtering.
#pragma once

#include "pipeline/commands.h"
#include "pipeline/pixel/batch.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

// Samples a stage's texture for the whole batch. Results lie in [0, 1], but a bump map's du and dv in [-1,
// 1].
void sampleStage(const PixelState& state, int stage, const PixelBatch& batch, Color* out);

// Its fast path: a flat texture of bytes with no border and no anisotropy, and one filter whether it is
// magnified or minified.
void samplePlainly(const Sampler& sampler, const BoundTexture& bound, bool needsDetail,
                   const PixelBatch& batch, const Lookups& lookups, Color* out);

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
