#include "world/terrain/grid_math.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>
#include <vector>

namespace ts::world {

void add_scaled(Grid<float>& sum, const Grid<float>& part, float factor) {
    assert(sum.cells.size() == part.cells.size());
    parallel_runs(sum.cells.size(), 65536, [&](std::size_t first, std::size_t end) {
        float* sums = sum.cells.data();
        const float* parts = part.cells.data();
        const float scale = factor;
#pragma omp simd
        for (std::size_t i = first; i < end; ++i) sums[i] += scale * parts[i];
    });
}

double mean_of(const Grid<float>& grid) {
    return std::accumulate(grid.cells.begin(), grid.cells.end(), 0.0) / static_cast<double>(grid.cells.size());
}

HeightRange range_of(const Grid<float>& heights_m) {
    assert(!heights_m.empty());
    std::vector<float> lows(heights_m.rows);
    std::vector<float> highs(heights_m.rows);
    parallel_rows(heights_m, [&](int row) {
        const float* heights = &heights_m(row, 0);
        float low = heights[0];
        float high = heights[0];
#pragma omp simd reduction(min : low) reduction(max : high)
        for (int col = 0; col < heights_m.cols; ++col) {
            low = heights[col] < low ? heights[col] : low;
            high = heights[col] > high ? heights[col] : high;
        }
        lows[row] = low;
        highs[row] = high;
    });
    return {std::ranges::min(lows), std::ranges::max(highs)};
}

} // namespace ts::world
