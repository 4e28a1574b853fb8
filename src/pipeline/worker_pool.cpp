#include "pipeline/worker_pool.h"

#include <chrono>
#include <system_error>
#include <utility>

#include "pipeline/float_mode.h"

namespace fixed9::pipeline {
namespace {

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

}  // namespace

WorkerPool::WorkerPool(int workers) {
    threads_.reserve(workers);
    try {
        for (int worker = 1; worker < workers; ++worker)
            threads_.emplace_back([this, worker] { serve(worker); });
    } catch (const std::exception&) {
        // The same picture comes from any number of threads.
    }
}

WorkerPool::~WorkerPool() {
    {
        const std::lock_guard lock(mutex_);
        stopping_ = true;
        ++generation_;
    }
    posted_.notify_all();
    for (std::thread& thread : threads_) thread.join();
}

void WorkerPool::run(const Task& task) {
    std::unique_lock lock(mutex_);
    task_ = &task;
    ++generation_;
    lock.unlock();
    posted_.notify_all();

    attempt(task, 0);

    lock.lock();
    task_ = nullptr;
    lock.unlock();
    const auto drained = [this] { return helping_ == 0; };
    waitBriefly(drained);
    lock.lock();
    drained_.wait(lock, drained);
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void WorkerPool::serve(int worker) {
    const FloatMode mode;
    uint32_t seen = 0;
    const auto posted = [&] { return generation_ != seen; };
    for (;;) {
        waitBriefly(posted);
        std::unique_lock lock(mutex_);
        posted_.wait(lock, posted);
        if (stopping_) return;
        seen = generation_;
        const Task* task = task_;
        if (task == nullptr) continue;
        ++helping_;
        lock.unlock();

        attempt(*task, worker);

        lock.lock();
        if (--helping_ == 0) drained_.notify_one();
    }
}

void WorkerPool::attempt(const Task& task, int worker) {
    try {
        task(worker);
    } catch (...) {
        const std::lock_guard lock(mutex_);
        failure_ = std::current_exception();
    }
}

}  // namespace fixed9::pipeline
