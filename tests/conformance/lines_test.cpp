// Lines, and the fill modes that draw triangles as lines or points.
#include <algorithm>
#include <cmath>

#include "conformance/fixture.h"

namespace fixed9::test {
namespace {

using Corners = std::vector<std::array<float, 2>>;

Sketch throughCorners(D3DPRIMITIVETYPE primitive, const Corners& corners) {
    Sketch sketch = screenSketch(primitive);
    for (const auto& [x, y] : corners) sketch.vertices.push_back({{x, y, 0.5f, 1}});
    return sketch;
}

// The least of |dx| + |dy| from a pixel's centre to the line. Under 0.5, the line meets the pixel's diamond.
double diamondDistance(const Corners& ends, int x, int y) {
    const double fromX = double{ends[0][0]} - x, fromY = double{ends[0][1]} - y;
    const double stepX = double{ends[1][0]} - ends[0][0], stepY = double{ends[1][1]} - ends[0][1];
    double least = 1e9;
    for (const double t : {0.0, 1.0, stepX == 0 ? 0 : -fromX / stepX, stepY == 0 ? 0 : -fromY / stepY})
        if (t >= 0 && t <= 1)
            least = std::min(least, std::abs(fromX + t * stepX) + std::abs(fromY + t * stepY));
    return least;
}

TEST_CASE("a line lights the pixels whose diamonds it leaves, and LASTPIXEL the one where it ends") {
    for (int seed = 0; seed < 600; ++seed) {
        Random random(seed);
        const float grid = random.pick({1.0f, 256.0f}), reach = random.pick({2.0f, 12.0f, 80.0f});
        const float centreX = random.real(55, 72), centreY = random.real(0, 20);
        Corners ends(2);
        for (auto& end : ends)
            end = {std::round((centreX + random.real(-reach, reach)) * grid) / grid,
                   std::round((centreY + random.real(-reach, reach)) * grid) / grid};
        if (ends[0] == ends[1]) continue;
        Sketch sketch = throughCorners(D3DPT_LINELIST, ends);
        sketch.target = {72, 20};
        const bool lastPixel = random.chance();
        sketch.set(D3DRS_LASTPIXEL, lastPixel);
        const Picture picture = render(sketch);
        for (int i = 0; i < 72 * 20; ++i) {
            const int x = i % 72, y = i / 72;
            const double toLine = diamondDistance(ends, x, y),
                         toEnd = diamondDistance({ends[1], ends[1]}, x, y);
            if (std::abs(toLine - 0.5) < 1e-3 || std::abs(toEnd - 0.5) < 1e-3) continue;  // a tie
            const bool expected = toLine < 0.5 && (lastPixel || toEnd > 0.5);
            if ((picture.pixels[i] != 0) != expected) FAIL("seed " << seed << ", pixel " << x << "," << y);
        }
    }
}

TEST_CASE("a line between pixel centres has one pixel for each step of its longer axis") {
    for (int dx = -6; dx <= 6; ++dx) {
        for (int dy = -6; dy <= 6; ++dy) {
            if (dx == 0 && dy == 0) continue;
            Sketch sketch = throughCorners(D3DPT_LINELIST, {{8, 8}, {float(8 + dx), float(8 + dy)}});
            CHECK(render(sketch).drawnCount() == std::max(std::abs(dx), std::abs(dy)) + 1);
            sketch.set(D3DRS_LASTPIXEL, FALSE);
            CHECK(render(sketch).drawnCount() == std::max(std::abs(dx), std::abs(dy)));
        }
    }
}

TEST_CASE("a closed strip without last pixels touches none twice") {
    Sketch sketch = throughCorners(D3DPT_LINESTRIP, {{2, 2}, {12, 2}, {12, 9}, {2, 9}, {2, 2}});
    for (Vertex& vertex : sketch.vertices) vertex.diffuse = 1;
    sketch.set(D3DRS_LASTPIXEL, FALSE);
    sketch.set(D3DRS_ALPHABLENDENABLE, TRUE);
    sketch.set(D3DRS_DESTBLEND, D3DBLEND_ONE);
    const Picture picture = render(sketch);
    CHECK(std::count(picture.pixels.begin(), picture.pixels.end(), 1u) == 34);
}

TEST_CASE("along a line, colours and coordinates are interpolated in perspective") {
    Sketch sketch = throughCorners(D3DPT_LINELIST, {{2, 3}, {12, 8}});
    sketch.vertices[0].diffuse = kBlack;
    CHECK(render(sketch).at(6, 5) == grey(0.4));
    sketch.vertices[1].position[3] = 0.25f;
    CHECK(render(sketch).at(6, 5) == grey(0.1 / (0.6 + 0.1)));
    sketch.set(D3DRS_SHADEMODE, D3DSHADE_FLAT);
    CHECK(render(sketch).at(6, 5) == kBlack);

    sketch.layout.uvSizes[0] = 2;
    sketch.vertices[1].uv[0] = {0.8f, 0};
    sketch.textures[0] = textureOf(4, {kRed, kGreen, kBlue, kWhite});
    sketch.set(0, D3DTSS_COLOROP, D3DTOP_SELECTARG1);
    CHECK(render(sketch).at(10, 7) == kGreen);  // halfway in space, though 0.8 of the way on screen
}

TEST_CASE("lines are clipped by depth and by user planes") {
    Sketch sketch = wallSketch(0);
    sketch.primitive = D3DPT_LINELIST;
    sketch.vertices = {{.position = {-1, 0, -190, 1}},
                       {.position = {1, 0, 210, 1}}};  // inside from x = 3.6 to 11.6
    CHECK(render(sketch).drawnBounds().left == 4);
    CHECK(std::abs(render(sketch).drawnCount() - 8) <= 1);
    sketch.clipPlanes[0] = {1, 0, 0, 0.03f};
    sketch.set(D3DRS_CLIPPLANEENABLE, 1);
    CHECK(render(sketch).drawnBounds().left == 8);
}

TEST_CASE("a multisampled line is a rectangle one pixel wide") {
    Sketch sketch = throughCorners(D3DPT_LINELIST, {{2, 4.25f}, {13, 4.25f}});
    sketch.target.samples = D3DMULTISAMPLE_4_SAMPLES;
    const Picture picture = render(sketch);
    CHECK(picture.at(7, 4) == 0xBFBFBFBF);
    CHECK(picture.at(7, 5) == 0x40404040);
}

TEST_CASE("wireframe draws a triangle's edges as lines, after culling") {
    const Corners corners{{1, 2}, {14, 5}, {6, 13}, {1, 2}};
    Sketch wire = throughCorners(D3DPT_TRIANGLELIST, {corners.begin(), corners.end() - 1});
    wire.set(D3DRS_FILLMODE, D3DFILL_WIREFRAME);
    CHECK(render(wire) == render(throughCorners(D3DPT_LINESTRIP, corners)));
    wire.set(D3DRS_CULLMODE, D3DCULL_CW);
    CHECK(render(wire).drawnCount() == 0);

    wire.set(D3DRS_CULLMODE, D3DCULL_CCW);
    wire.set(D3DRS_SHADEMODE, D3DSHADE_FLAT);
    wire.vertices[0].diffuse = kRed;
    CHECK(render(wire).at(10, 9) == kRed);
}

TEST_CASE("clipping adds no edge to a wireframe") {
    Sketch sketch = wallSketch(0);
    sketch.vertices = {{.position = {-0.75f, -0.75f, 0, 1}},
                       {.position = {0, 0.75f, 200, 1}},
                       {.position = {0.75f, -0.75f, 0, 1}}};
    sketch.set(D3DRS_FILLMODE, D3DFILL_WIREFRAME);
    const Picture picture = render(sketch);
    CHECK(picture.at(8, 14) == kWhite);
    for (int y = 0; y < 14; ++y) CHECK(picture.at(8, y) == 0);
}

TEST_CASE("point fill draws a triangle's corners, after culling") {
    Sketch sketch = throughCorners(D3DPT_TRIANGLELIST, {{1, 2}, {14, 5}, {6, 13}});
    const Picture points = render(throughCorners(D3DPT_POINTLIST, {{1, 2}, {14, 5}, {6, 13}}));
    sketch.set(D3DRS_FILLMODE, D3DFILL_POINT);
    CHECK(points.drawnCount() == 3);
    CHECK(render(sketch) == points);
    sketch.set(D3DRS_CULLMODE, D3DCULL_CW);
    CHECK(render(sketch).drawnCount() == 0);
}

TEST_CASE("depth bias moves wireframes, but not lines or points") {
    const auto showsThroughBias = [](D3DPRIMITIVETYPE primitive) {
        Sketch sketch = throughCorners(primitive, {{1, 2}, {14, 5}, {6, 13}});
        sketch.clearDepth = 0.55f;
        sketch.set(D3DRS_ZENABLE, TRUE);
        sketch.set(D3DRS_FILLMODE, D3DFILL_WIREFRAME);
        sketch.set(D3DRS_DEPTHBIAS, 0.1f);
        return render(sketch).drawnCount() != 0;
    };
    CHECK_FALSE(showsThroughBias(D3DPT_TRIANGLELIST));
    CHECK(showsThroughBias(D3DPT_LINESTRIP));
    CHECK(showsThroughBias(D3DPT_POINTLIST));
}

}  // namespace
}  // namespace fixed9::test
