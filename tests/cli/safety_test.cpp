// Limits, and that a failed run loses nothing.
#include "cli/shell.h"

namespace fixed9::scene::test {
namespace {

// Ten seconds of processor time and, unless a sanitizer has reserved terabytes, 1 GB of address space.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
const char* const kCapped = "ulimit -t 60; fixed9 render -o a.png ";
#else
const char* const kCapped = "ulimit -t 10; ulimit -v 1000000; FIXED9_THREADS=2 fixed9 render -o a.png ";
#endif

TEST_CASE("what is beyond a limit is refused under a cap on memory and time") {
    const Shell shell;
    const auto checkRefuses = [&](const std::string& arguments, const char* cause) {
        shell.checkFails(kCapped + arguments, cause);
    };
    checkRefuses("fog --size 100000x100000", "limit of 8192");
    checkRefuses("fog --frames 100001", "100000");
    checkRefuses("fog --size 8000x8000 --sweep CULLMODE", "smaller --size");
    checkRefuses("fog --sweep FOGEND=1" + repeated(",1", 64), "limit of 64");
    checkRefuses("fog --set object.tessellation=1000000", "limit of 1024");

    shell.ok("truncate -s 3G huge.toml huge.obj huge.dds");
    checkRefuses("huge.toml", "limit of 8 MiB");
    checkRefuses("huge.obj", "limit of 512 MiB");
    checkRefuses("fog --set object.floor.stage.texture=huge.dds", "limit of 512 MiB");
    shell.write("many.toml", repeated("[[object]]\n", 400'000));
    checkRefuses("many.toml", "limit of 10000");
    shell.write("long.toml", "size = [" + repeated("1,", 4'000'000) + "]");
    checkRefuses("long.toml", "limit");
    shell.write("dense.toml", repeated("[[object]]\ntessellation = 1024\n", 200));
    checkRefuses("dense.toml", "more triangles");

    shell.write("liar.dds", DdsWords{.width = 8192, .height = 8192, .levels = 14, .caps2 = 0xFE00}.header());
    checkRefuses("fog --set object.floor.stage.texture=liar.dds", "cut short");
    shell.write("liar.ply",
                "ply\nformat ascii 1.0\nelement vertex 2000000000\nproperty float x\nend_header\n1\n");
    checkRefuses("liar.ply", "liar.ply: ");
    CHECK(!isFile(shell / "a.png"));
}

TEST_CASE("the largest number of objects loads and draws under the same cap") {
    const Shell shell;
    shell.write("a.toml", "size = [16, 16]\n" +
                              repeated("[[object]]\nmesh = 'box'\nmaterial.emissive = [0, 0, 1]\n", 10'000));
    shell.ok(kCapped + std::string("a.toml"));
    CHECK(middleOf(shell.picture("a.png")) == 0xFF0000FF);
}

TEST_CASE("a failed run and a write that is cut off leave the earlier file, and nothing else") {
    const Shell shell;
    shell.write("a.png", "earlier");
    shell.checkFails("fixed9 render fog -o a.png --set object.ball.mesh=a.png", "a.png: ");
    shell.checkFails("ulimit -f 4; fixed9 render combined -o a.png", "a.png: cannot write: File too large");
    CHECK(shell.read("a.png") == "earlier");
    CHECK(shell.listing() == "a.png ");
}

TEST_CASE("render does not replace a texture that it has just read") {
    const Shell shell;
    const Picture texture(2, 2, 0xFF123456);
    shell.write("a.png", texture);
    shell.write("a.mtl", "newmtl a\nmap_Kd a.png\n");
    shell.write("a.obj", "mtllib a.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n");
    shell.checkFails("fixed9 render a.obj -o a.png", "not replaced");
    shell.checkFails("fixed9 render fog -o ./a.png --set object.floor.stage.texture=a.png", "not replaced");
    CHECK(shell.picture("a.png") == texture);
}

TEST_CASE("an interrupted sequence says so, and leaves only whole frames") {
    const Shell shell;
    // The shell that waits for the second frame is replaced by the program, so $$ is the program's number.
    const Run result = shell.run(
        "sh -c '(while [ ! -e a-00001.png ] && kill -0 $$; do sleep 0.02; done; kill -INT $$) & "
        "exec fixed9 render combined -o a.png --frames 100000'; exit $?");
    CHECK(result.status == 130);
    checkSays(result.err, "interrupted");
    for (const auto& entry : std::filesystem::directory_iterator(shell.path()))
        CHECK(readPicture(entry.path()).width == 640);
}

}  // namespace
}  // namespace fixed9::scene::test
