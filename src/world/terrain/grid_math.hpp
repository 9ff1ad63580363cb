#pragma once

#include <cstddef>

#include "core/grid.hpp"
#include "core/parallel.hpp"
#include "core/wide_vectors.hpp"

namespace ts::world {

/// `sum` += `factor` * `part`, for grids of one size.
void add_scaled(Grid<float>& sum, const Grid<float>& part, float factor);

[[nodiscard]] double mean_of(const Grid<float>& grid);

struct HeightRange {
    float lowest_m = 0;
    float highest_m = 0;
};
[[nodiscard]] HeightRange range_of(const Grid<float>& heights_m);

/// Calls `job(row)` for each row of the grid, on all cores. Neighbouring rows go to one core, which suits its cache.
template <typename T, typename Job>
void parallel_rows(const Grid<T>& grid, Job job) {
    parallel_runs(grid.rows, 8, [&job](std::size_t first, std::size_t end) {
        for (std::size_t row = first; row < end; ++row) job(static_cast<int>(row));
    });
}

/// Rows from `top` up to but not including `bottom`.
struct Band {
    int top = 0;
    int bottom = 0;
};

/// For many small shapes that are painted on a grid, one over another: `paint(band)` goes through them all, and keeps
/// to its band. So each cell takes them in their own order, on any number of threads. It runs `with_wide_vectors`.
template <typename T, typename Paint>
void parallel_bands(const Grid<T>& grid, Paint paint) {
    const int bands = 4 * thread_count();
    parallel_runs(grid.rows, 1 + grid.rows / bands, [&paint](std::size_t first, std::size_t end) {
        with_wide_vectors([&] { paint(Band{static_cast<int>(first), static_cast<int>(end)}); });
    });
}

} // namespace ts::world
