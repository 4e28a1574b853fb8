// Threads that help the caller with a task, and sleep when there is none.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace fixed9::pipeline {

class WorkerPool {
public:
    // Its argument is the worker's number; the caller is 0.
    using Task = std::function<void(int)>;

    // `workers` counts the caller. If the system refuses a thread, the pool makes do with fewer.
    explicit WorkerPool(int workers);
    ~WorkerPool();

    // Runs the task on the caller, and on each helper that turns up before the caller is done with it. So the
    // task takes its work from a shared queue. Returns when all have left it; rethrows what any threw.
    void run(const Task& task);

private:
    void serve(int worker);
    void attempt(const Task& task, int worker);

    std::mutex mutex_;
    std::condition_variable posted_, drained_;
    const Task* task_ = nullptr;
    std::exception_ptr failure_;
    bool stopping_ = false;
    // Written under the mutex, but watched without it for a moment before going to sleep.
    std::atomic<uint32_t> generation_ = 0;
    std::atomic<int> helping_ = 0;
    std::vector<std::thread> threads_;
};

}  // namespace fixed9::pipeline
