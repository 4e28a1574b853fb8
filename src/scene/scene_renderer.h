// Draws scenes on a device, through the public API alone.
#pragma once

#include <d3d9.h>

#include <memory>
#include <span>
#include <vector>

#include "scene/assets.h"
#include "scene/com_ptr.h"
#include "scene/draw_plan.h"
#include "scene/picture.h"
#include "scene/scene.h"

namespace fixed9::scene {

class DeviceCache;
class FrameTarget;
struct PixelStory;

// Cheap to call for every frame: meshes, textures and targets are kept. It holds nothing in D3DPOOL_DEFAULT
// but its targets, so call releaseTargets before the device's Reset.
// Each drawing function sets all the state that it depends on, calls BeginScene and EndScene itself, and
// leaves the device's state changed. It throws Error if a model or texture cannot be read.
class SceneRenderer {
public:
    explicit SceneRenderer(IDirect3DDevice9& device, WarningSink warn = {});
    ~SceneRenderer();

    // Clears the current viewport and draws into it, ignoring the scene's size and multisampling.
    // The device needs a D24S8 depth buffer.
    void draw(const Scene& scene);

    // Draws into a target of the scene's size and multisampling, then binds the earlier targets again.
    // The result is an A8R8G8B8 render target without multisampling, valid until the next call.
    IDirect3DSurface9& renderSurface(const Scene& scene);

    // The same, read back and opaque.
    Picture renderPicture(const Scene& scene);

    // Draws the frame as renderPicture does, and tells what happened at one pixel. See scene/explain.h.
    PixelStory explain(const Scene& scene, int x, int y);

    // The draw calls of the last frame, in the order in which the device got them.
    [[nodiscard]] std::span<const PlannedDraw> draws() const { return draws_; }

    // A message of the device's, with "draw 2: " at its start made into: draw 2 ("moon"):
    [[nodiscard]] std::string withDrawNamed(const std::string& message) const;

    // Call assets().clear() when files have changed on disk.
    Assets& assets() { return assets_; }
    IDirect3DDevice9& device() { return device_; }

    void releaseTargets();

private:
    FrameTarget& targetFor(const Scene& scene);

    IDirect3DDevice9& device_;
    Assets assets_;
    std::vector<PlannedDraw> draws_;
    std::unique_ptr<DeviceCache> cache_;
    std::unique_ptr<FrameTarget> target_;
};

}  // namespace fixed9::scene
