// Notices when files change on disk.
#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

namespace fixed9::viewer {

// It polls, which also works on shared folders and for editors that save by renaming.
class FileWatch {
public:
    static constexpr std::chrono::milliseconds kInterval{200};

    // Watches the file from how it is now. It need not exist.
    void add(const std::string& path);

    // True once for each change, when the files have then kept still for an interval and so are likely whole.
    bool poll();

private:
    using Stamp = std::array<int64_t, 4>;

    struct File {
        std::string path;
        Stamp stamp;
    };

    static Stamp stampOf(const std::string& path);

    std::vector<File> files_;
    std::chrono::steady_clock::time_point nextPoll_;
    bool changing_ = false;
};

}  // namespace fixed9::viewer
