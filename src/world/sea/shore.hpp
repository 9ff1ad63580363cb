// The correction that puts the shoreline where the mask has it. Equation 5 is about 0 there, so tectonics alone leaves
// the shore at its old height. Here the terrain's broad relief fades to sea level across the margin, a beach or a
// cliff takes its place, and the fine relief returns within a few strides.
#pragma once

#include "core/heightfield.hpp"
#include "world/sea/coast_mask.hpp"

namespace ts::world {

/// To the shore, positive on land. The pixels' steps and the creases between two shores are rounded off, and every
/// cell keeps its side.
[[nodiscard]] Grid<float> shore_distances_m(const CoastMask& land, float cell_m);

/// From 0 (beach) to 1 (cliff) near the shore. Cliffs take `share` of it, mostly where `broad` is highest.
[[nodiscard]] Grid<float> place_cliffs(const Grid<float>& shore_distance_m, const Heightfield& broad, float share);

/// What is the same for every cell.
struct ShoreShape {
    float cell_m = 1;
    float margin_m = 0;
    float depth_m = 0;
    float fine_relief_m = 0; ///< root mean square
};

struct ShoreCell {
    float distance_m = 0;
    float w = 0;
    float cliff = 0;
    float broad_m = 0; ///< above sea level, had tectonics moved this cell as far as those beyond the margin
    float fine_m = 0;  ///< the original height less its broad relief
};

/// The height above sea level: positive on land, and negative in the water, whatever the relief.
[[nodiscard]] float height_above_sea_m(const ShoreCell& cell, const ShoreShape& shape);

} // namespace ts::world
