// Hillshades side by side, for judging land by eye.
#pragma once

#include <vector>

#include "core/heightfield.hpp"
#include "core/image.hpp"

namespace ts::training {

/// The root mean square of the rise over one cell, in the steepest direction.
[[nodiscard]] float rms_rise(const Grid<float>& heights);

/// The land in cells of such a size that the root mean square of its slopes is `slope`.
[[nodiscard]] Heightfield with_slope(Grid<float> heights, float slope);

/// Each shaded as if it were equally steep. All must be of one size.
[[nodiscard]] Image hillshade_sheet(const std::vector<Grid<float>>& lands, int columns);

} // namespace ts::training
