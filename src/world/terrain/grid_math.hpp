#pragma once

#include <numeric>

#include "core/grid.hpp"

namespace ts::world {

/// `sum` += `factor` * `part`, for grids of one size.
inline void add_scaled(Grid<float>& sum, const Grid<float>& part, float factor) {
    for (std::size_t i = 0; i < sum.cells.size(); ++i) sum.cells[i] += factor * part.cells[i];
}

[[nodiscard]] inline double mean_of(const Grid<float>& grid) {
    return std::accumulate(grid.cells.begin(), grid.cells.end(), 0.0) / static_cast<double>(grid.cells.size());
}

} // namespace ts::world
