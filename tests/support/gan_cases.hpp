// Inputs for the GAN's networks that take no logarithm or cosine, and so have the same bits everywhere.
#pragma once

#include <vector>

#include "core/random.hpp"
#include "world/gan/inversion_slope.hpp"

namespace ts::test {

inline std::vector<float> even_latent(std::uint64_t seed) {
    Random random{seed};
    std::vector<float> latent(world::latent_size);
    for (float& value : latent) value = random.uniform(-1.7f, 1.7f);
    return latent;
}

/// A bend across a landform of `side` cells, which leaves it at one end and lies partly under water.
inline world::InversionGoal goal_across(int side, int points) {
    world::InversionGoal goal{.first_cell = 2,
                              .cell_count = side - 4,
                              .slope_points = 2,
                              .slope_per_unit = 0.6f,
                              .water_level = 0.3f,
                              .seed_latent = even_latent(99),
                              .smoothness_weight = 2,
                              .water_weight = 1,
                              .prior_weight = 0.2f};
    Random random{5};
    for (int point = 0; point < points; ++point) {
        const float along = static_cast<float>(point) / static_cast<float>(points);
        goal.rows.push_back(static_cast<float>(side) * (0.1f + 0.95f * along));
        goal.cols.push_back(static_cast<float>(side) * (0.2f + 2.4f * along * (1 - along)));
        goal.detail.push_back(random.uniform(-0.1f, 0.1f));
        goal.target.push_back(8 * along * along - 1);
    }
    return goal;
}

inline Grid<world::CellNoise> even_noise(int rows, int cols) {
    Random random{6};
    Grid<world::CellNoise> noise(rows, cols);
    for (world::CellNoise& cell : noise.cells) cell = {random.uniform(-1.7f, 1.7f), random.uniform(-1.7f, 1.7f)};
    return noise;
}

/// The largest difference, as a share of the largest expected value. Not a number if any value is none.
inline float relative_difference(const std::vector<float>& found, const std::vector<float>& expected) {
    if (found.size() != expected.size()) return INFINITY;
    float difference = 0;
    float size = 0;
    for (std::size_t i = 0; i < found.size(); ++i) {
        if (std::isnan(found[i] - expected[i])) return NAN;
        difference = std::max(difference, std::abs(found[i] - expected[i]));
        size = std::max(size, std::abs(expected[i]));
    }
    return difference / size;
}

} // namespace ts::test
