// Each display is an adapter. Without a display there is still one, so that programs run headless.
#pragma once

#include <vector>

#include "platform/platform.h"

namespace fixed9::api {

std::vector<platform::Display> adapters();

// Fails the call if there is no such adapter.
platform::Display adapterAt(UINT ordinal);

// From the smallest to the largest, with the classic sizes that old programs insist on.
std::vector<platform::DisplayMode> fullScreenModes(const platform::Display& display);

D3DDISPLAYMODE describeMode(const platform::DisplayMode& mode, D3DFORMAT format = D3DFMT_X8R8G8B8);

}  // namespace fixed9::api
