// Reloading, opening and saving.
#include <doctest/doctest.h>

#include "scene/export_cpp.h"
#include "scene/scene_file.h"
#include "scene/settings.h"
#include "viewer/driver.h"

namespace fixed9::test {
namespace {

std::string glowingBall(const std::string& color) {
    return "version = 1\nsize = [560, 420]\n[[object]]\nmesh = \"sphere\"\nmaterial = { emissive = " + color +
           " }\n";
}

constexpr const char* kTriangleModel = "v -1 -1 0\nv 1 -1 0\nv 0 1 0\nf 1 2 3\n";

}  // namespace

TEST_CASE("a changed file is reloaded; a broken one keeps the last good scene and shows why") {
    Driver user(glowingBall("[1, 0, 0]"));
    user.scroll(user.inPicture(10, 10), 1);
    putFile("ball.toml", glowingBall("[0, 1, 0]"));
    user.runUntil("a green ball", [&] { return user.centreColor() == 0xFF00FF00; });
    CHECK(user.scene().camera.eye.z == doctest::Approx(-3.6));

    putFile("ball.toml", glowingBall("[0, 0, 1]") + "[states]\nLIGHTNING = false\n");
    user.runUntilShown("ball.toml:7");
    CHECK(user.shows("LIGHTING?"));
    CHECK(user.centreColor() == 0xFF00FF00);

    std::remove("ball.toml");
    user.runUntil("the error to change", [&] { return !user.shows("ball.toml:7"); });
    CHECK(user.shows("last good scene"));
    CHECK(user.centreColor() == 0xFF00FF00);

    scene::writeFile("ball.toml", glowingBall("[0, 0, 1]"), scene::Overwrite::Refuse);
    user.runUntil("a blue ball", [&] { return user.centreColor() == 0xFF0000FF; });
    CHECK_FALSE(user.shows("last good scene"));
}

TEST_CASE("a texture that changes is reloaded, and a broken one leaves the last good one") {
    Driver user;
    const auto paint = [](D3DCOLOR color) {
        scene::writePng({2, 2, color}, "skin.png", scene::Overwrite::Replace);
    };
    paint(0xFFFF0000);
    putFile("ball.toml", glowingBall("[1, 1, 1]") + "[[object.stage]]\ntexture = \"skin.png\"\n");
    user.runUntil("a red ball", [&] { return user.centreColor() == 0xFFFF0000; });

    putFile("skin.png", "not a picture");
    user.runUntilShown("last good scene");
    user.press("1");
    CHECK(user.centreColor() == 0xFFFF0000);

    paint(0xFF0000FF);
    user.runUntil("a blue ball", [&] { return user.centreColor() == 0xFF0000FF; });
}

TEST_CASE("scenes and models are opened by dropping them, or by name") {
    Driver user;
    putFile("red.toml", glowingBall("[1, 0, 0]"));
    user.drop("red.toml");
    CHECK(user.title() == "fixed9 - red.toml");
    CHECK(user.centreColor() == 0xFFFF0000);

    putFile("notes.toml", "\n\nnot a scene");
    user.drop("notes.toml");
    CHECK(user.shows("notes.toml:3"));
    CHECK(user.centreColor() == 0xFFFF0000);

    putFile("triangle.obj", kTriangleModel);
    user.drop("triangle.obj");
    CHECK(user.title() == "fixed9 - triangle.obj");
    CHECK(user.shows("1 triangle"));

    user.press("ctrl+o");
    user.type("emissive");
    user.press("Return");
    CHECK(user.centreColor() == 0xFF00BF00);
}

TEST_CASE("P saves the frame without panels or markers, each time as a new file") {
    Driver user;
    putFile("ball-001.png", "precious");
    user.press("v");
    user.press("p");
    user.press("1");
    user.click("Save PNG");
    CHECK(user.shows("Saved ball-003.png"));
    CHECK(contentOf("ball-001.png") == "precious");
    CHECK(scene::readPicture("ball-002.png") == renderedByCommand({"ball.toml"}));
    CHECK(scene::readPicture("ball-003.png") ==
          renderedByCommand({"ball.toml", "--set", "SPECULARENABLE=false"}));
}

TEST_CASE("a saved scene renders the frame that was on screen") {
    Driver user;
    user.resize(1201, 803);
    user.drag(user.inPicture(20, 20), user.inPicture(57, 91));
    user.scroll(user.inPicture(20, 20), 1);
    user.press("s");
    user.click("Lights");
    user.click("Add a light");
    user.click("Stages");
    user.click("Add a stage");
    user.click(user.toolbar("Diffuse").centre);
    user.click(user.toolbar("All").centre);
    user.press("m");
    const scene::Picture shown = user.onScreen();

    user.press("ctrl+s");
    user.press("Return");
    CHECK(user.title() == "fixed9 - ball-001.toml");
    CHECK(renderedByCommand({"ball-001.toml"}) == shown);
    CHECK(user.onScreen() == shown);
    CHECK(contentOf("ball.toml") == kBallScene);

    user.press("t");
    const scene::Picture oneTerm = user.viewer().workbench().frame().picture;
    user.press("ctrl+s");
    user.type("glow");
    user.press("Return");
    CHECK(renderedByCommand({"glow.toml"}) == oneTerm);
}

TEST_CASE("a file is replaced only after a click on Replace, and a failure says why") {
    Driver user(kBallScene, {"LIGHTING=false"});
    user.press("l");
    user.click("Save scene...");
    user.type("ball.toml");
    user.press("Return");
    user.press("Return");
    CHECK(user.shows("That file exists"));
    user.click("Cancel");
    CHECK(contentOf("ball.toml") == kBallScene);

    user.press("ctrl+s");
    user.type("no/ball");
    user.press("Return");
    CHECK(user.shows("No such file or directory"));
    user.press("Escape");

    user.press("ctrl+s");
    user.type("ball");
    user.press("Return");
    user.click("Replace");
    CHECK(scene::loadScene("ball.toml").states.at(D3DRS_LIGHTING) == TRUE);
    CHECK(user.legend("LIGHTING") == "TRUE");  // the command line's setting is not applied again
}

TEST_CASE("the current state is copied as C++") {
    Driver user;
    user.press("s");
    user.press("ctrl+c");
    const std::unique_ptr<char, void (*)(void*)> clipboard(SDL_GetClipboardText(), SDL_free);
    scene::Scene expected = scene::loadScene("ball.toml");
    scene::applySetting(expected, "SHADEMODE=FLAT");
    scene::Assets assets;
    CHECK(clipboard.get() == scene::exportCpp(expected, assets));
    CHECK(std::string(clipboard.get()).find("SetRenderState(D3DRS_SHADEMODE, D3DSHADE_FLAT)") !=
          std::string::npos);
}

}  // namespace fixed9::test
