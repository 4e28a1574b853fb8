#include "api/log.h"

#include <cstdio>

namespace fixed9::api {

void Log::redirect(LogLevel level, LogCallback callback, void* context) {
    level_ = level;
    callback_ = callback;
    context_ = context;
    written_.clear();
}

void Log::write(LogLevel level, const std::string& message) const {
    if (wants(level)) send(level, message);
}

void Log::writeOnce(LogLevel level, const std::string& message) {
    constexpr size_t kMostMessages = 1000;
    if (wants(level) && written_.size() < kMostMessages && written_.insert(message).second)
        send(level, message);
}

void Log::notice(const std::string& message) const {
    if (level_ != LogLevel::Off) send(LogLevel::Warn, message);
}

void Log::send(LogLevel level, const std::string& message) const {
    if (callback_ != nullptr) return callback_(context_, level, message.c_str());
    const char* label = level == LogLevel::Error ? "error" : level == LogLevel::Warn ? "warning" : "info";
    const std::string line = std::string("fixed9: ") + label + ": " + message + "\n";
    std::fputs(line.c_str(), stderr);
#ifdef _WIN32
    OutputDebugStringA(line.c_str());  // most Windows programs have no standard error
#endif
}

}  // namespace fixed9::api
