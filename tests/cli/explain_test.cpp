#include "cli/shell.h"

namespace fixed9::scene::test {
namespace {

// CMake is the one reader of JSON that every build has.
std::string jsonValue(const Shell& shell, const std::string& path) {
    shell.write("get.cmake", "file(READ story.json json)\nstring(JSON value GET \"${json}\" " + path +
                                 ")\nfile(WRITE value \"${value}\")");
    shell.ok("'" FIXED9_CMAKE "' -P get.cmake");
    return shell.read("value");
}

TEST_CASE("explain prints a short story") {
    const std::string text = Shell().ok("fixed9 explain emissive --pixel 330,250");
    CHECK(text.starts_with("Pixel 330,250 is (0, 191, 0)\n"));
    checkSays(text, "stores (0, 191, 0)");
    CHECK(std::count(text.begin(), text.end(), '\n') < 30);
}

TEST_CASE("explain --json is JSON, in which a name stays text and an infinity is null") {
    const Shell shell;
    shell.write("a.toml", R"(
        [[light]]
        diffuse = { r = 3e38 }
        [[object]]
        name = "\"}],\\ é\n"
        mesh = "plane"
        material = { emissive = [0, 0.75, 0], diffuse = { r = 3e38 } })");
    checkSays(shell.ok("fixed9 explain a.toml --pixel 330,250 --json | tee story.json"),
              "\"diffuse\": [null, 0, 0");
    CHECK(jsonValue(shell, "rgb 1") == "191");
    CHECK(jsonValue(shell, "events 1 name") == "\"}],\\ é\n");
    CHECK(jsonValue(shell, "events 1 outcome") == "drawn");
    CHECK(jsonValue(shell, "events 1 vertices 2 lights 0 n_dot_l") == "1");
    CHECK(jsonValue(shell, "events 1 after bytes 1") == "191");
}

TEST_CASE("explain refuses a pixel that is not in the frame") {
    const Shell shell;
    CHECK(shell.run("fixed9 explain emissive --pixel 640,0").err ==
          "fixed9: pixel 640,0 is outside the frame, which goes from 0,0 to 639,479\n");
    shell.checkFails("fixed9 explain emissive --pixel=-1,0", "0,0 to 639,479");
    shell.checkFails("fixed9 explain emissive --pixel 3", "expected X,Y");
}

}  // namespace
}  // namespace fixed9::scene::test
