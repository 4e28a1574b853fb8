// What the window's tests run in: an X server of their own, an empty working folder, and other programs.
#pragma once

#include <sys/types.h>

#include <functional>
#include <string>
#include <vector>

namespace fixed9::test {

using Words = std::vector<std::string>;

// A program that is killed, if it still runs, when this goes or the test program dies.
class Process {
public:
    explicit Process(const Words& command);
    ~Process();
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    [[nodiscard]] pid_t id() const { return id_; }
    // Standard output and error so far.
    [[nodiscard]] std::string output() const;
    // The exit code as a shell gives it: 128 and more for a signal.
    int wait();

private:
    int output_;
    pid_t id_;
};

// Starts Xvfb, with no window manager, on the first call.
void useVirtualDisplay();

// Returns its output.
std::string xdotool(Words arguments);

// Throws, naming `what`, if it stays false for longer than even a crowded machine needs.
void waitUntil(const std::string& what, const std::function<bool()>& condition);

// The working folder while it lives.
class ScratchFolder {
public:
    ScratchFolder();
    ~ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

private:
    std::string earlier_, path_;
};

// Writes in place, as a plain editor does.
void putFile(const std::string& path, const std::string& content);
std::string contentOf(const std::string& path);

}  // namespace fixed9::test
