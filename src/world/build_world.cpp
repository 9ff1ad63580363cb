#include <string>

#include "core/stopwatch.hpp"
#include "platform/process.hpp"
#include "world/stages/stages.hpp"

namespace ts::world {
namespace {

void add_stage_seconds(Report& report, const std::string& name, const Stopwatch& stopwatch) {
    const std::string key = "seconds." + name;
    report.set(key, report.number(key).value_or(0) + stopwatch.seconds());
}

} // namespace

World build_land(const scene::Scene& scene, const Progress& progress) {
    platform::keep_freed_memory(); // large grids come and go by the hundred, and fresh pages come on one core
    World world;
    world.scene = scene;
    world.scenery.look = scene.look;
    world.scenery.water_level_m = scene.terrain.water_level_m;

    const auto run = [&](const std::string& name, auto stage, auto ran) {
        progress.report(name, 0);
        const Stopwatch stopwatch;
        stage(world, progress);
        if (ran()) add_stage_seconds(world.report, name, stopwatch);
    };
    const auto always = [] { return true; };
    const auto has_route = [&] { return world.route.has_value(); };
    const auto has_sea = [&] { return world.sea != nullptr; };

    run("route", plan_stage, has_route);
    world.scenery.cover = Grid<Cover>(world.ground().heights_m.rows, world.ground().heights_m.cols);
    run("terrain", terrain_stage, always);
    run("sea", sea_stage, has_sea);
    run("terrain", sculpt_stage, always);
    run("route", route_stage, has_route);
    run("city", city_stage, [&] { return world.city != nullptr; });
    run("floor", floor_stage, [&] { return world.floor != nullptr; });
    return world;
}

void add_scenery(World& world, const Progress& progress) {
    const Stopwatch stopwatch;
    const auto run = [&](float share_done, auto stage) {
        progress.report("scenery", share_done);
        stage(world, progress);
    };
    run(0, nature_stage);
    run(0.75f, landmark_stage);
    run(0.78f, marine_stage);
    run(0.8f, distance_stage);
    add_stage_seconds(world.report, "scenery", stopwatch);

    world.report.set("cell_m", world.ground().cell_m);
    if (const auto level_m = world.water_level_m()) {
        world.report.set("water_level_m", *level_m);
    } else {
        world.report.set_null("water_level_m");
    }
}

World build_world(const scene::Scene& scene, const Progress& progress) {
    World world = build_land(scene, progress);
    add_scenery(world, progress);
    return world;
}

} // namespace ts::world
