// The sample scenes, found relative to the running program, whether it is installed or in its build folder.
#pragma once

#include <string>
#include <vector>

namespace fixed9::scene {

// Their paths: the spheres first, then in the order of a tour. Empty if they cannot be found.
std::vector<std::string> sampleScenes();

// The sample spheres. Throws Error if they cannot be found.
std::string defaultSample();

// `name` itself if that file exists; else the sample of that name ("fog", "scenes/fog.toml"); else Error.
std::string findScene(const std::string& name);

}  // namespace fixed9::scene
