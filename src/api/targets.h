// The render target and the depth buffer that are set.
#pragma once

#include <span>

#include "api/state.h"
#include "api/surface.h"

namespace fixed9::api {

class Targets {
public:
    explicit Targets(Context& context) : context_(context) {}

    [[nodiscard]] Surface& color() const { return *color_; }
    [[nodiscard]] Surface* depth() const { return depth_.get(); }
    // A depth buffer that is smaller than the target, or has fewer samples, is left out of drawing.
    [[nodiscard]] bool depthIsLeftOut() const { return depth_ && bound_.depth == nullptr; }

    // Runs the draws recorded for the earlier ones.
    void bind(Surface& color, Surface* depth);

    // Makes the viewport and the scissor cover the target.
    void fitViewport(State& state) const;

    // Comes before each clear or draw, and after all else that may flush. Returns the batch that it will
    // join.
    uint64_t prepare() {
        // Present may have exchanged the back buffers' memory.
        if (color_->memory().layer(0).data != bound_.color.data) bind(*color_, depth_.get());
        const uint64_t batch = context_.renderer.batch();
        color_->noteDrawnIn(batch);
        if (depth_) depth_->noteDrawnIn(batch);
        return batch;
    }

    void clear(const State& state, DWORD count, const D3DRECT* rects, DWORD flags, D3DCOLOR color, float z,
               DWORD stencil);

private:
    Context& context_;
    Ref<Surface> color_, depth_;
    pipeline::Targets bound_;
};

}  // namespace fixed9::api
