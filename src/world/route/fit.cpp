#include "world/route/fit.hpp"

#include <cassert>

#include "world/route/costs.hpp"
#include "world/route/kriging.hpp"
#include "world/route/route_field.hpp"
#include "world/route/viewpoints.hpp"
#include "world/terrain/drainage.hpp"
#include "world/terrain/gaussian_process.hpp"
#include "world/terrain/grid_math.hpp"
#include "world/terrain/lakes.hpp"
#include "world/terrain/outlets.hpp"

namespace ts::world {
namespace {

float lowest_point_m(const Route& route) {
    float lowest_m = INFINITY;
    for (const RoutePoint& point : route.points) lowest_m = std::min(lowest_m, point.position.y);
    return lowest_m;
}

/// Only the highest of summits that lie close together gets a view, or each would be cut down for the others.
void open_views(Heightfield& ground, const Route& route, const std::vector<Vec2>& sculpted, ProgressPart progress) {
    const float foot_m = lowest_point_m(route) - 5;
    const auto near = [](Vec2 a, Vec2 b) { return glm::distance(a, b) < 300; };
    for (const RoutePoint& summit : viewpoints_of(route)) {
        progress.report(summit.distance_m / route.length_m());
        const Vec2 place = on_map(summit.position);
        const bool overlooked = std::any_of(route.points.begin(), route.points.end(), [&](const RoutePoint& point) {
            return point.position.y > summit.position.y + 10 && near(on_map(point.position), place);
        });
        const bool is_sculpted =
            std::any_of(sculpted.begin(), sculpted.end(), [&](Vec2 at) { return near(at, place); });
        if (overlooked || is_sculpted) continue;
        open_view(ground, summit.position, foot_m);
    }
}

/// A level workout irons the land flat, above all where a GAN was inverted to match it.
void restore_hills(Heightfield& ground, const Route& route, std::span<const Vec3> line, const FitOptions& options,
                   ProgressPart progress) {
    constexpr float length_m = 190;
    constexpr float std_per_slope_m = 95; // measured beside a route, after fitting
    const float slope = mean_side_slope(ground, route);
    if (slope >= options.least_side_slope) return;
    // Slopes that are independent add as squares.
    const float std_m =
        std_per_slope_m * std::sqrt(options.least_side_slope * options.least_side_slope - slope * slope);
    const GpLandscape hills{ground.heights_m.rows, length_m / ground.cell_m, std_m, 2, {}, options.seed};
    add_scaled(ground.heights_m, sample_landscape(hills, progress).heights_m, 1);
    progress.report(1);
    krige_to_line(ground, line);
}

float add_lakes(Heightfield& ground, const Route& route, const std::vector<Vec2>& sculpted) {
    const float level_m = lake_level_m(ground, lowest_point_m(route));
    std::vector<Vec3> dry;
    for (std::size_t i = 0; i < route.points.size(); i += 30) dry.push_back(route.points[i].position);
    dry.push_back(route.points.back().position);
    for (std::size_t i = 0; i < sculpted.size(); i += 1 + sculpted.size() / 500) {
        dry.push_back(at_height(sculpted[i], height_at(ground, sculpted[i])));
    }
    sink_lake_basins(ground, level_m, dry);
    return level_m;
}

Grid<float> freedom_from(const Grid<NearRoute>& near, float fixed_m, float free_m) {
    Grid<float> freedom(near.rows, near.cols);
    parallel_cells(near.cells.size(),
                   [&](std::size_t i) { freedom.cells[i] = smooth_step(fixed_m, free_m, near.cells[i].distance_m); });
    return freedom;
}

/// The depth of the hollows that the land came with, such as a designer's pond. They are not the fit's to open.
Grid<float> own_hollows_m(const Heightfield& ground, std::optional<float> water_level_m) {
    Grid<float> surface = ground.heights_m;
    if (water_level_m) {
        for (float& height_m : surface.cells) height_m = std::max(height_m, *water_level_m);
    }
    Grid<float> depths_m = fill_depressions(surface);
    add_scaled(depths_m, surface, -1);
    return depths_m;
}

/// Where the route stands out from the land more than a chance line would, brings the land beside it along.
void ease_shoulders(Heightfield& ground, const Route& route, TrailBed bed, const TrailBedCutter& cutter) {
    constexpr float wanted_ratio = 0.7f;
    constexpr float reach_m = 75;
    const float ratio = embankment_ratio(ground, route);
    if (ratio <= wanted_ratio) return;

    Route banks = route;
    for (RoutePoint& point : banks.points) point.position.y = (1 - wanted_ratio / ratio) * bank_height_m(ground, point);
    const Grid<NearRoute> near = near_route(banks, ground, reach_m);
    Grid<float> change_m(near.rows, near.cols);
    parallel_cells(near.cells.size(), [&](std::size_t i) {
        change_m.cells[i] = near.cells[i].height_m * smooth_step(reach_m, shoulder_m, near.cells[i].distance_m);
    });
    change_m = blur(std::move(change_m), 5 / ground.cell_m);
    parallel_cells(near.cells.size(), [&](std::size_t i) {
        ground.heights_m.cells[i] +=
            change_m.cells[i] * smooth_step(bed.level_m - 8, shoulder_m, near.cells[i].distance_m);
    });
    cutter.cut(ground);
}

void shape_verges(Heightfield& ground, const Route& route, TrailBed bed, const TrailBedCutter& cutter,
                  ProgressPart progress) {
    constexpr int passes = 2;
    progress.report(0);
    cutter.cut(ground);
    for (int pass = 1; pass <= passes; ++pass) {
        progress.report(pass, passes + 1);
        ease_shoulders(ground, route, bed, cutter);
    }
}

struct DrainageRules {
    OutletRules for_cuts;
    OutletRules for_silt;
};

/// Neither may touch the trail's bed.
DrainageRules rules_beside(const Route& route, const Heightfield& ground, float edge_m,
                           std::optional<float> water_level_m) {
    const Grid<NearRoute> near = near_route(route, ground, edge_m + 40);
    return {{freedom_from(near, edge_m, edge_m + 40), water_level_m},
            {freedom_from(near, edge_m, edge_m + 12), water_level_m}};
}

} // namespace

void settle_route(Route& route, const Heightfield& ground, std::optional<float> water_level_m) {
    constexpr float freeboard_m = 2.5f;
    float shift_m = median_offset_m(ground, route);
    if (water_level_m) shift_m = std::max(shift_m, *water_level_m + freeboard_m - lowest_point_m(route));
    for (RoutePoint& point : route.points) point.position.y += shift_m;
}

void fit_ground(Heightfield& ground, std::optional<float>& water_level_m, const Route& route, const FitOptions& options,
                ProgressPart progress) {
    const std::vector<Vec3> line = positions_with_run_on(route);
    Grid<float> hollows_m = options.keep_drained ? own_hollows_m(ground, water_level_m) : Grid<float>();

    progress.report(0.05f);
    krige_to_line(ground, line);
    if (options.open_views) open_views(ground, route, options.sculpted, progress.part(0.12f, 0.17f));
    progress.report(0.17f);
    restore_hills(ground, route, line, options, progress.part(0.17f, 0.2f));
    progress.report(0.2f);
    const bool own_lakes = options.add_lakes && !water_level_m;
    if (own_lakes) water_level_m = add_lakes(ground, route, options.sculpted);
    progress.report(0.23f);
    krige_to_line(ground, line);
    const TrailBedCutter cutter(ground, route, options.bed);
    if (!options.keep_drained) {
        shape_verges(ground, route, options.bed, cutter, progress.part(0.3f, 1));
        return;
    }

    progress.report(0.3f);
    const DrainageRules rules = rules_beside(route, ground, options.bed.level_m, water_level_m);
    // The land's own hollows are filled while outlets are cut, and given back afterward.
    const Grid<float>& freedom = rules.for_cuts.freedom;
    assert(hollows_m.cells.size() == freedom.cells.size());
    parallel_cells(freedom.cells.size(), [&](std::size_t i) { hollows_m.cells[i] *= freedom.cells[i]; });
    add_scaled(ground.heights_m, hollows_m, 1);
    cut_outlets(ground, rules.for_cuts, progress.part(0.35f, 0.6f));
    shape_verges(ground, route, options.bed, cutter, progress.part(0.6f, 0.8f));
    progress.report(0.8f);
    silt_hollows(ground, rules.for_silt);
    progress.report(0.9f);
    if (own_lakes) silt_dammed_lakes(ground, rules.for_silt);
    progress.report(0.96f);
    add_scaled(ground.heights_m, hollows_m, -1);
    cutter.cut(ground);
}

} // namespace ts::world
