// Render, stage and sampler states numbered as one array, so that one piece of code stores and copies them
// all.
#pragma once

#include <fixed9.h>

#include <array>
#include <optional>

#include "pipeline/settings.h"

namespace fixed9::api {

// Sixteen for pixels, the displacement map's and four for vertices. Only the first eight can be drawn with.
inline constexpr int kSamplerCount = 21;

constexpr std::optional<int> samplerIndexOf(DWORD sampler) {
    if (sampler < 16) return int(sampler);
    if (sampler >= D3DDMAPSAMPLER && sampler <= D3DVERTEXTEXTURESAMPLER3)
        return int(sampler - D3DDMAPSAMPLER + 16);
    return std::nullopt;
}

// The slots of one kind of state: `ids` of them for each stage or sampler.
struct SlotRange {
    StateKind kind;
    int first, units, ids;

    [[nodiscard]] constexpr int slot(int unit, DWORD id) const { return first + unit * ids + int(id); }
    [[nodiscard]] constexpr int end() const { return first + units * ids; }
};

inline constexpr SlotRange kRenderSlots{StateKind::Render, 0, 1, D3DRS_BLENDOPALPHA + 1};
inline constexpr SlotRange kStageSlots{StateKind::Stage, kRenderSlots.end(), pipeline::kMaxStages,
                                       D3DTSS_CONSTANT + 1};
inline constexpr SlotRange kSamplerSlots{StateKind::Sampler, kStageSlots.end(), kSamplerCount,
                                         D3DSAMP_DMAPOFFSET + 1};
inline constexpr int kSlotCount = kSamplerSlots.end();

// The parts of pipeline::Settings that are translated apart. They lie above the DrawState::Group bits.
inline constexpr uint32_t kRenderStatesChanged = 1 << 8;  // with the viewport and the scissor
inline constexpr uint32_t kLayoutChanged = 1 << 9;
constexpr uint32_t stageChanged(int stage) { return 1u << (10 + stage); }
inline constexpr uint32_t kAnyStageChanged = stageChanged(pipeline::kMaxStages) - stageChanged(0);
inline constexpr uint32_t kAnySettingChanged = kRenderStatesChanged | kLayoutChanged | kAnyStageChanged;

struct SlotInfo {
    bool exists = false;  // ids have gaps
    StateGroup group = StateGroup::None;
    uint32_t initial = 0;
    uint32_t change = 0;  // what a new value makes out of date
};

inline constexpr std::array<SlotInfo, kSlotCount> kSlots = [] {
    std::array<SlotInfo, kSlotCount> slots{};
    for (const SlotRange& range : {kRenderSlots, kStageSlots, kSamplerSlots}) {
        for (int unit = 0; unit < range.units; ++unit) {
            const uint32_t change = range.kind == StateKind::Render ? kRenderStatesChanged
                                    : unit < pipeline::kMaxStages   ? stageChanged(unit)
                                                                    : 0;
            for (const StateInfo& state : statesOf(range.kind))
                slots[range.slot(unit, state.id)] = {true, state.group, defaultOf(state, unit),
                                                     state.hasEffect ? change : 0};
        }
    }
    return slots;
}();

// Nothing if there is no such state, stage or sampler.
constexpr std::optional<int> findSlot(const SlotRange& range, std::optional<DWORD> unit, DWORD id) {
    if (!unit || *unit >= DWORD(range.units) || id >= DWORD(range.ids)) return std::nullopt;
    const int slot = range.slot(int(*unit), id);
    return kSlots[slot].exists ? std::optional(slot) : std::nullopt;
}

}  // namespace fixed9::api
