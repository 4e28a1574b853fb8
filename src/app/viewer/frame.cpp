#include "app/viewer/frame.h"

#include <fixed9.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "app/viewer/normals.h"
#include "scene/settings.h"

namespace fixed9::viewer {
namespace {

// Gathers the device's messages for as long as it lives. Afterwards the device is silent, because a scene
// with terms taken out is full of what look like mistakes.
class LogCapture {
public:
    LogCapture(IDirect3DDevice9& device, std::vector<std::string>& lines) : device_(device) {
        lines.clear();
        const auto keep = [](void* context, LogLevel, const char* message) {
            static_cast<std::vector<std::string>*>(context)->emplace_back(message);
        };
        setLogCallback(&device, LogLevel::Warn, keep, &lines);
    }
    ~LogCapture() { setLogCallback(&device_, LogLevel::Off); }
    LogCapture(const LogCapture&) = delete;
    LogCapture& operator=(const LogCapture&) = delete;

private:
    IDirect3DDevice9& device_;
};

void copyColumnsFrom(int first, scene::Picture from, scene::Picture& to) {
    if (first >= to.width) return;
    for (int y = 0; y < to.height; ++y) std::copy_n(&from.at(first, y), to.width - first, &to.at(first, y));
}

}  // namespace

int View::divider() const {
    return split ? int(std::lround(split->position * float(size.width))) : size.width;
}

FrameRenderer::FrameRenderer() : device_(scene::createHeadlessDevice()), renderer_(*device_) {}

scene::Scene shownScene(scene::Scene scene, const View& view, Side side) {
    scene.size = view.size;
    if (side == Side::Right && view.split) scene::setEverywhere(scene, view.split->state, view.split->value);
    return isolated(std::move(scene), view.isolation);
}

void FrameRenderer::render(const scene::Scene& scene, const View& view) {
    try {
        renderUnchanged(scene, view.size);
        if (view.isolation.active()) frame_.picture = renderer_.renderPicture(shownScene(scene, view));
        if (view.split) {
            copyColumnsFrom(view.divider(), renderer_.renderPicture(shownScene(scene, view, Side::Right)),
                            frame_.picture);
        }
        frame_.normals = view.normals ? drawNormals(renderer_, shownScene(scene, view)) : scene::Picture();
        frame_.error.clear();
    } catch (const scene::Error& error) {
        frame_.error = error.what();
    }
}

void FrameRenderer::renderUnchanged(scene::Scene scene, scene::Size size) {
    using Clock = std::chrono::steady_clock;
    scene.size = size;
    const LogCapture capture(*device_, frame_.diagnostics);
    const Clock::time_point start = Clock::now();
    frame_.picture = renderer_.renderPicture(scene);
    frame_.milliseconds = std::chrono::duration<float, std::milli>(Clock::now() - start).count();

    ++frame_.serial;
    draws_.assign(renderer_.draws().begin(), renderer_.draws().end());
    for (std::string& message : frame_.diagnostics) message = renderer_.withDrawNamed(message);
    frame_.triangles = 0;
    for (const scene::PlannedDraw& draw : draws_) frame_.triangles += draw.part->indices.size() / 3;
}

scene::PixelStory FrameRenderer::explain(const scene::Scene& scene, const View& view, Pixel pixel) {
    const Side side = pixel.x < view.divider() ? Side::Left : Side::Right;
    return renderer_.explain(shownScene(scene, view, side), pixel.x, pixel.y);
}

const scene::PlannedDraw* FrameRenderer::drawOf(size_t object) const {
    const auto found = std::ranges::find(draws_, object, &scene::PlannedDraw::object);
    return found == draws_.end() ? nullptr : &*found;
}

}  // namespace fixed9::viewer
