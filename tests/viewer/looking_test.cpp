// Ways to look at a scene that leave it as it is: the camera, one term, the split, normals and a pixel's
// story.
#include <doctest/doctest.h>

#include "viewer/driver.h"

namespace fixed9::test {

TEST_CASE("the mouse orbits, zooms and pans") {
    Driver user;
    const scene::Camera& camera = user.scene().camera;

    // Half the picture's height is a quarter turn, and the scene turns with the mouse.
    user.drag(user.inPicture(300, 50), user.inPicture(510, 50));
    CHECK(camera.eye.x == doctest::Approx(-4));
    CHECK(camera.eye.z == doctest::Approx(0));
    CHECK_FALSE(user.viewer().workbench().picked);

    user.drag(user.inPicture(500, 10), user.inPicture(500, 410));
    CHECK(camera.eye.y == doctest::Approx(4).epsilon(0.001));
    CHECK(camera.eye.x < 0);  // short of the pole
    user.press("c");

    user.scroll(user.inPicture(500, 10), 2);
    CHECK(camera.eye.z == doctest::Approx(-4 * 0.9 * 0.9));
    user.press("c");

    user.drag(user.inPicture(500, 10), user.inPicture(500, 220), 3);
    CHECK(camera.at.y == doctest::Approx(4 * std::tan(scene::kPi / 8)));
    CHECK(camera.eye.y == doctest::Approx(camera.at.y));
}

TEST_CASE("one term or one light is shown alone") {
    Driver user(kBallScene +
                "[[light]]\nname = \"fill\"\ndirection = [-0.8, 0, 0.6]\ndiffuse = [0.4, 0, 0]\n");
    user.click(user.toolbar("Emissive").centre);
    CHECK(isNear(user.centreColor(), 0, 102, 0));
    user.press("t");
    CHECK(user.shows("Ambient only"));
    CHECK(isNear(user.centreColor(), 26, 0, 0));
    user.press("t");
    CHECK(isNear(user.centreColor(), 102 + 31, 0, 0));
    user.press("t");
    CHECK(isNear(user.centreColor(), 38, 38, 38));
    user.press("t");

    user.click("All lights");
    user.click("1  fill");
    CHECK(isNear(user.centreColor(), 31, 0, 0));  // 0.5 * 0.4 * 0.6
    CHECK(user.title() == "fixed9 - ball.toml");
}

TEST_CASE("the split shows two values of a state, on either side of a divider that is dragged") {
    Driver user;
    const scene::Picture left = renderedByCommand({"ball.toml"});
    const scene::Picture right = renderedByCommand({"ball.toml", "--set", "LIGHTING=false"});
    const auto wrongPixels = [&](int divider) {
        const scene::Picture shown = user.onScreen();
        int wrong = 0;
        for (int y = 100; y < 340; ++y)
            for (int x = 0; x < shown.width; ++x)
                wrong += x != divider && shown.at(x, y) != (x < divider ? left : right).at(x, y) ? 1 : 0;
        return wrong;
    };
    user.press("m");
    user.click("Split");
    user.click(user.overPicture("SPECULARENABLE").centre);
    user.click("LIGHTING");
    CHECK(wrongPixels(280) == 0);
    user.drag(user.inPicture(280, 200), user.inPicture(200, 200));
    CHECK(wrongPixels(200) == 0);
    CHECK(user.title() == "fixed9 - ball.toml");
}

TEST_CASE("normals stand out from the surface, by as much as lighting finds them long") {
    // The sphere's outline has a radius of 210 / tan(22.5 degrees) / sqrt(15) = 131 pixels.
    const auto reachOfNormals = [](Driver& user) {
        user.press("m");
        user.press("v");
        const scene::Picture shown = user.onScreen();
        int top = 0;
        while (top < 210 && shown.at(280, top) == 0xFF000000) ++top;
        return 210 - top - 131;
    };
    {
        Driver user;
        CHECK(std::abs(reachOfNormals(user) - 17) <= 2);
    }
    Driver user(kBallScene + "radius = 0.5\nscale = 2\n");
    CHECK(std::abs(reachOfNormals(user) - 8) <= 2);
}

TEST_CASE("a click tells the pixel's story, which follows the edits") {
    Driver user(kBallScene +
                "[[object]]\nname = \"moon\"\nmesh = \"sphere\"\nradius = 0.3\nposition = [1.6, 0, 0]\n");
    user.click(user.inPicture(280, 210));
    const std::string& story = user.viewer().workbench().story();
    const auto toldByCommand = [](const std::string& setting) {
        Process explain({FIXED9_PROGRAM, "explain", "ball.toml", "--pixel", "280,210", "--set", setting});
        REQUIRE(explain.wait() == 0);
        return explain.output();
    };
    CHECK(user.shows("280,210 is"));
    CHECK(toldByCommand("SPECULARENABLE=true").ends_with(story));  // after its warnings
    CHECK(user.shows("emissive (0, 0.4, 0) from the material"));

    user.press("1");
    CHECK(user.shows("280,210 is (128, 102, 0)"));
    CHECK(toldByCommand("SPECULARENABLE=false").ends_with(story));
    user.press("Escape");
    CHECK(user.shows("Click the picture"));

    user.click(user.inPicture(480, 210));
    user.click("Objects");
    CHECK(user.shows("1  moon"));
}

}  // namespace fixed9::test
