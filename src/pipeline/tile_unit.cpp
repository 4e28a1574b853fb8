// One tile, from its primitives to its pixels. Work gathers in three queues, and each is drained into the
// next when it is full or the state changes: primitives, then fragments, then a batch of pixels.
#include <algorithm>
#include <bit>
#include <utility>

#include "pipeline/depth_buffer.h"
#include "pipeline/pixel/finish.h"
#include "pipeline/pixel/interpolate.h"
#include "pipeline/pixel/output.h"
#include "pipeline/pixel/texture_stages.h"
#include "pipeline/pixel/witness.h"
#include "pipeline/raster/cover.h"
#include "pipeline/units.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {
namespace {

constexpr size_t kLargeTargetBytes = size_t{6} << 20;

class Tile final : public TileUnit {
public:
    void begin(const Targets& targets, int column, int row, int sample) override;
    void clear(const ClearCommand& clear) override;
    void draw(const PixelState& state, const Bins::Run& primitives) override;
    void finish() override;
    bool witness(const PixelState& state, const Bins::Run& primitive, story::Event& event) override;

private:
    [[nodiscard]] Rect inTile(const Rect& onTarget) const;
    void adopt(const PixelState& state);
    void drainAll();
    void drainPrimitives();
    void drainFragments();
    void drainBatch();

    const image::FormatInfo* format_ = nullptr;
    int sample_ = 0, samples_ = 1;
    DepthBuffer::Tile* depthTile_ = nullptr;
    Rect depthArea_;  // the part of the tile that the depth buffer has
    TileFrame frame_;
    PixelState state_;
    DepthStencilTile depthStencil_;
    uint64_t passed_ = 0;
    Witness* witness_ = nullptr;

    PrimitiveGroup group_;
    FragmentList fragments_;
    PixelBatch batch_;
    TextureStages stages_;
    PerSlot<Color> finished_;
    TileColors colors_;
};

void Tile::begin(const Targets& targets, int column, int row, int sample) {
    const image::View& target = targets.color;
    if (format_ == nullptr || format_->format != target.format) format_ = &image::infoOf(target.format);
    const Rect area = TileGrid{target.width, target.height}.area(column, row);
    frame_.left = area.left;
    frame_.top = area.top;
    sample_ = sample;
    samples_ = targets.samples;
    std::byte* corner = target.data + sample * targets.samplePitch + area.top * target.pitch +
                        area.left * format_->blockBytes;
    colors_.begin({corner, area.width(), area.height(), target.pitch, target.format}, format_->blockBytes,
                  target.pitch * target.height > kLargeTargetBytes);

    DepthBuffer* depth = targets.depth;
    depthArea_ = depth != nullptr && sample < depth->samples() ? inTile(depth->grid().bounds()) : Rect{};
    depthTile_ = depthArea_.empty() ? nullptr : &depth->tile(column, row, sample);
}

Rect Tile::inTile(const Rect& onTarget) const {
    return intersect({onTarget.left - frame_.left, onTarget.top - frame_.top, onTarget.right - frame_.left,
                      onTarget.bottom - frame_.top},
                     kWholeTile);
}

void Tile::clear(const ClearCommand& clear) {
    drainAll();
    const Rect area = inTile(clear.area);
    if (clear.color) colors_.clear(area, *clear.color);
    if (depthTile_ == nullptr) return;
    const Rect depthArea = intersect(area, depthArea_) == depthArea_ ? kWholeTile : area;
    if (clear.depth) depthTile_->depth.clear(depthArea, *clear.depth);
    if (clear.stencil) depthTile_->stencil.clear(depthArea, *clear.stencil);
}

void Tile::draw(const PixelState& state, const Bins::Run& primitives) {
    if ((state.plan->sampleMask >> sample_ & 1) == 0) return;
    if (state != state_) adopt(state);
    const uint32_t* vertices = primitives.vertices;
    for (std::span<const BinnedPrimitive> left = primitives.primitives; !left.empty();) {
        const size_t taken = std::min<size_t>(left.size(), PrimitiveGroup::kCapacity - group_.count);
        int i = group_.count;
        for (const BinnedPrimitive primitive : left.first(taken)) {
            group_.corners[0][i] = vertices + primitive.a;
            group_.corners[1][i] = vertices + primitive.b;
            group_.corners[2][i] = vertices + (primitive.c & ~BinnedPrimitive::kBackFacing);
            group_.backFacing[i++] = (primitive.c & BinnedPrimitive::kBackFacing) != 0;
        }
        group_.count = i;
        left = left.subspan(taken);
        if (group_.count < PrimitiveGroup::kCapacity) break;
        Bins::Run{vertices, left}.prefetch();
        drainPrimitives();
    }
}

void Tile::finish() {
    drainAll();
    colors_.finish();
}

bool Tile::witness(const PixelState& state, const Bins::Run& primitive, story::Event& event) {
    Witness witness(*state.plan, event);
    witness_ = &witness;
    draw(state, primitive);
    drainAll();
    witness_ = nullptr;
    return witness.sawPixel();
}

void Tile::adopt(const PixelState& state) {
    drainAll();
    state_ = state;
    const Plan& plan = *state.plan;
    frame_.bounds = inTile(plan.bounds);
    frame_.sample = plan.multisampled ? sampleOffset(samples_, sample_) : SampleOffset{};
    depthStencil_.depth = plan.depthTest ? depthTile_->depth.materialize() : nullptr;
    depthStencil_.stencil = plan.stencilTest ? depthTile_->stencil.materialize() : nullptr;
}

void Tile::drainAll() {
    if (group_.count > 0) drainPrimitives();
    if (batch_.count > 0) drainBatch();
    if (state_.passed != nullptr) *state_.passed += std::exchange(passed_, 0);
    state_ = {};
}

void Tile::drainPrimitives() {
    setUp(group_, state_, frame_);
    for (int next = 0; next < group_.count;) {
        if (state_.hasLines()) {
            // A wireframe's edges form a loop, in which each draws the pixel that the one before ends in.
            const bool lastPixel = state_.plan->settings.raster.lastPixel && !state_.isWireframe();
            next = coverLines(group_, next, frame_.bounds, lastPixel, fragments_);
        } else {
            next = coverTriangles(group_, next, fragments_);
            cropFragments(frame_.bounds, fragments_);
        }
        drainFragments();
    }
    group_.count = 0;
}

void Tile::drainFragments() {
    const Plan& plan = *state_.plan;
    if (fragments_.size() == 0) return;
    if (witness_ != nullptr) witness_->beforeTests(group_, *fragments_.begin(), depthStencil_);
    if (plan.testsEarly()) testFragments(plan, group_, depthStencil_, fragments_);
    if (plan.testsLate() && witness_ == nullptr) dropHiddenFragments(plan, group_, depthStencil_, fragments_);
    if (state_.passed != nullptr && !plan.alphaTest) {
        for (const Fragment& fragment : fragments_) passed_ += std::popcount(fragment.covered);
    }
    std::span<const Fragment> left(fragments_.begin(), plan.shades() ? fragments_.size() : 0);
    while (!left.empty()) {
        const size_t taken =
            std::min<size_t>({left.size(), kMaxInterpolated, size_t(kBatchSlots - batch_.count)});
        interpolate(state_, group_, left.first(taken), batch_);
        left = left.subspan(taken);
        if (batch_.count > kBatchSlots - kBatchSlots / 8) drainBatch();
    }
    fragments_.clear();
}

void Tile::drainBatch() {
    const Plan& plan = *state_.plan;
    stages_.begin(state_, batch_);
    for (int stage = 0; stage < plan.stageCount; ++stage) {
        stages_.run(stage);
        if (witness_ != nullptr) witness_->afterStage(stage, stages_, batch_);
    }
    const Color* colors = stages_.current();
    if (plan.addsSpecular) {
        addSpecular(colors, stages_.specular(), batch_.count, finished_);
        colors = finished_;
    }
    if (witness_ != nullptr) witness_->afterSpecular(colors);
    if (plan.fog != FogSource::None) {
        applyFog(plan.settings.fog, colors, batch_, finished_);
        colors = finished_;
    }
    if (witness_ != nullptr) witness_->afterFog(colors, batch_);
    if (plan.alphaTest) {
        testAlpha(plan.settings.output, colors, batch_);
        if (witness_ != nullptr) witness_->afterAlphaTest(batch_);
        if (plan.testsLate()) testBatch(plan, depthStencil_, batch_);
        for (int slot = 0; state_.passed != nullptr && slot < batch_.count; ++slot)
            passed_ += std::popcount(batch_.covered[slot]);
    }
    if (plan.writesColor) writeColors(plan, *format_, batch_, colors, colors_.planes());
    batch_.clear();
}

}  // namespace

// Zeroed, so that the lanes which no fragment has filled yet hold something definite.
std::unique_ptr<TileUnit> makeTileUnit() { return std::make_unique<Tile>(); }

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
