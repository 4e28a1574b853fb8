// Shapes, transforms and the renderer.
#include <d3dx9math.h>

#include <cmath>

#include "scene/samples.h"
#include "scene/scene_support.h"
#include "scene/shapes.h"
#include "scene/transforms.h"

namespace fixed9::scene::test {
namespace {

void checkPoint(const D3DVECTOR& point, const D3DMATRIX& by, const D3DXVECTOR3& expected) {
    D3DXVECTOR3 moved(point);
    const D3DXMATRIX matrix(by);
    const D3DXVECTOR3 gap = *D3DXVec3TransformCoord(&moved, &moved, &matrix) - expected;
    CHECK(D3DXVec3Length(&gap) < 1e-5);
}

TEST_CASE("each shape has its true area and volume, and faces the way that its normals point") {
    struct Truth {
        Shape shape;
        double area, volume;
    };
    const Truth truths[] = {{Shape::Sphere, 4 * kPi, 4 * kPi / 3},
                            {Shape::Box, 24, 8},
                            {Shape::Plane, 4, 0},
                            {Shape::Cylinder, 6 * kPi, 2 * kPi},
                            {Shape::Torus, 4 * kPi * kPi * 0.7 * 0.3, 2 * kPi * kPi * 0.7 * 0.09}};
    for (const Truth& truth : truths) {
        const MeshPart part = buildShape(truth.shape, 64).parts.at(0);
        double area = 0, volume = 0;
        for (size_t i = 0; i < part.indices.size(); i += 3) {
            const auto corner = [&](size_t n) {
                return D3DXVECTOR3(part.vertices.at(part.indices[i + n]).position);
            };
            const D3DXVECTOR3 a = corner(0), ab = corner(1) - a, ac = corner(2) - a,
                              normal(part.vertices[part.indices[i]].normal);
            D3DXVECTOR3 face;
            const float twiceArea = D3DXVec3Length(D3DXVec3Cross(&face, &ab, &ac));
            REQUIRE(std::abs(D3DXVec3Dot(&face, &normal) / twiceArea - 1) < 0.02);
            area += twiceArea / 2;
            volume += D3DXVec3Dot(&a, &face) / 6;
        }
        CHECK(area == doctest::Approx(truth.area).epsilon(0.01));
        CHECK(volume == doctest::Approx(truth.volume).epsilon(0.01));
        CHECK(!buildShape(truth.shape, 1).parts.at(0).indices.empty());
    }
}

TEST_CASE("a transform scales, turns about z, x and y, moves, and then applies its matrix") {
    const Scene scene = parse(
        "[[object]]\nscale = 2\nrotation = ['90deg', '90deg', '90deg']\nposition = [0, 5, 0]\nmatrix = [[-1, "
        "0], [0, 1]]");
    checkPoint({1, 0, 0}, matrixOf(scene.objects[0].transform), {-2, 5, 0});  // x goes to y, to z, and to x
}

TEST_CASE("a radius is built into the vertices, and leaves normals true") {
    Assets assets;
    const auto mesh = assets.mesh(parse("[[object]]\nradius = [2, 1, 0.5]").objects[0]);
    CHECK((mesh->bounds.max.x == 2 && mesh->bounds.min.y == -1 && mesh->bounds.max.z == 0.5F));
    for (const Vertex& vertex : mesh->parts[0].vertices) {
        D3DXVECTOR3 gradient(vertex.position.x / 4, vertex.position.y, vertex.position.z * 4);
        const D3DXVECTOR3 normal(vertex.normal);
        REQUIRE(D3DXVec3Dot(D3DXVec3Normalize(&gradient, &gradient), &normal) == doctest::Approx(1));
    }
}

TEST_CASE("a bone turns about its joint and takes the bones above it along") {
    Assets assets;
    const Scene scene = parse(
        "size = [64, 64]\n[[object]]\nmesh = 'cylinder'\nradius = [0.1, 1.5, 0.1]\n"
        "material = { emissive = [1, 1, 1] }\nbones = [{}, { rotation = [0, 0, '-90deg'] }, {}]");
    const PlannedDraw draw = planDraws(scene, assets).at(0);
    CHECK(draw.states.at(D3DRS_VERTEXBLEND) == D3DVBF_2WEIGHTS);
    checkPoint({0, 1.5F, 0}, draw.worlds.at(2), {2, -0.5F, 0});
    const Picture picture = pictureOf(scene);  // a unit is 19.3 pixels
    CHECK((picture.at(32, 56) == 0xFFFFFFFF && picture.at(60, 42) == 0xFFFFFFFF &&
           picture.at(32, 20) == 0xFF000000));
}

TEST_CASE("an object's states, lights and clip planes end with it") {
    const Picture picture = pictureOf(parse(R"(
        size = [90, 30]
        camera = { orthographic = true, eye = [0, 0, -1], fov = '90deg' }
        light = [{ diffuse = [1, 0, 0] }, { diffuse = [0, 1, 0] }, { diffuse = [0, 0, 1], enabled = false }]
        [[object]]
        mesh = 'plane'
        position = [-2, 0, 0]
        color1 = '#ffffff'
        lights = [1, 2]
        clip_planes = [[0, 1, 0, 0]]
        [[object]]
        mesh = 'plane'
        color1 = '#336699'
        states = { LIGHTING = false }
        [[object]]
        mesh = 'plane'
        position = [2, 0, 0]
        color1 = '#ffffff'
    )"));
    CHECK(picture.at(15, 7) == 0xFF00FF00);
    CHECK(picture.at(15, 22) == 0xFF000000);
    CHECK(picture.at(45, 22) == 0xFF336699);
    CHECK(picture.at(75, 22) == 0xFFFFFF00);
}

TEST_CASE("a frame owes nothing to the frames before it") {
    Bench reused;
    for (const std::string& path : sampleScenes()) {
        INFO(path);
        Scene scene = loadScene(path);
        scene.size = {96, 64};
        CHECK(reused.renderer.renderPicture(scene) == pictureOf(scene));
        CHECK(reused.renderer.draws().back().object == scene.objects.size() - 1);
    }
}

TEST_CASE("a file is read once, until the assets are cleared") {
    const Scratch folder;
    folder.write("a.png", Picture(1, 1, 0xFFFF0000));
    const Scene scene =
        parseScene("states = { LIGHTING = false }\n[object.stage]\ntexture = 'a.png'", folder / "a.toml");
    Bench bench;
    CHECK(middleOf(bench.renderer.renderPicture(scene)) == 0xFFFF0000);
    folder.write("a.png", Picture(1, 1, 0xFF0000FF));
    CHECK(middleOf(bench.renderer.renderPicture(scene)) == 0xFFFF0000);
    bench.renderer.assets().clear();
    CHECK(middleOf(bench.renderer.renderPicture(scene)) == 0xFF0000FF);
}

}  // namespace
}  // namespace fixed9::scene::test
