// Showing and editing any state of the library's table.
#pragma once

#include <fixed9.h>

#include <map>
#include <optional>
#include <string>

#include "scene/scene.h"

namespace fixed9::viewer {

const StateInfo& renderState(D3DRENDERSTATETYPE state);

// TRUE, 0.5, CCW, TEXTURE | COMPLEMENT.
std::string valueText(const StateInfo& state, DWORD value);

// Of a Bool or an Enum state, going round.
DWORD nextValue(const StateInfo& state, DWORD value);

// A value to compare with the scene's: the default, or else the next.
DWORD contrastingValue(const scene::Scene& scene, D3DRENDERSTATETYPE state);

// The editor alone. True on a change.
bool editValue(const StateInfo& state, DWORD& value);

// A row with the state's name and editor, and a mark and a reset button if `own` differs from `inherited`.
bool editState(const StateInfo& state, std::optional<DWORD>& own, DWORD inherited, const std::string& help);

template <class Key>
bool editStateIn(std::map<Key, DWORD>& states, const StateInfo& state, DWORD inherited,
                 const std::string& help) {
    const Key key = Key(state.id);
    std::optional<DWORD> own;
    if (states.contains(key)) own = states[key];
    if (!editState(state, own, inherited, help)) return false;
    states.erase(key);
    if (own) states[key] = *own;
    return true;
}

}  // namespace fixed9::viewer
