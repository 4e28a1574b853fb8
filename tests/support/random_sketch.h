// Each function makes one family of features random, and leaves the rest of the sketch alone. The results
// are the same bits on every platform. Those that fill in vertex members come after the vertices.
#pragma once

#include "support/random.h"
#include "support/sketch.h"

namespace fixed9::test {

// A turned and unevenly scaled world, seen in perspective. The cube from -1 to 1 about fills the view.
void randomizeCamera(Sketch& sketch, Random& random);
// Adds vertices with colours and normals, within `reach` of the origin on each axis.
void addRandomVertices(Sketch& sketch, Random& random, int count, float reach);
// Makes them pretransformed instead, up to `margin` pixels beyond the target.
void scatterOnScreen(Sketch& sketch, Random& random, float margin);
// A list, strip or fan, which may be indexed.
void randomizeTriangles(Sketch& sketch, Random& random);

void randomizeLighting(Sketch& sketch, Random& random);
void randomizeVertexBlend(Sketch& sketch, Random& random);
void randomizeFog(Sketch& sketch, Random& random);
// Culling, shade mode, viewport, scissor and clip planes.
void randomizeRaster(Sketch& sketch, Random& random);
void randomizePoints(Sketch& sketch, Random& random);

// Random texels, which in float formats lie from 0 to 1.
SurfaceBytes randomSurface(Random& random, int width, int height, D3DFORMAT format);
// No levels: the whole chain. Depth is 1 unless it is a volume.
Texture randomTexture(Random& random, Texture::Shape shape, D3DFORMAT format, std::array<int, 3> size,
                      int levels);
D3DFORMAT randomTextureFormat(Random& random);
D3DFORMAT randomTargetFormat(Random& random);
void randomizePalette(Sketch& sketch, Random& random);

// Gives each vertex a set of `size` coordinates from `lowest` to `highest`.
void randomizeCoordinates(Sketch& sketch, Random& random, int set, int size, float lowest, float highest);
// Address modes, filters and level-of-detail controls, short of anisotropy.
void randomizeSampler(Sketch& sketch, Random& random, int stage);
// Generation and the matrix.
void randomizeTextureTransform(Sketch& sketch, Random& random, int stage);
// Operations other than bump mapping, and their arguments.
void randomizeCombiners(Sketch& sketch, Random& random, int stage);
// Makes a stage, and a new texture in it, disturb the next one.
void randomizeBump(Sketch& sketch, Random& random, int stage);

void randomizeAlphaTest(Sketch& sketch, Random& random);
void randomizeDepth(Sketch& sketch, Random& random);
void randomizeStencil(Sketch& sketch, Random& random);
// Factors, operations, separate alpha and the write mask.
void randomizeBlend(Sketch& sketch, Random& random);

}  // namespace fixed9::test
