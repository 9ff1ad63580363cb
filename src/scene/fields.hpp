// One key's value, to and from JSON.
#pragma once

#include "scene/scene_value.hpp"

namespace ts::scene {

inline constexpr std::size_t max_points_in_key = 1000;
inline constexpr std::size_t max_paths_in_key = 32;

/// Null unsets an optional key.
void read_field(const SceneKey& key, const SceneValue& value);

/// Null for an optional key that is not set. Paths are relative to `folder`, or absolute if that is empty.
[[nodiscard]] formats::Json field_json(const SceneKey& key, const Path& folder);

/// The key's JSON Schema, without its description.
[[nodiscard]] formats::Json field_schema(const SceneKey& key);

} // namespace ts::scene
