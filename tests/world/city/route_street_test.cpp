#include <map>
#include <set>

#include <catch2/catch.hpp>

#include "formats/pictures/image_file.hpp"
#include "painted_towns.hpp"
#include "scene/scene_file.hpp"
#include "support/test_files.hpp"
#include "world/city/route_street.hpp"
#include "world/city/town_ground.hpp"
#include "world/stages/stages.hpp"

namespace ts::world {
using namespace ts::test;

namespace {

/// A world up to the point where its town would be built.
World before_town(const std::vector<std::string>& overrides) {
    World world;
    world.scene = scene::read_scene(data_file("cases/hills-gp.json"), overrides);
    plan_stage(world, {});
    world.scenery.cover = Grid<Cover>(world.ground().heights_m.rows, world.ground().heights_m.cols);
    terrain_stage(world, {});
    route_stage(world, {});
    return world;
}

/// Builds the town, and requires the walker's way to be as it was and clear.
void build_town_clear_of_route(World& world) {
    const Heightfield before = world.ground();
    city_stage(world, {});
    REQUIRE(world.city != nullptr);
    CHECK(world.ground().heights_m != before.heights_m);
    int changed = 0;
    int blocked = 0;
    for (const RoutePoint& point : world.route->points) {
        const Vec2 place_m = on_map(point.position);
        changed += height_at(world.ground(), place_m) != height_at(before, place_m) ||
                   gradient_at(world.ground(), place_m) != gradient_at(before, place_m);
        blocked += !is_walkable(*world.city, place_m, 2);
    }
    CHECK(changed == 0);
    CHECK(blocked == 0);
}

/// Three quarters of the tightest circle that a route may have.
Route tight_bend(float turn) {
    Route route;
    for (int metre = 0; metre <= 280; ++metre) {
        const float angle_rad = turn * static_cast<float>(metre) / 60;
        route.points.push_back({static_cast<float>(metre),
                                at_height(town_centre_m + 60.0f * heading(angle_rad - turn * pi / 2), 0), angle_rad});
    }
    return route;
}

} // namespace

TEST_CASE("a street along the route keeps its grade and its way clear, and is the same town on flat ground") {
    World hill = before_town({"city.along_route=true", "terrain.erosion=0"});
    build_town_clear_of_route(hill);
    World flat = before_town({"city.along_route=true", "terrain.source=flat", "route.fit=none"});
    city_stage(flat, {});
    CHECK(flat.city->tiles == hill.city->tiles);
    CHECK(flat.ground().heights_m ==
          Grid<float>(flat.ground().heights_m.rows, flat.ground().heights_m.cols, flat.ground().heights_m(0, 0)));

    std::set<std::pair<int, int>> places;
    std::map<TileKind, int> counts;
    float steepest_plot = 0;
    for (const CityTile& tile : hill.city->tiles) {
        places.emplace(tile.col, tile.row);
        counts[tile.kind] += !tile.on_route;
        steepest_plot = std::max(steepest_plot, glm::length(gradient_at(hill.ground(), tile.centre_m)));
    }
    CHECK(places.size() == hill.city->tiles.size());
    CHECK(counts[TileKind::house] > hill.route->length_m() / hill.city->tile_m());
    CHECK(counts[TileKind::road] > 20);
    CHECK(counts[TileKind::park] > 20);
    CHECK(steepest_plot < 0.35f);
}

TEST_CASE("on the tightest bend no house stands in another or on the pavement, and few plots stay empty") {
    scene::CitySettings settings;
    settings.tile_m = GENERATE(5.0f, 7.0f, 12.0f);
    const Route route = tight_bend(GENERATE(-1.0f, 1.0f));
    const City city = line_route_with_street(route, settings, 3, 2.0f * town_centre_m);
    int frontage = 0;
    int clashes = 0;
    for (const CityTile& tile : city.tiles) {
        frontage += tile.row == 3 || tile.row == 6;
        if (tile.kind != TileKind::house) continue;
        const MapFrame frame{tile.centre_m, tile.yaw_rad};
        const Vec2 half_m(settings.tile_m / 2 - house_gap_m);
        for (const RoutePoint& point : route.points)
            clashes += distance_to_rectangle_m(frame, half_m, on_map(point.position)) < settings.tile_m;
        for (const CityTile& other : city.tiles) {
            if (&other == &tile || other.on_route) continue;
            for (const Vec2 corner : rectangle_corners({other.centre_m, other.yaw_rad}, half_m))
                clashes += distance_to_rectangle_m(frame, half_m, corner) == 0;
        }
    }
    CHECK(clashes == 0);
    CHECK(frontage > 0.85f * 2 * route.length_m() / settings.tile_m);
}

TEST_CASE("a route through a town of layers gets a clear road on unchanged ground") {
    const TempFolder folder;
    formats::write_png(folder.path() / "main.png",
                       city_layer_image(scene::CityLayer::main, random_layers(90, 1)[scene::CityLayer::main]));
    World world = before_town({"city.layers.main=" + (folder.path() / "main.png").string(), "terrain.erosion=0"});
    build_town_clear_of_route(world);
    CHECK_THAT(world.report.notes.back(), Catch::Contains("route crosses the town"));
}

TEST_CASE("a street needs a route") {
    scene::CitySettings settings;
    settings.along_route = true;
    CHECK_THAT(input_error_of([&] { check_city_settings(settings, false, "a.json"); }),
               Catch::Contains("city.along_route"));
}

} // namespace ts::world
