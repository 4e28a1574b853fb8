// `fixed9 view` from outside, as a process.
#include <doctest/doctest.h>

#include <csignal>

#include "scene/text.h"
#include "viewer/driver.h"

namespace fixed9::test {
namespace {

// The viewer on kBallScene, with the pointer in its window.
class RunningViewer {
public:
    RunningViewer() {
        useVirtualDisplay();
        putFile("ball.toml", kBallScene);
        process = std::make_unique<Process>(Words{FIXED9_PROGRAM, "view", "ball.toml"});
        std::string window;
        waitUntil("the window", [&] {
            window = scene::trimmed(xdotool({"search", "--onlyvisible", "--name", "^fixed9 - ball"}));
            return !window.empty() && std::isdigit(window.front()) != 0;
        });
        xdotool({"mousemove", "--window", window, "2", "2"});
    }

    // Whether the kernel has all of its threads waiting for something.
    [[nodiscard]] bool isAsleep() const {
        Process states({"sh", "-c", "cut -d' ' -f3 /proc/" + std::to_string(process->id()) + "/task/*/stat"});
        return states.wait() == 0 && states.output().find_first_not_of("S\n") == std::string::npos;
    }

    ScratchFolder folder;
    std::unique_ptr<Process> process;
};

}  // namespace

TEST_CASE("keys that come faster than frames all count, and Q ends the program with success") {
    RunningViewer viewer;
    // No key comes twice, which at this speed would be taken for a key that is held.
    xdotool({"key", "--delay", "0", "1", "3", "s", "p", "q"});
    CHECK(viewer.process->wait() == 0);
    CHECK(viewer.process->output().find("warning: draw 1 (\"sphere\"): ") != std::string::npos);
    CHECK(scene::readPicture("ball-001.png") ==
          renderedByCommand({"ball.toml", "--set", "SPECULARENABLE=false", "--set", "SHADEMODE=FLAT", "--set",
                             "EMISSIVEMATERIALSOURCE=COLOR1"}));
}

TEST_CASE("the program falls asleep; Ctrl-C then ends it with a failure, and leaves the files alone") {
    RunningViewer viewer;
    xdotool({"key", "1", "p"});
    waitUntil("the picture", [] { return scene::isFile("ball-001.png"); });

    // A program that spins is always running or ready to, however busy the machine is.
    int asleep = 0;
    waitUntil("20 looks in a row at a sleeping program", [&] {
        asleep = viewer.isAsleep() ? asleep + 1 : 0;
        return asleep == 20;
    });

    kill(viewer.process->id(), SIGINT);
    CHECK(viewer.process->wait() == 128 + SIGINT);
    CHECK(viewer.process->output().find("interrupted") != std::string::npos);
    CHECK(contentOf("ball.toml") == kBallScene);
    Process listing({"ls", "-A"});
    listing.wait();
    CHECK(listing.output() == "ball-001.png\nball.toml\n");
}

TEST_CASE("with no display it says so, and points to render") {
    for (const char* driver : {"SDL_VIDEODRIVER=", "SDL_VIDEODRIVER=dummy"}) {
        Process viewer({"env", "-u", "DISPLAY", "-u", "WAYLAND_DISPLAY", "XDG_RUNTIME_DIR=/nonexistent",
                        driver, FIXED9_PROGRAM, "view"});
        CHECK(viewer.wait() != 0);
        CHECK(viewer.output().find("no display") != std::string::npos);
        CHECK(viewer.output().find("fixed9 render") != std::string::npos);
    }
}

TEST_CASE("view applies its options as render does, and names the one that is wrong") {
    useVirtualDisplay();
    Process viewer({FIXED9_PROGRAM, "view", "emissive", "--set", "LIGHTING=7"});
    CHECK(viewer.wait() != 0);
    CHECK(viewer.output().starts_with("fixed9: --set LIGHTING=7: "));
}

TEST_CASE("a first scene that is wrong ends the program with file, line and cause") {
    useVirtualDisplay();
    const ScratchFolder folder;
    putFile("bad.toml", "version = 1\n[states]\nLIGHTNING = false\n");
    Process viewer({FIXED9_PROGRAM, "view", "bad.toml"});
    CHECK(viewer.wait() != 0);
    CHECK(viewer.output().find("bad.toml:3") != std::string::npos);
}

}  // namespace fixed9::test
