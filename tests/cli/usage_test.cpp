#include "cli/shell.h"
#include "scene/text.h"

namespace fixed9::scene::test {
namespace {

TEST_CASE("--version names the program and its version") {
    CHECK(Shell().ok("fixed9 --version") == std::string("fixed9 ") + kVersion + '\n');
}

TEST_CASE("the command's page has every flag that --help has") {
    const std::string page = readFile(FIXED9_SOURCE "/docs/command.md", SIZE_MAX);
    const std::string help =
        Shell().ok("for command in '' render view explain diff; do fixed9 $command --help; done");
    checkSays(help, "--sweep");
    for (size_t at = 0; (at = help.find("--", at)) != std::string::npos; at += 2)
        checkSays(page, help.substr(at, help.find_first_of(" \n", at) - at));
    for (const std::string_view line : split(help, '\n')) CHECK(line.size() <= 110);
}

TEST_CASE("with no arguments and no display, the spheres go into a new PNG whose path is printed") {
    const Shell shell;
    for (const char* name : {"spheres-001.png", "spheres-002.png"}) {
        const Run result = shell.run("fixed9");
        CHECK(result.status == 0);
        CHECK(result.out == shell / name + '\n');
        CHECK(shell.picture(name).width == 960);
    }
}

TEST_CASE("view with no display points to render") {
    Shell().checkFails("fixed9 view fog", "fixed9 render fog -o");
    CHECK(Shell().run("env -u XDG_RUNTIME_DIR fixed9 view").err.starts_with("fixed9: there is no display"));
}

TEST_CASE("a wrong command line says what is wrong, and writes nothing") {
    const Shell shell;
    shell.checkFails("fixed9 rendr fog", "did you mean render?");
    shell.checkFails("fixed9 render fog --ouput a.png", "did you mean --output?");
    shell.checkFails("fixed9 render fog", "--output is required");
    shell.checkFails("fixed9 render fog extra -o a.png", "unexpected argument \"extra\"");
    shell.checkFails("fixed9 render combnied -o a.png", "did you mean combined?");
    shell.checkFails("fixed9 render absent.toml -o a.png", "absent.toml: no such file");
    shell.checkFails("fixed9 render . -o a.png", "folder");
    shell.checkFails("fixed9 render fog -o a.jpg", "must end in .png");
    shell.checkFails("fixed9 render fog -o a.png --size 64", "WIDTHxHEIGHT");
    shell.checkFails("fixed9 render fog -o a.png --multisample 3", "1, 2 or 4");
    shell.checkFails("fixed9 render fog -o a.png --set FOGENABEL=1",
                     "--set FOGENABEL=1: unknown render state");
    shell.checkFails("fixed9 render fog -o a.png --range 0-1", "--frames");
    shell.checkFails("fixed9 render fog -o a.png --frames 4 --range 2-4", "from 0 to 3");
    shell.checkFails("fixed9 render fog -o a.png --sweep FOGEND", "FROM..TO");
    shell.checkFails("fixed9 render fog -o a.png --sweep FOGEND=1,2 --frames 3", "2 values");
    shell.checkFails("fixed9 render fog -o a.png --sweep FOGEND=1,x --frames 2", "FOGEND=x");
    CHECK(shell.listing() == "");
}

TEST_CASE("a wrong scene gets its file, line and cause") {
    const Shell shell;
    shell.write("a.toml", "[states]\n\nLIGHTNING = true\n");
    CHECK(shell.run("fixed9 render a.toml -o a.png").err ==
          "fixed9: a.toml:3: unknown render state \"LIGHTNING\"; did you mean LIGHTING?\n");
}

TEST_CASE("the samples are found from a moved installation") {
    const Shell shell;
    shell.write("moved/share/fixed9/scenes/spheres.toml", "size = [3, 2]\nbackground = '#010203'");
    shell.run("mkdir moved/bin && cp '" FIXED9_PROGRAM
              "' moved/bin && ln -s moved/bin/fixed9 link && ./link render spheres -o a.png");
    CHECK(shell.picture("a.png") == Picture(3, 2, 0xFF010203));
}

}  // namespace
}  // namespace fixed9::scene::test
