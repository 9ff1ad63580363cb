#include "world/sea/sea.hpp"

#include "core/parallel.hpp"
#include "world/sea/shore.hpp"
#include "world/sea/tectonics.hpp"

namespace ts::world {
namespace {

/// The broad relief on one side of the shore, each cell counted by |w|.
struct SideRelief {
    float mean_m = 0;
    float deviation_m = 0;
    float peak_m = 0; ///< the highest, above the mean
};

SideRelief measure_side(const Grid<float>& broad_m, const Grid<float>& w, float side) {
    double weight = 0;
    double sum = 0;
    double squares = 0;
    for (std::size_t i = 0; i < w.cells.size(); ++i) {
        const double share = std::max(side * w.cells[i], 0.0f);
        weight += share;
        sum += share * broad_m.cells[i];
        squares += share * broad_m.cells[i] * broad_m.cells[i];
    }
    const double mean = sum / weight;
    SideRelief relief{static_cast<float>(mean),
                      static_cast<float>(std::sqrt(std::max(squares / weight - mean * mean, 0.0)))};
    for (std::size_t i = 0; i < w.cells.size(); ++i) {
        relief.peak_m = std::max(relief.peak_m, std::max(side * w.cells[i], 0.0f) * (broad_m.cells[i] - relief.mean_m));
    }
    return relief;
}

float rms_difference(const Grid<float>& a, const Grid<float>& b) {
    double squares = 0;
    for (std::size_t i = 0; i < a.cells.size(); ++i) squares += (a.cells[i] - b.cells[i]) * (a.cells[i] - b.cells[i]);
    return static_cast<float>(std::sqrt(squares / static_cast<double>(a.cells.size())));
}

/// How far the crust moves, and where the sea then stands.
struct CrustPlan {
    float depth_m = 0;
    float s = 0;
    float step_m = 0;
    float level_m = 0;
    float bed_mean_m = 0;
    float bed_gain = 1; ///< below 1 where the sea is too shallow for the terrain's hills
};

CrustPlan plan_crust(const Grid<float>& broad_m, const Grid<float>& w, const scene::SeaSettings& settings) {
    constexpr float drowned_share = 0.78f; // of the depth, that the highest hill on the bed may take
    const SideRelief bed = measure_side(broad_m, w, -1);
    const SideRelief land = measure_side(broad_m, w, 1);

    CrustPlan plan;
    const float deepest_m = 0.55f * settings.margin_m; // more would make the margin a precipice
    plan.depth_m = settings.depth_m.value_or(std::min(std::max(bed.peak_m / drowned_share, 20.0f), deepest_m));
    plan.bed_mean_m = bed.mean_m;
    plan.bed_gain = std::min(1.0f, drowned_share * plan.depth_m / std::max(bed.peak_m, 1e-3f));
    plan.s = water_area_coefficient(w);
    const float land_height_m = 0.12f * settings.margin_m + 1.2f * land.deviation_m;
    plan.step_m = std::max(land_height_m + plan.depth_m - (land.mean_m - bed.mean_m), 0.25f * plan.depth_m);
    plan.level_m = bed.mean_m + tectonic_change_m(-1, plan.s, plan.step_m) + plan.depth_m;
    return plan;
}

/// The broad relief above sea level, once tectonics has moved it as far as it moves the cells beyond the margin.
float moved_broad_m(float broad_m, float w, const CrustPlan& plan) {
    if (w < 0) broad_m = plan.bed_mean_m + plan.bed_gain * (broad_m - plan.bed_mean_m);
    return broad_m + tectonic_change_m(std::copysign(1.0f, w), plan.s, plan.step_m) - plan.level_m;
}

} // namespace

Sea deform_to_coast(Heightfield& ground, CoastMask land, const scene::SeaSettings& settings) {
    Grid<float>& heights_m = ground.heights_m;
    const Grid<float> distance_m = shore_distances_m(land, ground.cell_m);
    Grid<float> w = distance_m;
    for (float& cell : w.cells) cell = water_map(cell, settings.margin_m);

    const float broad_cells = std::max(2.0f, 0.2f * settings.margin_m / ground.cell_m);
    const Heightfield broad{blur(heights_m, broad_cells), ground.cell_m};
    const CrustPlan plan = plan_crust(broad.heights_m, w, settings);
    const Grid<float> cliffs = place_cliffs(distance_m, broad, settings.cliffs);
    const ShoreShape shape{ground.cell_m, settings.margin_m, plan.depth_m, rms_difference(heights_m, broad.heights_m)};

    Grid<float> above_sea_m(heights_m.rows, heights_m.cols);
    parallel_for(heights_m.rows, [&](int row) {
        for (std::size_t i = heights_m.index(row, 0); i < heights_m.index(row + 1, 0); ++i) {
            const float broad_m = broad.heights_m.cells[i];
            const ShoreCell cell{distance_m.cells[i], w.cells[i], cliffs.cells[i],
                                 moved_broad_m(broad_m, w.cells[i], plan), heights_m.cells[i] - broad_m};
            above_sea_m.cells[i] = height_above_sea_m(cell, shape);
        }
    });

    // Equation 1: the whole crust, and the sea with it, floats up or down by what the correction took or added.
    double surplus_m = 0;
    for (std::size_t i = 0; i < w.cells.size(); ++i) surplus_m += heights_m.cells[i] - above_sea_m.cells[i];
    const auto level_m = static_cast<float>(surplus_m / static_cast<double>(w.cells.size()));

    Sea sea{.land = std::move(land),
            .change_m = std::move(above_sea_m),
            .water_level_m = level_m,
            .depth_m = plan.depth_m,
            .water_share = plan.s,
            .speed_mps = plan.step_m / decayed_time_s(settings.decay, deformation_duration_s),
            .decay = settings.decay};
    for (std::size_t i = 0; i < w.cells.size(); ++i) {
        const float final_m = level_m + sea.change_m.cells[i];
        sea.change_m.cells[i] = final_m - heights_m.cells[i];
        heights_m.cells[i] = final_m;
    }
    return sea;
}

float deformation_share(const Sea& sea, float time) {
    return decayed_time_s(sea.decay, std::clamp(time, 0.0f, 1.0f) * deformation_duration_s) /
           decayed_time_s(sea.decay, deformation_duration_s);
}

Grid<float> deformed_heights_at(const Sea& sea, const Heightfield& final_ground, float time) {
    const float to_come = 1 - deformation_share(sea, time);
    Grid<float> heights_m = final_ground.heights_m;
    for (std::size_t i = 0; i < heights_m.cells.size(); ++i) heights_m.cells[i] -= to_come * sea.change_m.cells[i];
    return heights_m;
}

} // namespace ts::world
