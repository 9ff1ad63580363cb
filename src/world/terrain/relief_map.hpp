// The ground as a shaded map, north up.
#pragma once

#include <optional>

#include "core/heightfield.hpp"
#include "core/image.hpp"
#include "core/round_step.hpp"

namespace ts::world {

/// For each cell, from 0 in full shade to 1 facing a light that stands in the north-west, 45 degrees up.
[[nodiscard]] Grid<float> hillshade(const Heightfield& ground);

/// Tinted by height, shaded, with water and contours. The middles of its corner pixels lie on the map's corners.
[[nodiscard]] Image relief_map(const Heightfield& ground, std::optional<float> water_level_m, int side_px);

} // namespace ts::world
