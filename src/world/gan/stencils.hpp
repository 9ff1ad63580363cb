// What the networks do to a single plane of heights. Each `_back` takes the gradient of some cost by its function's
// result, and gives that by its argument. The brackets in the sums are fixed: see sums.hpp.
#pragma once

#include <array>

#include "core/grid.hpp"

namespace ts::world {

enum class Rounding { once, each_step };

/// Twice the rows and columns, by bilinear interpolation between the cells' middles.
[[nodiscard]] Grid<float> doubled(const Grid<float>& coarse, Rounding rounding = Rounding::once);
[[nodiscard]] Grid<float> doubled_back(const Grid<float>& by_fine);

/// Removes the finest wave that a grid can hold, and with it any checkerboard, while keeping nearly all the rest.
[[nodiscard]] Grid<float> softened(const Grid<float>& heights);
[[nodiscard]] Grid<float> softened_back(const Grid<float>& by_soft);

[[nodiscard]] Grid<float> trimmed(const Grid<float>& heights, int rim);
[[nodiscard]] Grid<float> trimmed_back(const Grid<float>& by_trimmed, int rim);

/// The slope to the east, the slope to the south, and the Laplacian.
using LandShape = std::array<float, 3>;
[[nodiscard]] Grid<LandShape> shape_of(const Grid<float>& heights);
/// Adds to `by_heights`.
void shape_back(const Grid<LandShape>& by_shape, Grid<float>& by_heights);

/// With mean 0, and slopes whose root mean square is 1.
[[nodiscard]] Grid<float> normalised(const Grid<float>& heights);
[[nodiscard]] Grid<float> normalised_back(const Grid<float>& heights, const Grid<float>& by_normalised);

} // namespace ts::world
