#include "app/viewer/file_watch.h"

#include <sys/stat.h>

#include <utility>

namespace fixed9::viewer {

FileWatch::Stamp FileWatch::stampOf(const std::string& path) {
    struct stat status {};
    if (stat(path.c_str(), &status) != 0) return {};
    return {int64_t(status.st_ino), status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
}

void FileWatch::add(const std::string& path) { files_.push_back({path, stampOf(path)}); }

bool FileWatch::poll() {
    const auto now = std::chrono::steady_clock::now();
    if (now < nextPoll_) return false;
    nextPoll_ = now + kInterval;

    bool changed = false;
    for (File& file : files_) {
        const Stamp stamp = stampOf(file.path);
        changed |= std::exchange(file.stamp, stamp) != stamp;
    }
    return std::exchange(changing_, changed) && !changed;
}

}  // namespace fixed9::viewer
