#pragma once

#include <functional>

namespace ts::inline core {

/// The number of cores, or TERRASTRIDE_THREADS where that is set.
[[nodiscard]] int thread_count();

/// Calls `job(i)` for each i below `count`, on all cores and in any order, and rethrows the failure of the lowest i.
/// Results are the same on any number of threads as long as each job writes only its own output.
void parallel_for(int count, const std::function<void(int)>& job);

} // namespace ts::inline core
