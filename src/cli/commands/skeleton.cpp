#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "cli/commands/commands.hpp"
#include "cli/terminal_progress.hpp"
#include "core/error.hpp"
#include "core/stopwatch.hpp"
#include "core/text.hpp"
#include "formats/meshes/floor_file.hpp"
#include "formats/pictures/image_file.hpp"
#include "formats/text/json.hpp"
#include "game/activities/walk/skeleton_picture.hpp"
#include "game/activities/walk/world_map.hpp"
#include "platform/files.hpp"
#include "scene/scene_file.hpp"
#include "world/world.hpp"

namespace ts::cli {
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

navigation::WalkMap map_to_show(const SceneArguments& arguments, const std::vector<Viewpoint>& viewpoints) {
    const std::string extension = extension_of(arguments.file);
    const bool is_json = extension == ".json" || extension == ".jsonc";
    if (is_json && !formats::is_floor_file(arguments.file)) {
        const scene::Scene scene = scene::read_scene(arguments.file, arguments.overrides);
        return game::walk_map_of(world::build_world(scene, terminal_progress()), terminal_progress());
    }
    const scene::WalkSettings settings =
        scene::parse_scene(R"({"version": 1, "mode": "walk"})", arguments.file, arguments.overrides).walk;
    const Floor floor = formats::read_floor(arguments.file, settings.floor_scale);
    return game::walk_map_of(floor, settings, arguments.file,
                             viewpoints.empty() ? std::nullopt : std::optional(viewpoints.front().point));
}

navigation::Spot spot_of(const navigation::WalkMap& map, const Viewpoint& viewpoint, const Path& file) {
    const auto spot = navigation::locate(map.area, viewpoint.point, viewpoint.height_m);
    if (spot && (!viewpoint.height_m || !map.area.surface.empty())) return *spot;
    const MapPoint nearest = navigation::nearest_point_of(map.area.mesh, viewpoint.point);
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
double mean_query_us(const navigation::WalkMap& map, const Viewpoint& viewpoint, int repeats) {
    navigation::View view;
    Ring outline;
    const auto query = [&] {
        navigation::look_around(map.area.mesh, *navigation::locate(map.area, viewpoint.point, viewpoint.height_m),
                                view);
        navigation::outline_of(view, outline);
    };
    query();
    const Stopwatch stopwatch;
    for (int i = 0; i < repeats; ++i) query();
    return stopwatch.seconds() * 1e6 / repeats;
}

formats::Json point_json(MapPoint point) {
    const MapPoint rounded = glm::round(point * 1e9) / 1e9 + 0.0;
    return {rounded.x, rounded.y};
}

formats::Json points_json(std::span<const MapPoint> points) {
    formats::Json list = formats::Json::array();
    for (const MapPoint point : points) list.push_back(point_json(point));
    return list;
}

formats::Json view_json(const navigation::Forecast& forecast, double query_us) {
    Ring outline, waypoints, directions;
    navigation::outline_of(forecast.view, outline);
    for (const navigation::Waypoint& waypoint : forecast.waypoints) {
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

formats::Json map_json(const navigation::WalkMap& map) {
    formats::Json json{{"version", 1}, {"nodes", formats::Json::array()}, {"edges", map.skeleton.edges}};
    for (const navigation::Spot& node : map.skeleton.nodes) {
        json["nodes"].push_back(point_json(node.point));
        if (!map.area.surface.empty())
            json["heights_m"].push_back(std::round(100.0 * navigation::level_height_m(map.area, node)) / 100);
    }
    for (const Ring& ring : navigation::wall_rings(map.area.mesh)) json["walls"].push_back(points_json(ring));
    json["views"] = formats::Json::array();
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
    const navigation::WalkMap map = map_to_show(arguments.floor, viewpoints);

    formats::Json json = map_json(map);
    std::vector<navigation::Forecast> drawn;
    for (const Viewpoint& viewpoint : viewpoints) {
        navigation::Forecast forecast;
        navigation::look_around(map.area.mesh, spot_of(map, viewpoint, file), forecast.view);
        navigation::find_waypoints(map, forecast.view, forecast.waypoints);
        json["views"].push_back(view_json(forecast, mean_query_us(map, viewpoint, 200)));
        if (drawn.size() < most_views_drawn) drawn.push_back(std::move(forecast));
    }
    platform::write_atomically(json_file, formats::json_text(json));
    formats::write_png(arguments.out / "skeleton.png", game::skeleton_picture(map, drawn));
    fmt::print("{:.0f} m2 walkable, {} obstacles; {} nodes, {} edges; written to {}\n",
               navigation::area_m2(map.area.mesh), navigation::obstacle_count(map.area.mesh), map.skeleton.nodes.size(),
               map.skeleton.edges.size(), arguments.out.string());
    return 0;
}

} // namespace ts::cli
