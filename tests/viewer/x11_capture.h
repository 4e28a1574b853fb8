// What the X server really shows.
#pragma once

#include <cstdint>
#include <vector>

namespace fixed9::test {

// A rectangle of the screen as opaque 0xAARRGGBB, top row first.
std::vector<uint32_t> captureScreen(int left, int top, int width, int height);

}  // namespace fixed9::test
