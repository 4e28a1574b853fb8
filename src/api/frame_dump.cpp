#include "api/frame_dump.h"

#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <vector>

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBI_WRITE_NO_STDIO
#include <stb_image_write.h>

#include "image/codec.h"
#include "image/layout.h"

namespace fixed9::api {
namespace {

// Whether it worked shows when a file is opened there.
void makeFolders(const std::string& path) {
    for (size_t end = 0; end != std::string::npos;) {
        end = path.find_first_of("/\\", end + 1);
#ifdef _WIN32
        CreateDirectoryA(path.substr(0, end).c_str(), nullptr);
#else
        mkdir(path.substr(0, end).c_str(), 0777);
#endif
    }
}

bool exists(const std::string& path) {
    struct stat status {};
    return stat(path.c_str(), &status) == 0;
}

std::vector<uint8_t> toRgb(const image::ConstView& frame) {
    std::vector<uint32_t> pixels(size_t(frame.width) * frame.height);
    image::decode(frame, image::boundsOf(frame), pixels.data(), frame.width);
    std::vector<uint8_t> rgb(pixels.size() * 3);
    for (size_t i = 0; i < rgb.size(); ++i) rgb[i] = uint8_t(pixels[i / 3] >> (16 - i % 3 * 8));
    return rgb;
}

// The file appears whole or not at all. If it fails, errno says why.
bool writePng(const std::string& path, const image::ConstView& frame) {
    const std::vector<uint8_t> rgb = toRgb(frame);
    const std::string partial = path + ".part";
    std::FILE* file = std::fopen(partial.c_str(), "wb");
    if (file == nullptr) return false;
    const auto append = [](void* to, void* data, int size) {
        std::fwrite(data, 1, size, static_cast<std::FILE*>(to));
    };
    const bool written =
        stbi_write_png_to_func(append, file, frame.width, frame.height, 3, rgb.data(), 0) != 0 &&
        std::ferror(file) == 0;
    if (std::fclose(file) == 0 && written && std::rename(partial.c_str(), path.c_str()) == 0) return true;
    const int cause = errno;
    std::remove(partial.c_str());
    errno = cause;
    return false;
}

}  // namespace

void FrameDump::save(const image::ConstView& frame, const Log& log) {
    if (folder_.empty()) return;
    if (lastNumber_ == 0) makeFolders(folder_);
    std::string path;
    do {
        std::array<char, 32> name{};
        std::snprintf(name.data(), name.size(), "/frame-%06u.png", ++lastNumber_);
        path = folder_ + name.data();
    } while (exists(path));
    if (writePng(path, frame)) return;
    const std::string cause = std::strerror(errno);
    folder_.clear();
    log.write(LogLevel::Error,
              "FIXED9_DUMP: cannot write " + path + ": " + cause + "; no more frames are saved");
}

}  // namespace fixed9::api
