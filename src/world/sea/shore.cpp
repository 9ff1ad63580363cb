#include "world/sea/shore.hpp"

#include "core/noise.hpp"
#include "core/parallel.hpp"
#include "world/sea/distance_transform.hpp"

namespace ts::world {
namespace {

constexpr float cliff_reach_m = 60;
constexpr float steepest_hillside = 0.52f;

/// Starts from 0 with `slope`, and levels off at `height`.
float level_off(float distance, float slope, float height) { return height * distance / (distance + height / slope); }

/// Nearly `value` while that is well above `floor`, and never below `floor`; it rises wherever `value` does.
float soft_floor(float value, float floor, float softness) {
    const float above = value - floor;
    if (above >= softness) return value;
    return floor + softness * softness / (2 * softness - above);
}

/// Nearly the smaller of two positive numbers, with no crease where they cross.
float soft_minimum(float a, float b) {
    const float ratio = a / b;
    return a / std::sqrt(std::sqrt(1 + ratio * ratio * ratio * ratio));
}

/// Away from sea level, on the cell's own side: the beach or shelf, and the cliff on it.
float coast_profile_m(const ShoreCell& cell, const ShoreShape& shape) {
    const float distance_m = std::abs(cell.distance_m);
    const bool land = cell.distance_m > 0;
    const float berm_m = level_off(distance_m, 0.22f, land ? 0.9f : 0.5f);
    const float apron_m = land ? level_off(distance_m, 0.05f, 6) : level_off(distance_m, 0.17f, 0.7f * shape.depth_m);
    const float face_m = land ? 7.5f : std::min(2.5f, 0.3f * shape.depth_m);
    const float cliff = cell.cliff * smooth_step(cliff_reach_m, 15, distance_m);
    return berm_m + apron_m + cliff * face_m * smooth_step(-2, 9, distance_m) * std::min(distance_m, 1.0f);
}

/// Away from sea level, on the cell's own side: what is left here of the broad relief.
float broad_relief_m(const ShoreCell& cell, const ShoreShape& shape) {
    const float distance_m = std::abs(cell.distance_m);
    const float weight = std::abs(cell.w);
    if (cell.distance_m < 0) return weight * soft_floor(-cell.broad_m, 0.1f * shape.depth_m, 0.1f * shape.depth_m);

    // An island narrower than the margin would be left flat by w alone.
    const float foothills = 0.5f * smooth_step(0.04f * shape.margin_m, 0.45f * shape.margin_m, distance_m);
    const float lowland_m = 1 + shape.fine_relief_m;
    const float height_m = (weight + (1 - weight) * foothills) * soft_floor(cell.broad_m, lowland_m, 2 * lowland_m);
    // Hills may not crowd the shore. The limit lifts toward the margin's edge, or it would plane the relief inland.
    const float inland = distance_m / shape.margin_m;
    return soft_minimum(height_m, steepest_hillside * distance_m * (1 + 0.7f * inland * inland * inland));
}

} // namespace

Grid<float> shore_distances_m(const CoastMask& land, float cell_m) {
    Grid<float> distances = signed_edge_distance(land);
    const float wide_cells = std::max(2.0f, 7 / cell_m);
    std::array<Grid<float>, 2> rounded;
    parallel_for(2, [&](int i) { rounded[i] = blur(distances, i == 0 ? 1 : wide_cells); });
    for (std::size_t i = 0; i < distances.cells.size(); ++i) {
        const float exact = distances.cells[i];
        const float side = std::copysign(1.0f, exact);
        const float offshore = smooth_step(0.5f * wide_cells, 3 * wide_cells, side * exact);
        const float smooth = side * glm::mix(rounded[0].cells[i], rounded[1].cells[i], offshore);
        distances.cells[i] = side * std::max(smooth, 0.35f * side * exact) * cell_m;
    }
    return distances;
}

Grid<float> place_cliffs(const Grid<float>& shore_distance_m, const Heightfield& broad, float share) {
    Grid<float> cliffs(shore_distance_m.rows, shore_distance_m.cols);
    const auto [lowest, highest] = std::minmax_element(broad.heights_m.cells.begin(), broad.heights_m.cells.end());
    const float range_m = std::max(*highest - *lowest, 1.0f);
    const float reach_m = std::max(cliff_reach_m, 2 * broad.cell_m);

    // Noise breaks one long high coast into headlands and coves.
    std::vector<float> on_shore;
    for (int row = 0; row < cliffs.rows; ++row) {
        for (int col = 0; col < cliffs.cols; ++col) {
            const float distance_m = std::abs(shore_distance_m(row, col));
            if (distance_m > reach_m) continue;
            const Vec2 point_m = Vec2(col, row) * broad.cell_m;
            cliffs(row, col) = (broad.heights_m(row, col) - *lowest) / range_m + 0.6f * noise(point_m / 110.0f, 6);
            if (distance_m <= broad.cell_m) on_shore.push_back(cliffs(row, col));
        }
    }
    if (on_shore.empty() || share <= 0) return {cliffs.rows, cliffs.cols};

    const auto rank = static_cast<std::ptrdiff_t>((1 - share) * static_cast<float>(on_shore.size() - 1));
    std::nth_element(on_shore.begin(), on_shore.begin() + rank, on_shore.end());
    const float threshold = on_shore[rank];
    for (float& cliff : cliffs.cells) cliff = smooth_step(threshold, threshold + 0.09f, cliff);
    return cliffs;
}

float height_above_sea_m(const ShoreCell& cell, const ShoreShape& shape) {
    const float side = std::copysign(1.0f, cell.distance_m);
    const float distance_m = std::abs(cell.distance_m);
    const float weight = std::abs(cell.w);
    const float coast_m = coast_profile_m(cell, shape);
    const float base_m = (1 - weight) * coast_m + broad_relief_m(cell, shape);

    // Where the ground is near sea level, the fine relief is lowered to the room that there is.
    const float gain = smooth_step(0, 20, distance_m) * std::min(1.0f, base_m / (2 * shape.fine_relief_m + 1e-3f));
    const float relief_m = soft_floor(base_m + side * gain * cell.fine_m, 0.2f * base_m, 0.25f * base_m);

    // The first cells are the profile alone, so the shore is gentle on any grid and with any margin.
    const float inland = smooth_step(shape.cell_m, std::max(4 * shape.cell_m, 10.0f), distance_m);
    return side * std::max(glm::mix(coast_m, relief_m, inland), 0.02f);
}

} // namespace ts::world
