// A place to walk that is no town: a flat plan, or a level of triangles.
#pragma once

#include <array>
#include <vector>

#include "core/math.hpp"
#include "core/path.hpp"
#include "core/plane.hpp"

namespace ts::inline core {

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

/// West, north, east and south limits.
[[nodiscard]] Bounds bounds_of(const Floor& floor);

} // namespace ts::inline core
