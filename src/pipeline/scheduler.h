// Runs recorded commands on all threads, in waves of two phases. First the threads take pieces of draws and
// sort their primitives into bins of their own; then they take tiles, and replay every thread's bin for that
// tile in the order of the pieces. A wave ends when the bins are full, which is what bounds our memory.
#pragma once

#include <atomic>
#include <memory>
#include <vector>

#include "pipeline/units.h"
#include "pipeline/worker_pool.h"

namespace fixed9::pipeline {

class Scheduler {
public:
    Scheduler(int threads, Isa isa);

    // Only while nothing is added.
    void setTargets(const Targets& targets);
    [[nodiscard]] const Targets& targets() const { return targets_; }

    void add(const DrawCommand& draw);
    void add(const ClearCommand& clear);

    // Runs what was added. Needs the floating-point modes pinned.
    void run();
    // Forgets what was added.
    void reset() noexcept;

    [[nodiscard]] size_t bytesInUse() const { return pieces_.size() * sizeof(Piece); }
    GeometryUnit& callersGeometryUnit() { return *workers_.front()->geometry; }

private:
    struct alignas(64) Worker {
        std::unique_ptr<GeometryUnit> geometry;
        std::unique_ptr<TileUnit> tile;
        Bins bins;
        bool hasBinned = false;  // in this wave; a thread that wakes late leaves its old bins as they were
    };

    void add(const Piece& piece);
    void binJobs(Worker& worker);
    void listBusyTiles();
    void drawTiles(TileUnit& unit);
    void drawTile(TileUnit& unit, int tile) const;
    void share(bool worthSharing, const WorkerPool::Task& task);

    std::vector<std::unique_ptr<Worker>> workers_;
    Targets targets_;
    TileGrid grid_;
    uint32_t pieceSize_ = Piece::kMaxPrimitives;
    std::vector<Piece> pieces_;
    std::vector<uint32_t>
        jobStarts_;  // a job is a run of pieces, so that small draws are not queued one by one
    uint32_t lastJobCost_ = 0;
    std::vector<int> busyTiles_;
    alignas(64) std::atomic<size_t> nextJob_ = 0;
    alignas(64) std::atomic<size_t> nextTile_ = 0;
    WorkerPool pool_;
};

}  // namespace fixed9::pipeline
