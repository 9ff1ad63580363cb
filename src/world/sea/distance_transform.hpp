// The exact Euclidean distance transform of Meijster, Roerdink and Hesselink, "A General Algorithm for Computing
// Distance Transforms in Linear Time" (2000). It works in integers, so every platform agrees.
#pragma once

#include <cstdint>

#include "core/grid.hpp"

namespace ts::world {

/// From each cell to the nearest one where `mask` equals `value`, in cells. With none, it is at least rows + cols.
[[nodiscard]] Grid<float> distance_to_value(const Grid<std::uint8_t>& mask, std::uint8_t value);

/// To the line between the mask's ones and zeros, in cells: positive on the ones, and never nearer than a half.
[[nodiscard]] Grid<float> signed_edge_distance(const Grid<std::uint8_t>& mask);

} // namespace ts::world
