// The calls that move pixels between surfaces. Each checks Direct3D's rules on pools and formats.
#pragma once

#include "api/surface.h"
#include "api/texture.h"

namespace fixed9::api {

void updateSurface(Surface& source, const RECT* sourceRect, Surface& target, const POINT* corner);
void updateTexture(Texture& source, Texture& target);
void readTarget(Surface& source, Surface& target);
void stretchRect(Surface& source, const RECT* sourceRect, Surface& target, const RECT* targetRect,
                 D3DTEXTUREFILTERTYPE filter, bool inScene);
void fillRect(Surface& target, const RECT* rect, D3DCOLOR color);

}  // namespace fixed9::api
