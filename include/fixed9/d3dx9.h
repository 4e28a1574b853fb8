// Of D3DX, fixed9 offers the mathematics.
#pragma once

#include "d3d9.h"
#include "d3dx9math.h"
