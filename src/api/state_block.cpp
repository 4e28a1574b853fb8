#include "api/state_block.h"

#include <algorithm>

namespace fixed9::api {

void StateBlock::addRange(StateItem::Kind kind, DWORD first, DWORD count) {
    for (DWORD index = first; index < first + count; ++index) items_.push_back({kind, index});
}

void StateBlock::fill(D3DSTATEBLOCKTYPE type) {
    recorder_.requireNotRecording();
    require(type >= D3DSBT_ALL && type <= D3DSBT_VERTEXSTATE, "the type is not a D3DSTATEBLOCKTYPE value");
    const StateGroup group = type == D3DSBT_VERTEXSTATE ? StateGroup::Vertex : StateGroup::Pixel;
    for (DWORD slot = 0; slot < kSlots.size(); ++slot) {
        const SlotInfo& info = kSlots[slot];
        if (info.exists && (type == D3DSBT_ALL || info.group == group || info.group == StateGroup::Both))
            items_.push_back({StateItem::kValue, slot});
    }
    if (type != D3DSBT_PIXELSTATE) {
        for (const auto& [index, light] : recorder_.live.lights)
            items_.insert(items_.end(), {{StateItem::kLight, index}, {StateItem::kLightEnable, index}});
        items_.push_back({StateItem::kDeclaration});
    }
    if (type == D3DSBT_ALL) {
        addRange(StateItem::kTexture, 0, kSamplerCount);
        addRange(StateItem::kTransform, D3DTS_VIEW, 2);
        addRange(StateItem::kTransform, D3DTS_TEXTURE0, pipeline::kMaxStages);
        addRange(StateItem::kTransform, D3DTS_WORLD, pipeline::kMaxWorldMatrices);
        addRange(StateItem::kClipPlane, 0, pipeline::kMaxClipPlanes);
        addRange(StateItem::kStream, 0, pipeline::kMaxStreams);
        for (const auto kind : {StateItem::kMaterial, StateItem::kViewport, StateItem::kScissor,
                                StateItem::kIndices, StateItem::kPalette})
            items_.push_back({kind});
    }
    copyItems(state_, recorder_.live);
}

State& StateBlock::add(const StateItem& item) {
    const auto place = std::lower_bound(items_.begin(), items_.end(), item);
    if (place == items_.end() || item < *place) items_.insert(place, item);
    return state_;
}

void StateBlock::copyItems(State& target, const State& source) const {
    recorder_.requireNotRecording();
    for (const StateItem& item : items_) target.copy(item, source);
}

HRESULT StateBlock::Capture() {
    return context().call([&] { copyItems(state_, recorder_.live); });
}

HRESULT StateBlock::Apply() {
    return context().call([&] {
        // A block cannot take the vertex format away.
        const Ref<Declaration> earlier = recorder_.live.declaration;
        copyItems(recorder_.live, state_);
        if (!recorder_.live.declaration) recorder_.live.setDeclaration(earlier.get());
    });
}

void StateRecorder::begin(Context& context) {
    requireNotRecording();
    recording_ = create<StateBlock>(context, *this);
}

Ref<StateBlock> StateRecorder::end() {
    require(bool(recording_), "BeginStateBlock has not been called");
    return std::exchange(recording_, nullptr);
}

void StateRecorder::reset() {
    recording_ = nullptr;
    live = State();
}

}  // namespace fixed9::api
