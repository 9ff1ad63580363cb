#include "world/terrain/outlets.hpp"

#include <limits>

#include "world/terrain/drainage.hpp"

namespace ts {
namespace {

constexpr float river_grade = 0.004f;
constexpr float outlet_above_water_m = 0.3f;
constexpr float no_floor_m = std::numeric_limits<float>::lowest();

/// The surface that water runs over: on a lake, that is the lake's.
Grid<float> with_lakes_full(Grid<float> heights_m, std::optional<float> water_level_m) {
    if (!water_level_m) return heights_m;
    for (float& height_m : heights_m.cells) height_m = std::max(height_m, *water_level_m + outlet_above_water_m);
    return heights_m;
}

/// Widens each amount into a rounded cone that loses `fall` in each cell.
Grid<float> spread_out(Grid<float> amounts, float fall) {
    const auto sweep = [&](int direction) {
        for (int i = 0; i < amounts.rows; ++i) {
            for (int j = 0; j < amounts.cols; ++j) {
                const int row = direction > 0 ? i : amounts.rows - 1 - i;
                const int col = direction > 0 ? j : amounts.cols - 1 - j;
                const int behind = row - direction;
                const float straight = std::max(amounts.clamped(behind, col), amounts.clamped(row, col - direction));
                const float slanted = std::max(amounts.clamped(behind, col - 1), amounts.clamped(behind, col + 1));
                amounts(row, col) = std::max({amounts(row, col), straight - fall, slanted - 1.414f * fall});
            }
        }
    };
    sweep(1);
    sweep(-1);
    return blur(std::move(amounts), 1);
}

/// The change that one round of silting and cutting makes.
Grid<float> outlet_change_m(const Heightfield& land, const Grid<float>& freedom, const OutletRules& rules) {
    constexpr float silted_share = 0.3f;
    constexpr float bank_slope = 0.22f;
    const Grid<float> surface = with_lakes_full(land.heights_m, rules.water_level_m);
    const float lake_m = rules.water_level_m ? *rules.water_level_m + outlet_above_water_m : no_floor_m;
    const std::vector<float>& heights = surface.cells;
    const FlowTree tree = flow_tree(surface);
    const float fall_m = river_grade * land.cell_m;

    // Ground that must stay is a sill: nothing upstream can drain below it.
    std::vector<float> brim = heights;
    std::vector<float> sill(heights.size(), no_floor_m);
    Grid<float> silt(surface.rows, surface.cols);
    std::vector<float> bed = heights;
    for (const int cell : tree.order) {
        const int parent = tree.parent[cell];
        const bool stays = freedom.cells[cell] < 0.3f;
        brim[cell] = std::max(brim[cell], brim[parent]);
        sill[cell] = stays ? heights[cell] : sill[parent] + fall_m;
        if (stays || heights[cell] <= lake_m) continue;
        silt.cells[cell] = std::max(silted_share * (brim[cell] - heights[cell]), sill[cell] - heights[cell]);
        bed[cell] += silt.cells[cell];
    }
    Grid<float> cut(surface.rows, surface.cols);
    for (auto cell = tree.order.rbegin(); cell != tree.order.rend(); ++cell) {
        const int parent = tree.parent[*cell];
        cut.cells[*cell] = std::max(0.0f, heights[*cell] + silt.cells[*cell] - bed[*cell]);
        bed[parent] = std::min(bed[parent], std::max({bed[*cell] - fall_m, sill[parent], lake_m}));
    }
    Grid<float> change = blur(std::move(silt), 1);
    cut = spread_out(std::move(cut), bank_slope * land.cell_m);
    for (std::size_t i = 0; i < heights.size(); ++i) change.cells[i] -= cut.cells[i];
    return change;
}

} // namespace

void cut_outlets(Heightfield& ground, const OutletRules& rules) {
    constexpr float work_cell_m = 9;
    constexpr int rounds = 4;
    Grid<float>& heights = ground.heights_m;
    const float shrink = std::min(1.0f, ground.cell_m / work_cell_m);
    const int rows = std::max(2, static_cast<int>(static_cast<float>(heights.rows - 1) * shrink) + 1);
    const int cols = std::max(2, static_cast<int>(static_cast<float>(heights.cols - 1) * shrink) + 1);
    Heightfield land{resample(heights, rows, cols), ground.size_m().x / static_cast<float>(cols - 1)};
    const bool all_free = rules.freedom.empty();
    const Grid<float> freedom = all_free ? Grid<float>(rows, cols, 1) : resample(rules.freedom, rows, cols);

    Grid<float> total(rows, cols);
    for (int round = 0; round < rounds; ++round) {
        const Grid<float> change = outlet_change_m(land, freedom, rules);
        for (std::size_t i = 0; i < total.cells.size(); ++i) {
            total.cells[i] += change.cells[i];
            land.heights_m.cells[i] += change.cells[i] * freedom.cells[i];
        }
    }
    total = resample(total, heights.rows, heights.cols);
    for (std::size_t i = 0; i < total.cells.size(); ++i) {
        heights.cells[i] += total.cells[i] * (all_free ? 1 : rules.freedom.cells[i]);
    }
}

void silt_hollows(Heightfield& ground, const OutletRules& rules) {
    std::vector<float>& heights = ground.heights_m.cells;
    Grid<float> surface = with_lakes_full(ground.heights_m, rules.water_level_m);
    const FlowTree tree = flow_tree(surface);
    const float fall_m = river_grade / 4 * ground.cell_m;
    for (const int cell : tree.order) {
        const int parent = tree.parent[cell];
        const bool in_lake = surface.cells[cell] > heights[cell];
        if (parent == cell || in_lake) continue;
        const float freedom = rules.freedom.empty() ? 1 : rules.freedom.cells[cell];
        heights[cell] += freedom * std::max(0.0f, surface.cells[parent] + fall_m - heights[cell]);
        surface.cells[cell] = heights[cell];
    }
}

} // namespace ts
