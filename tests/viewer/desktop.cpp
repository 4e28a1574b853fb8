#include "viewer/desktop.h"

#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <utility>

#include "scene/files.h"
#include "scene/scene_limits.h"

namespace fixed9::test {

Process::Process(const Words& command) : output_(memfd_create("output", MFD_CLOEXEC)) {
    std::vector<char*> arguments;
    for (const std::string& word : command) arguments.push_back(const_cast<char*>(word.c_str()));
    arguments.push_back(nullptr);
    id_ = fork();
    if (id_ < 0) throw std::runtime_error("cannot start " + command.front());
    if (id_ > 0) return;
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    dup2(output_, STDOUT_FILENO);
    dup2(output_, STDERR_FILENO);
    execvp(arguments.front(), arguments.data());
    _exit(127);
}

Process::~Process() {
    if (id_ > 0 && kill(id_, SIGTERM) == 0) wait();
    close(output_);
}

std::string Process::output() const {
    std::string bytes(scene::kMebibyte / 16, '\0');
    bytes.resize(size_t(std::max<ssize_t>(0, pread(output_, bytes.data(), bytes.size(), 0))));
    return bytes;
}

int Process::wait() {
    int status = 0;
    waitpid(std::exchange(id_, 0), &status, 0);
    return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

void useVirtualDisplay() {
    // The server picks a free number and writes it to the descriptor 3. Without key repeat (-r), a key that
    // a busy machine holds down for long is still one press.
    static const Process server(
        {"sh", "-c",
         "exec Xvfb -displayfd 3 -screen 0 1600x1000x24 -nolisten tcp -noreset -r 3>&1 >/dev/null 2>&1"});
    waitUntil("Xvfb to start; is it installed?", [] { return server.output().ends_with('\n'); });
    setenv("DISPLAY", (":" + std::to_string(std::stoi(server.output()))).c_str(), 1);
    setenv("SDL_VIDEODRIVER", "x11", 1);
    setenv("XMODIFIERS", "@im=none", 1);
    unsetenv("WAYLAND_DISPLAY");
}

std::string xdotool(Words arguments) {
    arguments.insert(arguments.begin(), "xdotool");
    Process process(arguments);
    if (process.wait() == 127) throw std::runtime_error("xdotool is not installed");
    return process.output();
}

void waitUntil(const std::string& what, const std::function<bool()>& condition) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(90);
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline)
            throw std::runtime_error("gave up waiting for " + what);
        usleep(500);
    }
}

ScratchFolder::ScratchFolder() : earlier_(scene::absolutePath(".")) {
    const char* temporary = std::getenv("TMPDIR");
    path_ = std::string(temporary != nullptr ? temporary : "/tmp") + "/fixed9 viewer-XXXXXX";
    if (mkdtemp(path_.data()) == nullptr || chdir(path_.c_str()) != 0)
        throw std::runtime_error("cannot make " + path_);
}

ScratchFolder::~ScratchFolder() {
    if (chdir(earlier_.c_str()) == 0) Process({"rm", "-r", path_}).wait();
}

void putFile(const std::string& path, const std::string& content) {
    std::FILE* file = std::fopen(path.c_str(), "wb");
    if (file == nullptr) throw std::runtime_error("cannot write " + path);
    std::fwrite(content.data(), 1, content.size(), file);
    std::fclose(file);
}

std::string contentOf(const std::string& path) { return scene::readFile(path, scene::kMaxSceneBytes); }

}  // namespace fixed9::test
