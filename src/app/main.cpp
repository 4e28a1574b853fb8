#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <exception>
#include <new>
#include <string_view>

#include "app/commands.h"

namespace {

// Files appear only when they are complete, so there is nothing to clean up.
void onInterruption(int signal) {
    constexpr std::string_view kMessage = "\nfixed9: interrupted\n";
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, kMessage.data(), kMessage.size());
    std::signal(signal, SIG_DFL);
    std::raise(signal);  // so that a shell loop around us stops too
}

int fail(const char* cause) {
    std::fprintf(stderr, "fixed9: %s\n", cause);
    return int(fixed9::app::ExitCode::Failure);
}

}  // namespace

int main(int count, char** arguments) {
    std::signal(SIGINT, onInterruption);
    std::signal(SIGTERM, onInterruption);
    std::signal(SIGXFSZ, SIG_IGN);  // a limit on file size then fails a write, as a full disk does
    try {
        const fixed9::app::ExitCode code = fixed9::app::runCommandLine(count, arguments);
        if (std::fflush(stdout) != 0 || std::ferror(stdout)) return fail("cannot write to standard output");
        return int(code);
    } catch (const std::bad_alloc&) {
        return fail("out of memory");
    } catch (const std::exception& error) {
        return fail(error.what());
    }
}
