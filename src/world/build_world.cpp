#include <string>

#include "core/stopwatch.hpp"
#include "world/stages/stages.hpp"

namespace ts::world {

World build_world(const scene::Scene& scene, const Progress& progress) {
    World world;
    world.scene = scene;
    world.scenery.look = scene.look;
    world.scenery.water_level_m = scene.terrain.water_level_m;

    const auto run = [&](const std::string& name, auto stage, auto ran) {
        progress.report(name, 0);
        const Stopwatch stopwatch;
        stage(world, progress);
        const std::string key = "seconds." + name;
        if (ran()) world.report.set(key, world.report.number(key).value_or(0) + stopwatch.seconds());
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
    run("scenery", nature_stage, always);
    run("scenery", landmark_stage, always);
    run("scenery", marine_stage, always);
    run("scenery", distance_stage, always);

    world.report.set("cell_m", world.ground().cell_m);
    if (const auto level_m = world.water_level_m()) {
        world.report.set("water_level_m", *level_m);
    } else {
        world.report.set_null("water_level_m");
    }
    return world;
}

} // namespace ts::world
