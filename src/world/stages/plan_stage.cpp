#include <fmt/format.h>

#include "core/error.hpp"
#include "core/random.hpp"
#include "formats/workouts/workout_file.hpp"
#include "platform/folders.hpp"
#include "scene/modes.hpp"
#include "world/route/layout.hpp"
#include "world/stages/stages.hpp"

namespace ts::world {
namespace {

constexpr float plain_map_size_m = 1024;
constexpr float largest_cell_m = 4;

/// Enough for cells of 4 m, and finer cells on a small map, where they cost little.
int default_resolution(float size_m) {
    constexpr int block = 32;
    const float cells = std::max(size_m / largest_cell_m, std::min(size_m, 512.0f));
    return std::min(block * static_cast<int>(std::ceil(cells / block)) + 1, scene::max_terrain_resolution);
}

Path workout_file(const scene::Scene& scene) {
    if (!scene.route.workout.empty() || !scene::needs_of(scene.mode).route) return scene.route.workout;
    return platform::data_folder() / "config" / "workouts" / "gentle-hills.csv";
}

RoutePlan default_plan(const scene::Scene& scene, const Route& unrolled, std::optional<float> size_m,
                       ProgressPart progress) {
    try {
        return plan_route(unrolled, derive_seed(scene.seed, 'r'), size_m, progress);
    } catch (const LayoutError& error) {
        throw InputError(scene.file.string(), "terrain.size_m", error.what(),
                         "Make the map larger, or leave the key out so that it fits the route.");
    }
}

/// The map keeps the size of the seed's own route while the points stay on it, so dragging one leaves the land alone.
RoutePlan designed_plan(const scene::Scene& scene, const Route& unrolled, std::optional<float> size_m,
                        ProgressPart progress) {
    float farthest_m = 0;
    for (const Vec2 point : scene.route.points_m) farthest_m = std::max({farthest_m, point.x, point.y});
    if (size_m) return {scene.route.points_m, *size_m};
    const float usual_m = default_plan(scene, unrolled, {}, progress).size_m;
    const float grown_m = std::min(farthest_m + map_margin_m, scene::max_terrain_size_m);
    return {scene.route.points_m, farthest_m > usual_m ? grown_m : usual_m};
}

/// Returns the size of the map.
float plan_workout(World& world, const Path& file, std::optional<float> town_map_m, ProgressPart progress) {
    const scene::Scene& scene = world.scene;
    world.workout = formats::read_workout(file, scene.workout);
    world.report.notes.insert(world.report.notes.end(), world.workout->notes.begin(), world.workout->notes.end());
    Route unrolled = unrolled_route(*world.workout);

    const bool designed = !scene.route.points_m.empty();
    const auto plan_for = designed ? designed_plan : default_plan;
    RoutePlan plan = plan_for(scene, unrolled, scene.terrain.size_m, progress.part(0, 0.6f));
    if (!scene.terrain.size_m && town_map_m > plan.size_m)
        plan = plan_for(scene, unrolled, town_map_m, progress.part(0.6f, 0.8f));
    if (plan.size_m > scene::max_terrain_size_m) {
        throw InputError(file.string(), "",
                         fmt::format("the route needs a map of {:g} m, and the limit is {:g} m", plan.size_m,
                                     scene::max_terrain_size_m),
                         "Shorten the workout, or make it less steep.");
    }
    try {
        world.route = lay_out_route(std::move(unrolled), plan.points_m, plan.size_m, progress.part(0.8f, 1));
    } catch (const LayoutError& error) {
        throw InputError(scene.file.string(), designed ? "route.points_m" : "terrain.size_m", error.what(),
                         designed ? "Move the points there apart, make the map larger, or leave the key out."
                                  : "Make the map larger, or try another seed.");
    }
    return plan.size_m;
}

} // namespace

void plan_stage(World& world, const Progress& progress) {
    const scene::Scene& scene = world.scene;
    std::optional<float> town_map_m = city_extent_m(scene);
    if (town_map_m) *town_map_m += 2 * map_margin_m;

    const Path workout = workout_file(scene);
    const float size_m = workout.empty() ? scene.terrain.size_m.value_or(town_map_m.value_or(plain_map_size_m))
                                         : plan_workout(world, workout, town_map_m, {&progress, "route"});
    const int resolution = scene.terrain.resolution.value_or(default_resolution(size_m));
    world.scenery.ground = {Grid<float>(resolution, resolution), size_m / static_cast<float>(resolution - 1)};
    if (world.route && world.ground().cell_m > 1.25f * largest_cell_m) {
        world.report.notes.push_back(fmt::format("The map's cells are {:.1f} m wide, so the ground may miss sudden "
                                                 "changes of incline. Cells of 4 m hold them.",
                                                 world.ground().cell_m));
    }
}

} // namespace ts::world
