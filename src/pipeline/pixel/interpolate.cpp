#include "pipeline/pixel/interpolate.h"

#include <algorithm>

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {
namespace {

// A fragment's place in the batch, and the weights of its primitive's corners b and c at its pixels.
struct Weighted {
    Float b, c;
    Mask covered;
    uint32_t primitive, slot;
};

FIXED9_INLINE Float floatAt(const PrimitiveGroup::Varying& varying, const Weighted& pixels) {
    return floatAt(varying, pixels.primitive, pixels.b, pixels.c);
}

template <int colorCount>
struct ColorPlanes {
    WeightPlanes weights;
    ChannelPlane channels[std::max(2 * colorCount, 1)];

    FIXED9_INLINE static ColorPlanes of(const PrimitiveGroup& group, size_t primitive) {
        ColorPlanes planes;
        planes.weights = WeightPlanes::of(group, primitive);
        FIXED9_UNROLL
        for (int i = 0; i < 2 * colorCount; ++i)
            planes.channels[i] = ChannelPlane::of(group.varyings[Varyings::kFirstWord + i], primitive);
        return planes;
    }
};

// What a loop over fragments has to do, as far as that is known when compiling.
enum class Work : uint8_t {
    All,
    ColorsOnly,  // fast path: no weights are needed afterwards
    Sprites,     // fast path: the group is affine and one-coloured
};

// Gives each fragment its slot and its colours, and leaves its weights for the values that follow.
template <int colorCount, Work work>
void weighFragments(const PrimitiveGroup& group, std::span<const Fragment> fragments, PixelBatch& batch,
                    Weighted* weighted, bool keepsW) {
    auto count = uint32_t(batch.count);
    const auto load = [&](size_t primitive)
                          FIXED9_INLINE_LAMBDA { return ColorPlanes<colorCount>::of(group, primitive); };
    withPlanes(fragments, load, [&](const auto& planesOf, auto isOnePrimitive) FIXED9_INLINE_LAMBDA {
        // Sharing slots is not worth its cost where few stamps are partly covered and shading is cheap.
        constexpr bool kShares = kFastPaths && !(work == Work::ColorsOnly && decltype(isOnePrimitive)::value);
        const auto weigh = [&](const Fragment& fragment) FIXED9_INLINE_LAMBDA {
            const auto& planes = planesOf(fragment);
            return work == Work::Sprites ? planes.weights.affineAt(fragment) : planes.weights.at(fragment);
        };
        forEachOverlapped(
            fragments, weigh, [&](const Fragment& fragment, const Weights& weights) FIXED9_INLINE_LAMBDA {
                const auto& planes = planesOf(fragment);
                const Weighted pixels{weights.b, weights.c, maskOf(fragment.covered), fragment.primitive,
                                      batch.claimSlot<kShares>(fragment, count)};
                // A pixel's centre can lie just outside its primitive, but its colour must not leave their
                // range.
                const Float shareB = saturate(weights.b);
                const Pair b = toWeight(shareB), c = toWeight(clamp(weights.c, 0.0F, 1.0F - shareB));
                FIXED9_UNROLL
                for (int i = 0; i < 2 * colorCount; ++i) {
                    Color& color = batch.colors[i / 2][pixels.slot];
                    Pair& out = i % 2 == 0 ? color.blueRed : color.greenAlpha;
                    const Pair value =
                        work == Work::Sprites ? planes.channels[i].atA : planes.channels[i].at(b, c);
                    if constexpr (kShares) {
                        storeWhere(pixels.covered, out, value);
                    } else {
                        out = value;
                    }
                }
                if constexpr (work != Work::ColorsOnly) {
                    *weighted++ = pixels;
                    if (keepsW)
                        storeWhere(pixels.covered, batch.fog[pixels.slot],
                                   weights.relativeW * group.w[pixels.primitive]);
                }
            });
    });
    batch.count = int(count);
}

auto weigherFor(const Plan& plan, const PrimitiveGroup& group) {
    const Varyings& varyings = plan.varyings;
    const int colorCount = (varyings.firstFloat - Varyings::kFirstWord) / 2;
    if constexpr (kFastPaths) {
        if (group.affine && group.oneColored && colorCount == 1) return weighFragments<1, Work::Sprites>;
        if (colorCount > 0 && varyings.usedWords == varyings.firstFloat && plan.fog == FogSource::None &&
            !plan.testsLate()) {
            return colorCount == 1 ? weighFragments<1, Work::ColorsOnly>
                                   : weighFragments<2, Work::ColorsOnly>;
        }
    }
    if (colorCount == 0) return weighFragments<0, Work::All>;
    return colorCount == 1 ? weighFragments<1, Work::All> : weighFragments<2, Work::All>;
}

// For table fog by z, and for tests that come after shading.
void keepDepths(const Plan& plan, const PrimitiveGroup& group, std::span<const Fragment> fragments,
                const Weighted* pixels, PixelBatch& batch) {
    const bool fogs = plan.fog == FogSource::PixelZ, tests = plan.testsLate();
    const bool twoSided = plan.stencilTest && plan.settings.depthStencil.twoSided;
    const Float scale = plan.depthScale;
    for (const Fragment& fragment : fragments) {
        const Float depth = DepthPlane::of(group, fragment.primitive).at(fragment, scale);
        const Mask covered = pixels->covered;
        const uint32_t slot = pixels++->slot;
        if (fogs) storeWhere(covered, batch.fog[slot], depth / scale);
        if (tests) storeWhere(covered, batch.depth[slot], roundToInt(depth));
        if (!twoSided) continue;
        uint16_t& back = batch.backFacing[slot];
        back = uint16_t(group.backFacing[fragment.primitive] ? back | fragment.covered
                                                             : back & ~fragment.covered);
    }
}

// The square of the distance between neighbouring pixels, in texels, along each screen axis. It is taken here
// and not in the sampler, because only here do all four pixels of a quad belong to one primitive.
struct Footprint {
    Float alongX, alongY;
};

FIXED9_INLINE Float squaredStep(Float coordinate, Float texels) {
    const Float step = (coordinate - quadTopLeft(coordinate)) * texels;
    return step * step;
}

FIXED9_INLINE Footprint footprintOf(Float squaredSteps) {
    return {quadTopRight(squaredSteps), quadBottomLeft(squaredSteps)};
}

// Fast path: a flat texture, with no projection and no anisotropy.
template <bool needsDetail>
void lookUpPlainly(const PrimitiveGroup::Varying* varyings, const Texture::Level& size,
                   std::span<const Weighted> weighted, Lookups& lookups) {
    const Float width = float(size.width), height = float(size.height);
    for (const Weighted& pixels : weighted) {
        const Float u = floatAt(varyings[0], pixels), v = floatAt(varyings[1], pixels);
        const Mask covered = pixels.covered;
        const uint32_t slot = pixels.slot;
        storeWhere(covered, lookups.at[slot].u, u);
        storeWhere(covered, lookups.at[slot].v, v);
        if constexpr (needsDetail) {
            const Footprint footprint = footprintOf(squaredStep(u, width) + squaredStep(v, height));
            storeWhere(covered, lookups.footprint[slot], max(footprint.alongX, footprint.alongY));
        }
    }
}

void lookUp(const StagePlan& stage, const Sampler& sampler, const PrimitiveGroup::Varying* varyings,
            const Texture::Level& size, std::span<const Weighted> weighted, Lookups& lookups) {
    const CoordinatePlan& plan = stage.coordinates;
    const bool cube = stage.shape == Texture::Shape::Cube;
    // A cube's face is two units wide.
    const Vec3 texels = cube ? Vec3{float(size.width) / 2, float(size.width) / 2, float(size.width) / 2}
                             : Vec3{float(size.width), float(size.height), float(size.layers)};
    for (const Weighted& pixels : weighted) {
        const auto put = [&](Float& to, Float value) HWY_ATTR { storeWhere(pixels.covered, to, value); };
        Float3 at{floatAt(varyings[0], pixels), floatAt(varyings[1], pixels),
                  plan.dimensions == 3 ? floatAt(varyings[2], pixels) : 0.0F};
        if (plan.divisor >= 0) at = at * (1.0F / floatAt(varyings[plan.dimensions], pixels));
        put(lookups.at[pixels.slot].u, at.x);
        put(lookups.at[pixels.slot].v, at.y);
        if (plan.dimensions == 3) put(lookups.w[pixels.slot], at.z);
        if (!stage.needsDetail) continue;

        // On the surface of the cube, neighbours stay close even across an edge.
        const Float reach = cube ? max(max(abs(at.x), abs(at.y)), abs(at.z)) : 1.0F;
        if (cube) at = at * (1.0F / reach);
        const Footprint footprint = footprintOf(squaredStep(at.x, texels.x) + squaredStep(at.y, texels.y) +
                                                squaredStep(at.z, texels.z));
        Float longer = max(footprint.alongX, footprint.alongY);
        if (stage.anisotropic) {
            const float mostTaps = float(std::min<uint32_t>(sampler.maxAnisotropy, kMaxAnisotropy));
            // Taps closer than a texel would only blur.
            const Float shorter = max(min(footprint.alongX, footprint.alongY), 1.0F);
            const Float ratio = clamp(sqrt(longer / shorter), 1.0F, mostTaps);
            const Mask alongX = footprint.alongX > footprint.alongY;
            const auto step = [&](Float t) HWY_ATTR {
                return (select(alongX, quadTopRight(t), quadBottomLeft(t)) - quadTopLeft(t)) * reach;
            };
            put(lookups.longAxis[pixels.slot].x, step(at.x));
            put(lookups.longAxis[pixels.slot].y, step(at.y));
            put(lookups.longAxis[pixels.slot].z, step(at.z));
            put(lookups.taps[pixels.slot], -floor(0.01F - ratio));
            // Where there are several taps the texture is minified, however narrow each of them is.
            longer = select(ratio > 1.01F, max(longer / (ratio * ratio), 1.01F), longer);
        }
        put(lookups.footprint[pixels.slot], longer);
    }
}

}  // namespace

void interpolate(const PixelState& state, const PrimitiveGroup& group, std::span<const Fragment> fragments,
                 PixelBatch& batch) {
    const Plan& plan = *state.plan;
    const Varyings& varyings = plan.varyings;
    Weighted storage[kMaxInterpolated];
    const std::span<const Weighted> pixels(storage, fragments.size());
    weigherFor(plan, group)(group, fragments, batch, storage, plan.fog == FogSource::PixelW);
    if (plan.fog == FogSource::PixelZ || plan.testsLate()) keepDepths(plan, group, fragments, storage, batch);
    if (varyings.fog != 0) {
        for (const Weighted& each : pixels)
            storeWhere(each.covered, batch.fog[each.slot], floatAt(group.varyings[varyings.fog], each));
    }

    for (int i = 0; i < plan.stageCount; ++i) {
        const StagePlan& stage = plan.stages[i];
        if (!stage.sampled) continue;
        const PrimitiveGroup::Varying* coordinates = &group.varyings[varyings.texCoords[i]];
        const Texture::Level& size = state.textures[i].texture->level(0);
        if (kFastPaths && stage.coordinates.words() == 2 && !stage.anisotropic) {
            (stage.needsDetail ? lookUpPlainly<true> : lookUpPlainly<false>)(coordinates, size, pixels,
                                                                             batch.lookups[i]);
        } else {
            lookUp(stage, plan.settings.stages[i].sampler, coordinates, size, pixels, batch.lookups[i]);
        }
    }
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
