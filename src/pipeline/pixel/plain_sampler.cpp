// The sampler's fast path. It finds the addresses of many slots in one loop and fetches them in another:
// done together they form a chain too long for the CPU to overlap one slot with the next.
#include "pipeline/pixel/addressing.h"
#include "pipeline/pixel/sampler.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

namespace {

constexpr int kSlotsAtOnce = 256 / kLanes;

// One slot's reading of one level.
struct Tap {
    LaneValues<uint32_t> index;
    Int fractions;  // of x in the first byte and of y in the third
};

template <bool linear>
FIXED9_INLINE void aim(Tap& tap, const Texture::Level& first, Int start, Int x, Int y) {
    if constexpr (linear) {
        store(tap.index.values, start + indexOf(first, x, y));
        tap.fractions = asInt(pairOf(x, y));
    } else {
        store(tap.index.values, start + indexOf(first, x + kHalfTexel, y + kHalfTexel));
    }
}

template <bool linear>
FIXED9_INLINE Color fetch(const Tap& tap, const Texture::Level& first) {
    if constexpr (linear) {
        return ByteTexels::filter(ByteTexels::footprint(first, tap.index.values), lowByteTwice(tap.fractions),
                                  thirdByteTwice(tap.fractions));
    } else {
        return unpack(gather(reinterpret_cast<const int32_t*>(first.texels), load(tap.index.values)));
    }
}

template <bool linear>
void sampleOneLevel(const Sampler& sampler, const Texture::Level level, int count, const Lookups& lookups,
                    Color* out) {
    const Address modeU = sampler.address[0], modeV = sampler.address[1];
    const Float width = float(level.width), height = float(level.height);
    Tap taps[kSlotsAtOnce];
    for (int first = 0; first < count; first += kSlotsAtOnce) {
        const int slots = std::min(kSlotsAtOnce, count - first);
        for (int i = 0; i < slots; ++i) {
            const Lookups::Coordinates& at = lookups.at[first + i];
            aim<linear>(taps[i], level, 0, locate(fold(at.u, modeU), width, modeU),
                        locate(fold(at.v, modeV), height, modeV));
        }
        for (int i = 0; i < slots; ++i) out[first + i] = fetch<linear>(taps[i], level);
    }
}

template <bool linear>
void sampleLevels(const Sampler& sampler, const BoundTexture& bound, const PixelBatch& batch,
                  const Lookups& lookups, Color* out) {
    const LevelChooser chooser(sampler, bound);
    const Texture::Level top = bound.texture->level(0);
    const Texture::LevelTable& table = bound.texture->levelTable();
    const Address modeU = sampler.address[0], modeV = sampler.address[1];
    const Float bias = sampler.lodBias;
    const auto aimAt = [&](Tap& tap, Int level, Float u, Float v) FIXED9_INLINE_LAMBDA {
        aim<linear>(tap, top, asInt(lookUp16(reinterpret_cast<const float*>(table.start.data()), level)),
                    locate(u, lookUp16(table.width.data(), level), modeU),
                    locate(v, lookUp16(table.height.data(), level), modeV));
    };

    Int positions[kSlotsAtOnce];
    Tap finer[kSlotsAtOnce], coarser[kSlotsAtOnce];
    for (int first = 0, count = batch.count; first < count; first += kSlotsAtOnce) {
        const int slots = std::min(kSlotsAtOnce, count - first);
        for (int i = 0; i < slots; ++i)
            positions[i] = chooser.choose(levelOfDetail(lookups.footprint[first + i]) + bias);
        uint64_t blended = 0;  // the slots in which the coarser level has any weight
        for (int i = 0; i < slots; ++i) {
            const Float u = fold(lookups.at[first + i].u, modeU), v = fold(lookups.at[first + i].v, modeV);
            const Int level = positions[i] >> kFractionBits;
            aimAt(finer[i], level, u, v);
            if ((betweenLevels(positions[i]) & batch.covered[first + i]) == 0) continue;
            aimAt(coarser[i], level + 1, u, v);
            blended |= uint64_t{1} << i;
        }
        for (int i = 0; i < slots; ++i) out[first + i] = fetch<linear>(finer[i], top);
        for (; blended != 0; blended &= blended - 1) {
            const int i = std::countr_zero(blended);
            out[first + i] = mix(out[first + i], fetch<linear>(coarser[i], top), positions[i]);
        }
    }
}

}  // namespace

void samplePlainly(const Sampler& sampler, const BoundTexture& bound, bool needsDetail,
                   const PixelBatch& batch, const Lookups& lookups, Color* out) {
    const bool linear = sampler.mag >= Filter::Linear;
    if (needsDetail)
        return (linear ? sampleLevels<true> : sampleLevels<false>)(sampler, bound, batch, lookups, out);
    const Texture::Level& level = bound.texture->level(LevelChooser(sampler, bound).first());
    (linear ? sampleOneLevel<true> : sampleOneLevel<false>)(sampler, level, batch.count, lookups, out);
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
