// The cascade of texture stages.
#pragma once

#include <array>

#include "pipeline/commands.h"
#include "pipeline/pixel/batch.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

class TextureStages {
public:
    void begin(const PixelState& state, PixelBatch& batch);
    void run(int stage);

    // One colour for each slot of the batch.
    [[nodiscard]] const Color* current() const { return current_; }
    [[nodiscard]] const Color* specular() const { return specular_; }
    [[nodiscard]] const Color* texels(int stage) const { return texels_[stage]; }
    [[nodiscard]] const Color* resultOf(int stage) const {
        return plan_->stages[stage].resultInTemp ? temp_ : current_;
    }

private:
    using Arguments = std::array<const Color*, 3>;

    void sample(int stage);
    const Color* premodulate(int stage);
    Arguments argumentsOf(const Combiner& combiner, int stage, const Color* current, PerSlot<Color>* scratch);
    const Color* sourceOf(ArgumentSource source, int stage, const Color* current, Color* scratch);
    const Color* fill(Color* out, PackedColor color) const;

    const PixelState* state_;
    const Plan* plan_;
    PixelBatch* batch_;
    const Color *diffuse_, *specular_, *current_;
    const Color* temp_;  // null until a stage writes it
    PerSlot<Color> texels_[kMaxStages];
    PerSlot<Color> currentStore_, tempStore_;
    PerSlot<Color> alpha_, premodulated_, colorScratch_[3], alphaScratch_[3];
};

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
