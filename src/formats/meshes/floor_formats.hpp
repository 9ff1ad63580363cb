// The two readers behind `read_floor`.
#pragma once

#include "formats/meshes/floor_file.hpp"

namespace ts::formats {

[[nodiscard]] FloorPlan read_floor_plan(const Path& file, double scale);
[[nodiscard]] Level read_obj_level(const Path& file, double scale);
/// `file` is for errors.
[[nodiscard]] Level parse_obj_level(std::string text, const std::string& file, double scale);

/// What to say of a floor that is far too large.
inline constexpr const char* floor_scale_fix =
    "Keep it near the origin, and if its unit is not the metre set walk.floor_scale (0.001 for millimetres)";

} // namespace ts::formats
