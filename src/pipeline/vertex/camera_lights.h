// Lights as the lighting equations want them: in camera space, with what is the same for every vertex worked
// out.
#pragma once

#include <array>
#include <span>

#include "pipeline/draw.h"

namespace fixed9::pipeline {

struct CameraLight {
    LightType type = LightType::Directional;
    int slot = 0;  // its place in DrawState::lights
    Rgba diffuse, specular, ambient;
    bool hasAmbient = false, hasSpecular = false;
    Vec3 position;
    Vec3 direction;  // of unit length, the way the light travels
    float range = 0;
    float attenuation0 = 0, attenuation1 = 0, attenuation2 = 0;
    float cosHalfTheta = 0, cosHalfPhi = 0, falloff = 0;
};

class CameraLights {
public:
    CameraLights(std::span<const Light> lights, const Matrix& view);

    [[nodiscard]] std::span<const CameraLight> all() const { return {lights_.data(), count_}; }

private:
    std::array<CameraLight, kMaxLights> lights_;
    size_t count_ = 0;
};

}  // namespace fixed9::pipeline
