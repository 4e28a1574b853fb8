// Reading files, and writing them whole or not at all. Paths are UTF-8. Failures throw Error.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace fixed9::scene {

enum class Overwrite { Refuse, Replace };

// These refuse a file of more than `limit` bytes.
size_t sizeOfFile(const std::string& path, size_t limit);
std::string readFile(const std::string& path, size_t limit);

// A failure, a full disk or an interruption leaves an earlier file intact and no partial one behind.
void writeFile(const std::string& path, std::string_view bytes, Overwrite overwrite);

// The first of "<stem>-001<extension>", "<stem>-002<extension>"... that does not exist.
std::string unusedPath(const std::string& stem, const std::string& extension);

bool isFile(const std::string& path);
std::string absolutePath(const std::string& path);
std::string relativePath(const std::string& path, const std::string& folder);
std::string folderOf(const std::string& path);     // absolute
std::string fileNameOf(const std::string& path);   // "a/b.X" gives "b.X"
std::string stemOf(const std::string& path);       // "b"
std::string extensionOf(const std::string& path);  // ".x"

// Finds, from `folder`, a file that was named on another machine: with backslashes, in another letter case,
// or by a path of which only the end exists here.
std::optional<std::string> locateFile(const std::string& name, const std::string& folder);

}  // namespace fixed9::scene
