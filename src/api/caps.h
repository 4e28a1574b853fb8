// What fixed9 tells programs that it can do. Every cap here works.
#pragma once

#include <d3d9.h>

namespace fixed9::api {

D3DCAPS9 capsOf(UINT adapter, D3DDEVTYPE type);

}  // namespace fixed9::api
