// Which distance fog reads, and which fog wins. The oracle covers the formulas.
#include <cmath>

#include "conformance/fixture.h"

namespace fixed9::test {
namespace {

// Black fog over a white surface leaves the fog factor as a grey.
Sketch fogged(Sketch sketch, D3DFOGMODE vertexMode, D3DFOGMODE tableMode, float start, float end) {
    sketch.set(D3DRS_FOGENABLE, TRUE);
    sketch.set(D3DRS_FOGVERTEXMODE, vertexMode);
    sketch.set(D3DRS_FOGTABLEMODE, tableMode);
    sketch.set(D3DRS_FOGSTART, start);
    sketch.set(D3DRS_FOGEND, end);
    return sketch;
}

Sketch withSpecular(Sketch sketch, D3DCOLOR specular) {
    sketch.layout.specular = true;
    for (Vertex& vertex : sketch.vertices) vertex.specular = specular;
    return sketch;
}

TEST_CASE("vertex fog reads the size of camera z, and may be reversed") {
    CHECK(colorOf(fogged(wallSketch(3), D3DFOG_LINEAR, D3DFOG_NONE, 2, 6)) == grey(0.75));
    CHECK(colorOf(fogged(wallSketch(-3), D3DFOG_LINEAR, D3DFOG_NONE, 2, 6)) == grey(0.75));
    CHECK(colorOf(fogged(wallSketch(3), D3DFOG_LINEAR, D3DFOG_NONE, 6, 2)) == grey(0.25));
    CHECK(colorOf(fogged(wallSketch(1.5f), D3DFOG_EXP, D3DFOG_NONE, 0, 1)) == grey(std::exp(-1.5)));
    CHECK(colorOf(fogged(wallSketch(1.5f), D3DFOG_EXP2, D3DFOG_NONE, 0, 1)) == grey(std::exp(-2.25)));
}

TEST_CASE("vertex fog interpolates the factor, not the distance") {
    Sketch sketch = fogged(wallSketch(0), D3DFOG_EXP, D3DFOG_NONE, 0, 1);
    for (Vertex& vertex : sketch.vertices) vertex.position[2] = 50 * vertex.uv[0][0];
    CHECK(colorOf(sketch) == grey(1 - 8.5 / 16));
}

TEST_CASE("table fog wins, and reads depth unless the projection has perspective") {
    Sketch sketch = fogged(wallSketch(50), D3DFOG_EXP, D3DFOG_LINEAR, 0, 1);
    sketch.set(D3DRS_RANGEFOGENABLE, TRUE);
    CHECK(colorOf(sketch) == grey(0.25));
    sketch.projection = perspective(50, 1, 1, 100);
    sketch.set(D3DRS_FOGEND, 125.0f);
    CHECK(colorOf(sketch) == grey(0.6));
}

TEST_CASE("the projection decides for pretransformed vertices too") {
    Sketch sketch = fogged(quadSketch(kWhite, 0.25f), D3DFOG_NONE, D3DFOG_LINEAR, 0, 5);
    for (Vertex& vertex : sketch.vertices) vertex.position[3] = 0.25f;
    CHECK(colorOf(sketch) == grey(0.95));
    sketch.projection = perspective(1, 1, 1, 100);
    CHECK(colorOf(sketch) == grey(0.2));
    for (Vertex& vertex : sketch.vertices) vertex.position[3] = 0;  // taken as 1
    CHECK(colorOf(sketch) == grey(0.8));
}

TEST_CASE("with no formula to use, the factor is the specular alpha") {
    CHECK(colorOf(fogged(withSpecular(wallSketch(3), 0x40FFFFFF), D3DFOG_NONE, D3DFOG_NONE, 0, 1)) ==
          grey(0.25));
    CHECK(colorOf(fogged(withSpecular(quadSketch(), 0x40FFFFFF), D3DFOG_LINEAR, D3DFOG_NONE, 5, 9)) ==
          grey(0.25));
    CHECK(colorOf(fogged(wallSketch(3), D3DFOG_NONE, D3DFOG_NONE, 0, 1)) == kBlack);
}

TEST_CASE("where start equals end, vertex fog covers everything and table fog is a step") {
    for (const float z : {-20.0f, 0.25f, 20.0f})
        CHECK(colorOf(fogged(wallSketch(z), D3DFOG_LINEAR, D3DFOG_NONE, 0.5f, 0.5f)) == kBlack);
    CHECK(colorOf(fogged(wallSketch(-20), D3DFOG_NONE, D3DFOG_LINEAR, 0.5f, 0.5f)) == kWhite);
    CHECK(colorOf(fogged(wallSketch(20), D3DFOG_NONE, D3DFOG_LINEAR, 0.5f, 0.5f)) == kBlack);
}

TEST_CASE("fog follows the specular add and leaves alpha alone") {
    Sketch sketch = fogged(withSpecular(quadSketch(0x30C00000), 0x80C08000), D3DFOG_NONE, D3DFOG_NONE, 0, 1);
    sketch.set(D3DRS_SPECULARENABLE, TRUE);
    sketch.set(D3DRS_FOGCOLOR, kBlue);
    CHECK(colorOf(sketch) == 0x3080407F);
}

}  // namespace
}  // namespace fixed9::test
