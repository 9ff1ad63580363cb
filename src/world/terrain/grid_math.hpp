#pragma once

#include "core/grid.hpp"

namespace ts {

/// `sum` += `factor` * `part`, for grids of one size.
inline void add_scaled(Grid<float>& sum, const Grid<float>& part, float factor) {
    for (std::size_t i = 0; i < sum.cells.size(); ++i) sum.cells[i] += factor * part.cells[i];
}

} // namespace ts
