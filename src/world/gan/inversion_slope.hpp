// The treadmill paper's three costs of a landform, and their gradient by the latent vector.
#pragma once

#include <span>
#include <vector>

#include "world/gan/landform.hpp"

namespace ts::world {

/// What the inversion fits. All heights are in the landform's own unit.
struct InversionGoal {
    /// The part of the landform that the map shows, whose range of heights divides the costs.
    int first_cell = 0;
    int cell_count = 0;
    /// For each of the points, which are evenly spaced along the route: its place in the landform, in cells.
    std::vector<float> rows;
    std::vector<float> cols;
    std::vector<float> detail; ///< what the finer levels add there
    std::vector<float> target;
    int slope_points = 1;      ///< a slope is measured between points this far apart
    float slope_per_unit = 1;  ///< the slope of a rise of one unit between such points
    float water_level = -1e9f; ///< on the target's scale
    std::vector<float> seed_latent;
    float smoothness_weight = 0;
    float water_weight = 0;
    float prior_weight = 0;
};

struct InversionSlope {
    float elevation = 0;
    float smoothness = 0;
    float water = 0;
    std::vector<float> gradient; ///< of the weighted costs and the prior, by the latent vector
};

[[nodiscard]] InversionSlope inversion_slope(const LandformNetwork& network, std::span<const float> latent,
                                             const InversionGoal& goal, LandformPass& pass);

} // namespace ts::world
