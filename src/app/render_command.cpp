#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "app/contact_sheet.h"
#include "app/studio.h"
#include "app/sweep.h"
#include "scene/scene_file.h"
#include "scene/scene_limits.h"
#include "scene/text.h"
#include "scene/texture.h"
#include "scene/transforms.h"

namespace fixed9::app {
namespace {

using scene::Picture;
using scene::Scene;

// The target's alpha is whatever the materials say, often 0. What shows of the background is the true
// measure: over black a pixel is alpha * colour, and over white it is that plus 1 - alpha.
Picture renderTransparent(scene::SceneRenderer& renderer, Scene scene) {
    scene.background = 0xFFFFFFFF;
    const Picture overWhite = renderer.renderPicture(scene);
    scene.background = 0xFF000000;
    Picture picture = renderer.renderPicture(scene);
    for (size_t i = 0; i < picture.pixels.size(); ++i) {
        const auto black = scene::channelsOf(picture.pixels[i]),
                   white = scene::channelsOf(overWhite.pixels[i]);
        int alpha = 0;
        for (size_t c = 0; c < 3; ++c)
            alpha = std::max({alpha, black[c], std::min(255, 255 - white[c] + black[c])});
        const auto straight = [&](size_t c) { return alpha == 0 ? 0 : (black[c] * 255 + alpha / 2) / alpha; };
        picture.pixels[i] = D3DCOLOR_ARGB(alpha, straight(0), straight(1), straight(2));
    }
    return picture;
}

// The number replaces #### or %04d in the file's name, or else goes before its extension.
std::string numberedName(const std::string& pattern, int frame, int frames) {
    const size_t nameStart = pattern.size() - scene::fileNameOf(pattern).size();
    const auto digits = [&](size_t width) {
        const std::string number = std::to_string(frame);
        return std::string(std::max(width, number.size()) - number.size(), '0') + number;
    };
    std::string name = pattern;
    if (const size_t hash = name.find('#', nameStart); hash != std::string::npos) {
        const size_t width = std::min(name.find_first_not_of('#', hash), name.size()) - hash;
        return name.replace(hash, width, digits(width));
    }
    for (size_t width = 1; width <= 9; ++width) {
        const std::string field = width == 1 ? "%d" : "%0" + std::to_string(width) + 'd';
        if (const size_t at = name.find(field, nameStart); at != std::string::npos)
            return name.replace(at, field.size(), digits(width));
    }
    const size_t width = std::max<size_t>(4, std::to_string(frames - 1).size());
    return name.insert(name.size() - scene::extensionOf(name).size(), '-' + digits(width));
}

// One line on a terminal, rewritten as the frames go by.
class Progress {
public:
    explicit Progress(int total) : total_(total), shown_(isatty(STDERR_FILENO) != 0) {}
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress() {
        if (shown_ && done_ > 0) std::fputc('\n', stderr);
    }

    void advance() {
        ++done_;
        if (shown_) std::fprintf(stderr, "frame %d of %d\r", done_, total_);
    }

private:
    int total_;
    bool shown_;
    int done_ = 0;
};

class RenderJob {
public:
    explicit RenderJob(const RenderOptions& options) : options_(options), scene_(sceneOf(options.scene)) {
        if (options.sweep) steps_ = expandSweep(*options.sweep, options.frames);
    }

    void writeFrame() { write(pictureOf(scene_), options_.output); }

    void writeSheet() {
        ContactSheet sheet(steps_, scene_.size);
        for (size_t i = 0; i < steps_.size(); ++i) sheet.place(i, pictureOf(sceneAtStep(i)));
        write(sheet.picture(), options_.output);
    }

    void writeSequence(int frames) {
        const auto [first, last] =
            options_.range ? parseRange(*options_.range, frames) : std::pair(0, frames - 1);
        for (size_t step = 0; step < std::min<size_t>(steps_.size(), scene::kMaxSweepValues); ++step)
            static_cast<void>(
                sceneAtStep(step));  // a wrong value in a list should fail before any file is written
        Progress progress(last - first + 1);
        for (int frame = first; frame <= last; ++frame) {
            Scene scene = steps_.empty() ? scene_ : sceneAtStep(size_t(frame));
            if (steps_.empty())
                scene.camera = scene::orbited(scene.camera, 2 * scene::kPi * float(frame) / float(frames));
            write(pictureOf(scene), numberedName(options_.output, frame, frames));
            progress.advance();
        }
    }

private:
    static std::pair<int, int> parseRange(const std::string& text, int frames) {
        int only = 0;
        const auto range = scene::parseNumber(text, only)
                               ? std::pair(only, only)
                               : parsePair(text, '-', "--range", "FIRST-LAST, such as 0-9");
        if (range.first < 0 || range.first > range.second || range.second >= frames)
            throw scene::Error("--range", "the frames go from 0 to " + std::to_string(frames - 1));
        return range;
    }

    [[nodiscard]] Scene sceneAtStep(size_t step) const {
        Scene scene = scene_;
        applyFlag(scene, "--sweep", steps_[step]);
        return scene;
    }

    // A model's texture is often called what its picture would be.
    void write(const Picture& picture, const std::string& path) {
        std::vector<std::string> inputs = scene::filesUsedBy(scene_);
        inputs.push_back(scene::absolutePath(options_.scene.path));
        for (const scene::PlannedDraw& draw : studio_.renderer().draws())
            if (draw.part->texture) inputs.push_back(draw.part->texture->name);
        if (scene::isFile(path) && std::count(inputs.begin(), inputs.end(), scene::absolutePath(path)) > 0)
            throw scene::Error(path, "the scene reads this file, so it is not replaced; choose another name");
        scene::writePng(picture, path, scene::Overwrite::Replace);
    }

    Picture pictureOf(const Scene& scene) {
        return options_.transparent ? renderTransparent(studio_.renderer(), scene)
                                    : studio_.renderer().renderPicture(scene);
    }

    const RenderOptions& options_;
    Scene scene_;
    std::vector<std::string> steps_;
    Studio studio_;
};

}  // namespace

void render(const RenderOptions& options) {
    checkPngName(options.output);
    RenderJob job(options);
    if (options.frames) return job.writeSequence(*options.frames);
    options.sweep ? job.writeSheet() : job.writeFrame();
}

}  // namespace fixed9::app
