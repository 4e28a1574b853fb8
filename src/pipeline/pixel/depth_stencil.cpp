#include "pipeline/pixel/depth_stencil.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {
namespace {

FIXED9_INLINE Int applyStencilOp(StencilOp op, Int value, Int reference) {
    switch (op) {
    case StencilOp::Keep: break;
    case StencilOp::Zero: return 0;
    case StencilOp::Replace: return reference;
    case StencilOp::IncrementSaturate: return min(value + 1, 0xFF);
    case StencilOp::DecrementSaturate: return max(value - 1, 0);
    case StencilOp::Invert: return value ^ 0xFF;
    case StencilOp::Increment: return value + 1;  // the write mask wraps it
    case StencilOp::Decrement: return value - 1;
    }
    return value;
}

// One stamp of one facing, through both tests. Returns the lanes that pass.
FIXED9_INLINE LaneBits testStamp(const Plan& plan, const DepthStencilTile& tile, int offset, LaneBits covered,
                                 Int depth, bool backFacing) {
    const DepthStencilSettings& settings = plan.settings.depthStencil;
    LaneBits passed = covered;
    if (plan.depthTest) passed &= compare(settings.depthFunc, depth, load(tile.depth + offset));
    if (plan.stencilTest) {
        const StencilFace& face = stencilFaceOf(settings, backFacing);
        const Int stored = load(tile.stencil + offset);
        const LaneBits stencilPassed = covered & passesStencil(settings, face, stored);
        Int updated = stored;
        const auto update = [&](StencilOp op, LaneBits lanes) HWY_ATTR {
            if (op != StencilOp::Keep)
                updated = select(maskOf(lanes), applyStencilOp(op, stored, settings.stencilRef), updated);
        };
        update(face.fail, covered & ~stencilPassed);
        update(face.depthFail, stencilPassed & ~passed);
        passed &= stencilPassed;
        update(face.pass, passed);
        store(tile.stencil + offset, selectBits(settings.stencilWriteMask, updated, stored));
    }
    if (plan.depthWrite) storeWhere(maskOf(passed), tile.depth + offset, depth);
    return passed;
}

template <class Test>
FIXED9_INLINE void filterByDepth(const Plan& plan, const PrimitiveGroup& group, FragmentList& fragments,
                                 const Test& test) {
    const Float depthScale = plan.depthScale;
    const auto load = [&](size_t primitive) FIXED9_INLINE_LAMBDA { return DepthPlane::of(group, primitive); };
    withPlanes({fragments.begin(), fragments.end()}, load,
               [&](const auto& planeOf, auto /*isOnePrimitive*/) FIXED9_INLINE_LAMBDA {
                   fragments.filter(
                       [&](const Fragment& fragment) FIXED9_INLINE_LAMBDA {
                           return roundToInt(planeOf(fragment).at(fragment, depthScale));
                       },
                       test);
               });
}

// Fast path: no stencil, and the usual LESSEQUAL or LESS.
bool keepsNearer(const Plan& plan) {
    const Compare func = plan.settings.depthStencil.depthFunc;
    return kFastPaths && !plan.stencilTest && (func == Compare::LessEqual || func == Compare::Less);
}

template <bool writes>
class NearerTest {
public:
    NearerTest(const Plan& plan, int32_t* tile)
        : tile_(tile), tie_(plan.settings.depthStencil.depthFunc == Compare::LessEqual ? 1 : 0) {}

    FIXED9_INLINE LaneBits operator()(size_t offset, LaneBits covered, Int depth) const {
        const Int old = load(tile_ + offset);
        const Mask passed = maskOf(covered) & (depth < old + tie_);
        if constexpr (writes) store(tile_ + offset, select(passed, depth, old));
        return bitsOf(passed);
    }

private:
    int32_t* tile_;
    Int tie_;
};

template <bool writes>
void testNearerFragments(const Plan& plan, const PrimitiveGroup& group, int32_t* tile,
                         FragmentList& fragments) {
    const NearerTest<writes> test(plan, tile);
    filterByDepth(plan, group, fragments, [&](const Fragment& fragment, Int depth) FIXED9_INLINE_LAMBDA {
        return test(fragment.offset, fragment.covered, depth);
    });
}

}  // namespace

void testFragments(const Plan& plan, const PrimitiveGroup& group, const DepthStencilTile& tile,
                   FragmentList& fragments) {
    if (keepsNearer(plan)) {
        return (plan.depthWrite ? testNearerFragments<true>
                                : testNearerFragments<false>)(plan, group, tile.depth, fragments);
    }
    filterByDepth(plan, group, fragments, [&](const Fragment& fragment, Int depth) FIXED9_INLINE_LAMBDA {
        return testStamp(plan, tile, fragment.offset, fragment.covered, depth,
                         group.backFacing[fragment.primitive]);
    });
}

// Depth only comes nearer, so what fails now would fail later too.
void dropHiddenFragments(const Plan& plan, const PrimitiveGroup& group, const DepthStencilTile& tile,
                         FragmentList& fragments) {
    if (keepsNearer(plan)) testNearerFragments<false>(plan, group, tile.depth, fragments);
}

void testBatch(const Plan& plan, const DepthStencilTile& tile, PixelBatch& batch) {
    if (keepsNearer(plan) && plan.depthWrite) {
        const NearerTest<true> test(plan, tile.depth);
        for (int slot = 0, count = batch.count; slot < count; ++slot) {
            batch.covered[slot] = uint16_t(test(batch.offset[slot], batch.covered[slot], batch.depth[slot]));
        }
        return;
    }
    const bool twoSided = plan.stencilTest && plan.settings.depthStencil.twoSided;
    for (int slot = 0; slot < batch.count; ++slot) {
        const LaneBits covered = batch.covered[slot];
        const LaneBits back = twoSided ? covered & batch.backFacing[slot] : 0;
        LaneBits passed =
            testStamp(plan, tile, batch.offset[slot], covered & ~back, batch.depth[slot], false);
        if (back != 0) passed |= testStamp(plan, tile, batch.offset[slot], back, batch.depth[slot], true);
        batch.covered[slot] = uint16_t(passed);
    }
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
