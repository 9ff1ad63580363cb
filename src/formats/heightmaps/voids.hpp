// Fills holes in a grid with a smooth membrane: Laplace's equation, relaxed on a pyramid from coarse to fine, so that
// the time grows only with the number of cells.
#pragma once

#include "core/grid.hpp"

namespace ts::formats {

/// Replaces each NaN, and changes nothing else. At least one cell must be a number.
void fill_voids(Grid<float>& grid);

} // namespace ts::formats
