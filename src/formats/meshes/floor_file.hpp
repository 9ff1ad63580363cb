// The files that `walk.floor` names: a floor plan in JSON, or a level in Wavefront OBJ.
#pragma once

#include "core/floor.hpp"

namespace ts::formats {

inline constexpr double max_floor_coordinate_m = 10'000;
inline constexpr std::size_t max_plan_corners = 20'000;
inline constexpr std::size_t max_level_triangles = 1'000'000;
inline constexpr float max_level_side_m = 400;

/// True for an OBJ file, and for JSON with an `outline`: what tells a floor from a scene.
[[nodiscard]] bool is_floor_file(const Path& file);

/// `scale` is the metres in one of the file's units. Throws InputError.
[[nodiscard]] Floor read_floor(const Path& file, double scale = 1);

} // namespace ts::formats
