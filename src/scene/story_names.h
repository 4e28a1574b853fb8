// The words that both forms of a pixel's story use.
#pragma once

#include <fixed9.h>

#include <array>
#include <string>

#include "scene/state_text.h"
#include "scene/text.h"
#include "scene/values.h"

namespace fixed9::scene {

inline std::string valueName(StateKind kind, uint32_t state, uint32_t value) {
    return joined(namesIn(*findState(kind, state), value, Prefixes::Without), " | ");
}

inline std::string comparisonName(uint32_t value) { return valueName(StateKind::Render, D3DRS_ZFUNC, value); }
inline std::string blendName(uint32_t value) { return valueName(StateKind::Render, D3DRS_SRCBLEND, value); }
inline std::string blendOpName(uint32_t value) { return valueName(StateKind::Render, D3DRS_BLENDOP, value); }
inline std::string textureOpName(uint32_t value) {
    return valueName(StateKind::Stage, D3DTSS_COLOROP, value);
}
inline std::string channelNames(uint32_t mask) {
    return valueName(StateKind::Render, D3DRS_COLORWRITEENABLE, mask);
}
inline std::string lightTypeName(uint32_t type) { return kLightTypeNames.at(type - D3DLIGHT_POINT); }

inline std::string nameOf(story::Source source) {
    return std::array{"MATERIAL", "COLOR1", "COLOR2"}.at(size_t(source));
}
inline std::string nameOf(story::Kind kind) {
    return std::array{"clear", "point", "line", "triangle"}.at(size_t(kind));
}

}  // namespace fixed9::scene
