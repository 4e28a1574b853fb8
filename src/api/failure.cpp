#include "api/failure.h"

#include <exception>
#include <new>

namespace fixed9::api {
namespace {

struct Failure {
    HRESULT result;
    LogLevel level;
    std::string reason;
};

HRESULT logFailure(Log& log, LogLevel level, const char* method, HRESULT result,
                   const char* reason) noexcept {
    if (!log.wants(level)) return result;
    try {
        log.writeOnce(level, std::string(method) + " failed: " + reason);
    } catch (...) {
        // No memory for the message; the code still tells the caller.
    }
    return result;
}

}  // namespace

void fail(const char* reason, HRESULT result) { throw Failure{result, LogLevel::Warn, reason}; }
void fail(const std::string& reason, HRESULT result) { fail(reason.c_str(), result); }
void refuse(const char* reason, HRESULT result) { throw Failure{result, LogLevel::Error, reason}; }

HRESULT reportFailure(Log& log, const char* method) noexcept {
    try {
        throw;
    } catch (const Failure& failure) {
        return logFailure(log, failure.level, method, failure.result, failure.reason.c_str());
    } catch (const std::bad_alloc&) {
        return logFailure(log, LogLevel::Error, method, E_OUTOFMEMORY, "out of memory");
    } catch (const std::exception& error) {
        return logFailure(log, LogLevel::Error, method, D3DERR_DRIVERINTERNALERROR, error.what());
    } catch (...) {
        return logFailure(log, LogLevel::Error, method, D3DERR_DRIVERINTERNALERROR, "an unknown exception");
    }
}

}  // namespace fixed9::api
