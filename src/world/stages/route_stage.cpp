#include "core/random.hpp"
#include "scene/modes.hpp"
#include "world/route/costs.hpp"
#include "world/route/fit.hpp"
#include "world/route/layout.hpp"
#include "world/stages/stages.hpp"
#include "world/terrain/grid_math.hpp"
#include "world/terrain/lakes.hpp"
#include "world/terrain/outlets.hpp"

namespace ts::world {
namespace {

bool is_generated(const scene::TerrainSettings& terrain) {
    return terrain.source == scene::TerrainSource::gan ||
           (terrain.source == scene::TerrainSource::gp && terrain.octaves > 1);
}

bool wants_lakes(const World& world) {
    const scene::TerrainSettings& terrain = world.scene.terrain;
    const bool water_is_designed = world.water_level_m() || scene::needs_of(world.scene.mode).water;
    const bool eroded = is_generated(terrain) && terrain.erosion_or_default() > 0;
    return terrain.lakes && eroded && !water_is_designed;
}

std::vector<Vec2> sculpted_places(const scene::Scene& scene) {
    std::vector<Vec2> places;
    for (const scene::Stroke& stroke : scene.sculpt.strokes) {
        places.insert(places.end(), stroke.points_m.begin(), stroke.points_m.end());
    }
    return places;
}

/// The middle of the map stays dry, since a town stands there or the participant starts there.
void add_lakes_without_route(World& world, ProgressPart progress) {
    constexpr int steps = 8;
    Heightfield& ground = world.scenery.ground;
    const float reach_m = city_extent_m(world.scene).value_or(0) / 2 + 30;
    std::vector<Vec3> dry;
    float lowest_m = INFINITY;
    for (int row = -steps; row <= steps; ++row) {
        for (int col = -steps; col <= steps; ++col) {
            const Vec2 place = ground.size_m() / 2.0f + Vec2(col, row) * reach_m / float{steps};
            dry.push_back(at_height(place, height_at(ground, place)));
            lowest_m = std::min(lowest_m, dry.back().y);
        }
    }
    // A basin's rim may reach the middle, and digging would undo a designer's strokes.
    const float level_m = lake_level_m(ground, lowest_m - 6);
    world.scenery.water_level_m = level_m;
    if (!world.scene.sculpt.strokes.empty()) return;
    const double mean_before_m = mean_of(ground.heights_m);
    sink_lake_basins(ground, level_m, dry);
    cut_outlets(ground, {{}, level_m}, progress.part(0.1f, 0.7f));
    progress.report(0.7f);
    silt_hollows(ground, {{}, level_m});

    // Like a coast, lakes move land about and take none away.
    const auto dug_m = static_cast<float>(mean_before_m - mean_of(ground.heights_m));
    for (float& height_m : ground.heights_m.cells) height_m += dug_m;
    world.scenery.water_level_m = level_m + dug_m;
}

/// The land beside the route stays hilly, unless the scene asks for gentle land or brings its own.
float least_side_slope(const World& world) {
    const scene::TerrainSettings& terrain = world.scene.terrain;
    if (!is_generated(terrain) || world.sea) return 0;
    const float gp_slope = 2.5f * terrain.height_std_m / terrain.length_scale_m;
    return std::min(0.17f,
                    0.8f * (terrain.source == scene::TerrainSource::gan ? world.scene.gan.slope_pct / 100 : gp_slope));
}

FitOptions fit_options(const World& world) {
    constexpr TrailBed street{7, 24};
    const scene::Scene& scene = world.scene;
    return {.bed = scene.city.along_route ? street : TrailBed{},
            .keep_drained =
                scene.terrain.source == scene::TerrainSource::file || scene.terrain.erosion_or_default() > 0,
            .open_views = is_generated(scene.terrain) && !world.sea,
            .add_lakes = wants_lakes(world),
            .least_side_slope = least_side_slope(world),
            .seed = derive_seed(scene.seed, 'h'),
            .sculpted = sculpted_places(scene)};
}

void report_route(World& world) {
    const Route& route = *world.route;
    Report& report = world.report;
    report_costs(report, "after_fit", route_costs(world.ground(), route, world.water_level_m()));
    const FitErrors errors = fit_errors(world.ground(), route);
    report.set("route.length_m", route.length_m());
    report.set("route.worst_height_error_m", errors.worst_height_m);
    report.set("route.grade_error_p95_pct", errors.grade_p95_pct);
    report.set("route.tightest_turn_m", tightest_turn_m(route));
    if (const auto closest_m = closest_pass_m(route)) report.set("route.closest_pass_m", *closest_m);
    report.set("route.embankment_ratio", errors.embankment_ratio);
    report.set("route.side_slope", errors.side_slope);
}

} // namespace

void route_stage(World& world, const Progress& progress) {
    if (!world.route) {
        if (wants_lakes(world)) add_lakes_without_route(world, {&progress, "lakes"});
        return;
    }
    const scene::Scene& scene = world.scene;
    Route& route = *world.route;
    Heightfield& ground = world.scenery.ground;
    const bool flat = scene.terrain.source == scene::TerrainSource::flat;
    const bool fits = scene.route.fit == scene::RouteFit::full && !flat;

    settle_route(route, ground, fits ? world.water_level_m() : std::nullopt);
    report_costs(world.report, "before_fit", route_costs(ground, route, world.water_level_m()));
    if (fits) fit_ground(ground, world.scenery.water_level_m, route, fit_options(world), {&progress, "fit"});
    report_route(world);
    if (flat) {
        for (RoutePoint& point : route.points) point.position.y = height_at(ground, on_map(point.position));
    }
}

} // namespace ts::world
