// Uses the viewer's real window as a person would. xdotool sends keys and clicks through the X server, while
// the viewer's loop runs in this process, so that each action can wait until it has had its effect.
#pragma once

#include <memory>
#include <string>

#include "app/viewer/viewer.h"
#include "viewer/desktop.h"
#include "viewer/screen_reader.h"

namespace fixed9::test {

// A sphere with all four terms and a blue first vertex colour, lit from the left front. At its centre:
//   emissive  0.4                                        = (0, 102, 0)
//   ambient   0.2 * 128/255                              = (26, 0, 0)
//   diffuse   0.5 * N.L, where N.L = 0.8                 = (102, 0, 0)
//   specular  0.25 * (N.H)^10, where N.H = sqrt(0.9)     = (38, 38, 38)
extern const std::string kBallScene;

// What `fixed9 render` makes of the arguments.
scene::Picture renderedByCommand(const Words& arguments);

// Within one step in each channel.
bool isNear(D3DCOLOR color, int red, int green, int blue);

class Driver {
public:
    // Opens `content` as ball.toml, in an empty working folder.
    explicit Driver(const std::string& content = kBallScene, const Words& settings = {});

    // In xdotool's spelling: "1", "ctrl+s", "Return".
    void press(const std::string& key);
    void type(const std::string& text);
    void click(ImVec2 position);
    void click(const std::string& label) { click(find(label).centre); }
    // Clicks a number, and types another.
    void enter(ImVec2 position, const std::string& number);
    void drag(ImVec2 from, ImVec2 to, int button = 1);
    void scroll(ImVec2 position, int steps);
    void resize(int width, int height);
    void drop(const std::string& path);

    // Runs the viewer until the condition holds and it has come to rest.
    void runUntil(const std::string& what, const std::function<bool()>& condition);
    void runUntilShown(const std::string& words);

    // The phrase that is exactly `label`: anywhere, or in one part. Of several, the one that was drawn last.
    [[nodiscard]] static Phrase find(const std::string& label);
    [[nodiscard]] static Phrase toolbar(const std::string& label);
    [[nodiscard]] static Phrase sidebar(const std::string& label);
    [[nodiscard]] Phrase overPicture(const std::string& label) const;
    // The `index`th phrase to the right of a label.
    [[nodiscard]] static Phrase after(const Phrase& label, size_t index = 0);
    // The value that the legend of keys shows.
    [[nodiscard]] std::string legend(const std::string& label) const;
    // Even if the words wrap.
    [[nodiscard]] static bool shows(const std::string& words);

    // The picture, as the X server has it.
    [[nodiscard]] scene::Picture onScreen() const;
    [[nodiscard]] D3DCOLOR centreColor() const;
    [[nodiscard]] ImVec2 inPicture(int x, int y) const;
    [[nodiscard]] std::string title() const;

    viewer::Viewer& viewer() { return *viewer_; }
    [[nodiscard]] const scene::Scene& scene() const { return viewer_->workbench().document.scene(); }

private:
    // Runs xdotool, and the viewer until it has dealt with the last of `count` events of this type.
    void send(const Words& arguments, Uint32 type, int count = 1);
    [[nodiscard]] ImVec2 windowCorner() const;
    [[nodiscard]] Words moveTo(ImVec2 position, const Words& then) const;

    ScratchFolder folder_;
    std::unique_ptr<viewer::Viewer> viewer_;
};

}  // namespace fixed9::test
