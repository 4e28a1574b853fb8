// The lighting equations, in the terms of Microsoft's "Mathematics of Lighting". All is in camera space.
//
//   diffuse out  = Ce + Ca (Ga + sum La Atten Spot) + Cd sum Ld (N.L) Atten Spot
//   specular out = Cs sum Ls (N.H)^P Atten Spot
#pragma once

#include <span>

#include "pipeline/simd/math.h"
#include "pipeline/vertex/camera_lights.h"

HWY_BEFORE_NAMESPACE();
namespace fixed9::pipeline::FIXED9_ISA {

// Large enough to saturate any colour, small enough that zero times it is zero.
inline constexpr float kMaxAttenuation = 1e18F;

struct Surface {
    Float3 position;
    Float3 normal;    // N
    Float3 toViewer;  // of unit length
};

// Ce, Ca, Cd and Cs, each from the material or from a vertex colour.
struct MaterialColors {
    FloatColor emissive, ambient, diffuse, specular;
};

// How one light reaches a vertex.
struct Incidence {
    Float3 toLight;  // L, of unit length
    Float distance;
    Float atten, spot;
};

struct Highlight {
    Float3 halfway;  // H, not yet of unit length
    Float nDotH;
    Float factor;  // (N.H)^P, where there is a highlight at all
};

// The three sums over the lights.
struct IncomingLight {
    FloatColor ambient, diffuse, specular;
};

struct LitColors {
    FloatColor diffuse, specular;  // not yet clamped
};

FIXED9_INLINE Float3 directionToViewer(const Float3& position, bool localViewer) {
    // The camera looks along +z, so a distant viewer lies towards -z. Microsoft's page has the sign wrong.
    return localViewer ? -normalize(position) : Float3{0.0F, 0.0F, -1.0F};
}

FIXED9_INLINE Float attenuation(const CameraLight& light, Float d) {
    const Float atten = 1.0F / (light.attenuation0 + d * (light.attenuation1 + d * light.attenuation2));
    return zeroUnless(d <= light.range, clamp(atten, -kMaxAttenuation, kMaxAttenuation));
}

FIXED9_INLINE Float spotFactor(const CameraLight& light, const Float3& toLight) {
    const Float rho = -dot(toLight, splat(light.direction));
    const Float between =
        pow((rho - light.cosHalfPhi) / (light.cosHalfTheta - light.cosHalfPhi), light.falloff);
    return select(rho > light.cosHalfTheta, 1.0F, zeroUnless(rho > light.cosHalfPhi, between));
}

FIXED9_INLINE Incidence incidenceOf(const CameraLight& light, const Float3& position) {
    if (light.type == LightType::Directional) return {-splat(light.direction), 0.0F, 1.0F, 1.0F};
    const Float3 offset = splat(light.position) - position;
    const Float distance = length(offset);
    const Float3 toLight = offset * inverseOfLength(distance);
    return {toLight, distance, attenuation(light, distance),
            light.type == LightType::Spot ? spotFactor(light, toLight) : 1.0F};
}

FIXED9_INLINE Highlight highlightOf(const Surface& surface, const Float3& toLight, Float nDotL, float power) {
    const Float3 halfway = surface.toViewer + toLight;
    const Float nDotH = dot(surface.normal, halfway) * inverseOfLength(length(halfway));
    // The documented formula has neither condition, but without them the dark side would shine.
    const Mask shines = (nDotL > 0.0F) & (nDotH > 0.0F);
    return {halfway, nDotH, zeroUnless(shines, pow(min(nDotH, 1.0F), power))};
}

FIXED9_INLINE void addLight(IncomingLight& sum, const CameraLight& light, const Surface& surface,
                            bool specular, float power) {
    const Incidence incidence = incidenceOf(light, surface.position);
    const Float attenSpot = incidence.atten * incidence.spot;
    const Float nDotL = dot(surface.normal, incidence.toLight);
    if (light.hasAmbient) sum.ambient = sum.ambient + splat(light.ambient) * attenSpot;
    sum.diffuse = sum.diffuse + splat(light.diffuse) * (saturate(nDotL) * attenSpot);
    if (specular && light.hasSpecular) {
        const Highlight highlight = highlightOf(surface, incidence.toLight, nDotL, power);
        sum.specular = sum.specular + splat(light.specular) * (highlight.factor * attenSpot);
    }
}

FIXED9_INLINE LitColors reflect(const MaterialColors& material, const IncomingLight& light) {
    const FloatColor lit =
        material.emissive + material.ambient * light.ambient + material.diffuse * light.diffuse;
    return {withAlpha(lit, material.diffuse), material.specular * light.specular};
}

}  // namespace fixed9::pipeline::FIXED9_ISA
HWY_AFTER_NAMESPACE();
