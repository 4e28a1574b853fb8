#include "api/targets.h"

#include <algorithm>

namespace fixed9::api {
namespace {

bool covers(const Surface& depth, const Surface& color) {
    return depth.extent().width >= color.extent().width && depth.extent().height >= color.extent().height &&
           depth.samples() >= color.samples();
}

}  // namespace

void Targets::bind(Surface& color, Surface* depth) {
    require(color.placement().has(D3DUSAGE_RENDERTARGET), "the surface lacks D3DUSAGE_RENDERTARGET");
    require(depth == nullptr || depth->depthBuffer() != nullptr, "the surface is not a depth buffer");
    const pipeline::Targets targets{
        color.memory().layer(0), color.samples(), color.memory().layerPitch(),
        depth != nullptr && covers(*depth, color) ? depth->depthBuffer() : nullptr};
    if (targets != bound_) context_.renderer.flush();  // apart, so that a failure changes nothing
    context_.renderer.setTargets(targets);
    bound_ = targets;
    color_ = &color;
    depth_ = depth;
}

void Targets::fitViewport(State& state) const {
    const Extent& size = color_->extent();
    state.setViewport({0, 0, uint32_t(size.width), uint32_t(size.height), 0, 1});
    state.setScissor(Box::of(size).area);
}

void Targets::clear(const State& state, DWORD count, const D3DRECT* rects, DWORD flags, D3DCOLOR color,
                    float z, DWORD stencil) {
    require(depth_ || (flags & (D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL)) == 0,
            "there is no depth buffer to clear; set EnableAutoDepthStencil, or clear only D3DCLEAR_TARGET");
    pipeline::ClearCall call;
    if ((flags & D3DCLEAR_TARGET) != 0) call.color = color;
    if ((flags & D3DCLEAR_ZBUFFER) != 0 && !depthIsLeftOut()) call.depth = z;
    if ((flags & D3DCLEAR_STENCIL) != 0 && !depthIsLeftOut()) call.stencil = uint8_t(stencil);
    call.srgb = state.render(D3DRS_SRGBWRITEENABLE) != 0;

    image::Rect limit = state.viewport.area();
    if (state.render(D3DRS_SCISSORTESTENABLE) != 0) limit = image::intersect(limit, state.scissor);
    const auto clearArea = [&](const image::Rect& area) {
        if (area.empty()) return;
        prepare();
        call.area = area;
        context_.renderer.clear(call);
    };
    if (rects == nullptr) return clearArea(limit);
    for (const D3DRECT& rect : std::span(rects, count))
        clearArea(image::intersect(limit, {rect.x1, rect.y1, rect.x2, rect.y2}));
}

}  // namespace fixed9::api
