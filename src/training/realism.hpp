// Figures that tell real land from noise. None depends on the unit of height or on the size of a cell.
#pragma once

#include <cstdint>

#include "training/tiles.hpp"

namespace ts::training {

/// Cells lower than all eight neighbours, over cells higher than all eight. Rivers leave real land with few pits.
[[nodiscard]] float pits_per_peak(const Tiles& lands);

/// H, where the typical rise over a distance grows as that distance to the power H: 1 for a plane, 0 for white noise.
[[nodiscard]] float roughness_exponent(const Grid<float>& heights, int near_cells, int far_cells);

/// The share of the squared slope that faces within 4.5 degrees of a row, a column or a diagonal. It is 0.2 where no
/// direction is favoured, and more where gullies follow the grid.
[[nodiscard]] float share_along_grid(const Grid<float>& heights);

// A distance between lands is the root mean square difference of their thumbnails of 16 x 16, each with mean 0 and
// variance 1. It is 0 for copies and about 1.41 for lands that have nothing in common. Lands must be square.

/// The mean distance between two of them.
[[nodiscard]] float variety(const Tiles& lands);

/// The mean, over the lands, of the distance to the nearest part of any tile, in any turn or mirroring. Parts are as
/// wide as the lands, or three quarters as wide.
[[nodiscard]] float distance_to_nearest(const Tiles& lands, const Tiles& tiles);

/// Gaussian noise with the power spectrum of `heights`, which must be square.
[[nodiscard]] Grid<float> spectrum_matched_noise(const Grid<float>& heights, std::uint64_t seed);

} // namespace ts::training
