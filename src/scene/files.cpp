#include "scene/files.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <array>
#include <cstdio>
#include <cstring>
#include <filesystem>

#include "scene/descriptor.h"
#include "scene/error.h"
#include "scene/scene_limits.h"
#include "scene/text.h"

namespace fixed9::scene {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void failWithErrno(const std::string& path, const char* action) {
    throw Error(path, std::string("cannot ") + action + ": " + std::strerror(errno));
}

void checkSize(const std::string& path, size_t size, size_t limit) {
    if (size > limit)
        throw Error(path, "larger than the limit of " + std::to_string(limit / kMebibyte) + " MiB");
}

bool exists(const std::string& path) {
    struct stat status {};
    return lstat(path.c_str(), &status) == 0;
}

// A file being written beside its destination. Where the file system allows, it has no name until it is
// complete, so that not even a killed process leaves it behind.
class Draft {
public:
    explicit Draft(const std::string& folder)
        : name_(unusedPath(folder + "/.fixed9-" + std::to_string(getpid()), ".tmp")),
          file_(open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666)) {
        if (file_ && exists(handlePath())) return;
        file_.reset();
        file_.reset(open(name_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666));
        isNamed_ = bool(file_);
    }
    ~Draft() {
        if (isNamed_) unlink(name_.c_str());
    }

    [[nodiscard]] const Descriptor& file() const { return file_; }

    bool publish(const std::string& path, Overwrite overwrite) {
        if (!isNamed_ &&
            linkat(AT_FDCWD, handlePath().c_str(), AT_FDCWD, name_.c_str(), AT_SYMLINK_FOLLOW) != 0)
            return false;
        isNamed_ = true;
        if (overwrite == Overwrite::Refuse) {
            // Unlike rename, link fails if the file has appeared meanwhile. Some file systems have no links.
            if (link(name_.c_str(), path.c_str()) == 0) return true;
            if (errno == EEXIST) return false;
        }
        isNamed_ = rename(name_.c_str(), path.c_str()) != 0;
        return !isNamed_;
    }

private:
    [[nodiscard]] std::string handlePath() const { return "/proc/self/fd/" + std::to_string(file_.get()); }

    std::string name_;
    Descriptor file_;
    bool isNamed_ = false;
};

// Capitals with accents count too, as they do on Windows: U+00C0 to U+00DE.
std::string foldedName(std::string_view name) {
    std::string folded = lowerCase(asUtf8(name));
    for (size_t i = 0; i + 1 < folded.size(); ++i)
        if (uint8_t(folded[i]) == 0xC3 && uint8_t(folded[i + 1]) <= 0x9E)
            folded[i + 1] = char(folded[i + 1] + 0x20);
    return folded;
}

// The entry of `folder` with that name in any letter case; of several, the first in sorted order.
std::optional<fs::path> entryLike(const fs::path& folder, std::string_view name) {
    std::error_code error;
    if (fs::exists(folder / name, error)) return folder / name;
    const std::string wanted = foldedName(name);
    std::optional<fs::path> best;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error))
        if (foldedName(entry->path().filename().native()) == wanted && (!best || entry->path() < *best))
            best = entry->path();
    return best;
}

std::optional<std::string> followLoosely(const fs::path& folder, const std::vector<std::string_view>& steps) {
    std::optional<fs::path> path = folder;
    for (const std::string_view step : steps)
        if (path) path = entryLike(*path, step);
    if (path && isFile(*path)) return absolutePath(*path);
    return std::nullopt;
}

}  // namespace

size_t sizeOfFile(const std::string& path, size_t limit) {
    struct stat status {};
    if (stat(path.c_str(), &status) != 0) failWithErrno(path, "read");
    checkSize(path, size_t(status.st_size), limit);
    return size_t(status.st_size);
}

std::string readFile(const std::string& path, size_t limit) {
    std::string bytes;
    bytes.reserve(sizeOfFile(path, limit));
    const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (!file) failWithErrno(path, "read");
    std::array<char, 65536> block{};
    while (const ssize_t count = read(file.get(), block.data(), block.size())) {
        if (count < 0 && errno != EINTR) failWithErrno(path, "read");
        if (count > 0) bytes.append(block.data(), size_t(count));
        checkSize(path, bytes.size(), limit);  // a pipe has no size to ask for
    }
    return bytes;
}

void writeFile(const std::string& path, std::string_view bytes, Overwrite overwrite) {
    if (overwrite == Overwrite::Refuse && exists(path)) throw Error(path, "already exists");
    struct stat earlier {};
    const bool replaces = stat(path.c_str(), &earlier) == 0;
    if (replaces && !S_ISREG(earlier.st_mode)) {  // a pipe or a device must stay one
        const Descriptor stream(open(path.c_str(), O_WRONLY | O_CLOEXEC));
        if (!stream || !stream.writeAll(bytes)) failWithErrno(path, "write");
        return;
    }
    if (replaces && access(path.c_str(), W_OK) != 0) failWithErrno(path, "write");

    const std::string target = replaces ? fs::canonical(path).string() : path;  // a link stays a link
    Draft draft(folderOf(target));
    const Descriptor& file = draft.file();
    if (file && replaces) fchmod(file.get(), earlier.st_mode & 0777);
    if (!file || !file.writeAll(bytes) || fsync(file.get()) != 0 || !draft.publish(target, overwrite))
        failWithErrno(path, "write");
}

std::string unusedPath(const std::string& stem, const std::string& extension) {
    for (int number = 1;; ++number) {
        std::array<char, 16> suffix{};
        std::snprintf(suffix.data(), suffix.size(), "-%03d", number);
        std::string path = stem;
        if (!exists(path.append(suffix.data()).append(extension))) return path;
    }
}

bool isFile(const std::string& path) {
    struct stat status {};
    return path.find('\0') == std::string::npos && stat(path.c_str(), &status) == 0 &&
           S_ISREG(status.st_mode);
}

// Links among the folders are resolved, because ".." would otherwise lead elsewhere than it reads.
std::string absolutePath(const std::string& path) {
    std::error_code error;
    const fs::path whole = fs::absolute(path.empty() ? "." : path, error);
    const bool isFolder = fs::is_directory(whole, error);
    const fs::path folder = fs::weakly_canonical(isFolder ? whole : whole.parent_path(), error);
    if (error) return whole.lexically_normal();
    return isFolder ? folder : (folder / whole.filename()).lexically_normal();
}

std::string relativePath(const std::string& path, const std::string& folder) {
    return fs::path(path).lexically_proximate(folder);
}

std::string folderOf(const std::string& path) { return fs::path(absolutePath(path)).parent_path(); }
std::string fileNameOf(const std::string& path) { return fs::path(path).filename(); }
std::string stemOf(const std::string& path) { return fs::path(path).stem(); }
std::string extensionOf(const std::string& path) { return lowerCase(fs::path(path).extension().native()); }

std::optional<std::string> locateFile(const std::string& name, const std::string& folder) {
    if (name.size() > PATH_MAX || name.find('\0') != std::string::npos) return std::nullopt;
    if (const fs::path plain = fs::path(folder) / name; isFile(plain)) return absolutePath(plain);

    std::string slashed = name;
    for (char& c : slashed)
        if (c == '\\' || c == ':') c = '/';
    std::vector<std::string_view> steps = split(slashed, '/');
    std::erase(steps, "");
    if (steps.empty() || steps.size() > 64) return std::nullopt;

    const std::string_view fileName = steps.back();
    for (; !steps.empty(); steps.erase(steps.begin()))
        if (auto path = followLoosely(folder, steps)) return path;
    if (auto path = followLoosely(folder, {"textures", fileName})) return path;
    return followLoosely(folder, {"..", "textures", fileName});
}

}  // namespace fixed9::scene
