// The picture of the scene. It is drawn on a headless device, as `fixed9 render` draws it, so that the
// panels have no part in its pixels or in its diagnostics.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/viewer/isolation.h"
#include "scene/explain.h"
#include "scene/scene_renderer.h"

namespace fixed9::viewer {

// The right of the picture shows another value of one state.
struct Split {
    D3DRENDERSTATETYPE state = D3DRS_SPECULARENABLE;
    DWORD value = 0;
    float position = 0.5F;  // from the left, as a share of the width

    bool operator==(const Split&) const = default;
};

enum class Side { Left, Right };

struct Pixel {
    int x = 0, y = 0;
    bool operator==(const Pixel&) const = default;
};

inline bool holds(const scene::Picture& picture, Pixel pixel) {
    return pixel.x >= 0 && pixel.y >= 0 && pixel.x < picture.width && pixel.y < picture.height;
}

// How the scene is looked at. None of this changes the scene.
struct View {
    scene::Size size;
    Isolation isolation;
    std::optional<Split> split;
    bool normals = false;

    // The first column of the split's right side.
    [[nodiscard]] int divider() const;
    bool operator==(const View&) const = default;
};

struct Frame {
    scene::Picture picture;
    scene::Picture normals;  // transparent between them; empty unless they were asked for
    std::vector<std::string> diagnostics;
    std::string error;  // if the scene could not be drawn; the rest is then the last good frame's
    float milliseconds = 0;
    size_t triangles = 0;
    unsigned serial = 0;  // counts frames
};

// The scene that the view shows; without a split, all of it is the left side.
scene::Scene shownScene(scene::Scene scene, const View& view, Side side = Side::Left);

class FrameRenderer {
public:
    FrameRenderer();

    void render(const scene::Scene& scene, const View& view);
    [[nodiscard]] const Frame& frame() const { return frame_; }

    scene::PixelStory explain(const scene::Scene& scene, const View& view, Pixel pixel);

    // The first draw call of an object in the last frame, or null.
    [[nodiscard]] const scene::PlannedDraw* drawOf(size_t object) const;

    scene::SceneRenderer& renderer() { return renderer_; }

private:
    void renderUnchanged(scene::Scene scene, scene::Size size);

    scene::ComPtr<IDirect3DDevice9> device_;
    scene::SceneRenderer renderer_;
    std::vector<scene::PlannedDraw> draws_;
    Frame frame_;
};

}  // namespace fixed9::viewer
