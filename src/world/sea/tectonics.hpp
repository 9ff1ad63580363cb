// Equations 3 to 5 of the paper, which sea.hpp names.
#pragma once

#include "core/grid.hpp"

namespace ts::world {

/// Equation 5: -1 in the open sea, about 0 at the shore and 1 inland. The margin reaches `margin_m` to each side, and q
/// is the nearest point on its outer edge. `shore_distance_m` is positive on land.
[[nodiscard]] float water_map(float shore_distance_m, float margin_m);

/// Equation 4, with each side's area weighted by |w|, so that what sinks equals what rises.
[[nodiscard]] float water_area_coefficient(const Grid<float>& water_map);

/// Equation 3's integral of e^(-kt) from 0 to `time_s`: how far a speed of 1 m/s has moved the crust by then.
[[nodiscard]] float decayed_time_s(float decay, float time_s);

/// Equation 3, integrated. `step_m` is u times the decayed time: how far land and sea have moved apart.
[[nodiscard]] inline float tectonic_change_m(float w, float s, float step_m) {
    return w * (w < 0 ? 1 - s : s) * step_m;
}

} // namespace ts::world
