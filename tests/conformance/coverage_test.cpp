// Exactly which pixels a triangle covers.
#include <algorithm>

#include "conformance/fixture.h"

namespace fixed9::test {
namespace {

Sketch screenTriangle(std::array<float, 6> xy) {
    Sketch sketch = screenSketch();
    for (int i = 0; i < 6; i += 2) sketch.vertices.push_back({{xy[i], xy[i + 1], 0, 1}});
    return sketch;
}

TEST_CASE("the reference's two halves of a square cover 15 and 10 pixels") {
    CHECK(render(screenTriangle({0, 0, 5, 0, 5, 5})).drawnCount() == 15);
    CHECK(render(screenTriangle({0, 5, 0, 0, 5, 5})).drawnCount() == 10);
}

// In 1/256 pixel.
struct GridPoint {
    int64_t x, y;
};

bool coversByTopLeftRule(std::array<GridPoint, 3> corners, GridPoint centre) {
    const auto side = [](GridPoint a, GridPoint b, GridPoint p) {
        return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
    };
    if (side(corners[0], corners[1], corners[2]) == 0) return false;
    if (side(corners[0], corners[1], corners[2]) < 0) std::swap(corners[1], corners[2]);
    for (int i = 0; i < 3; ++i) {
        const GridPoint from = corners[i], to = corners[(i + 1) % 3];
        const bool isTopOrLeft = to.y < from.y || (to.y == from.y && to.x > from.x);
        if (side(from, to, centre) < (isTopOrLeft ? 0 : 1)) return false;
    }
    return true;
}

TEST_CASE("triangles of every size follow the top-left rule to 1/256 pixel") {
    for (int seed = 0; seed < 1200; ++seed) {
        Random random(seed);
        const int step = random.pick({1, 128, 256, 256 * 4});
        const int reach = random.pick({2, 5, 12, 40, 150, 1000, 7000}) * 256 / step + 1;
        const GridPoint around{random.integer(0, 79) * 256, random.integer(0, 69) * 256};
        std::array<GridPoint, 3> corners{};
        Sketch sketch = screenSketch();
        sketch.target = {80, 70};
        for (GridPoint& corner : corners) {
            corner = {around.x + random.integer(-reach, reach) * step,
                      around.y + random.integer(-reach, reach) * step};
            sketch.vertices.push_back({{float(corner.x) / 256, float(corner.y) / 256, 0, 1}});
        }
        const Picture picture = render(sketch);
        const uint32_t* pixel = picture.pixels.data();
        int wrong = 0;
        for (int y = 0; y < 70; ++y)
            for (int x = 0; x < 80; ++x)
                wrong += (*pixel++ != 0) != coversByTopLeftRule(corners, {x * 256, y * 256});
        REQUIRE_MESSAGE(wrong == 0, "seed " << seed);
    }
}

// A square of cells, each cut along a random diagonal. place(u, v) gets corners from -1 to 1, the inner ones
// moved at random but not so far that a cell turns concave. Each triangle adds 4 to blue, so that one sample
// of four too many or too few shows.
template <class Place>
Sketch randomMesh(Random& random, int cells, Place place) {
    Sketch sketch = screenSketch();
    sketch.target = {100, 70};
    sketch.set(D3DRS_LIGHTING, FALSE);
    sketch.set(D3DRS_ALPHABLENDENABLE, TRUE);
    sketch.set(D3DRS_DESTBLEND, D3DBLEND_ONE);
    const auto coordinate = [&](int index) {
        const float shift = index % cells == 0 ? 0 : random.real(-0.2f, 0.2f);
        return 2 * (float(index) + shift) / float(cells) - 1;
    };
    for (int row = 0; row <= cells; ++row) {
        for (int column = 0; column <= cells; ++column) {
            const float u = coordinate(column), v = coordinate(row);
            sketch.vertices.push_back({place(u, v), 4});
            if (row == cells || column == cells) continue;
            const int a = row * (cells + 1) + column, b = a + 1, c = b + cells, d = c + 1;
            for (const int index :
                 random.chance() ? std::array{a, b, c, c, b, d} : std::array{a, b, d, c, d, a})
                sketch.indices.push_back(uint16_t(index));
        }
    }
    return sketch;
}

bool isCoveredOnce(Sketch sketch, Random& random) {
    sketch.target.samples = random.pick(
        {D3DMULTISAMPLE_NONE, D3DMULTISAMPLE_NONE, D3DMULTISAMPLE_2_SAMPLES, D3DMULTISAMPLE_4_SAMPLES});
    const Picture picture = render(sketch);
    return std::count(picture.pixels.begin(), picture.pixels.end(), 4u) == std::ssize(picture.pixels);
}

TEST_CASE("shared edges are drawn exactly once") {
    for (int seed = 0; seed < 200; ++seed) {
        Random random(seed);
        // Corners on whole and half pixels put many centres exactly on edges.
        const float grid = random.pick({1.0f, 2.0f, 4096.0f});
        const int cells = random.integer(1, grid > 2 ? 100 : 5);
        const auto place = [&](float u, float v) {
            return Floats{std::round((50 + 55 * u) * grid) / grid, std::round((35 + 55 * v) * grid) / grid, 0,
                          1};
        };
        REQUIRE_MESSAGE(isCoveredOnce(randomMesh(random, cells, place), random), "seed " << seed);
    }
}

TEST_CASE("shared edges are drawn exactly once when they are clipped") {
    for (int seed = 0; seed < 300; ++seed) {
        Random random(seed);
        // A tilted floor that fills the view, and reaches behind the camera and far past the guard band.
        const float size = random.pick({30.0f, 300.0f, 3000.0f}), tilt = random.real(0.3f, 0.9f);
        Sketch sketch = randomMesh(random, random.integer(1, 40), [&](float u, float v) {
            return Floats{u * size, v * size, 0, 1};
        });
        sketch.layout.pretransformed = false;
        sketch.world = {rotation(Axis::Z, random.real(0, 6)) * rotation(Axis::X, tilt) *
                        translation(0, 0, 3)};
        sketch.projection = perspective(2.5f, 1.4f, random.pick({0.01f, 1.0f}), 100);
        REQUIRE_MESSAGE(isCoveredOnce(sketch, random), "seed " << seed);
    }
}

TEST_CASE("a triangle far larger than the guard band still fills the target") {
    for (const float size : {3e4f, 1e6f, 1e9f})
        CHECK(render(screenTriangle({-size, -size, 3 * size, -size, -size, 3 * size})).drawnCount() == 256);
}

}  // namespace
}  // namespace fixed9::test
