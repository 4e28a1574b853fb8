// Where a device's messages go.
#pragma once

#include <fixed9.h>

#include <set>
#include <string>

namespace fixed9::api {

class Log {
public:
    [[nodiscard]] bool wants(LogLevel level) const { return level <= level_; }
    void setLevel(LogLevel level) { level_ = level; }

    // Also forgets what has been written. A null callback means standard error.
    void redirect(LogLevel level, LogCallback callback, void* context);

    void write(LogLevel level, const std::string& message) const;
    // A program that makes a mistake usually makes it in every frame.
    void writeOnce(LogLevel level, const std::string& message);
    // A setting that could not be followed: a warning that only LogLevel::Off hides.
    void notice(const std::string& message) const;

private:
    void send(LogLevel level, const std::string& message) const;

    LogLevel level_ = LogLevel::Error;
    LogCallback callback_ = nullptr;
    void* context_ = nullptr;
    std::set<std::string> written_;
};

}  // namespace fixed9::api
