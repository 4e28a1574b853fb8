#include "pipeline/scheduler.h"

#include <algorithm>
#include <bit>

#if defined(__SSE2__)
#include <xmmintrin.h>
#endif

#include "pipeline/renderer.h"

namespace fixed9::pipeline {
namespace {

// For the bins of all threads together.
constexpr size_t kBinBudget = size_t{20} << 20;

// Costs are in primitives. Starting on a draw takes as long as a few dozen of them.
constexpr uint32_t kPieceCost = 32;

// A full bin is noticed only between jobs, and one primitive can land in every tile. So jobs are smaller on
// a huge target or with many threads, and what they may add together stays near this many entries.
constexpr uint32_t kOvershootEntries = 1 << 21;

}  // namespace

Scheduler::Scheduler(int threads, Isa isa) : pool_(threads) {
    for (int i = 0; i < threads; ++i) {
        workers_.push_back(std::make_unique<Worker>());
        workers_.back()->geometry = makeGeometryUnit(isa);
        workers_.back()->tile = makeTileUnit(isa);
    }
}

void Scheduler::setTargets(const Targets& targets) {
    targets_ = targets;
    grid_ = {targets.color.width, targets.color.height};
    const size_t lists = std::max<size_t>(grid_.count() * workers_.size(), 1);
    pieceSize_ = std::clamp(uint32_t(kOvershootEntries / lists), 8U, Piece::kMaxPrimitives);
}

void Scheduler::add(const DrawCommand& draw) {
    for (uint32_t first = 0, left = draw.call.primitiveCount; left > 0;) {
        const uint32_t count = std::min(left, pieceSize_);
        add({nullptr, &draw, first, count});
        first += count;
        left -= count;
    }
}

void Scheduler::add(const ClearCommand& clear) { add({&clear, nullptr, 0, 0}); }

void Scheduler::add(const Piece& piece) {
    const uint32_t cost = kPieceCost + piece.primitiveCount;
    if (jobStarts_.empty() || lastJobCost_ + cost > pieceSize_) {
        jobStarts_.push_back(uint32_t(pieces_.size()));
        lastJobCost_ = 0;
    }
    pieces_.push_back(piece);
    lastJobCost_ += cost;
}

void Scheduler::run() {
    const size_t jobCount = jobStarts_.size();
    jobStarts_.push_back(uint32_t(pieces_.size()));
    for (nextJob_ = 0; nextJob_ < jobCount;) {
        for (const auto& worker : workers_) worker->hasBinned = false;
        share(jobCount - nextJob_ > 1, [this](int worker) { binJobs(*workers_[worker]); });
        listBusyTiles();
        nextTile_ = 0;
        share(busyTiles_.size() > 1, [this](int worker) { drawTiles(*workers_[worker]->tile); });
    }
}

void Scheduler::listBusyTiles() {
    busyTiles_.clear();
    for (int first = 0; first < grid_.count(); first += Bins::kTilesPerWord) {
        uint64_t busy = 0;
        for (const auto& worker : workers_) busy |= worker->hasBinned ? worker->bins.busyTilesFrom(first) : 0;
        for (; busy != 0; busy &= busy - 1) busyTiles_.push_back(first + std::countr_zero(busy));
    }
}

void Scheduler::share(bool worthSharing, const WorkerPool::Task& task) {
    if (worthSharing && workers_.size() > 1) {
        pool_.run(task);
    } else {
        task(0);
    }
}

// Jobs are taken in order, so those of one wave are all that come before those of the next.
void Scheduler::binJobs(Worker& worker) {
    worker.bins.reset(grid_, kBinBudget / workers_.size());
    worker.hasBinned = true;
    while (!worker.bins.full()) {
        const size_t job = nextJob_++;
        if (job + 1 >= jobStarts_.size()) return;
        for (uint32_t order = jobStarts_[job]; order < jobStarts_[job + 1]; ++order) {
            const Piece& piece = pieces_[order];
            worker.bins.beginPiece(order);
            if (piece.clear != nullptr) {
                worker.bins.addClear(piece.clear->area);
            } else {
                worker.geometry->run(piece, worker.bins);
            }
        }
    }
}

// A thread takes several neighbouring tiles while many are left, and single ones towards the end, so that all
// finish together.
void Scheduler::drawTiles(TileUnit& unit) {
    const size_t total = busyTiles_.size();
    for (size_t next = 0; next < total;) {
        const size_t taken = std::clamp<size_t>((total - next) / (16 * workers_.size()), 1, 6);
        next = nextTile_.fetch_add(taken);
        for (const size_t end = std::min(next + taken, total); next < end; ++next) {
            const int tile = busyTiles_[next];
            for (int sample = 0; sample < targets_.samples; ++sample) {
                unit.begin(targets_, tile % grid_.columns(), tile / grid_.columns(), sample);
                drawTile(unit, tile);
                unit.finish();
            }
        }
    }
#if defined(__SSE2__)
    _mm_sfence();  // for the stores that went past the caches
#endif
}

void Scheduler::drawTile(TileUnit& unit, int tile) const {
    std::array<Bins::Reader, Renderer::kMaxThreads> readers;
    auto end = readers.begin();
    for (const auto& worker : workers_) {
        if (!worker->hasBinned) continue;
        *end = worker->bins.read(tile);
        if (!end->done()) ++end;
    }
    while (end != readers.begin()) {
        const auto earliest = std::min_element(
            readers.begin(), end, [](const auto& a, const auto& b) { return a.order() < b.order(); });
        const Piece& piece = pieces_[earliest->order()];
        const Bins::Run run = earliest->take();
        if (!earliest->done()) {
            // A small draw is over before its data could arrive, so that is sent for a draw ahead.
            __builtin_prefetch(pieces_[earliest->order()].draw);
            earliest->peek().prefetch();
        }
        if (piece.clear != nullptr) {
            unit.clear(*piece.clear);
        } else {
            unit.draw(piece.draw->pixels, run);
        }
        if (earliest->done()) *earliest = *--end;
    }
}

void Scheduler::reset() noexcept {
    pieces_.clear();
    jobStarts_.clear();
}

}  // namespace fixed9::pipeline
