#include "cli/shell.h"

namespace fixed9::scene::test {
namespace {

TEST_CASE("diff gives figures, a picture and an exit code") {
    const Shell shell;
    Picture picture(5, 2, 0xFF808080);
    shell.write("a.png", picture);
    picture.at(1, 0) = 0xFF808280;
    picture.at(3, 1) = 0xFF64808F;
    shell.write("b.png", picture);

    CHECK(shell.ok("fixed9 diff a.png a.png") == "identical: 10 pixels\n");
    const Run result = shell.run("fixed9 diff a.png b.png --tolerance 2 -o d.png");
    CHECK(result.status == 1);
    CHECK(result.out ==
          "different: 1 of 10 pixels (10%) differ by more than 2; largest difference 28 at 3,1; mean 1.5\n");
    const Picture marks = shell.picture("d.png");
    CHECK((marks.at(3, 1) == 0xFFFF0000 && marks.at(1, 0) == 0xFF2020A0 && marks.at(0, 0) == 0xFF202020));

    checkSays(shell.ok("fixed9 diff a.png b.png --tolerance 28"), "match: 0 of 10");
    CHECK(shell.run("fixed9 diff a.png b.png --allow 1").status == 1);
    CHECK(shell.ok("fixed9 diff a.png b.png --allow 2 --json") ==
          R"({"match": true, "pixels": 10, "differing": 2, "largest": 28, "largest_at": [3, 1], "mean": 1.5})"
          "\n");
}

TEST_CASE("diff sees alpha and size, and tells trouble from a difference") {
    const Shell shell;
    shell.write("a.png", Picture(2, 2, 0xFF000000));
    shell.write("clear.png", Picture(2, 2, 0x80000000));
    shell.write("wide.png", Picture(4, 1, 0xFF000000));
    shell.write("junk.png", "junk");
    CHECK(shell.run("fixed9 diff a.png clear.png").status == 1);
    const Run sizes = shell.run("fixed9 diff a.png wide.png");
    CHECK((sizes.status == 1 && sizes.out == "different: the sizes are 2x2 and 4x1\n"));
    shell.checkFails("fixed9 diff a.png junk.png", "junk.png: not a PNG");
    shell.checkFails("fixed9 diff a.png absent.png", "absent.png: cannot read");
    shell.checkFails("fixed9 diff a.png clear.png -o ./a.png", "would replace");
}

}  // namespace
}  // namespace fixed9::scene::test
