// Reading and writing scene files. Every mistake is an InputError that names the file, the key or line, and the fix.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "scene/scene.hpp"

namespace ts::scene {

inline constexpr std::size_t max_scene_bytes = 8 * megabyte;

/// `overrides` are the arguments of `--set`, such as "terrain.source=gp". Their paths are relative to the scene file,
/// or to the current folder for a single file that is only there.
[[nodiscard]] Scene read_scene(const Path& file, std::span<const std::string> overrides = {});
/// The same from text, as if it were saved at `file`.
[[nodiscard]] Scene parse_scene(std::string_view text, const Path& file, std::span<const std::string> overrides = {});

/// The scene with the keys of a JSON object changed; they may be nested or dotted. `place` prefixes keys in errors.
[[nodiscard]] Scene with_changes(Scene scene, std::string_view changes_json, const std::string& place);

enum class SceneDetail {
    changed_keys, ///< what differs from the defaults, as a person would write it
    every_key,
};

/// JSON that reads back as the same scene from a file in `folder`. With no folder, paths are absolute.
[[nodiscard]] std::string scene_text(const Scene& scene, SceneDetail detail, const Path& folder = {});

[[nodiscard]] std::string_view name_of(Mode mode);

} // namespace ts::scene
