#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "app/commands/commands.hpp"
#include "core/error.hpp"
#include "core/json.hpp"
#include "core/stopwatch.hpp"
#include "core/text.hpp"
#include "game/walk/skeleton_picture.hpp"
#include "game/walk/world_map.hpp"
#include "world/scene/scene_file.hpp"
#include "world/world.hpp"

namespace ts {
namespace {

constexpr std::size_t max_viewpoints = 20'000;
constexpr std::size_t most_views_drawn = 8;

struct Viewpoint {
    std::string typed;
    MapPoint point{0};
    std::optional<float> height_m;
};

Viewpoint parse_viewpoint(const std::string& typed, const Path& file) {
    const std::vector<std::string_view> words = split(typed, ',');
    std::vector<double> numbers;
    for (const std::string_view word : words) {
        if (const auto number = parse_number(trim(word)); number && std::abs(*number) < 1e6) numbers.push_back(*number);
    }
    if (numbers.size() != words.size() || numbers.size() < 2 || numbers.size() > 3) {
        throw InputError(
            file.string(), "--from", excerpt(typed) + " is not a point",
            "Write X,Z in metres with decimal points, as in 4.5,2; or X,Y,Z to pick one of a level's floors");
    }
    Viewpoint viewpoint{typed, {numbers.front(), numbers.back()}};
    if (numbers.size() == 3) viewpoint.height_m = static_cast<float>(numbers[1]);
    return viewpoint;
}

WalkMap map_to_show(const SceneArguments& arguments, const std::vector<Viewpoint>& viewpoints) {
    const std::string extension = extension_of(arguments.file);
    const bool is_json = extension == ".json" || extension == ".jsonc";
    if (is_json && !is_floor_file(arguments.file)) {
        return walk_map_of(build_world(read_scene(arguments.file, arguments.overrides)));
    }
    const WalkSettings settings =
        parse_scene(R"({"version": 1, "mode": "walk"})", arguments.file, arguments.overrides).walk;
    const Floor floor = read_floor(arguments.file, settings.floor_scale);
    return walk_map_of(floor, settings, arguments.file,
                       viewpoints.empty() ? std::nullopt : std::optional(viewpoints.front().point));
}

Spot spot_of(const WalkMap& map, const Viewpoint& viewpoint, const Path& file) {
    const auto spot = locate(map.area, viewpoint.point, viewpoint.height_m);
    if (spot && (!viewpoint.height_m || !map.area.surface.empty())) return *spot;
    const MapPoint nearest = nearest_point_of(map.area.mesh, viewpoint.point);
    if (viewpoint.height_m && map.area.surface.empty()) {
        throw InputError(file.string(), "--from",
                         excerpt(viewpoint.typed) + " has three numbers, and this map has one level",
                         "Write X,Z with decimal points, as in 4.5,2");
    }
    throw InputError(
        file.string(), "--from", excerpt(viewpoint.typed) + " is outside the walkable area",
        fmt::format("Choose a point inside it; its edge is nearest at {:.2f},{:.2f}", nearest.x, nearest.y));
}

/// From the point to its polygon, finding its triangle included.
double mean_query_us(const WalkMap& map, const Viewpoint& viewpoint, int repeats) {
    View view;
    Ring outline;
    const auto query = [&] {
        look_around(map.area.mesh, *locate(map.area, viewpoint.point, viewpoint.height_m), view);
        outline_of(view, outline);
    };
    query();
    const Stopwatch stopwatch;
    for (int i = 0; i < repeats; ++i) query();
    return stopwatch.seconds() * 1e6 / repeats;
}

Json point_json(MapPoint point) {
    const MapPoint rounded = glm::round(point * 1e9) / 1e9 + 0.0;
    return {rounded.x, rounded.y};
}

Json points_json(std::span<const MapPoint> points) {
    Json list = Json::array();
    for (const MapPoint point : points) list.push_back(point_json(point));
    return list;
}

Json view_json(const Forecast& forecast, double query_us) {
    Ring outline, waypoints, directions;
    outline_of(forecast.view, outline);
    for (const Waypoint& waypoint : forecast.waypoints) {
        waypoints.push_back(waypoint.point);
        directions.push_back(waypoint.direction);
    }
    return {{"from", point_json(forecast.view.eye.point)},
            {"polygon", points_json(outline)},
            {"area_m2", signed_area(outline)},
            {"waypoints", points_json(waypoints)},
            {"directions", points_json(directions)},
            {"query_us", std::round(query_us * 1000) / 1000}};
}

Json map_json(const WalkMap& map) {
    Json json{{"version", 1}, {"nodes", Json::array()}, {"edges", map.skeleton.edges}};
    for (const Spot& node : map.skeleton.nodes) {
        json["nodes"].push_back(point_json(node.point));
        if (!map.area.surface.empty())
            json["heights_m"].push_back(std::round(100.0 * level_height_m(map.area, node)) / 100);
    }
    for (const Ring& ring : wall_rings(map.area.mesh)) json["walls"].push_back(points_json(ring));
    json["views"] = Json::array();
    return json;
}

} // namespace

int run_skeleton(const SkeletonArguments& arguments) {
    const Path& file = arguments.floor.file;
    const Path json_file = arguments.out / "skeleton.json";
    if (std::error_code missing; std::filesystem::equivalent(file, json_file, missing)) {
        throw InputError(file.string(), "--out", "the skeleton would overwrite this, its own input",
                         "Choose another folder");
    }
    if (arguments.from.size() > max_viewpoints) {
        throw InputError(file.string(), "--from", fmt::format("there are more than {} points", max_viewpoints),
                         "Give fewer");
    }
    std::vector<Viewpoint> viewpoints;
    viewpoints.reserve(arguments.from.size());
    for (const std::string& typed : arguments.from) viewpoints.push_back(parse_viewpoint(typed, file));
    const WalkMap map = map_to_show(arguments.floor, viewpoints);

    Json json = map_json(map);
    std::vector<Forecast> drawn;
    for (const Viewpoint& viewpoint : viewpoints) {
        Forecast forecast;
        look_around(map.area.mesh, spot_of(map, viewpoint, file), forecast.view);
        find_waypoints(map, forecast.view, forecast.waypoints);
        json["views"].push_back(view_json(forecast, mean_query_us(map, viewpoint, 200)));
        if (drawn.size() < most_views_drawn) drawn.push_back(std::move(forecast));
    }
    write_atomically(json_file, json_text(json));
    write_png(arguments.out / "skeleton.png", skeleton_picture(map, drawn));
    fmt::print("{:.0f} m2 walkable, {} obstacles; {} nodes, {} edges; written to {}\n", area_m2(map.area.mesh),
               obstacle_count(map.area.mesh), map.skeleton.nodes.size(), map.skeleton.edges.size(),
               arguments.out.string());
    return 0;
}

} // namespace ts
