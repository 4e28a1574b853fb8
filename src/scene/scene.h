// A scene as plain data, in Direct3D's vocabulary. Edit it freely: it is read afresh for every frame.
// Angles are radians, and paths are absolute and in UTF-8. docs/scene-format.md describes each field.
#pragma once

#include <d3d9.h>

#include <array>
#include <map>
#include <numbers>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace fixed9::scene {

constexpr float kPi = std::numbers::pi_v<float>;

// Only the states that were given; the rest have their defaults. A float state holds its bits.
using RenderStates = std::map<D3DRENDERSTATETYPE, DWORD>;
using StageStates = std::map<D3DTEXTURESTAGESTATETYPE, DWORD>;
using SamplerStates = std::map<D3DSAMPLERSTATETYPE, DWORD>;

using ClipPlane = std::array<float, 4>;

struct Size {
    int width = 640;
    int height = 480;
    bool operator==(const Size&) const = default;
};

struct Camera {
    D3DVECTOR eye{0, 0, -4};
    D3DVECTOR at{0, 0, 0};
    D3DVECTOR up{0, 1, 0};
    float fov = kPi / 4;  // vertical
    float zNear = 0.1F;
    float zFar = 1000;
    bool orthographic = false;  // shows what the perspective camera shows at the distance of `at`
};

// Applied in this order: scale, rotation (about z, then x, then y), position, matrix.
struct Transform {
    D3DVECTOR scale{1, 1, 1};
    D3DVECTOR rotation{0, 0, 0};
    D3DVECTOR position{0, 0, 0};
    std::optional<D3DMATRIX> matrix;
};

// White, along +z, and with a range, attenuation and cone that work when its type is changed.
constexpr D3DLIGHT9 defaultLight() {
    D3DLIGHT9 light{};
    light.Type = D3DLIGHT_DIRECTIONAL;
    light.Diffuse = {1, 1, 1, 1};
    light.Direction = {0, 0, 1};
    light.Range = 1000;
    light.Falloff = 1;
    light.Attenuation0 = 1;
    light.Phi = kPi / 4;
    return light;
}

// Its index on the device is its index in the scene.
struct Light {
    std::string name;
    bool enabled = true;
    D3DLIGHT9 d3d = defaultLight();
};

// None: no texture. One: an image or DDS file, or kCheckerTexture. Six: a cube's faces, +x -x +y -y +z -z.
using TextureFiles = std::vector<std::string>;
constexpr const char* kCheckerTexture = "checker";

// A texture stage and the sampler of the same index.
struct Stage {
    TextureFiles texture;
    StageStates states;
    SamplerStates sampler;
    std::optional<D3DMATRIX> matrix;  // turns TEXTURETRANSFORMFLAGS on, unless `states` has it
    // Before `matrix`, turns generated coordinates from the camera's axes to the world's.
    bool worldAxes = false;
};

enum class Shape { Sphere, Box, Plane, Cylinder, Torus };
inline constexpr std::array kShapeNames{"sphere", "box", "plane", "cylinder", "torus"};

// Everything that decides an object's vertices.
struct Geometry {
    std::variant<Shape, std::string> source = Shape::Sphere;  // a shape, or a model file's path
    std::optional<int> tessellation;                          // shapes only; see defaultTessellation
    // Built into the vertices, unlike a scale. Without it, a shape has radius 1 and a model is left as it is.
    std::optional<D3DVECTOR> radius;
    std::optional<D3DCOLOR> color1;
    std::optional<D3DCOLOR> color2;
    bool normals = true;
};

// Segments around a round shape, or along an edge of a flat one.
constexpr int defaultTessellation(Shape shape) {
    return shape == Shape::Box || shape == Shape::Plane ? 1 : 96;
}

// Only the members that were given.
struct Material {
    std::optional<D3DCOLORVALUE> diffuse, ambient, specular, emissive;
    std::optional<float> power;

    [[nodiscard]] bool empty() const { return !diffuse && !ambient && !specular && !emissive && !power; }
    [[nodiscard]] D3DMATERIAL9 over(const D3DMATERIAL9& rest) const {
        return {diffuse.value_or(rest.Diffuse), ambient.value_or(rest.Ambient),
                specular.value_or(rest.Specular), emissive.value_or(rest.Emissive),
                power.value_or(rest.Power)};
    }
};

struct Object {
    std::string name;
    bool visible = true;
    Geometry geometry;
    Transform transform;
    Material material;                       // what it leaves out is a model's own, or zero
    RenderStates states;                     // these win over the scene's
    std::vector<Stage> stages;               // without any: a model's own texture, or none
    std::optional<std::vector<int>> lights;  // the lights that may shine on it; without a list, all
    std::vector<Transform> bones;            // a chain up the mesh's y axis, for vertex blending
    std::vector<ClipPlane> clipPlanes;       // in world space
};

struct Scene {
    std::string description;  // the comment at the top of its file, without the # marks
    Size size;
    D3DCOLOR background = 0xFF000000;
    int multisample = 1;  // 1, 2 or 4
    Camera camera;
    RenderStates states;
    std::vector<Light> lights;
    std::vector<Object> objects;  // drawn in this order
};

// Its name, or else its shape or its model's file name.
std::string labelOf(const Object& object);

}  // namespace fixed9::scene
