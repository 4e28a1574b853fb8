#include "api/diagnostics.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <limits>
#include <numbers>

#include "pipeline/matrix.h"
#include "pipeline/stage_plan.h"

namespace fixed9::api {

// clang-format off
enum class Diagnostics::Mistake : uint8_t {
    NoMaterial, NoLight, NoNormals, NeverEnabled, TooManyLights, UnknownLightType, ZeroRange, HugeRange,
    ZeroAttenuation, ZeroDirection, ThetaAbovePhi, PhiAbovePi, SpecularOff, ScaledNormals, MissingColor,
    NothingVisible, NoVertices, ShortStride, DepthLeftOut, UnknownValue
};
// clang-format on

namespace {

using pipeline::ColorSource;
using pipeline::LightType;

std::string toText(float number) {
    std::array<char, 32> text{};
    std::snprintf(text.data(), text.size(), "%g", double(number));
    return text.data();
}

bool isBlack(const image::Rgba& color) { return color.r == 0 && color.g == 0 && color.b == 0; }

bool vertexHas(const pipeline::VertexLayout& layout, ColorSource source) {
    return source != ColorSource::Material &&
           (source == ColorSource::Color1 ? layout.color1 : layout.color2).present();
}

// Which of the four terms may have a material colour other than black.
struct Reflectance {
    explicit Reflectance(const pipeline::DrawState& draw) {
        const pipeline::LightingSettings& lighting = draw.settings.lighting;
        const auto hasColor = [&](ColorSource source, const image::Rgba& material) {
            return (lighting.colorVertex && vertexHas(draw.settings.layout, source)) || !isBlack(material);
        };
        diffuse = hasColor(lighting.diffuseSource, draw.material.diffuse);
        specular = hasColor(lighting.specularSource, draw.material.specular);
        ambient = hasColor(lighting.ambientSource, draw.material.ambient);
        emissive = hasColor(lighting.emissiveSource, draw.material.emissive);
        // A black material with some alpha is taken to be meant, as for a shadow.
        isUnset = !diffuse && !specular && !ambient && !emissive && draw.material.diffuse.a == 0;
        diffuse |= isUnset;  // so that what else is missing is told at once
    }

    bool diffuse, specular, ambient, emissive, isUnset;
};

bool anyLightHas(const pipeline::DrawState& draw, image::Rgba pipeline::Light::*color) {
    return std::any_of(draw.lights.begin(), draw.lights.begin() + draw.lightCount,
                       [&](const pipeline::Light& light) { return !isBlack(light.*color); });
}

// False if the lit colour is thrown away, as when a texture replaces it or only depth is drawn.
bool showsLitColor(const State& state) {
    const pipeline::Settings& settings = state.draw.settings;
    if (!settings.lighting.enabled || settings.layout.pretransformed || (settings.output.writeMask & 7) == 0)
        return false;
    using pipeline::ArgumentSource;
    bool inCurrent = true;
    for (int index = 0; index < pipeline::kMaxStages; ++index) {
        const pipeline::Stage& stage = settings.stages[index];
        const pipeline::TextureOp op = stage.color.op;
        if (op == pipeline::TextureOp::Disable) break;
        if (op == pipeline::TextureOp::BumpEnvMap || op == pipeline::TextureOp::BumpEnvMapLuminance) continue;
        bool reads = false;
        for (int argument = 0; argument < 3; ++argument) {
            if (!pipeline::readsArgument(op, argument)) continue;
            const ArgumentSource source = stage.color.args[argument].source;
            if (source == ArgumentSource::Texture && !state.textures[index])
                return inCurrent;  // the cascade ends
            reads |= source == ArgumentSource::Diffuse || (source == ArgumentSource::Current && inCurrent);
        }
        if (!stage.resultInTemp) inCurrent = reads;
    }
    return inCurrent;
}

}  // namespace

template <class Describe>
void Diagnostics::report(Mistake mistake, DWORD subject, const Describe& describe) {
    if (reported_.insert({mistake, subject}).second)
        log_.write(LogLevel::Warn, "draw " + std::to_string(draws_) + ": " + describe());
}

void Diagnostics::report(Mistake mistake, const char* message) {
    report(mistake, 0, [&] { return message; });
}

void Diagnostics::checkDraw(const State& state, const Targets& targets, pipeline::DrawCall& call) {
    const pipeline::FloatMode pinned;
    const bool isFirst = ++draws_ == 1;
    call.tally = &tally_;
    checkVertices(state, call);
    if (isFirst || (state.changes & pipeline::DrawState::kSettings) != 0) checkValues(state);

    const pipeline::DepthStencilSettings& tests = state.draw.settings.depthStencil;
    if (targets.depthIsLeftOut() && (tests.depthTest || tests.stencilTest))
        report(Mistake::DepthLeftOut,
               "the depth buffer is smaller than the render target or has fewer samples, so there is no "
               "depth or "
               "stencil test; set a depth buffer that matches the target");

    if (!showsLitColor(state)) return;
    checkLights(state);
    checkColors(state);
    checkSources(state.draw.settings);
    checkNormals(state);
}

void Diagnostics::checkVertices(const State& state, const pipeline::DrawCall& call) {
    const pipeline::VertexElement& position = state.draw.settings.layout.position;
    if (!position.present() || call.primitiveCount == 0 || call.streams[position.stream].bytes.empty())
        report(
            Mistake::NoVertices,
            "there are no positions to draw; check that the vertex format has one, that SetStreamSource has "
            "given its buffer, and that the first vertex and index lie inside their buffers");
    for (DWORD stream = 0; stream < call.streams.size(); ++stream) {
        const uint32_t stride = call.streams[stream].stride,
                       size = state.declaration->vertexSize(int(stream));
        if (stride == 0 || stride >= size) continue;
        report(Mistake::ShortStride, stream, [&] {
            return "stream " + std::to_string(stream) + " has a stride of " + std::to_string(stride) +
                   " but the vertex format needs " + std::to_string(size) +
                   " bytes, so vertices overlap; make the FVF or declaration match the vertex struct";
        });
    }
}

void Diagnostics::checkValues(const State& state) {
    for (const SlotRange& range : {kRenderSlots, kStageSlots, kSamplerSlots}) {
        for (const StateInfo& info : statesOf(range.kind)) {
            if (info.type != StateType::Enum || !info.hasEffect) continue;
            for (int unit = 0; unit < std::min(range.units, pipeline::kMaxStages); ++unit) {
                const int slot = range.slot(unit, info.id);
                const DWORD value = state.values[slot];
                if (value == kSlots[slot].initial ||
                    std::ranges::count(info.values, value, &NamedValue::value) != 0)
                    continue;
                report(Mistake::UnknownValue, slot, [&] {
                    return std::string(info.identifier) + " is " + std::to_string(value) +
                           ", which is none of its values; use one such as " +
                           std::string(info.values[0].identifier);
                });
            }
        }
    }
}

void Diagnostics::checkLights(const State& state) {
    if (draws_ == 1 ||
        (state.changes & (pipeline::DrawState::kLights | pipeline::DrawState::kSettings)) != 0) {
        for (const auto& entry : state.lights) {
            if (entry.second.everSwitched) continue;
            report(Mistake::NeverEnabled, entry.first, [&] {
                return "light " + std::to_string(entry.first) +
                       " is set but not enabled, so it gives no light; call LightEnable(" +
                       std::to_string(entry.first) + ", TRUE)";
            });
        }
    }
    if (state.enabledLights.size() > size_t{pipeline::kMaxLights})
        report(Mistake::TooManyLights,
               "more than 8 lights are enabled, so only the 8 with the lowest indices shine; disable the "
               "others");
    for (int i = 0; i < state.draw.lightCount; ++i) checkLight(state.enabledLights[i], state.draw.lights[i]);
}

void Diagnostics::checkLight(DWORD index, const pipeline::Light& light) {
    const auto check = [&](bool isWrong, Mistake mistake, const auto& describe) {
        if (isWrong)
            report(mistake, index, [&] { return "light " + std::to_string(index) + " " + describe(); });
    };
    const bool isSpot = light.type == LightType::Spot;
    const bool hasPlace = isSpot || light.type == LightType::Point;
    const bool hasDirection = isSpot || light.type == LightType::Directional;
    const pipeline::Vec3& direction = light.direction;

    check(!hasPlace && !hasDirection, Mistake::UnknownLightType, [] {
        return "has no valid Type, so it gives no light; set D3DLIGHT_POINT, D3DLIGHT_SPOT or "
               "D3DLIGHT_DIRECTIONAL";
    });
    check(hasDirection && direction.x == 0 && direction.y == 0 && direction.z == 0, Mistake::ZeroDirection,
          [] {
              return "has a zero Direction, so it lights no surface; set Direction to the way that it shines";
          });
    check(hasPlace && !(light.range > 0), Mistake::ZeroRange, [&] {
        return "has Range " + toText(light.range) +
               ", so it reaches nothing; set Range beyond the farthest vertex to light";
    });
    check(hasPlace && light.range > std::sqrt(std::numeric_limits<float>::max()), Mistake::HugeRange, [&] {
        return "has Range " + toText(light.range) +
               ", above Direct3D's limit of sqrt(FLT_MAX); set Range to 1e19 or less";
    });
    check(hasPlace && light.attenuation0 == 0 && light.attenuation1 == 0 && light.attenuation2 == 0,
          Mistake::ZeroAttenuation, [] {
              return "has all three attenuations 0, so its brightness is divided by zero; set Attenuation0 "
                     "to 1 for light that does not fade";
          });
    check(isSpot && light.theta > light.phi, Mistake::ThetaAbovePhi, [&] {
        return "has Theta " + toText(light.theta) + " above Phi " + toText(light.phi) +
               ", so its inner cone is wider than its outer one; keep Theta at or below Phi";
    });
    // Programs write pi with few digits, and some round it up.
    check(isSpot && light.phi > std::numbers::pi_v<float> + 0.001f, Mistake::PhiAbovePi, [&] {
        return "has Phi " + toText(light.phi) + ", above pi; give Theta and Phi in radians, from 0 to pi";
    });
}

void Diagnostics::checkColors(const State& state) {
    const pipeline::DrawState& draw = state.draw;
    const pipeline::LightingSettings& lighting = draw.settings.lighting;
    const Reflectance reflects(draw);
    if (reflects.isUnset)
        report(Mistake::NoMaterial,
               "lighting is on but there is no material (it is all zero), so the draw is black; call "
               "SetMaterial, "
               "or set D3DRS_LIGHTING to FALSE");

    const bool glows = reflects.emissive || (reflects.ambient && (lighting.ambient & 0xFFFFFF) != 0);
    if (draw.lightCount == 0 && !glows && (reflects.diffuse || reflects.specular || reflects.ambient))
        report(Mistake::NoLight,
               "lighting is on but no light is enabled, and nothing is ambient or emissive, so the draw is "
               "black; "
               "call SetLight and LightEnable, or set D3DRS_LIGHTING to FALSE");

    if (!lighting.specular && !isBlack(draw.material.specular) &&
        anyLightHas(draw, &pipeline::Light::specular))
        report(
            Mistake::SpecularOff,
            "the material and a light have specular colours but D3DRS_SPECULARENABLE is off, so there is no "
            "highlight; set D3DRS_SPECULARENABLE to TRUE");
}

void Diagnostics::checkSources(const pipeline::Settings& settings) {
    const pipeline::LightingSettings& lighting = settings.lighting;
    const auto check = [&](DWORD id, ColorSource source) {
        // The defaults name vertex colours too, and are meant to fall back.
        const bool isChosen = source != ColorSource::Material && uint32_t(source) != kSlots[id].initial;
        if (!lighting.colorVertex || !isChosen || vertexHas(settings.layout, source)) return;
        report(Mistake::MissingColor, id, [&] {
            const bool first = source == ColorSource::Color1;
            return std::string(findState(StateKind::Render, id)->identifier) + " is D3DMCS_COLOR" +
                   (first ? "1" : "2") +
                   " but the vertices lack that colour, so the material's is used; add " +
                   (first ? "D3DFVF_DIFFUSE" : "D3DFVF_SPECULAR") + " to them, or use D3DMCS_MATERIAL";
        });
    };
    check(D3DRS_DIFFUSEMATERIALSOURCE, lighting.diffuseSource);
    check(D3DRS_SPECULARMATERIALSOURCE, lighting.specularSource);
    check(D3DRS_AMBIENTMATERIALSOURCE, lighting.ambientSource);
    check(D3DRS_EMISSIVEMATERIALSOURCE, lighting.emissiveSource);
}

void Diagnostics::checkNormals(const State& state) {
    const pipeline::DrawState& draw = state.draw;
    const Reflectance reflects(draw);
    const bool needsNormals = (reflects.diffuse && anyLightHas(draw, &pipeline::Light::diffuse)) ||
                              (draw.settings.lighting.specular && reflects.specular &&
                               anyLightHas(draw, &pipeline::Light::specular));
    if (!needsNormals) return;
    if (!draw.settings.layout.normal.present())
        return report(
            Mistake::NoNormals,
            "lighting is on but the vertices have no normals, so there is no diffuse or specular light; add "
            "D3DFVF_NORMAL, or set D3DRS_LIGHTING to FALSE");
    if (draw.settings.transform.normalizeNormals) return;

    const pipeline::Matrix worldView = draw.world[0] * draw.view;
    for (int axis = 0; axis < 3; ++axis) {
        const std::array<float, 4>& row = worldView.m[axis];
        const float scale = std::sqrt(row[0] * row[0] + row[1] * row[1] + row[2] * row[2]);
        if (!(std::abs(scale - 1) > 0.02f)) continue;
        report(Mistake::ScaledNormals, 0, [&] {
            return "the world and view matrices scale by " + toText(scale) +
                   " but D3DRS_NORMALIZENORMALS is off, so the lighting is too " +
                   (scale > 1 ? "dark" : "bright") + "; set D3DRS_NORMALIZENORMALS to TRUE";
        });
    }
}

// One draw that is all off screen or faces away is normal, so only a whole frame of them counts.
void Diagnostics::endFrame() {
    const uint32_t draws = std::exchange(draws_, 0);
    const uint32_t culled = tally_.culled.exchange(0), outside = tally_.outside.exchange(0);
    if (tally_.visible.exchange(0) != 0 || (culled == 0 && outside == 0)) return;
    if (!reported_.insert({Mistake::NothingVisible, 0}).second) return;

    const char* fix =
        culled > 0 && outside == 0
            ? "check the order of the vertices, or set D3DRS_CULLMODE to D3DCULL_NONE"
            : "check the world, view and projection matrices, the viewport, the scissor and the clip planes";
    log_.write(LogLevel::Warn, (draws > 1 ? "draws 1 to " + std::to_string(draws) : std::string("draw 1")) +
                                   ": everything was culled or clipped (" + std::to_string(culled) +
                                   " culled by winding, " + std::to_string(outside) +
                                   " outside the view), so nothing is drawn; " + fix);
}

void Diagnostics::forget() {
    reported_.clear();
    draws_ = 0;
    tally_.culled = tally_.outside = tally_.visible = 0;
}

}  // namespace fixed9::api
