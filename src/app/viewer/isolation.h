// Showing one lighting term, or one light, alone.
#pragma once

#include <array>
#include <optional>

#include "scene/scene.h"

namespace fixed9::viewer {

enum class Term { All, Emissive, Ambient, Diffuse, Specular };
inline constexpr std::array kTermNames{"All", "Emissive", "Ambient", "Diffuse", "Specular"};

struct Isolation {
    Term term = Term::All;
    std::optional<size_t> light;

    [[nodiscard]] bool active() const { return term != Term::All || light; }
    bool operator==(const Isolation&) const = default;
};

// An ordinary scene in which all else is black, so that the pipeline needs no special mode for it.
// One light alone is without emission and the global ambient light, which come from no light.
scene::Scene isolated(scene::Scene scene, const Isolation& isolation);

}  // namespace fixed9::viewer
