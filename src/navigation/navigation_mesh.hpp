// Where a person can walk in a level, by Recast (Mononen, 2009).
#pragma once

#include <array>
#include <vector>

#include "core/floor.hpp"
#include "navigation/floor_mesh.hpp"

namespace ts::navigation {

struct NavigationMesh {
    FloorMesh mesh;                           ///< in any number of parts, with inner corners
    std::vector<std::array<Vec3, 3>> surface; ///< the same ground in finer triangles, true to its heights
};

/// For a body 1.8 m tall and 0.4 m wide, which climbs steps of 0.5 m and slopes of 45 degrees.
[[nodiscard]] NavigationMesh build_navigation_mesh(const Floor& floor);

} // namespace ts::navigation
