#include "pipeline/worker_pool.h"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <mutex>
#include <utility>

#include "pipeline/float_mode.h"

#ifdef _WIN32
extern "C" __declspec(dllimport) unsigned char __stdcall RtlDllShutdownInProgress();
#endif

namespace fixed9::pipeline {
namespace {

#ifdef _WIN32
// A plug-in may use or release a device in its DllMain. No thread can end meanwhile, so a join would hang;
// and if the process is exiting, the helpers have been killed, perhaps while holding the mutex.
constexpr bool kJoins = false;
bool helpersWereKilled() { return RtlDllShutdownInProgress() != 0; }
#else
constexpr bool kJoins = true;
bool helpersWereKilled() { return false; }
#endif

// Waking a sleeping thread takes about as long as this, and the phases of a flush follow each other sooner.
constexpr std::chrono::microseconds kPatience(150);

template <class Condition>
void waitBriefly(const Condition& done) {
    const auto deadline = std::chrono::steady_clock::now() + kPatience;
    while (!done() && std::chrono::steady_clock::now() < deadline) {
#if defined(__SSE2__)
        _mm_pause();
#endif
    }
}

// The mutex is held only for moments, but it is often wanted in just that moment, and lock() would sleep.
void acquire(std::unique_lock<std::mutex>& lock) {
    if (lock.try_lock()) return;
    waitBriefly([&] { return lock.try_lock(); });
    if (!lock) lock.lock();
}

}  // namespace

// Where the caller posts a task and the helpers find it.
struct WorkerPool::Board {
    void run(const Task& task);
    void serve(int worker);
    void close();

private:
    void attempt(const Task& task, int worker);

    std::mutex mutex_;
    std::condition_variable posted_, drained_;
    const Task* task_ = nullptr;
    std::exception_ptr failure_;
    bool stopping_ = false;
    // Written under the mutex, but watched without it for a moment before going to sleep.
    std::atomic<uint32_t> generation_ = 0;
    std::atomic<int> helping_ = 0;
};

WorkerPool::WorkerPool(int workers) : board_(std::make_shared<Board>()) {
    threads_.reserve(workers);
    try {
        for (int worker = 1; worker < workers; ++worker) {
            threads_.emplace_back([board = board_, worker] { board->serve(worker); });
            // Now, since mingw cannot safely detach a thread that is ending.
            if (!kJoins) threads_.back().detach();
        }
    } catch (const std::exception&) {
        // The same picture comes from any number of threads.
    }
}

WorkerPool::~WorkerPool() {
    if (!helpersWereKilled()) board_->close();
    if (!kJoins) return;
    for (std::thread& thread : threads_) thread.join();
}

void WorkerPool::run(const Task& task) {
    if (helpersWereKilled()) return task(0);
    board_->run(task);
}

void WorkerPool::Board::close() {
    {
        const std::lock_guard lock(mutex_);
        stopping_ = true;
        ++generation_;
    }
    posted_.notify_all();
}

void WorkerPool::Board::run(const Task& task) {
    std::unique_lock lock(mutex_);
    task_ = &task;
    ++generation_;
    lock.unlock();
    posted_.notify_all();

    attempt(task, 0);

    acquire(lock);
    task_ = nullptr;
    lock.unlock();
    const auto drained = [this] { return helping_ == 0; };
    waitBriefly(drained);
    acquire(lock);
    drained_.wait(lock, drained);
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void WorkerPool::Board::serve(int worker) {
    const FloatMode mode;
    uint32_t seen = 0;
    const auto posted = [&] { return generation_ != seen; };
    for (;;) {
        waitBriefly(posted);
        std::unique_lock lock(mutex_, std::defer_lock);
        acquire(lock);
        posted_.wait(lock, posted);
        if (stopping_) return;
        seen = generation_;
        const Task* task = task_;
        if (task == nullptr) continue;
        ++helping_;
        lock.unlock();

        attempt(*task, worker);

        acquire(lock);
        if (--helping_ == 0) drained_.notify_one();
    }
}

void WorkerPool::Board::attempt(const Task& task, int worker) {
    try {
        task(worker);
    } catch (...) {
        const std::lock_guard lock(mutex_);
        failure_ = std::current_exception();
    }
}

}  // namespace fixed9::pipeline
