// Changing a scene by name, as `--set` does, and states as text.
#pragma once

#include <string>
#include <string_view>

#include "scene/scene.h"

namespace fixed9::scene {

// Applies "KEY=VALUE", or throws Error and changes nothing. KEY is a render state ("SPECULARENABLE=true")
// or the path of a scene key ("light.0.range=3", "object.ball.material.power=20", "camera.fov=30deg").
void applySetting(Scene& scene, std::string_view assignment);

// Sets the state for the whole scene, dropping the objects' own values for it.
void setEverywhere(Scene& scene, D3DRENDERSTATETYPE state, DWORD value);

// The scene's value for the state, or its default.
DWORD valueOf(const Scene& scene, D3DRENDERSTATETYPE state);

// "640x480"
Size parseSize(std::string_view text);

}  // namespace fixed9::scene
