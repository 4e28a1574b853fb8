// Included first in each source of src/api for Windows, whose headers turn some of our names into macros.
#pragma once

#include <d3d9.h>

#undef DrawState
