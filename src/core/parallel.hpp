// Work on all cores. Each of these costs about a microsecond to start, and may be called from any thread, or from
// inside a job. Results are the same on any number of threads as long as each job writes only its own output.
#pragma once

#include <cstddef>
#include <functional>
#include <initializer_list>

namespace ts::inline core {

/// The number of cores, or TERRASTRIDE_THREADS where that is set.
[[nodiscard]] int thread_count();

/// Calls `job(i)` for each i below `count`, in any order, and rethrows the failure of the lowest i. After a failure no
/// further job starts. Job 0 runs on the calling thread, so it may report `Progress`.
void parallel_for(int count, const std::function<void(int)>& job);

/// Calls `job(first, end)` for each run of `run_length` numbers below `count`; the last may be shorter.
void parallel_runs(std::size_t count, std::size_t run_length, const std::function<void(std::size_t, std::size_t)>& job);

/// `parallel_for` for jobs of a few nanoseconds, such as one for each cell of a grid.
template <typename Job>
void parallel_cells(std::size_t count, Job job) {
    parallel_runs(count, 16384, [&job](std::size_t first, std::size_t end) {
        for (std::size_t cell = first; cell < end; ++cell) job(cell);
    });
}

/// Does unlike jobs side by side, the first on the calling thread. None may wait for another.
void run_together(std::initializer_list<std::function<void()>> jobs);

} // namespace ts::inline core
