// How this folder reports trouble: it throws Error, and passes what it can work around to a WarningSink.
#pragma once

#include <functional>
#include <stdexcept>
#include <string>

namespace fixed9::scene {

// what() is the whole message: "file:line: cause", without the parts that do not apply.
class Error : public std::runtime_error {
public:
    explicit Error(const std::string& cause) : std::runtime_error(cause) {}
    Error(const std::string& file, const std::string& cause) : Error(file + ": " + cause) {}
    Error(const std::string& file, int line, const std::string& cause)
        : Error(line > 0 ? file + ":" + std::to_string(line) : file, cause) {}
};

// May be empty.
using WarningSink = std::function<void(const std::string& message)>;

}  // namespace fixed9::scene
