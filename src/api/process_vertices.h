// ProcessVertices: the vertex stage's results, stored in a buffer of the program's.
#pragma once

#include "api/drawing.h"

namespace fixed9::api {

struct VertexOutput {
    VertexBuffer& buffer;
    const Declaration& declaration;
    UINT first, count;
    DWORD flags;  // D3DPV_ and D3DLOCK_
};

void processVertices(Drawing& drawing, const State& state, UINT firstSource, const VertexOutput& output);

}  // namespace fixed9::api
