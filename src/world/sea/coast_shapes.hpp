#pragma once

#include <cstdint>

#include "core/grid.hpp"
#include "formats/coasts/geojson_coast.hpp"

namespace ts::world {

/// The share of the map that a coast's longer side spans, which leaves room for the sea all round.
inline constexpr double coast_shapes_span = 0.8;

/// 1 for each cell whose centre is on land. The shapes keep their proportions, in the middle of the grid.
[[nodiscard]] Grid<std::uint8_t> draw_coast_shapes(const formats::CoastShapes& shapes, int rows, int cols);

} // namespace ts::world
