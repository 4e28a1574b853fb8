// The panels and the light markers.
#include <doctest/doctest.h>

#include "app/viewer/theme.h"
#include "viewer/driver.h"

namespace fixed9::test {
namespace {

// A wall in the plane z = 0, and a light at z = -2 that faces it. `light` has its other keys.
std::string wallScene(const std::string& light) {
    return "version = 1\nsize = [560, 420]\n[[object]]\nmesh = \"plane\"\ntessellation = 40\nradius = 2\n"
           "material = { diffuse = [1, 1, 1] }\n[[light]]\ndiffuse = [1, 1, 1]\n" +
           light;
}

// For the default camera, 4 away with a field of 45 degrees, in a picture 420 high.
float pixelsPerUnitAt(float z) { return 210 / ((z + 4) * std::tan(scene::kPi / 8)); }

ImVec2 shifted(ImVec2 point, float x, float y) { return {point.x + x, point.y + y}; }

}  // namespace

TEST_CASE("a changed render state is marked, and can be reset") {
    Driver user;
    user.click("States");
    CHECK(user.sidebar("SPECULARENABLE").color == viewer::kAccentColor);
    CHECK(user.sidebar("LIGHTING").color == viewer::kTextColor);

    user.click(user.after(user.sidebar("LIGHTING")).centre);
    CHECK(user.sidebar("LIGHTING").color == viewer::kAccentColor);
    CHECK(isNear(user.centreColor(), 0, 0, 153));
    user.click(user.after(user.sidebar("LIGHTING"), 1).centre);
    CHECK_FALSE(user.scene().states.contains(D3DRS_LIGHTING));

    user.enter(user.after(user.sidebar("AMBIENT")).centre, "00ff0000");
    CHECK(isNear(user.centreColor(), 51 + 102 + 38, 102 + 38, 38));

    // Typing is not taken for keys.
    user.click("Find a state");
    user.type("cull");
    CHECK(user.legend("LIGHTING") == "TRUE");
    user.click("CCW");
    user.click("CW");
    CHECK(user.scene().states.at(D3DRS_CULLMODE) == D3DCULL_CW);

    user.click("Reset all");
    CHECK(user.scene().states.empty());
}

TEST_CASE("a state can be given to one object") {
    Driver user;
    user.click("States");
    user.click("Whole scene");
    user.click("0  sphere");
    user.click(user.after(user.sidebar("SPECULARENABLE")).centre);
    CHECK(user.scene().objects[0].states.at(D3DRS_SPECULARENABLE) == FALSE);
    CHECK(user.legend("SPECULARENABLE") == "by object");
    CHECK(isNear(user.centreColor(), 26 + 102, 102, 0));
}

TEST_CASE("lights and materials are edited by typing") {
    Driver user;
    user.click("Lights");
    user.enter(user.after(user.sidebar("Diffuse")).centre, "0.5");
    CHECK(isNear(user.centreColor(), 26 + 51 + 38, 102 + 38, 38));

    user.click("Objects");
    user.enter(user.after(user.sidebar("Emissive"), 2).centre, "0.2");
    CHECK(isNear(user.centreColor(), 26 + 51 + 38, 102 + 38, 51 + 38));
    user.enter(user.after(user.sidebar("Power")).centre, "-5");
    CHECK(user.scene().objects[0].material.power == 0.0F);
    user.press("ctrl+z");

    user.press("r");
    CHECK(isNear(user.centreColor(), 26 + 102 + 38, 102 + 38, 38));
    user.press("ctrl+z");
    CHECK(isNear(user.centreColor(), 26 + 51 + 38, 102 + 38, 51 + 38));
}

TEST_CASE("removing a light keeps the objects' lists of lights right") {
    Driver user(kBallScene + "lights = [0, 1]\n[[light]]\nname = \"fill\"\ndiffuse = [1, 0, 0]\n");
    user.click("Lights");
    user.click("Remove");
    user.press("m");
    REQUIRE(user.scene().lights.size() == 1);
    CHECK(user.scene().objects[0].lights == std::vector{0});
    CHECK(isNear(user.centreColor(), 26 + 127, 102, 0));

    user.click("Add a light");
    CHECK(user.shows("Light 1"));
    CHECK(user.shows("Attenuation0"));
}

TEST_CASE("a coarse mesh misses the highlight") {
    Driver user(kBallScene, {"material.power=400"});
    const auto brightestBlue = [&] {
        D3DCOLOR blue = 0;
        for (const D3DCOLOR pixel : user.onScreen().pixels) blue = std::max(blue, pixel & 0xFF);
        return blue;
    };
    user.press("m");
    user.click("Objects");
    const ImVec2 slider = user.find("48 segments").centre;
    user.drag(slider, shifted(slider, 300, 0));
    CHECK(user.shows("256 segments"));
    CHECK(brightestBlue() >= 60);  // of 0.25 * 255
    user.drag(slider, shifted(slider, -300, 0));
    CHECK(user.shows("3 segments"));
    CHECK(brightestBlue() < 8);
}

TEST_CASE("a texture stage is added and edited") {
    Driver user;
    user.click("Stages");
    user.click("Add a stage");
    CHECK(user.after(user.sidebar("Texture")).text == "checker");
    user.click(user.after(user.sidebar("COLOROP")).centre);
    user.click("SELECTARG2");
    user.click(user.after(user.sidebar("COLORARG2")).centre);
    user.click("COMPLEMENT");
    CHECK(user.scene().objects[0].stages.at(0).states.at(D3DTSS_COLORARG2) ==
          (D3DTA_CURRENT | D3DTA_COMPLEMENT));
    CHECK(isNear(user.centreColor(), 255 - 128 + 38, 255 - 102 + 38, 255));
}

TEST_CASE("a diagnostic comes with a mistake, and goes when it is mended") {
    Driver user(wallScene("type = \"point\"\nposition = [0, 0, -2]\nrange = 0\n"));
    CHECK(user.shows("Range"));
    CHECK_FALSE(user.shows("No mistakes"));
    user.click("Lights");
    user.enter(user.after(user.sidebar("Range")).centre, "9");
    CHECK(user.shows("No mistakes"));

    // Showing one term blackens the others, which is no mistake of the scene's.
    user.click(user.toolbar("Emissive").centre);
    CHECK(user.shows("No mistakes"));
}

TEST_CASE("a point light and its range are dragged") {
    Driver user(wallScene("type = \"point\"\nposition = [0, 0, -2]\nrange = 0.5\n"));
    const ImVec2 centre = user.viewer().picture().centre();
    const float scale = pixelsPerUnitAt(-2);
    user.drag(centre, shifted(centre, -100, 50));
    const D3DLIGHT9& light = user.scene().lights[0].d3d;
    CHECK(light.Position.x == doctest::Approx(-100 / scale));
    CHECK(light.Position.y == doctest::Approx(-50 / scale));
    CHECK(light.Position.z == doctest::Approx(-2));
    CHECK(user.scene().camera.eye.x == 0);

    user.drag(user.overPicture("Range").centre, shifted(centre, 200, 50));
    CHECK(light.Range == doctest::Approx(300 / scale));
}

TEST_CASE("a spotlight's cones and direction are dragged") {
    Driver user(
        wallScene("type = \"spot\"\nposition = [0, 1, 0]\ndirection = [0, -1, 0]\ntheta = 0.6\nphi = 1.4\n"));
    user.click("Lights");
    const ImVec2 apex = shifted(user.viewer().picture().centre(), 0, -pixelsPerUnitAt(0));
    const D3DLIGHT9& light = user.scene().lights[0].d3d;
    const auto dragOut = [&](const std::string& name, float across, float down) {
        const ImVec2 handle = user.overPicture(name).centre;
        user.drag(handle, shifted(apex, handle.x < apex.x - 5 ? -across : across, down));
    };
    dragOut("Phi", 150, 150);
    CHECK(light.Phi == doctest::Approx(scene::kPi / 2).epsilon(0.01));
    dragOut("Theta", 100, 173.2F);
    CHECK(light.Theta == doctest::Approx(scene::kPi / 3).epsilon(0.01));
    dragOut("Direction", 120, 160);
    CHECK(light.Direction.x == doctest::Approx(0.6).epsilon(0.01));
    CHECK(light.Direction.y == doctest::Approx(-0.8).epsilon(0.01));
}

TEST_CASE("a directional light is turned by dragging its marker") {
    Driver user;
    const ImVec2 centre = user.viewer().picture().centre();
    const ImVec2 marker = user.overPicture("0").centre;
    REQUIRE(marker.x < centre.x);
    user.drag(marker, shifted(centre, 0, marker.x - centre.x));
    const D3DVECTOR direction = user.scene().lights[0].d3d.Direction;
    CHECK(direction.x == doctest::Approx(0));
    CHECK(direction.y == doctest::Approx(-0.6).epsilon(0.02));
    CHECK(direction.z == doctest::Approx(0.8).epsilon(0.02));
}

TEST_CASE("names from a file stay text") {
    const std::string name = "%s%n ###x ##y é";
    Driver user(kBallScene + "name = \"" + name + "\"\n[[light]]\nname = \"" + name + "\\n\"\n");
    user.click("Lights");
    user.click("1  " + name);
    CHECK(user.shows("Light 1"));
    user.click("Objects");
    CHECK(user.shows("0  " + name));
}

}  // namespace fixed9::test
