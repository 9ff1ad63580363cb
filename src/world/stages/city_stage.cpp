#include <fmt/format.h>

#include "core/error.hpp"
#include "formats/pictures/image_file.hpp"
#include "world/city/route_street.hpp"
#include "world/city/tile_rules.hpp"
#include "world/city/town_ground.hpp"
#include "world/city/town_scenery.hpp"
#include "world/stages/stages.hpp"

namespace ts::world {
namespace {

float town_side_m(int cols, int rows, const scene::CitySettings& settings) {
    return static_cast<float>(std::max(cols, rows)) * settings.tile_m;
}

City town_of_layers(World& world) {
    const scene::Scene& scene = world.scene;
    const CityLayers layers = read_city_layers(scene.city);
    const Vec2 map_m = world.ground().size_m();
    const float side_m =
        town_side_m(layers[scene::CityLayer::main].cells.cols, layers[scene::CityLayer::main].cells.rows, scene.city);
    if (side_m > std::min(map_m.x, map_m.y) + 0.01f) {
        throw InputError(scene.file.string(), "terrain.size_m",
                         fmt::format("the town is {:.0f} m across, and the map only {:.0f} m", side_m, map_m.x),
                         "Leave terrain.size_m out or raise it, or lower city.tile_m");
    }
    std::vector<std::string>& notes = world.report.notes;
    for (std::string& note : unused_paint_notes(layers)) notes.push_back(std::move(note));
    City city = world.route ? lay_out_city_around(*world.route, layers, scene.city, scene.seed, map_m / 2.0f)
                            : lay_out_city(layers, scene.city, scene.seed, map_m / 2.0f);
    if (city.tiles.empty())
        notes.emplace_back("The main layer has nothing painted beyond its legend, so the town is empty.");
    if (std::any_of(city.tiles.begin(), city.tiles.end(), [](const CityTile& tile) { return tile.bare; })) {
        notes.emplace_back("The route crosses the town, so the tiles in its way are bare road.");
    }
    world.report.set("city.deepest_earthwork_m",
                     grade_town_site(world.scenery, city, world.route ? &*world.route : nullptr));
    return city;
}

City town_along_route(World& world) {
    const scene::Scene& scene = world.scene;
    if (!scene.city.layers[scene::CityLayer::main].empty()) {
        world.report.notes.emplace_back("city.along_route makes a street of its own, so city.layers is not used.");
    }
    City city = line_route_with_street(*world.route, scene.city, scene.seed, world.ground().size_m());
    terrace_route_street(world.scenery, city, *world.route);
    return city;
}

} // namespace

std::optional<float> city_extent_m(const scene::Scene& scene) {
    if (!scene.city.has_grid()) return std::nullopt;
    const Image plan = formats::read_image(scene.city.layers[scene::CityLayer::main], max_city_side_tiles);
    return town_side_m(plan.cols, plan.rows, scene.city);
}

void city_stage(World& world, const Progress& progress) {
    const scene::CitySettings& settings = world.scene.city;
    check_city_settings(settings, world.route.has_value(), world.scene.file);
    if (!settings.along_route && !settings.has_grid()) return;
    City city = settings.along_route ? town_along_route(world) : town_of_layers(world);
    progress.report("city", 0.5f);
    mark_town_cover(world.scenery, city);
    add_town_scenery(world.scenery, city, world.report);
    world.report.set("city.tiles", static_cast<double>(city.tiles.size()));
    world.city = std::make_shared<const City>(std::move(city));
}

} // namespace ts::world
