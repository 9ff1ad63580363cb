#include "game/activities/tour/stops.hpp"

#include <fmt/core.h>

#include "core/error.hpp"
#include "world/city/city.hpp"
#include "world/world.hpp"

namespace ts::game {
namespace {

constexpr int own_stop_count = 6;
constexpr float body_radius_m = 0.25f;

[[noreturn]] void fail_stop(const Path& file, std::size_t index, const std::string& cause, const std::string& fix) {
    throw InputError(file.string(), fmt::format("study.stops[{}]", index), cause, fix);
}

std::string nearest_road_fix(const world::City& city, Vec2 point_m) {
    const world::CityTile* nearest = nullptr;
    for (const world::CityTile& tile : city.tiles) {
        if (tile.kind != world::TileKind::road) continue;
        if (!nearest || glm::distance(tile.centre_m, point_m) < glm::distance(nearest->centre_m, point_m))
            nearest = &tile;
    }
    if (!nearest || city.tile_index.empty()) return "Move it to a road or a park";
    return fmt::format("Move it to a road or a park, such as the tile [{}, {}]", nearest->col, nearest->row);
}

world::CitySpot spot_of_tile(glm::ivec2 tile, const world::City* city, const Path& file, std::size_t index) {
    if (!city || city->tile_index.empty())
        fail_stop(file, index, "the stop is on a tile, but the scene has no town of layers",
                  R"(Set city.layers.main, or give the stop "at_m": [x, z])");
    const std::string name = fmt::format("the tile [{}, {}]", tile.x, tile.y);
    if (!city->tile_index.contains(tile.y, tile.x))
        fail_stop(
            file, index, name + " is outside the town",
            fmt::format("Give a column below {} and a row below {}", city->tile_index.cols, city->tile_index.rows));
    const world::CityTile* found = world::find_tile(*city, tile.x, tile.y);
    const bool in_house = found != nullptr && found->kind == world::TileKind::house;
    if (const auto spot = world::spot_on_tile(*city, tile.x, tile.y); spot && !in_house) return *spot;
    fail_stop(file, index, name + (in_house ? " is inside a house" : " has no road or park to stand on"),
              nearest_road_fix(*city, world::tile_centre_m(*city, tile.x, tile.y)));
}

/// Why nobody can stand there; empty if they can.
std::string_view hindrance_at(const world::World& world, Vec2 point_m) {
    const Vec2 size_m = world.ground().size_m();
    const bool off_map = glm::any(glm::lessThan(point_m, Vec2(0))) || glm::any(glm::greaterThan(point_m, size_m));
    if (off_map) return "off the map";
    if (height_at(world.ground(), point_m) < world.water_level_m().value_or(-1e9f)) return "under water";
    if (world.city && !world::is_walkable(*world.city, point_m, body_radius_m))
        return "inside a house or another obstacle";
    return "";
}

Rig standing_at(const world::World& world, Vec2 point_m, float yaw_rad) {
    const float floor_m = std::max(height_at(world.ground(), point_m), world.water_level_m().value_or(-1e9f));
    return {at_height(point_m, floor_m), yaw_rad};
}

Rig place_stop(const world::World& world, std::size_t index) {
    const scene::Stop& stop = world.scene.study.stops[index];
    if (stop.tile) {
        const world::CitySpot spot = spot_of_tile(*stop.tile, world.city.get(), world.scene.file, index);
        return standing_at(world, spot.position_m, spot.yaw_rad);
    }
    const Vec2 point_m = stop.at_m.value_or(Vec2(0));
    if (const std::string_view hindrance = hindrance_at(world, point_m); !hindrance.empty()) {
        const Vec2 size_m = world.ground().size_m();
        fail_stop(world.scene.file, index, fmt::format("the point [{}, {}] is {}", point_m.x, point_m.y, hindrance),
                  fmt::format("Move it to open ground; the map spans {:.0f} by {:.0f} m", size_m.x, size_m.y));
    }
    return standing_at(world, point_m, 0);
}

/// Faces the next stop, or from the last one, onward.
float yaw_along(const std::vector<Rig>& places, std::size_t index) {
    if (places.size() < 2) return 0;
    const std::size_t from = std::min(index, places.size() - 2);
    return yaw_of(on_map(places[from + 1].origin_m - places[from].origin_m));
}

/// Each is the pavement about six tiles from the last that lies farthest from all before it.
std::vector<Rig> own_stops_in_town(const world::World& world, const world::City& city) {
    const world::CitySpot start = world::start_spot(city);
    std::vector<Rig> places{standing_at(world, start.position_m, start.yaw_rad)};
    while (places.size() < own_stop_count) {
        const world::CityTile* best = nullptr;
        float best_gap_m = 1.5f * city.tile_m();
        for (const world::CityTile& tile : city.tiles) {
            const auto gap_to = [&](const Rig& place) { return glm::distance(tile.centre_m, on_map(place.origin_m)); };
            if (tile.kind != world::TileKind::road || gap_to(places.back()) > 6 * city.tile_m()) continue;
            float gap_m = 1e9f;
            for (const Rig& place : places) gap_m = std::min(gap_m, gap_to(place));
            if (gap_m <= best_gap_m) continue;
            best = &tile;
            best_gap_m = gap_m;
        }
        const auto spot = best ? world::spot_on_tile(city, best->col, best->row) : std::nullopt;
        if (!spot) break;
        places.push_back(standing_at(world, spot->position_m, spot->yaw_rad));
    }
    return places;
}

std::vector<Rig> own_stops_on_route(const world::World& world, const world::Route& route) {
    std::vector<Rig> places;
    for (int stop = 0; stop < own_stop_count; ++stop) {
        const world::RoutePoint point = world::route_at(route, route.length_m() * stop / own_stop_count);
        places.push_back(standing_at(world, on_map(point.position), point.yaw_rad));
    }
    return places;
}

/// The nearest gentle, dry ground on a spiral around the point; the point itself if there is none.
Vec2 open_ground_near(const world::World& world, Vec2 point_m) {
    constexpr int tries = 2000;
    constexpr float golden_angle_rad = 2.39996f;
    for (int step = 0; step < tries; ++step) {
        const float radius_m = world.ground().size_m().x * 0.7f * step / tries;
        const Vec2 place_m = point_m + heading(step * golden_angle_rad) * radius_m;
        if (hindrance_at(world, place_m).empty() && glm::length(gradient_at(world.ground(), place_m)) < 0.3f)
            return place_m;
    }
    return point_m;
}

std::vector<Rig> own_stops_in_country(const world::World& world) {
    const Vec2 middle_m = open_ground_near(world, world.ground().size_m() / 2.0f);
    const float radius_m = std::min(80.0f, world.ground().size_m().x / 4);
    std::vector<Rig> places;
    for (int stop = 0; stop < own_stop_count; ++stop) {
        const Vec2 wished_m = middle_m + heading(2 * pi * stop / own_stop_count) * radius_m;
        places.push_back(standing_at(world, open_ground_near(world, wished_m), 0));
    }
    for (std::size_t index = 0; index < places.size(); ++index) places[index].yaw_rad = yaw_along(places, index);
    return places;
}

} // namespace

void check_stop_tiles(const std::vector<scene::Stop>& stops, const world::City* city, const Path& scene_file) {
    for (std::size_t index = 0; index < stops.size(); ++index)
        if (stops[index].tile) spot_of_tile(*stops[index].tile, city, scene_file, index);
}

std::optional<Vec2> stop_point_m(const scene::Stop& stop, const world::World& world) {
    if (!stop.tile) return stop.at_m;
    if (!world.city) return std::nullopt;
    return world::tile_centre_m(*world.city, stop.tile->x, stop.tile->y);
}

std::vector<Rig> place_stops(const world::World& world) {
    const std::vector<scene::Stop>& stops = world.scene.study.stops;
    if (stops.empty()) {
        if (world.city && !world.city->tile_index.empty()) return own_stops_in_town(world, *world.city);
        return world.route ? own_stops_on_route(world, *world.route) : own_stops_in_country(world);
    }
    std::vector<Rig> places;
    places.reserve(stops.size());
    for (std::size_t index = 0; index < stops.size(); ++index) places.push_back(place_stop(world, index));
    for (std::size_t index = 0; index < stops.size(); ++index) {
        if (stops[index].yaw_deg) {
            places[index].yaw_rad = glm::radians(*stops[index].yaw_deg);
        } else if (!stops[index].tile) {
            places[index].yaw_rad = yaw_along(places, index);
        }
    }
    return places;
}

Rig place_near(const world::World& world, const Rig& stop) {
    const Vec2 stop_m = on_map(stop.origin_m);
    // From behind the stop if the way is clear, else from its front or its side.
    for (const float distance_m : {8.0f, 5.0f, 3.0f}) {
        for (const float turn_rad : {0.0f, pi, pi / 2, -pi / 2}) {
            const Vec2 ahead = heading(stop.yaw_rad + turn_rad);
            const Vec2 place_m = stop_m - ahead * distance_m;
            const auto open = [&](float ahead_m) { return hindrance_at(world, place_m + ahead * ahead_m).empty(); };
            if (open(0) && open(0.6f) && open(1.2f)) return standing_at(world, place_m, yaw_of(ahead));
        }
    }
    return stop;
}

Rig rig_under(const Pose& head, const Rig& place) {
    const float yaw_rad = wrap_angle(place.yaw_rad - yaw_of(head));
    return {place.origin_m - yaw_rotation(yaw_rad) * at_height(on_map(head.position), 0), yaw_rad};
}

} // namespace ts::game
