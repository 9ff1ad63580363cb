// The files that `walk.floor` names: a floor plan in JSON, or a level in Wavefront OBJ.
#pragma once

#include <array>
#include <vector>

#include "core/files.hpp"
#include "core/math.hpp"
#include "core/plane.hpp"

namespace ts {

inline constexpr double max_floor_coordinate_m = 10'000;
inline constexpr std::size_t max_plan_corners = 20'000;
inline constexpr std::size_t max_level_triangles = 1'000'000;
inline constexpr float max_level_side_m = 400;

/// No ring crosses itself. Holes may overlap one another and the outline.
struct FloorPlan {
    Ring outline;            ///< of positive `signed_area`
    std::vector<Ring> holes; ///< each of negative `signed_area`
};

/// A whole scene of floors and walls, with y up. Faces are anticlockwise from the front.
struct Level {
    std::vector<Vec3> vertices;
    std::vector<std::array<int, 3>> triangles;
};

/// Holds a plan or a level, in metres.
struct Floor {
    Path file;
    FloorPlan plan;
    Level level;
    float lift_m = 0; ///< added to its heights, to stand it on the ground

    [[nodiscard]] bool is_level() const { return !level.triangles.empty(); }
};

/// True for an OBJ file, and for JSON with an `outline`: what tells a floor from a scene.
[[nodiscard]] bool is_floor_file(const Path& file);

/// `scale` is the metres in one of the file's units. Throws InputError.
[[nodiscard]] Floor read_floor(const Path& file, double scale = 1);

/// West, north, east and south limits.
[[nodiscard]] Bounds bounds_of(const Floor& floor);

} // namespace ts
