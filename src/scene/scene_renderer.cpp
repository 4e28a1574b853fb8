#include "scene/scene_renderer.h"

#include <set>

#include "scene/calls.h"
#include "scene/device_cache.h"
#include "scene/explain.h"
#include "scene/frame_target.h"
#include "scene/scene_limits.h"
#include "scene/text.h"
#include "scene/transforms.h"

namespace fixed9::scene {
namespace {

// Makes the calls of one frame on the device, between BeginScene and EndScene.
class DeviceCalls : public Calls {
public:
    DeviceCalls(IDirect3DDevice9& device, DeviceCache& cache) : device_(device), cache_(cache) {
        check(device_.BeginScene(), "begin a scene");
    }

    // A device has no list of its enabled lights, so the next frame could not switch ours off.
    ~DeviceCalls() override {
        for (const DWORD light : enabledLights_) device_.LightEnable(light, FALSE);
        device_.EndScene();
    }

    void restoreInitialState() {
        for (const StateInfo& state : statesOf(StateKind::Render))
            setState(StateKind::Render, 0, state, initialValue(state, 0));
        for (DWORD stage = 0; stage < kMaxStages; ++stage) {
            for (const StateKind kind : {StateKind::Stage, StateKind::Sampler})
                for (const StateInfo& state : statesOf(kind))
                    setState(kind, stage, state, initialValue(state, stage));
            setTexture(stage, nullptr);
            setTransform(D3DTRANSFORMSTATETYPE(D3DTS_TEXTURE0 + stage), identityMatrix());
        }
        for (DWORD plane = 0; plane < kMaxClipPlanes; ++plane) setClipPlane(plane, {});
        for (size_t bone = 0; bone < kMaxBones; ++bone)
            setTransform(D3DTS_WORLDMATRIX(bone), identityMatrix());
        setMaterial({});
    }

    void setTransform(D3DTRANSFORMSTATETYPE type, const D3DMATRIX& matrix) override {
        device_.SetTransform(type, &matrix);
    }
    void setLight(DWORD index, const D3DLIGHT9& light) override { device_.SetLight(index, &light); }
    void setMaterial(const D3DMATERIAL9& material) override { device_.SetMaterial(&material); }
    void setClipPlane(DWORD index, const ClipPlane& plane) override {
        device_.SetClipPlane(index, plane.data());
    }
    void draw(const PlannedDraw& draw) override { cache_.draw(draw.part); }

    void enableLight(DWORD index, bool enabled) override {
        device_.LightEnable(index, enabled);
        enabledLights_.insert(index);
    }

    void setState(StateKind kind, DWORD stage, const StateInfo& state, DWORD value) override {
        switch (kind) {
        case StateKind::Render: device_.SetRenderState(D3DRENDERSTATETYPE(state.id), value); break;
        case StateKind::Stage:
            device_.SetTextureStageState(stage, D3DTEXTURESTAGESTATETYPE(state.id), value);
            break;
        case StateKind::Sampler: device_.SetSamplerState(stage, D3DSAMPLERSTATETYPE(state.id), value); break;
        }
    }

    void setTexture(DWORD stage, const std::shared_ptr<const Texture>& texture) override {
        device_.SetTexture(stage, cache_.texture(texture));
    }

private:
    IDirect3DDevice9& device_;
    DeviceCache& cache_;
    std::set<DWORD> enabledLights_;
};

}  // namespace

SceneRenderer::SceneRenderer(IDirect3DDevice9& device, WarningSink warn)
    : device_(device), assets_(std::move(warn)), cache_(std::make_unique<DeviceCache>(device)) {}

SceneRenderer::~SceneRenderer() = default;

void SceneRenderer::draw(const Scene& scene) {
    assets_.dropUnused();
    draws_ = planDraws(scene, assets_);
    cache_->dropOrphans();

    DeviceCalls calls(device_, *cache_);
    calls.restoreInitialState();
    check(device_.Clear(0, nullptr, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL, scene.background,
                        1, 0),
          "clear the target");
    D3DVIEWPORT9 viewport{};
    device_.GetViewport(&viewport);
    makeCalls(scene, {int(viewport.Width), int(viewport.Height)}, draws_, calls);
}

FrameTarget& SceneRenderer::targetFor(const Scene& scene) {
    if (!target_ || !target_->suits(scene)) {
        releaseTargets();
        target_ = std::make_unique<FrameTarget>(device_, scene.size, scene.multisample);
    }
    return *target_;
}

IDirect3DSurface9& SceneRenderer::renderSurface(const Scene& scene) {
    const TargetRestorer restorer(device_);
    targetFor(scene).bind();
    draw(scene);
    return target_->resolve();
}

Picture SceneRenderer::renderPicture(const Scene& scene) {
    renderSurface(scene);
    Picture picture = target_->read();
    for (D3DCOLOR& pixel : picture.pixels) pixel |= 0xFF000000;
    return picture;
}

PixelStory SceneRenderer::explain(const Scene& scene, int x, int y) {
    if (x < 0 || y < 0 || x >= scene.size.width || y >= scene.size.height)
        throw Error("pixel " + std::to_string(x) + ',' + std::to_string(y) +
                    " is outside the frame, which goes from 0,0 to " + std::to_string(scene.size.width - 1) +
                    ',' + std::to_string(scene.size.height - 1));
    const TargetRestorer restorer(device_);
    targetFor(scene).bind();
    auto events = explainPixel(&device_, x, y, [&] { draw(scene); });
    if (!events) throw Error("the device cannot watch a pixel");
    target_->resolve();
    PixelStory story{x, y, scene.multisample, target_->read().at(x, y), std::move(*events), draws_, {}};
    for (const Light& light : scene.lights) story.lightNames.push_back(light.name);
    return story;
}

std::string SceneRenderer::withDrawNamed(const std::string& message) const {
    constexpr std::string_view kPrefix = "draw ";
    const std::string_view head = std::string_view(message).substr(0, message.find(':'));
    size_t number = 0;
    if (!head.starts_with(kPrefix) || !parseNumber(head.substr(kPrefix.size()), number) ||
        number - 1 >= draws_.size())
        return message;
    return std::string(head) + " (" + cite(draws_[number - 1].label) + ')' + message.substr(head.size());
}

void SceneRenderer::releaseTargets() { target_.reset(); }

}  // namespace fixed9::scene
