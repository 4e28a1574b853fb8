// Threads that help the caller with a task, and sleep when there is none.
#pragma once

#include <functional>
#include <memory>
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
    struct Board;
    std::shared_ptr<Board> board_;  // each helper keeps it, as on Windows they may outlive the pool
    std::vector<std::thread> threads_;
};

}  // namespace fixed9::pipeline
