#include "pipeline/vertex/camera_lights.h"

#include <algorithm>
#include <cmath>

#include "pipeline/matrix.h"

namespace fixed9::pipeline {
namespace {

// A light that does not reach a vertex adds its colour times zero, which has to be zero.
Rgba finiteColor(const Rgba& color) {
    const auto finite = [](float value) { return std::isnan(value) ? 0 : std::clamp(value, -1e18F, 1e18F); };
    return {finite(color.r), finite(color.g), finite(color.b), finite(color.a)};
}

bool isBlack(const Rgba& color) { return color.r == 0 && color.g == 0 && color.b == 0; }

Vec3 transform(const Vec3& v, float w, const Matrix& matrix) {
    const Vec4 result = Vec4{v.x, v.y, v.z, w} * matrix;
    return {result.x, result.y, result.z};
}

}  // namespace

CameraLights::CameraLights(std::span<const Light> lights, const Matrix& view) {
    for (const Light& light : lights) {
        if (light.type < LightType::Point || light.type > LightType::Directional) continue;
        CameraLight& out = lights_[count_++];
        out.type = light.type;
        out.slot = int(&light - lights.data());
        out.diffuse = finiteColor(light.diffuse);
        out.specular = finiteColor(light.specular);
        out.ambient = finiteColor(light.ambient);
        out.hasAmbient = !isBlack(out.ambient);
        out.hasSpecular = !isBlack(out.specular) || out.specular.a != 0;
        out.position = transform(light.position, 1, view);
        out.direction = normalize(transform(light.direction, 0, view));
        out.range = light.range;
        out.attenuation0 = light.attenuation0;
        out.attenuation1 = light.attenuation1;
        out.attenuation2 = light.attenuation2;
        if (light.type != LightType::Spot) continue;
        out.cosHalfTheta = cosine(light.theta / 2);
        out.cosHalfPhi = cosine(light.phi / 2);
        out.falloff = light.falloff;
    }
}

}  // namespace fixed9::pipeline
