// What a device shares with its parts and its resources.
#pragma once

#include <mutex>
#include <utility>

#include "api/failure.h"
#include "api/log.h"
#include "api/options.h"
#include "api/storage.h"
#include "pipeline/float_mode.h"
#include "pipeline/renderer.h"

namespace fixed9::api {

// Does nothing unless the device has D3DCREATE_MULTITHREADED.
class DeviceMutex {
public:
    explicit DeviceMutex(bool enabled) : enabled_(enabled) {}

    void lock() {
        if (enabled_) mutex_.lock();
    }
    void unlock() {
        if (enabled_) mutex_.unlock();
    }

private:
    bool enabled_;
    std::recursive_mutex mutex_;
};

struct Context {
    Context(IDirect3DDevice9& owner, Log firstLog, Options chosen, bool multithreaded)
        : device(owner),
          mutex(multithreaded),
          log(std::move(firstLog)),
          options(std::move(chosen)),
          renderer(options.threads, options.isa),
          recycler(renderer) {}

    // Every COM method's body goes through here.
    template <class Body>
    HRESULT call(const Body& body, const char* method = __builtin_FUNCTION()) noexcept {
        const std::lock_guard lock(mutex);
        return guard(log, body, method);
    }

    // The same, for a method that does arithmetic, which the caller's floating-point modes must not affect.
    template <class Body>
    HRESULT compute(const Body& body, const char* method = __builtin_FUNCTION()) noexcept {
        const pipeline::FloatMode pinned;
        return call(body, method);
    }

    // The same, for a method that returns a value of its own: zero if it fails.
    template <class Body>
    auto ask(const Body& body, const char* method = __builtin_FUNCTION()) noexcept {
        decltype(body()) answer{};
        call([&] { answer = body(); }, method);
        return answer;
    }

    // True if the draws of that batch have yet to run.
    [[nodiscard]] bool isPending(uint64_t batch) const { return batch == renderer.batch(); }

    IDirect3DDevice9& device;
    DeviceMutex mutex;
    Log log;
    const Options options;
    pipeline::Renderer renderer;
    Recycler recycler;

    int resetBlockers = 0;  // objects that the program must release before Reset
    int openOcclusionQueries = 0;
    uint64_t defaultPoolBytes = 0;
    uint32_t evictions = 0;  // calls of EvictManagedResources
};

}  // namespace fixed9::api
