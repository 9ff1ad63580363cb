// Where water goes, and where it stands. The border is the only outlet.
#pragma once

#include <optional>

#include "core/heightfield.hpp"

namespace ts::world {

/// The land that drains through each cell, itself included.
[[nodiscard]] Grid<float> drainage_area_m2(const Heightfield& ground);

/// Each cell raised until it has a way to the border that never climbs.
[[nodiscard]] Grid<float> fill_depressions(const Grid<float>& heights_m);

/// The share of land cells that filling raises by more than a twentieth of the standard deviation of the step
/// between cells. Real land has about 0.01. Cells below `water_level_m` are not land.
[[nodiscard]] float share_in_hollows(const Grid<float>& heights_m, std::optional<float> water_level_m = {});

} // namespace ts::world
