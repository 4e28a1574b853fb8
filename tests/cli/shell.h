// Runs the real program as a user would: from a shell, in a folder of their own, with no display.
#pragma once

#include <sys/wait.h>

#include "scene/scene_support.h"

namespace fixed9::scene::test {

struct Run {
    int status = 0;
    std::string out, err;
};

class Shell : public Scratch {
public:
    Run run(const std::string& script) const {
        const std::string command =
            "cd '" + path() + "' && unset DISPLAY WAYLAND_DISPLAY SDL_VIDEODRIVER FIXED9_LOG && " +
            "XDG_RUNTIME_DIR=\"$PWD\" PATH='" + folderOf(FIXED9_PROGRAM) + "':\"$PATH\" && (" + script +
            ") >'" + (streams_ / "out") + "' 2>'" + (streams_ / "err") + "'";
        const int status = std::system(command.c_str());
        return {WEXITSTATUS(status), streams_.read("out"), streams_.read("err")};
    }

    // Checks that it succeeds without a word on standard error, and returns its output.
    std::string ok(const std::string& script) const {
        INFO(script);
        const Run result = run(script);
        CHECK(result.err == "");
        REQUIRE(result.status == 0);
        return result.out;
    }

    void checkFails(const std::string& script, const std::string& cause) const {
        INFO(script);
        const Run result = run(script);
        CHECK(result.status == 2);
        checkSays(result.err, cause);
    }

    [[nodiscard]] Picture picture(const std::string& name) const { return readPicture(*this / name); }

private:
    Scratch streams_;
};

}  // namespace fixed9::scene::test
