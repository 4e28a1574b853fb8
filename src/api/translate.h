// From the values that the program set to the pipeline's description of a draw.
#pragma once

#include "api/state.h"

namespace fixed9::api {

// Brings the settings and lights of `state.draw` up to date. Only DrawState::Group bits stay in
// `state.changes`. A value that names nothing acts as the state's default.
void translate(State& state);

// A bit for each stage that reads its texture.
uint32_t samplingStages(const pipeline::Settings& settings);

}  // namespace fixed9::api
