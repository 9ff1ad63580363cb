#include "world/gan/inversion_slope.hpp"

#include <cassert>
#include <cmath>

namespace ts::world {
namespace {

/// The four cells round a point, north-west first, and the share of each in its height.
struct Corners {
    std::array<std::size_t, 4> cells;
    std::array<float, 4> shares;
};

Corners corners_at(const Grid<float>& land, float row, float col) {
    // By way of coordinates from -1 to 1, whose rounding is part of what a seed means.
    const auto rounded = [side = static_cast<float>(land.rows)](float cell) {
        const float from_middle = (cell + 0.5f) * (2 / side) - 1;
        return std::clamp((from_middle + 1) * (side / 2) - 0.5f, 0.0f, side - 1);
    };
    const int top = static_cast<int>(rounded(row));
    const int left = static_cast<int>(rounded(col));
    const int bottom = std::min(top + 1, land.rows - 1);
    const int right = std::min(left + 1, land.cols - 1);
    const float south = rounded(row) - static_cast<float>(top);
    const float east = rounded(col) - static_cast<float>(left);
    return {{land.index(top, left), land.index(top, right), land.index(bottom, left), land.index(bottom, right)},
            {(1 - south) * (1 - east), (1 - south) * east, south * (1 - east), south * east}};
}

/// How far the land lies above the target at each point, less the mean of that.
std::vector<float> errors_along(const Grid<float>& land, const std::vector<Corners>& points,
                                const InversionGoal& goal) {
    std::vector<float> errors(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        float height = 0;
        for (int k = 0; k < 4; ++k) height = multiply_add(land.cells[points[i].cells[k]], points[i].shares[k], height);
        errors[i] = height + goal.detail[i] - goal.target[i];
    }
    const float mean = cascade_mean(errors);
    for (float& error : errors) error -= mean;
    return errors;
}

Grid<float> errors_back(const std::vector<float>& by_errors, const std::vector<Corners>& points, int side) {
    constexpr std::size_t points_at_once = 8;
    const float mean = cascade_mean(by_errors);
    Grid<float> by_land(side, side);
    for (std::size_t first = 0; first < points.size(); first += points_at_once) {
        for (int k = 0; k < 4; ++k) {
            for (std::size_t i = first; i < std::min(first + points_at_once, points.size()); ++i) {
                by_land.cells[points[i].cells[k]] += points[i].shares[k] * (by_errors[i] - mean);
            }
        }
    }
    return by_land;
}

float shown_range(const Grid<float>& land, const InversionGoal& goal) {
    float lowest = INFINITY;
    float highest = -INFINITY;
    for (int row = goal.first_cell; row < goal.first_cell + goal.cell_count; ++row) {
        for (int col = goal.first_cell; col < goal.first_cell + goal.cell_count; ++col) {
            lowest = std::min(lowest, land(row, col));
            highest = std::max(highest, land(row, col));
        }
    }
    return highest - lowest + 1e-6f;
}

// Each of the three costs adds its weighted gradient to `by_errors`.

/// The share under water has no gradient, so that of the mean depth stands in.
float water_cost(const std::vector<float>& errors, const InversionGoal& goal, float range,
                 std::vector<float>& by_errors) {
    const auto count = static_cast<float>(errors.size());
    float wet = 0;
    for (std::size_t i = 0; i < errors.size(); ++i) {
        if (goal.target[i] + errors[i] >= goal.water_level) continue;
        ++wet;
        by_errors[i] -= goal.water_weight / range / count;
    }
    return wet / count;
}

float smoothness_cost(const std::vector<float>& errors, const InversionGoal& goal, std::vector<float>& by_errors) {
    const std::size_t lag = goal.slope_points;
    const auto rise = [&](std::size_t i) { return errors[i + lag] - errors[i]; };
    std::vector<float> squares(errors.size() - lag);
    for (std::size_t i = 0; i < squares.size(); ++i) squares[i] = rise(i) * rise(i);
    const float typical_rise = std::sqrt(cascade_mean(squares) + 1e-12f);
    const float per_rise =
        goal.smoothness_weight * goal.slope_per_unit / typical_rise / static_cast<float>(squares.size());
    for (std::size_t i = 0; i < squares.size(); ++i) by_errors[i] -= per_rise * rise(i);
    for (std::size_t i = 0; i < squares.size(); ++i) by_errors[i + lag] += per_rise * rise(i);
    return typical_rise * goal.slope_per_unit;
}

float elevation_cost(const std::vector<float>& errors, float range, std::vector<float>& by_errors) {
    const float per_error = 1 / range / static_cast<float>(errors.size());
    std::vector<float> sizes(errors.size());
    for (std::size_t i = 0; i < errors.size(); ++i) {
        sizes[i] = std::abs(errors[i]);
        if (errors[i] != 0) by_errors[i] += std::copysign(per_error, errors[i]);
    }
    return cascade_mean(sizes) / range;
}

} // namespace

InversionSlope inversion_slope(const LandformNetwork& network, std::span<const float> latent, const InversionGoal& goal,
                               LandformPass& pass) {
    assert(std::ssize(goal.target) > goal.slope_points && goal.seed_latent.size() == latent.size());
    const Grid<float> land = run_landform(network, latent, pass);
    std::vector<Corners> points(goal.target.size());
    for (std::size_t i = 0; i < points.size(); ++i) points[i] = corners_at(land, goal.rows[i], goal.cols[i]);
    const std::vector<float> errors = errors_along(land, points, goal);
    // It counts as a constant, or the cheapest way to lower every cost would be to raise a peak somewhere else.
    const float range = shown_range(land, goal);

    InversionSlope slope;
    std::vector<float> by_errors(errors.size());
    slope.water = water_cost(errors, goal, range, by_errors);
    slope.smoothness = smoothness_cost(errors, goal, by_errors);
    slope.elevation = elevation_cost(errors, range, by_errors);
    slope.gradient = run_landform_back(network, errors_back(by_errors, points, land.rows), pass);
    for (std::size_t i = 0; i < latent.size(); ++i) {
        slope.gradient[i] += goal.prior_weight / latent_size * 2 * (latent[i] - goal.seed_latent[i]);
    }
    return slope;
}

} // namespace ts::world
