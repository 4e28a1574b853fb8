// Each model is a right triangle that faces its viewer, with the square corner at the top left.
#include "scene/model.h"

#include "scene/mesh_repair.h"
#include "scene/scene_support.h"
#include "scene/settings.h"
#include "scene/shapes.h"

namespace fixed9::scene::test {
namespace {

// In the right-handed formats the viewer is on +z, and front faces are counter-clockwise.
const char* const kObjTriangle =
    "v -1 1 0.5\nv -1 -1 0.5\nv 1 1 0.5\nvt 0 1\nvt 0 0\nvt 1 1\nf 1/1 2/2 3/3\n";
const char* const kPlyTriangle =
    "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
    "property uchar red\nproperty uchar green\nproperty uchar blue\nelement face 1\n"
    "property list uchar int vertex_indices\nend_header\n-1 1 0.5 0 200 0\n-1 -1 0.5 0 200 0\n1 1 0.5 0 200 "
    "0\n3 0 1 2\n";

std::string triangleBytes() { return bytesOf<float>({-1, 1, 0.5F, -1, -1, 0.5F, 1, 1, 0.5F}); }

std::string binaryStl(uint32_t count) {
    return std::string(80, ' ') + bytesOf<uint32_t>({count, 0, 0, 0}) + triangleBytes() +
           std::string(2, '\0');
}

std::string directXFile(const std::string& texture) {
    return "xof 0303txt 0032\nFrame root {\nFrameTransformMatrix { 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -1, "
           "0, -0.5, 1;; "
           "}\n"
           "Mesh sail {\n3; 0;1;0;, 2;1;0;, 0;-1;0;;\n1; 3;0,1,2;;\nMeshTextureCoords { 3; 0;0;, 1;0;, 0;1;; "
           "}\n"
           "MeshMaterialList { 1; 1; 0;;\nMaterial { 1;0.5;1;1;; 12; 0.25;0.25;0.25;; 0;0;0;;\n"
           "TextureFilename { \"" +
           texture + "\"; } } } } }\n";
}

std::string gltfFile(const std::string& nodes) {
    return R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": )" + nodes +
           R"(, "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "material": 0}]}],
           "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [0, 0, 1, 1]}}],
           "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
           "bufferViews": [{"buffer": 0, "byteLength": 36}], "buffers": [{"uri": "a.bin", "byteLength": 36}]})";
}

// Under a white light from the default camera. 20,20 is on the triangle, and 44,44 is beside it.
Picture headOn(const std::string& model) {
    Scene scene = parse("size = [64, 64]\n[[light]]\n[[object]]");
    scene.objects[0].geometry.source = model;
    return pictureOf(scene);
}

void checkFacesUs(const std::string& model) {
    INFO(model);
    const MeshPart part = loadModel(model, {}).parts.at(0);
    REQUIRE(part.vertices.size() == 3);
    for (const Vertex& vertex : part.vertices) CHECK((vertex.position.z == -0.5F && vertex.normal.z == -1));
    const Picture picture = headOn(model);
    CHECK(picture.at(20, 20) != 0xFF000000);
    CHECK(picture.at(44, 44) == 0xFF000000);
}

Picture redAboveGreen() {
    Picture picture(1, 8, 0xFF00FF00);
    std::fill_n(picture.pixels.begin(), 4, 0xFFFF0000);
    return picture;
}

TEST_CASE("each format arrives in Direct3D's handedness and winding, with its node transforms") {
    const Scratch folder;
    folder.write("a.bin", triangleBytes());
    folder.write("a.png", Picture(1, 1, 0xFFFFFFFF));
    checkFacesUs(folder.write("a.obj", kObjTriangle));
    checkFacesUs(folder.write("marked.obj", std::string("\xEF\xBB\xBF") + kObjTriangle));
    checkFacesUs(folder.write("a.ply", kPlyTriangle));
    checkFacesUs(folder.write("a.STL", binaryStl(1)));
    checkFacesUs(folder.write("a.x", directXFile("a.png")));
    checkFacesUs(folder.write(
        "a.gltf",
        gltfFile(
            R"([{"children": [1], "translation": [0, 0, 2]}, {"mesh": 0, "translation": [0, 0, -2]}])")));
    CHECK(headOn(folder / "a.ply").at(20, 20) == 0xFF00C800);
    CHECK(headOn(folder / "a.gltf").at(20, 20) == 0xFF0000FF);
}

TEST_CASE("a skinned mesh takes the pose of its bones") {
    const Scratch folder;
    const std::string rows = "1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, ";
    checkFacesUs(
        folder.write("a.x", "xof 0303txt 0032\nFrame bone { FrameTransformMatrix { " + rows +
                                "0, 0, -3, 1;; } }\n"
                                "Frame body { Mesh sail { 3; -1;1;0;, 1;1;0;, -1;-1;0;; 1; 3;0,1,2;;\n"
                                "SkinWeights { \"bone\"; 3; 0, 1, 2; 1, 1, 1; " +
                                rows + "0, 0, 2.5, 1;; } } }\n"));
}

TEST_CASE("computed normals are smooth over a curve, and sharp at a crease") {
    for (const Shape shape : {Shape::Sphere, Shape::Box, Shape::Cylinder}) {
        const MeshPart truth = buildShape(shape, 32).parts.at(0);
        MeshPart part = truth;
        computeNormals(part);
        weldVertices(part);
        CHECK(part.vertices.size() <= truth.vertices.size());
        for (size_t i = 0; i < truth.indices.size(); ++i) {
            const D3DVECTOR a = truth.vertices[truth.indices[i]].normal,
                            b = part.vertices.at(part.indices.at(i)).normal;
            REQUIRE(a.x * b.x + a.y * b.y + a.z * b.z > 0.997);
        }
    }
}

TEST_CASE("a mirrored node still faces outwards") {
    const Scratch folder;
    folder.write("a.bin", triangleBytes());
    CHECK(headOn(folder.write("a.gltf", gltfFile(R"([{"mesh": 0, "scale": [-1, 1, 1]}])"))).at(44, 20) ==
          0xFF0000FF);
}

TEST_CASE("a model's material and texture are used, however it names their files") {
    const Scratch folder;
    folder.write("Art/sail.png", redAboveGreen());
    folder.write("SAIL.mtl", "newmtl cloth\nKd 1 0.5 1\nmap_Kd C:\\work\\art\\SAIL.PNG\n");
    for (const std::string& model :
         {folder.write("a.obj", std::string("mtllib sail.mtl\nusemtl cloth\n") + kObjTriangle),
          folder.write("a.x", directXFile("..\\\\maps\\\\art\\\\Sail.png"))}) {
        const Picture picture = headOn(model);
        checkColor(picture.at(14, 20), 0xFFFF0000);
        checkColor(picture.at(14, 42), 0xFF008000);
    }
    const D3DMATERIAL9 material = loadModel(folder / "a.x", {}).parts.at(0).material;
    CHECK((material.Power == 12 && material.Specular.r == 0.25F && material.Ambient.g == 0.5F));
}

TEST_CASE("an object's material changes only the members that it gives, in each part of a model") {
    const Scratch folder;
    folder.write("a.mtl", "newmtl red\nKd 1 0 0\nKe 0 0.5 0\nnewmtl blue\nKd 0 0 1\n");
    Scene scene = loadScene(folder.write(
        "a.obj", std::string("mtllib a.mtl\nusemtl red\n") + kObjTriangle + "usemtl blue\nf 3/3 2/2 1/1\n"));
    applySetting(scene, "material.power=50");
    applySetting(scene, "material.emissive=0,0,0,0");
    Assets assets;
    for (const Scene& version : {scene, parseScene(formatScene(scene, folder.path()), folder / "a.toml")}) {
        const std::vector<PlannedDraw> draws = planDraws(version, assets);
        REQUIRE(draws.size() == 2);
        CHECK((draws[0].material.Diffuse.r == 1 && draws[1].material.Diffuse.b == 1));
        for (const PlannedDraw& draw : draws)
            CHECK((draw.material.Power == 50 && draw.material.Emissive.g == 0));
    }
}

TEST_CASE("a model's missing or damaged texture and material library are warnings") {
    const Scratch folder;
    folder.write("broken.png", "junk");
    const auto warningsOf = [](const std::string& model) {
        Bench bench;
        CHECK(middleOf(bench.renderer.renderPicture(loadScene(model))) != 0);
        return bench.warnings;
    };
    checkSays(warningsOf(folder.write("a.x", directXFile("absent.png"))),
              "cannot find the texture \"absent.png\"");
    checkSays(warningsOf(folder.write("b.x", directXFile("broken.png"))), "broken.png: not a PNG");
    checkSays(warningsOf(folder.write("c.obj", std::string("mtllib gone.mtl\n") + kObjTriangle)),
              "cannot find \"gone.mtl\"");
}

TEST_CASE("a model alone is framed and lit, wherever it lies and however large it is") {
    const Scratch folder;
    Bench bench;
    const Scene small = loadScene(folder.write("a.obj", "v -1 1 0\nv -1 -1 0\nv 1 1 0\nf 1 2 3\n"));
    const Scene large =
        loadScene(folder.write("b.obj", "v 4096 2048 7\nv 4096 0 7\nv 6144 2048 7\nf 1 2 3\n"));
    const Picture picture = bench.renderer.renderPicture(small);
    CHECK(bench.renderer.renderPicture(large) == picture);
    CHECK(channelsOf(picture.at(290, 200))[0] > 100);
    for (int x = 0; x < picture.width; ++x)
        REQUIRE((picture.at(x, 0) == small.background && picture.at(x, 479) == small.background));
    CHECK(bench.warnings == "");
}

TEST_CASE("a truncated or lying model is an Error that names it") {
    const Scratch folder;
    folder.write("a.bin", triangleBytes());
    const std::string ply = kPlyTriangle;
    const std::pair<const char*, std::string> files[] = {
        {"empty.x", ""},
        {"points.obj", "v 0 0 0\nv 1 1 1\nv 2 0 0\np 1 2 3\n"},
        {"index.obj", "v 0 0 0\nv 1 1 1\nv 2 0 0\nf 1 2 999\n"},
        {"nan.obj", "v nan 0 0\nv 1 1 1\nv 2 0 0\nf 1 2 3\n"},
        {"count.stl", binaryStl(2'000'000'000)},
        {"index.ply", ply.substr(0, ply.size() - 2) + "70000\n"},
        {"cut.ply", ply.substr(0, ply.find("face 1")) + "face 2" + ply.substr(ply.find("face 1") + 6)},
        {"endless.ply", ply.substr(0, 60)},
        {"cut.x", directXFile("a.png").substr(0, 125)},
        {"cycle.gltf", gltfFile(R"([{"mesh": 0, "children": [0]}])")},
    };
    for (const auto& file : files)
        checkSays(errorOf([&] { loadModel(folder.write(file.first, file.second), {}); }),
                  std::string(file.first) + ": ");
}

}  // namespace
}  // namespace fixed9::scene::test
