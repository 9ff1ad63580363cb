#include "world/terrain/outlets.hpp"

#include <cassert>
#include <cstdint>
#include <limits>

#include "core/parallel.hpp"
#include "world/terrain/drainage.hpp"
#include "world/terrain/flow_tree.hpp"
#include "world/terrain/grid_math.hpp"

namespace ts::world {
namespace {

constexpr float river_grade = 0.004f;
/// A cut is blurred, so it aims below the water to end near it.
constexpr float outlet_depth_m = 0.7f;
constexpr float no_floor_m = std::numeric_limits<float>::lowest();

/// The surface that water runs over: on a lake, that is the lake's.
Grid<float> with_lakes_full(Grid<float> heights_m, float lake_m) {
    if (lake_m == no_floor_m) return heights_m;
    parallel_cells(heights_m.cells.size(),
                   [&](std::size_t i) { heights_m.cells[i] = std::max(heights_m.cells[i], lake_m); });
    return heights_m;
}

/// Widens each amount into a rounded cone that loses `fall` in each cell.
Grid<float> spread_out(Grid<float> amounts, float fall) {
    const int last = amounts.cols - 1;
    const float slanted_fall = 1.414f * fall;
    const auto sweep = [&](int direction) {
        for (int i = 0; i < amounts.rows; ++i) {
            const int row = direction > 0 ? i : amounts.rows - 1 - i;
            float* own = &amounts(row, 0);
            const float* behind = &amounts.clamped(row - direction, 0);
            int col = direction > 0 ? 0 : last;
            float previous = own[col];
            for (int j = 0; j <= last; ++j, col += direction) {
                const float slanted = std::max(behind[std::max(col - 1, 0)], behind[std::min(col + 1, last)]);
                const float from_behind = std::max(behind[col] - fall, slanted - slanted_fall);
                previous = own[col] = std::max(std::max(own[col], from_behind), previous - fall);
            }
        }
    };
    sweep(1);
    sweep(-1);
    return blur(std::move(amounts), 1);
}

/// One round of opening hollows.
struct OutletRound {
    float detour_m = 0;      ///< a way out goes round ground that stays, unless that means a cut this much deeper
    bool only_fixed = false; ///< opens only hollows that drown ground which stays, since silt cannot mend those
};

/// The hollows of a surface, and the ways out of them.
struct Hollows {
    Grid<float> surface_m;
    Grid<float> brim_m;
    std::vector<std::uint8_t> stays;  ///< ground that no cut may lower
    std::vector<std::uint8_t> opened; ///< cells that this round drains
    std::vector<int> way_out;         ///< for each cell, the next
    FlowOrder order;                  ///< along those ways
};

Hollows find_hollows(Grid<float> surface_m, const Grid<float>& freedom, OutletRound round) {
    constexpr float shallow_m = 0.6f; // silt alone deals with less
    const std::size_t count = surface_m.cells.size();
    assert(freedom.cells.size() == count);
    Hollows hollows{std::move(surface_m)};
    const auto find_ways_out = [&] {
        Grid<float> walled_m = hollows.surface_m;
        hollows.stays.resize(count);
        parallel_cells(count, [&](std::size_t i) {
            hollows.stays[i] = freedom.cells[i] < 0.2f ? 1 : 0;
            if (hollows.stays[i] != 0) walled_m.cells[i] += round.detour_m;
        });
        FlowTree tree = flow_tree(walled_m);
        hollows.order = tree_order(walled_m, tree);
        hollows.way_out = std::move(tree.parent);
    };
    const auto find_depths = [&] {
        hollows.brim_m = fill_depressions(hollows.surface_m);
        hollows.opened.resize(count);
        parallel_cells(count, [&](std::size_t i) {
            const bool deep = hollows.brim_m.cells[i] - hollows.surface_m.cells[i] > shallow_m;
            hollows.opened[i] = deep && (!round.only_fixed || freedom.cells[i] < 0.01f) ? 1 : 0;
        });
    };
    run_together({find_ways_out, find_depths});
    return hollows;
}

/// The change that one round of silting and cutting makes. No cut goes below `lake_m`.
Grid<float> outlet_change_m(const Hollows& hollows, float cell_m, float lake_m) {
    constexpr float silted_share = 0.3f;
    constexpr float bank_slope = 0.22f;
    const std::vector<float>& heights = hollows.surface_m.cells;
    const float fall_m = river_grade * cell_m;

    // Ground that stays is a sill: nothing upstream can drain below it.
    std::vector<float> sill(heights.size(), no_floor_m);
    std::vector<float> bed(heights.size(), INFINITY);
    Grid<float> silt(hollows.surface_m.rows, hollows.surface_m.cols);
    hollows.order.from_outlets([&](int cell) {
        const bool stays = hollows.stays[cell] != 0;
        sill[cell] = stays ? heights[cell] : sill[hollows.way_out[cell]] + fall_m;
        if (hollows.opened[cell] == 0) return;
        if (!stays && heights[cell] > lake_m) {
            const float depth_m = hollows.brim_m.cells[cell] - heights[cell];
            silt.cells[cell] = std::clamp(sill[cell] - heights[cell], silted_share * depth_m, depth_m);
        }
        bed[cell] = heights[cell] + silt.cells[cell];
    });
    Grid<float> cut(silt.rows, silt.cols);
    hollows.order.from_ridges([&](int cell) {
        const int next = hollows.way_out[cell];
        const float silted_m = heights[cell] + silt.cells[cell];
        if (bed[cell] > silted_m && hollows.brim_m.cells[cell] <= heights[cell]) return; // it drains from here
        cut.cells[cell] = std::max(0.0f, silted_m - bed[cell]);
        bed[next] = std::min(bed[next], std::max({bed[cell] - fall_m, sill[next], lake_m}));
    });
    run_together(
        {[&] { cut = spread_out(std::move(cut), bank_slope * cell_m); }, [&] { silt = blur(std::move(silt), 1); }});
    add_scaled(silt, cut, -1);
    return silt;
}

/// Picked rather than averaged, so that a narrow strip which must stay is not lost.
Grid<float> coarse_freedom(const Grid<float>& freedom, int side) {
    Grid<float> coarse(side, side, 1);
    if (freedom.empty()) return coarse;
    const float step = static_cast<float>(freedom.rows - 1) / static_cast<float>(side - 1);
    parallel_rows(coarse, [&](int row) {
        for (int col = 0; col < side; ++col) {
            coarse(row, col) = sample_bilinear(freedom, static_cast<float>(row) * step, static_cast<float>(col) * step);
        }
    });
    return coarse;
}

} // namespace

void cut_outlets(Heightfield& ground, const OutletRules& rules, ProgressPart progress) {
    constexpr float work_cell_m = 9;
    constexpr int most_side = 1025;
    Grid<float>& heights = ground.heights_m;
    assert(rules.freedom.empty() || rules.freedom.cells.size() == heights.cells.size());
    const float size_m = ground.size_m().x;
    const int side = std::clamp(static_cast<int>(size_m / work_cell_m), 2, std::min(heights.rows, most_side));
    const float cell_m = size_m / static_cast<float>(side - 1);
    const float lake_m = rules.water_level_m ? *rules.water_level_m - outlet_depth_m : no_floor_m;
    const Grid<float> freedom = coarse_freedom(rules.freedom, side);
    std::vector<OutletRound> rounds(4, {2, false});
    if (!rules.freedom.empty()) rounds.insert(rounds.begin(), 2, {25, true});

    Grid<float> land = resample(heights, side, side);
    Grid<float> total(side, side);
    int done = 0;
    for (const OutletRound round : rounds) {
        progress.report(done++, static_cast<int>(rounds.size()));
        const Hollows hollows = find_hollows(with_lakes_full(land, lake_m), freedom, round);
        const Grid<float> change = outlet_change_m(hollows, cell_m, lake_m);
        parallel_cells(total.cells.size(), [&](std::size_t i) {
            total.cells[i] += change.cells[i];
            land.cells[i] += change.cells[i] * freedom.cells[i];
        });
    }
    total = resample(total, heights.rows, heights.cols);
    parallel_cells(total.cells.size(), [&](std::size_t i) {
        heights.cells[i] += total.cells[i] * (rules.freedom.empty() ? 1 : rules.freedom.cells[i]);
    });
}

void silt_hollows(Heightfield& ground, const OutletRules& rules) {
    std::vector<float>& heights = ground.heights_m.cells;
    assert(rules.freedom.empty() || rules.freedom.cells.size() == heights.size());
    Grid<float> surface = with_lakes_full(ground.heights_m, rules.water_level_m.value_or(no_floor_m));
    const FlowTree tree = flow_tree(surface);
    const float fall_m = river_grade / 4 * ground.cell_m;
    tree_order(surface, tree).from_outlets([&](int cell) {
        const int parent = tree.parent[cell];
        const bool in_lake = surface.cells[cell] > heights[cell];
        if (parent == cell || in_lake) return;
        const float freedom = rules.freedom.empty() ? 1 : rules.freedom.cells[cell];
        heights[cell] += freedom * std::max(0.0f, surface.cells[parent] + fall_m - heights[cell]);
        surface.cells[cell] = heights[cell];
    });
}

void silt_dammed_lakes(Heightfield& ground, const OutletRules& rules) {
    constexpr float natural_share = 0.012f;
    constexpr float dam_m = 2;
    if (!rules.water_level_m || share_in_hollows(ground.heights_m, rules.water_level_m) < natural_share) return;
    const float level_m = *rules.water_level_m;
    const Grid<float> brim_m = fill_depressions(ground.heights_m);
    for (std::size_t i = 0; i < brim_m.cells.size(); ++i) {
        if (brim_m.cells[i] > level_m + dam_m) ground.heights_m.cells[i] = std::max(ground.heights_m.cells[i], level_m);
    }
    silt_hollows(ground, rules);
}

} // namespace ts::world
