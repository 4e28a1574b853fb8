#include "viewer/driver.h"

#include <algorithm>
#include <stdexcept>

#include "app/viewer/theme.h"
#include "scene/settings.h"
#include "viewer/x11_capture.h"

namespace fixed9::test {
namespace {

std::string wholeText() {
    std::string all;
    for (const Phrase& phrase : readPhrases()) all += phrase.text + ' ';
    return all;
}

Phrase findWhere(const std::string& label, const std::function<bool(ImVec2)>& isInPlace) {
    std::vector<Phrase> phrases = readPhrases();
    std::erase_if(phrases,
                  [&](const Phrase& phrase) { return phrase.text != label || !isInPlace(phrase.centre); });
    if (phrases.empty()) throw std::runtime_error("the window has no \"" + label + "\" in: " + wholeText());
    return phrases.back();
}

// Counts events of a type as SDL receives them.
struct EventCount {
    explicit EventCount(Uint32 wanted) : type(wanted) { SDL_AddEventWatch(see, this); }
    ~EventCount() { SDL_DelEventWatch(see, this); }

    static int see(void* self, SDL_Event* event) {
        auto& count = *static_cast<EventCount*>(self);
        if (event->type == count.type) ++count.seen;
        return 0;
    }

    Uint32 type;
    int seen = 0;
};

}  // namespace

const std::string kBallScene = R"(# A ball for the tests.
version = 1
size = [560, 420]
[states]
AMBIENT = 0x00808080
SPECULARENABLE = true
DIFFUSEMATERIALSOURCE = "MATERIAL"
[[light]]
direction = [0.6, 0, 0.8]
diffuse = [1, 1, 1]
specular = [1, 1, 1]
[[object]]
mesh = "sphere"
tessellation = 48
color1 = [0, 0, 0.6]
material = { emissive = [0, 0.4, 0], ambient = [0.2, 0, 0], diffuse = [0.5, 0, 0], specular = [0.25, 0.25, 0.25], power = 10 }
)";

scene::Picture renderedByCommand(const Words& arguments) {
    Words command{FIXED9_PROGRAM, "render", "-o", "rendered.png"};
    command.insert(command.end(), arguments.begin(), arguments.end());
    Process process(command);
    if (process.wait() != 0) throw std::runtime_error(process.output());
    return scene::readPicture("rendered.png");
}

Driver::Driver(const std::string& content, const Words& settings) {
    useVirtualDisplay();
    putFile("ball.toml", content);
    const auto adjust = [settings](scene::Scene& scene) {
        for (const std::string& setting : settings) scene::applySetting(scene, setting);
    };
    viewer_ = std::make_unique<viewer::Viewer>(viewer::Options{"ball.toml", adjust});
    runUntil("the window", [] { return true; });

    // Keys go to the window under the pointer. This corner has no widget.
    xdotool({"mousemove", "0", "0"});
    send(moveTo({2, 2}, {}), SDL_MOUSEMOTION);
}

void Driver::runUntil(const std::string& what, const std::function<bool()>& condition) {
    waitUntil(what, [&] {
        SDL_PumpEvents();
        while (!viewer_->isResting() || SDL_HasEvents(SDL_QUIT, SDL_DROPFILE) == SDL_TRUE) viewer_->step();
        if (condition()) return true;
        viewer_->step();
        return false;
    });
}

void Driver::runUntilShown(const std::string& words) {
    runUntil("\"" + words + "\" in the window", [&] { return shows(words); });
}

void Driver::send(const Words& arguments, Uint32 type, int count) {
    const EventCount events(type);
    xdotool(arguments);
    runUntil("xdotool " + arguments.back(), [&] { return events.seen >= count; });
}

ImVec2 Driver::windowCorner() const {
    int x = 0;
    int y = 0;
    SDL_GetWindowPosition(viewer_->window(), &x, &y);
    return {float(x), float(y)};
}

Words Driver::moveTo(ImVec2 position, const Words& then) const {
    Words words{"mousemove", std::to_string(int(windowCorner().x + position.x)),
                std::to_string(int(windowCorner().y + position.y))};
    words.insert(words.end(), then.begin(), then.end());
    return words;
}

void Driver::press(const std::string& key) {
    send({"key", key}, SDL_KEYUP, 1 + int(std::ranges::count(key, '+')));
}

void Driver::type(const std::string& text) {
    send({"type", "--delay", "1", "--", text}, SDL_TEXTINPUT, int(text.size()));
}

void Driver::click(ImVec2 position) {
    send(moveTo(position, {"mousedown", "1", "mouseup", "1"}), SDL_MOUSEBUTTONUP);
}

void Driver::enter(ImVec2 position, const std::string& number) {
    click(position);
    type(number);
    press("Return");
}

void Driver::drag(ImVec2 from, ImVec2 to, int button) {
    Words words = moveTo(to, {"mouseup", std::to_string(button)});
    words.insert(words.begin(), {"mousedown", std::to_string(button)});
    send(moveTo(from, words), SDL_MOUSEBUTTONUP);
}

void Driver::scroll(ImVec2 position, int steps) {
    send(moveTo(position, {"click", "--delay", "1", "--repeat", std::to_string(std::abs(steps)),
                           steps > 0 ? "4" : "5"}),
         SDL_MOUSEWHEEL, std::abs(steps));
}

void Driver::resize(int width, int height) {
    xdotool({"search", "--name", "^fixed9", "windowmove", "0", "0", "windowsize", std::to_string(width),
             std::to_string(height)});
    runUntil("the new size", [&] {
        const ImVec2 size = ImGui::GetIO().DisplaySize;
        return int(size.x) == width && int(size.y) == height;
    });
    xdotool({"mousemove", "1", "1"});
    send(moveTo({2, 2}, {}), SDL_MOUSEMOTION);
}

// xdotool cannot drag a file, so this is the event that SDL makes of one.
void Driver::drop(const std::string& path) {
    SDL_Event event{};
    event.type = SDL_DROPFILE;
    event.drop.file = SDL_strdup(scene::absolutePath(path).c_str());
    SDL_PushEvent(&event);
    runUntil("the drop", [] { return true; });
}

Phrase Driver::find(const std::string& label) {
    return findWhere(label, [](ImVec2) { return true; });
}

Phrase Driver::toolbar(const std::string& label) {
    return findWhere(label, [&](ImVec2 at) { return at.y < viewer::em(2.5F); });
}

Phrase Driver::sidebar(const std::string& label) {
    const float edge = find("Scene").centre.x - viewer::em(3);
    return findWhere(label, [&](ImVec2 at) { return at.x > edge && at.y > viewer::em(2.5F); });
}

Phrase Driver::overPicture(const std::string& label) const {
    return findWhere(label, [&](ImVec2 at) { return viewer_->picture().contains(at); });
}

Phrase Driver::after(const Phrase& label, size_t index) {
    std::vector<Phrase> row = readPhrases();
    std::erase_if(row, [&](const Phrase& phrase) {
        return std::abs(phrase.centre.y - label.centre.y) > 3 || phrase.centre.x <= label.centre.x;
    });
    std::ranges::sort(row, {}, [](const Phrase& phrase) { return phrase.centre.x; });
    return row.at(index);
}

std::string Driver::legend(const std::string& label) const {
    const viewer::Area& picture = viewer_->picture();
    const auto isInLegend = [&](const Phrase& phrase) {
        return phrase.text == label && phrase.centre.y > picture.farCorner().y &&
               phrase.color == viewer::kQuietColor;
    };
    const std::vector<Phrase> phrases = readPhrases();
    const auto found = std::ranges::find_if(phrases, isInLegend);
    return found == phrases.end() ? "" : (found + 1)->text;
}

bool Driver::shows(const std::string& words) {
    // A line may also break in the middle of a path.
    const auto squeezed = [](std::string text) {
        std::erase(text, ' ');
        return text;
    };
    return squeezed(wholeText()).find(squeezed(words)) != std::string::npos;
}

scene::Picture Driver::onScreen() const {
    const viewer::Area& area = viewer_->picture();
    scene::Picture picture(int(area.size.x), int(area.size.y));
    picture.pixels = captureScreen(int(windowCorner().x + area.corner.x),
                                   int(windowCorner().y + area.corner.y), picture.width, picture.height);
    return picture;
}

D3DCOLOR Driver::centreColor() const {
    const ImVec2 centre = viewer_->picture().centre();
    return captureScreen(int(windowCorner().x + centre.x), int(windowCorner().y + centre.y), 1, 1).front();
}

ImVec2 Driver::inPicture(int x, int y) const {
    const ImVec2 corner = viewer_->picture().corner;
    return {corner.x + float(x), corner.y + float(y)};
}

std::string Driver::title() const { return SDL_GetWindowTitle(viewer_->window()); }

bool isNear(D3DCOLOR color, int red, int green, int blue) {
    const auto off = [&](int shift, int wanted) { return std::abs(int((color >> shift) & 0xFF) - wanted); };
    return std::max({off(16, red), off(8, green), off(0, blue)}) <= 1;
}

}  // namespace fixed9::test
