// Vertex normals as lines.
#pragma once

#include "scene/scene_renderer.h"

namespace fixed9::viewer {

// A picture of the scene's size that is transparent but for the normals that its surfaces do not hide.
// Their lengths are those that lighting uses, so a scale without NORMALIZENORMALS shows.
scene::Picture drawNormals(scene::SceneRenderer& renderer, const scene::Scene& scene);

}  // namespace fixed9::viewer
