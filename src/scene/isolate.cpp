#include "scene/isolate.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <csignal>

#include "scene/descriptor.h"
#include "scene/files.h"
#include "scene/scene_limits.h"
#include "scene/text.h"

namespace fixed9::scene {
namespace {

// The child's exit status. With Refused, its output is the reason.
enum class Outcome { Done, Refused = 64, OutOfMemory };

void lowerLimit(int resource, rlim_t value) {
    rlimit limit{};
    getrlimit(resource, &limit);
    limit.rlim_cur = std::min(limit.rlim_cur, value);
    setrlimit(resource, &limit);
}

size_t addressSpaceInUse() {
    const char* pages = "/proc/self/statm";
    return isFile(pages) ? std::stoull(readFile(pages, kMebibyte)) * size_t(getpagesize()) : 0;
}

void confine(int seconds) {
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGSEGV, SIGABRT, SIGXCPU})
        std::signal(signal, SIG_DFL);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    lowerLimit(RLIMIT_CORE, 0);
    lowerLimit(RLIMIT_CPU, rlim_t(seconds));
    lowerLimit(RLIMIT_AS, addressSpaceInUse() + kMaxReaderBytes);
    const Descriptor nowhere(open("/dev/null", O_RDWR));
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere.get(), stream);
}

[[noreturn]] void runChild(const Descriptor& pipe, int seconds, const std::function<std::string()>& job) {
    const auto finish = [&](Outcome outcome, std::string_view output) {
        _exit(pipe.writeAll(output) ? int(outcome) : 1);
    };
    try {
        confine(seconds);
        finish(Outcome::Done, job());
    } catch (const std::bad_alloc&) {
        finish(Outcome::OutOfMemory, {});
    } catch (const std::exception& error) {
        finish(Outcome::Refused, error.what());
    } catch (...) {
        finish(Outcome::Refused, "the file is damaged");
    }
    _exit(1);
}

// Kills and reaps the process if we leave early.
class Child {
public:
    explicit Child(pid_t id) : id_(id) {}
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child() {
        if (id_ > 0 && kill(id_, SIGKILL) == 0) wait();
    }

    int wait() {
        int status = 0;
        while (waitpid(id_, &status, 0) < 0 && errno == EINTR) continue;
        id_ = 0;
        return status;
    }

private:
    pid_t id_;
};

// False if the pipe stays silent for too long.
bool readToEnd(const Descriptor& pipe, int seconds, std::string& output) {
    std::array<char, 65536> block{};
    for (;;) {
        pollfd waiting{pipe.get(), POLLIN, 0};
        const int ready = poll(&waiting, 1, seconds * 1000);
        if (ready == 0) return false;
        const ssize_t count = ready < 0 ? -1 : read(pipe.get(), block.data(), block.size());
        if (count > 0) output.append(block.data(), size_t(count));
        if (count == 0 || (count < 0 && errno != EINTR)) return true;
    }
}

}  // namespace

std::string runIsolated(const std::string& file, size_t inputBytes, const std::function<std::string()>& job) {
    const int seconds = kReaderSeconds + int(inputBytes / kMebibyte);
    std::array<int, 2> ends{-1, -1};
    const pid_t id = pipe2(ends.data(), O_CLOEXEC) == 0 ? fork() : -1;
    const Descriptor fromChild(ends[0]);
    Descriptor toParent(ends[1]);
    if (id < 0) throw Error(file, std::string("cannot start a process to read it: ") + std::strerror(errno));
    if (id == 0) runChild(toParent, seconds, job);
    Child child(id);
    toParent.reset();

    // The limit is on processor time. This one is for a child that blocks, and allows for a busy machine.
    std::string output;
    const bool answered = readToEnd(fromChild, seconds * 30, output);
    const int status = answered ? child.wait() : 0;
    if (!answered || (WIFSIGNALED(status) && WTERMSIG(status) == SIGXCPU))
        throw Error(file,
                    "reading it takes longer than the limit of " + std::to_string(seconds) + " seconds");
    const auto endedWith = [&](Outcome outcome) {
        return WIFEXITED(status) && WEXITSTATUS(status) == int(outcome);
    };
    if (endedWith(Outcome::Done)) return output;
    if (endedWith(Outcome::Refused)) throw Error(file, printable(trimmed(output).substr(0, 300)));
    if (endedWith(Outcome::OutOfMemory))
        throw Error(file, "the file is damaged or too large: reading it takes more memory than the limit");
    throw Error(file, "the file is damaged: its reader crashed");
}

}  // namespace fixed9::scene
