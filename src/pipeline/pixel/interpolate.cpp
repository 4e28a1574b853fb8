#include "pipeline/pixel/interpolate.h"

#include <algorithm>

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {
namespace {

// A fragment's place in the batch, and the weights of its primitive's corners b and c at its pixels.
struct Weighted {
    Float b, c;
    Mask covered;
    int primitive, slot;
};

FIXED9_INLINE Float floatAt(const PrimitiveGroup::Varying& varying, const Weighted& pixels) {
    return floatAt(varying, pixels.primitive, pixels.b, pixels.c);
}

template <int colorCount>
FIXED9_INLINE void interpolateColors(const PrimitiveGroup& group, const Weighted& pixels, PixelBatch& batch) {
    // A pixel's centre can lie just outside its primitive, but its colour must not leave their range.
    const Float b = saturate(pixels.b);
    const Pair weightB = toWeight(b), weightC = toWeight(clamp(pixels.c, 0.0F, 1.0F - b));
    const auto channels = [&](int word, Pair& out) HWY_ATTR {
        const PrimitiveGroup::Varying& varying = group.varyings[Varyings::kFirstWord + word];
        const int i = pixels.primitive;
        const Pair value = asPair(varying.atA[i]) + scale(asPair(varying.toB[i]), weightB) +
                           scale(asPair(varying.toC[i]), weightC);
        storeWhere(pixels.covered, reinterpret_cast<int32_t*>(&out), asInt(value));
    };
    for (int color = 0; color < colorCount; ++color) {
        channels(2 * color, batch.colors[color][pixels.slot].blueRed);
        channels(2 * color + 1, batch.colors[color][pixels.slot].greenAlpha);
    }
}

// A fragment joins the latest slot of its stamp unless they overlap. So no pixel overtakes an earlier one.
FIXED9_INLINE int claimSlot(PixelBatch& batch, int& count, const Fragment& fragment) {
    uint16_t& latest = batch.latestSlot[fragment.offset / kLanes];
    const bool joins = kFastPaths && (latest < count) & (batch.offset[latest] == fragment.offset) &
                                         ((batch.covered[latest] & fragment.covered) == 0);
    batch.offset[count] = fragment.offset;
    batch.covered[count] = 0;
    const int slot = joins ? latest : count;
    count += joins ? 0 : 1;
    latest = uint16_t(slot);
    batch.covered[slot] |= fragment.covered;
    return slot;
}

template <int colorCount>
void weighFragments(const Plan& plan, const PrimitiveGroup& group, std::span<const Fragment> fragments,
                    PixelBatch& batch, Weighted* weighted) {
    const FogSource fog = plan.fog;
    const bool testsLate = plan.testsLate();
    int count = batch.count;
    for (const Fragment fragment : fragments) {
        const int i = fragment.primitive;
        const Offsets offsets = offsetsOf(group, fragment);
        const auto [b, c, relativeW] = weightsAt(group, i, offsets);
        const Weighted pixels{b, c, maskOf(fragment.covered), i, claimSlot(batch, count, fragment)};
        if constexpr (colorCount > 0) interpolateColors<colorCount>(group, pixels, batch);
        if (weighted == nullptr) continue;

        *weighted++ = pixels;
        if (fog == FogSource::PixelW) {
            storeWhere(pixels.covered, batch.fog[pixels.slot], relativeW * group.w[i]);
        } else if (fog == FogSource::PixelZ) {
            storeWhere(pixels.covered, batch.fog[pixels.slot],
                       depthAt(group, i, offsets, plan.depthScale) / plan.depthScale);
        } else if (fog != FogSource::None) {
            storeWhere(pixels.covered, batch.fog[pixels.slot],
                       floatAt(group.varyings[plan.varyings.fog], pixels));
        }
        if (testsLate) {
            storeWhere(pixels.covered, batch.depth[pixels.slot],
                       roundToInt(depthAt(group, i, offsets, plan.depthScale)));
            uint16_t& backFacing = batch.backFacing[pixels.slot];
            backFacing = uint16_t(group.backFacing[i] ? backFacing | fragment.covered
                                                      : backFacing & ~fragment.covered);
        }
    }
    batch.count = count;
}

// The square of the distance between neighbouring pixels, in texels, along each screen axis. It is taken here
// and not in the sampler, because only here do all four pixels of a quad belong to one primitive.
struct Footprint {
    Float alongX, alongY;
};

FIXED9_INLINE Footprint footprintOf(Float coordinate) {
    const Float x = acrossQuadX(coordinate), y = acrossQuadY(coordinate);
    return {x * x, y * y};
}

FIXED9_INLINE Footprint operator+(const Footprint& a, const Footprint& b) {
    return {a.alongX + b.alongX, a.alongY + b.alongY};
}

// Fast path: a flat texture, with no projection and no anisotropy.
template <bool needsDetail>
void lookUpPlainly(const PrimitiveGroup::Varying* varyings, const Texture::Level& size,
                   std::span<const Weighted> weighted, Lookups& lookups) {
    const Float width = float(size.width), height = float(size.height);
    for (const Weighted& pixels : weighted) {
        const Float u = floatAt(varyings[0], pixels), v = floatAt(varyings[1], pixels);
        const Mask covered = pixels.covered;
        const int slot = pixels.slot;
        storeWhere(covered, lookups.at[slot].u, u);
        storeWhere(covered, lookups.at[slot].v, v);
        if constexpr (needsDetail) {
            const Footprint footprint = footprintOf(u * width) + footprintOf(v * height);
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
        if (cube) at = at * (1.0F / max(max(abs(at.x), abs(at.y)), abs(at.z)));
        Footprint footprint = footprintOf(at.x * texels.x) + footprintOf(at.y * texels.y);
        if (plan.dimensions == 3) footprint = footprint + footprintOf(at.z * texels.z);
        Float longer = max(footprint.alongX, footprint.alongY);
        if (stage.anisotropic) {
            const float mostTaps = float(std::min<uint32_t>(sampler.maxAnisotropy, kMaxAnisotropy));
            // Taps closer than a texel would only blur.
            const Float shorter = max(min(footprint.alongX, footprint.alongY), 1.0F);
            const Float ratio = clamp(sqrt(longer / shorter), 1.0F, mostTaps);
            const Mask alongX = footprint.alongX > footprint.alongY;
            put(lookups.longAxis[pixels.slot].u, select(alongX, acrossQuadX(at.x), acrossQuadY(at.x)));
            put(lookups.longAxis[pixels.slot].v, select(alongX, acrossQuadX(at.y), acrossQuadY(at.y)));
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
    const bool onlyColors =
        varyings.usedWords == varyings.firstFloat && plan.fog == FogSource::None && !plan.testsLate();
    Weighted storage[kMaxInterpolated];
    Weighted* weighted = onlyColors ? nullptr : storage;
    switch ((varyings.firstFloat - Varyings::kFirstWord) / 2) {
    case 0: weighFragments<0>(plan, group, fragments, batch, weighted); break;
    case 1: weighFragments<1>(plan, group, fragments, batch, weighted); break;
    default: weighFragments<2>(plan, group, fragments, batch, weighted); break;
    }

    for (int i = 0; i < plan.stageCount; ++i) {
        const StagePlan& stage = plan.stages[i];
        if (!stage.sampled) continue;
        const PrimitiveGroup::Varying* coordinates = &group.varyings[varyings.texCoords[i]];
        const Texture::Level& size = state.textures[i].texture->level(0);
        const std::span<const Weighted> pixels(storage, fragments.size());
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
