#include "scene/keys.hpp"

#include <fmt/format.h>

#include "scene/modes.hpp"
#include "scene/scene_file.hpp"

namespace ts::scene {
namespace {

std::vector<std::string> mode_names() {
    std::vector<std::string> names;
    names.reserve(mode_rows.size());
    for (const ModeRow& row : mode_rows) names.emplace_back(row.name);
    return names;
}

} // namespace

std::string_view name_of(Mode mode) { return mode_rows.at(static_cast<std::size_t>(mode)).name; }

std::vector<SceneKey> scene_keys(Scene& scene) {
    std::vector<SceneKey> keys{
        {"version", &scene.version, "The version of the scene format. Required.", "", {1, scene_version}},
        {"mode", choice(scene.mode, mode_names()),
         "What the participant does: follow a workout on a treadmill, swim, teleport between the stops of a tour, or "
         "walk on foot. Required."},
        {"seed", &scene.seed, "The same seed gives the same world."},
        {"title", &scene.title, "The scene's name in the launcher."},
        {"description", &scene.description, "A sentence or two for the launcher."},
    };
    for (const auto add :
         {add_terrain_keys, add_gan_keys, add_sculpt_keys, add_route_keys, add_workout_keys, add_sea_keys,
          add_city_keys, add_look_keys, add_treadmill_keys, add_swim_keys, add_walk_keys, add_study_keys}) {
        add(scene, keys);
    }
    return keys;
}

std::string describe_limits(const SceneKey& key) {
    if (const auto* options = std::get_if<ChoiceField>(&key.field)) {
        const std::span<const std::string> names = options->names;
        return fmt::format("{} or {}", fmt::join(names.first(names.size() - 1), ", "), names.back());
    }
    if (key.limits.low == key.limits.high) return key.unit;
    return fmt::format("{:.7g} to {:.7g}{}{}", key.limits.low, key.limits.high, key.unit.empty() ? "" : " ", key.unit);
}

std::string path_text(const Path& path, const Path& folder) {
    if (path.empty() || folder.empty()) return path.generic_string();
    return path.lexically_proximate(std::filesystem::absolute(folder).lexically_normal()).generic_string();
}

} // namespace ts::scene
