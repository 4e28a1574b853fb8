#include "cli/shell.h"

namespace fixed9::scene::test {
namespace {

TEST_CASE("render takes a size and settings, before or after the scene") {
    const Shell shell;
    CHECK(shell.ok("fixed9 render --set object.color1=0,0,1 scenes/emissive.toml -o a.png --size 40x30 "
                   "--set emissivematerialsource=D3DMCS_COLOR1") == "");
    const Picture picture = shell.picture("a.png");
    CHECK((picture.width == 40 && picture.height == 30));
    CHECK((middleOf(picture) == 0xFF0000FF && picture.at(0, 0) == 0xFF000000));
}

TEST_CASE("a classic mistake is reported once, with its object, and the picture is still written") {
    const Shell shell;
    shell.write("a.toml",
                "[[light]]\n[[object]]\nmaterial = { diffuse = [1, 1, 1] }\n"
                "[[object]]\nname = 'moon'\nnormals = false\nmaterial = { diffuse = [1, 1, 1] }");
    const Run result = shell.run("fixed9 render a.toml -o a.png --size 8x8 --frames 3 --transparent");
    CHECK(result.status == 0);
    checkSays(result.err, "normal");
    checkSays(result.err, "moon");
    CHECK(std::count(result.err.begin(), result.err.end(), '\n') == 1);
}

TEST_CASE("a transparent background leaves solid things solid, whatever alpha their material has") {
    const Shell shell;
    shell.ok("fixed9 render emissive -o a.png --size 64x64 --transparent --multisample 4");
    const Picture picture = shell.picture("a.png");
    CHECK((middleOf(picture) == 0xFF00BF00 && picture.at(0, 0) == 0));
    const auto edge = std::find_if(picture.pixels.begin(), picture.pixels.end(),
                                   [](D3DCOLOR pixel) { return std::abs(channelsOf(pixel)[3] - 128) <= 1; });
    REQUIRE(edge != picture.pixels.end());
    checkColor(*edge, 0x8000BF00, 2);  // no dark fringe

    shell.ok(
        "fixed9 render emissive -o b.png --transparent --set material.diffuse=0,0,0,0.25 "
        "--set ALPHABLENDENABLE=1 --set SRCBLEND=SRCALPHA --set DESTBLEND=INVSRCALPHA");
    checkColor(middleOf(shell.picture("b.png")), 0x4000BF00, 2);
}

TEST_CASE("a model is whole in an upright frame too") {
    const Shell shell;
    shell.write("a.obj", "v -9 -1 0\nv 9 -1 0\nv 0 1 0\nf 1 2 3\n");
    shell.ok("fixed9 render a.obj -o a.png --size 100x300 --transparent");
    const Picture picture = shell.picture("a.png");
    CHECK(channelsOf(middleOf(picture))[3] == 255);
    for (int y = 0; y < 300; ++y) REQUIRE((picture.at(0, y) | picture.at(99, y)) == 0);
}

TEST_CASE("a turntable goes once around, and a split job gives the same frames") {
    const Shell shell;
    const std::string render = "fixed9 render diffuse --size 32x32 ";
    shell.ok(render + "-o all.png --frames 4 && " + render + "-o 'part##.png' --frames 4 --range 2-3 && " +
             render + "-o one%03d.png --frames 4 --range 1 && " + render + "-o still.png");
    CHECK(shell.listing() ==
          "all-0000.png all-0001.png all-0002.png all-0003.png one001.png part02.png part03.png still.png ");
    CHECK(shell.read("all-0000.png") == shell.read("still.png"));
    CHECK(shell.read("all-0001.png") == shell.read("one001.png"));
    CHECK(shell.read("all-0003.png") == shell.read("part03.png"));
    checkColor(middleOf(shell.picture("all-0001.png")), 0xFF870000);  // from -x: 0.75 cos 45
    CHECK(middleOf(shell.picture("all-0002.png")) == 0xFF000000);
}

TEST_CASE("a sequence can sweep a value") {
    const Shell shell;
    shell.ok(
        "fixed9 render emissive --size 8x8 -o a.png --frames 3 --sweep "
        "'material.emissive=[0.2,1,0]..[1,0.2,0]'");
    CHECK(middleOf(shell.picture("a-0000.png")) == 0xFF33FF00);
    CHECK(middleOf(shell.picture("a-0001.png")) == 0xFF999900);
    CHECK(middleOf(shell.picture("a-0002.png")) == 0xFFFF3300);
}

TEST_CASE("a contact sheet has each value's own picture, above a label") {
    const Shell shell;
    const std::string render = "fixed9 render combined --size 120x90 ";
    shell.ok(render + "-o sheet.png --sweep FILLMODE && " + render + "-o wire.png --set FILLMODE=WIREFRAME");
    const Picture sheet = shell.picture("sheet.png"), wire = shell.picture("wire.png");
    REQUIRE(sheet.width == 3 * 124 + 4);
    Picture cell(120, 90);
    int ink = 0;
    for (int x = 0; x < cell.width; ++x) {
        for (int y = 0; y < cell.height; ++y) cell.at(x, y) = sheet.at(128 + x, 4 + y);
        for (int y = 94; y < sheet.height; ++y) ink += sheet.at(128 + x, y) == 0xFFF0F0F0;
    }
    CHECK(cell == wire);
    CHECK(ink > 100);
    shell.ok(render + "-o a.png --sweep object.tessellation=4..64 && " + render +
             "-o b.png --sweep camera.fov=20deg..70deg");
}

TEST_CASE("the labels of a contact sheet have one size, even if only some would fit in a larger one") {
    const Shell shell;
    shell.ok("fixed9 render emissive --size 200x8 -o sheet.png --sweep FILLMODE");
    const Picture sheet = shell.picture("sheet.png");
    const auto lastInkedRow = [&](int cell) {
        int last = 0;
        for (int y = 0; y < sheet.height; ++y)
            for (int x = 0; x < 200; ++x) last = sheet.at(4 + cell * 204 + x, y) == 0xFFF0F0F0 ? y : last;
        return last;
    };
    CHECK(lastInkedRow(0) > 0);
    CHECK(lastInkedRow(0) == lastInkedRow(1));  // POINT and WIREFRAME
}

}  // namespace
}  // namespace fixed9::scene::test
