// Prints what a file holds, as JSON, after reading it as a run would.
#include <algorithm>

#include <fmt/core.h>

#include "cli/commands/commands.hpp"
#include "core/error.hpp"
#include "core/floor.hpp"
#include "core/report.hpp"
#include "core/workout.hpp"
#include "formats/heightmaps/heightmap_file.hpp"
#include "formats/meshes/floor_file.hpp"
#include "formats/text/json.hpp"
#include "formats/text/known_formats.hpp"
#include "formats/workouts/workout_file.hpp"
#include "game/activities/walk/world_map.hpp"
#include "game/session/scene_check.hpp"
#include "scene/scene_file.hpp"
#include "world/sea/coast_mask.hpp"

namespace ts::cli {
namespace {

/// A file checked by itself is read with the settings of a scene that has only the `--set` keys.
scene::Scene settings_for(const SceneArguments& arguments) {
    return scene::parse_scene(R"({"version": 1, "mode": "treadmill"})", arguments.file, arguments.overrides);
}

Report check_workout(const SceneArguments& arguments) {
    const Workout workout = formats::read_workout(arguments.file, settings_for(arguments).workout);
    const WorkoutTotals totals = totals_of(workout);
    Report report{.notes = workout.notes};
    report.set("duration_s", totals.duration_s);
    report.set("distance_m", totals.distance_m);
    report.set("climb_m", totals.climb_m);
    report.set("steps", static_cast<double>(workout.steps.size()));
    return report;
}

Report check_heightmap(const SceneArguments& arguments) {
    const scene::TerrainSettings terrain = settings_for(arguments).terrain;
    const formats::Heightmap map = formats::read_heightmap(arguments.file, terrain.file_scale());
    Report report{.notes = map.notes};
    report.set("rows", map.heights_m.rows);
    report.set("cols", map.heights_m.cols);
    report.set("min_m", map.min_m);
    report.set("max_m", map.max_m);
    report.set("cell_east_m", map.cell_east_m);
    report.set("cell_south_m", map.cell_south_m);
    report.set("voids", static_cast<double>(map.voids));
    return report;
}

Report check_coast(const SceneArguments& arguments) {
    const scene::Scene scene = settings_for(arguments);
    const int side = scene.terrain.resolution.value_or(512);
    const world::Coast coast = world::read_coast(arguments.file, side, side, scene.sea.invert);
    Report report{.notes = coast.notes};
    report.set("land_share", static_cast<double>(std::ranges::count(coast.land.cells, 1)) / (side * side));
    return report;
}

/// A scene may have any name, so a file of an unknown kind is tried as one.
scene::Scene read_as_scene(const SceneArguments& arguments) {
    try {
        return scene::read_scene(arguments.file, arguments.overrides);
    } catch (const InputError& error) {
        if (extension_of(arguments.file).starts_with(".json") || !std::filesystem::is_regular_file(arguments.file))
            throw;
        throw InputError(
            "", "", error.what(),
            "It was read as a scene, since its name is not that of a workout (.csv, .zwo, .xml, .gpx, .tcx, "
            ".fit, .kml, .kmz, .geojson), a heightmap (.png, .raw, .r16, .r32, .hgt, .tif, .asc, .npy, .zip) or a "
            "level (.obj)");
    }
}

std::string check_file(const SceneArguments& arguments) {
    if (world::is_coast_file(arguments.file)) return formats::to_json_text(check_coast(arguments));
    if (formats::looks_like_workout(arguments.file)) return formats::to_json_text(check_workout(arguments));
    if (formats::is_heightmap_file(arguments.file)) return formats::to_json_text(check_heightmap(arguments));
    const std::optional<formats::KnownFormat> format = formats::known_format_of(arguments.file);
    const bool is_route = format && format->use == formats::KnownFormat::Use::workout;
    // A tile's archive may hold its footprint as KML, which is no route.
    if (formats::is_heightmap_archive(arguments.file) &&
        (!is_route || formats::is_heightmap_file(arguments.file.stem())))
        return formats::to_json_text(check_heightmap(arguments));
    if (is_route) return formats::to_json_text(check_workout(arguments));
    if (format) formats::refuse_format(arguments.file.string(), *format, "a file that check takes by itself");
    if (formats::is_floor_file(arguments.file))
        return formats::to_json_text(game::check_floor(arguments.file, settings_for(arguments).walk));
    const scene::Scene scene = read_as_scene(arguments);
    for (const std::string& note : game::check_scene(scene)) fmt::print(stderr, "Note: {}\n", note);
    return scene::scene_text(scene, scene::SceneDetail::every_key);
}

} // namespace

int run_check(const SceneArguments& arguments) {
    fmt::print("{}", check_file(arguments));
    return 0;
}

} // namespace ts::cli
