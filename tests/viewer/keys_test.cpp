// The keys, the legend that shows them, and the window itself.
#include <doctest/doctest.h>

#include "scene/samples.h"
#include "viewer/driver.h"

namespace fixed9::test {

TEST_CASE("the window shows the very frame that render writes, at the scene's size") {
    Driver user;
    user.press("m");
    CHECK(user.title() == "fixed9 - ball.toml");
    CHECK(user.onScreen() == renderedByCommand({"ball.toml"}));
    CHECK(isNear(user.centreColor(), 26 + 102 + 38, 102 + 38, 38));
    CHECK(user.shows("A ball for the tests."));
    CHECK(user.shows("560×420"));
    CHECK(user.shows(" ms "));
}

TEST_CASE("1, 2 and 3 change their states, the legend and the picture") {
    Driver user;
    user.press("m");
    CHECK(user.legend("SPECULARENABLE") == "TRUE");
    user.press("1");
    CHECK(user.legend("SPECULARENABLE") == "FALSE");
    CHECK(isNear(user.centreColor(), 26 + 102, 102, 0));
    CHECK(user.title() == "fixed9 - ball.toml (edited)");

    user.press("3");
    CHECK(user.legend("EMISSIVEMATERIALSOURCE") == "COLOR1");
    CHECK(isNear(user.centreColor(), 26 + 102, 0, 153));
    user.press("3");
    CHECK(user.legend("EMISSIVEMATERIALSOURCE") == "COLOR2");
    CHECK(isNear(user.centreColor(), 26 + 102, 102, 0));  // which the vertices lack
    user.press("3");
    user.press("1");

    const scene::Picture local = user.onScreen();
    user.press("2");
    CHECK(user.legend("LOCALVIEWER") == "FALSE");
    CHECK(user.onScreen() != local);
    CHECK(user.onScreen() == renderedByCommand({"ball.toml", "--set", "LOCALVIEWER=false"}));
}

TEST_CASE("each other key gives the picture that --set gives") {
    struct Case {
        const char *key, *label, *value;
    };
    Driver user;
    user.press("m");
    for (const Case& each : {Case{"4", "AMBIENTMATERIALSOURCE", "COLOR1"},
                             {"5", "DIFFUSEMATERIALSOURCE", "COLOR1"},
                             {"6", "SPECULARMATERIALSOURCE", "MATERIAL"},
                             {"7", "COLORVERTEX", "FALSE"},
                             {"8", "NORMALIZENORMALS", "TRUE"},
                             {"l", "LIGHTING", "FALSE"},
                             {"s", "SHADEMODE", "FLAT"},
                             {"f", "FILLMODE", "WIREFRAME"}}) {
        INFO(std::string(each.label));
        user.press(each.key);
        CHECK(user.legend(each.label) == each.value);
        CHECK(user.onScreen() ==
              renderedByCommand({"ball.toml", "--set", std::string(each.label) + "=" + each.value}));
        user.press("ctrl+z");
    }
    CHECK(user.title() == "fixed9 - ball.toml");

    user.press("F1");
    CHECK(user.legend("light 0") == "off");
    CHECK(isNear(user.centreColor(), 26, 102, 0));
    user.press("F2");  // there is no such light
    user.click("F1");
    CHECK(user.legend("light 0") == "on");
}

TEST_CASE("N goes round every sample, and none has a diagnostic unless it says so") {
    Driver user;
    const std::vector<std::string> samples = scene::sampleScenes();
    REQUIRE(samples.size() >= 10);
    for (const std::string& sample : samples) {
        INFO(sample);
        user.press("n");
        CHECK(user.title() == "fixed9 - " + scene::fileNameOf(sample));
        CHECK(user.shows("No mistakes") != user.shows("on purpose"));
    }
    user.press("n");
    CHECK(user.title() == "fixed9 - ball.toml");
    user.press("b");
    CHECK(user.title() == "fixed9 - " + scene::fileNameOf(samples.back()));
}

TEST_CASE("the picture follows the window's size, and the keys stay on screen") {
    Driver user;
    user.press("m");
    for (const scene::Size size : {scene::Size{1400, 950}, {760, 540}}) {
        user.resize(size.width, size.height);
        const scene::Picture shown = user.onScreen();
        CHECK(std::abs(shown.width * 3 - shown.height * 4) <= 4);
        CHECK((shown.width > 560) == (size.width == 1400));
        const std::string text = std::to_string(shown.width) + "x" + std::to_string(shown.height);
        CHECK(shown == renderedByCommand({"ball.toml", "--size", text}));
        CHECK(user.legend("FILLMODE") == "SOLID");
        CHECK(user.find("quit").centre.y < float(size.height));
    }
    user.resize(40, 30);  // with no window manager, nothing keeps it at its minimum
    user.press("q");
    CHECK_FALSE(user.viewer().isOpen());
}

TEST_CASE("it draws nothing while nothing moves") {
    Driver user;
    user.press("1");
    const unsigned frames = user.viewer().workbench().frame().serial;
    for (int i = 0; i < 3; ++i) CHECK_FALSE(user.viewer().step());

    // The panels alone do not make it draw the scene again.
    user.click("States");
    CHECK(user.viewer().workbench().frame().serial == frames);
}

}  // namespace fixed9::test
