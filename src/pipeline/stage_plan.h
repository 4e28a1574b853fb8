// The part of a plan that concerns texture stages: which are active, and what each really reads.
#pragma once

#include "pipeline/plan.h"

namespace fixed9::pipeline {

// Fills plan.stages and plan.stageCount.
void planStages(Plan& plan);

// True if the planned stages depend on the interpolated diffuse or specular colour.
bool stagesRead(const Plan& plan, ArgumentSource source);

CoordinatePlan planCoordinates(const Settings& settings, int stage, int dimensions);

// Whether an op reads ARG0, ARG1 or ARG2.
constexpr bool readsArgument(TextureOp op, int argument) {
    switch (op) {
    case TextureOp::Disable:
    case TextureOp::BumpEnvMap:
    case TextureOp::BumpEnvMapLuminance: return false;
    case TextureOp::SelectArg1:
    case TextureOp::Premodulate: return argument == 1;
    case TextureOp::SelectArg2: return argument == 2;
    case TextureOp::MultiplyAdd:
    case TextureOp::Lerp: return true;
    default: return argument != 0;
    }
}

}  // namespace fixed9::pipeline
