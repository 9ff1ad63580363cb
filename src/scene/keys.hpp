// The one table of scene keys. The reader, the writer, the JSON Schema, the reference page and the editor's
// widgets and tooltips all come from it. Each section adds its rows in a file of its own.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "core/math.hpp"
#include "core/path.hpp"
#include "formats/text/json.hpp"

namespace ts::scene {

struct Scene;
class SceneValue;

/// An enum, stored by name. Make one with `choice`.
struct ChoiceField {
    std::vector<std::string> names; ///< in the enum's order
    std::function<int()> get;
    std::function<void(int)> set;
};

template <typename Enum>
[[nodiscard]] ChoiceField choice(Enum& field, std::vector<std::string> names) {
    return {std::move(names), [&field] { return static_cast<int>(field); },
            [&field](int index) { field = static_cast<Enum>(index); }};
}

/// A value with a structure of its own, such as a list of stops.
struct StructuredField {
    std::function<void(const SceneValue&)> read;
    /// Paths are written with `path_text(path, folder)`.
    std::function<formats::Json(const Path& folder)> write;
    std::string schema; ///< JSON Schema of the value
};

using Field =
    std::variant<bool*, int*, std::uint64_t*, float*, std::optional<int>*, std::optional<float>*, std::optional<Vec2>*,
                 std::vector<Vec2>*, std::string*, Path*, std::vector<Path>*, ChoiceField, StructuredField>;

/// Inclusive. It bounds a number, or each coordinate of a point.
struct Limits {
    double low = 0;
    double high = 0;
};

struct SceneKey {
    std::string name; ///< dotted, as in `--set`
    Field field;
    std::string help; ///< whole sentences, which say what happens if an optional key is left out
    std::string unit = {};
    Limits limits = {};
};

/// Every key, each pointing into `scene`.
[[nodiscard]] std::vector<SceneKey> scene_keys(Scene& scene);

/// "0 to 1", "20 to 5000 m" or "gan, gp, file or flat"; empty where there is nothing to say.
[[nodiscard]] std::string describe_limits(const SceneKey& key);

/// A path as a scene file in `folder` names it; absolute if `folder` is empty.
[[nodiscard]] std::string path_text(const Path& path, const Path& folder);

// The sections of the table. Each appends its keys.
void add_terrain_keys(Scene& scene, std::vector<SceneKey>& keys);
void add_gan_keys(Scene& scene, std::vector<SceneKey>& keys);
void add_sculpt_keys(Scene& scene, std::vector<SceneKey>& keys);
void add_route_keys(Scene& scene, std::vector<SceneKey>& keys);
void add_workout_keys(Scene& scene, std::vector<SceneKey>& keys);
void add_sea_keys(Scene& scene, std::vector<SceneKey>& keys);
void add_city_keys(Scene& scene, std::vector<SceneKey>& keys);
void add_look_keys(Scene& scene, std::vector<SceneKey>& keys);
void add_treadmill_keys(Scene& scene, std::vector<SceneKey>& keys);
void add_swim_keys(Scene& scene, std::vector<SceneKey>& keys);
void add_walk_keys(Scene& scene, std::vector<SceneKey>& keys);
void add_study_keys(Scene& scene, std::vector<SceneKey>& keys);

} // namespace ts::scene
