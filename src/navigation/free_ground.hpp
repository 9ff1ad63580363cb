// Triangles over what obstacles leave free. Clipper (Johnson, Boost licence) does the Boolean geometry.
#pragma once

#include <span>

#include "core/plane.hpp"
#include "core/progress.hpp"
#include "navigation/floor_mesh.hpp"

namespace ts::navigation {

struct Clearing {
    double furniture_m = 0; ///< free-standing obstacles that measure less than this across are left out
    double narrowest_m = 0; ///< gaps narrower than this are closed
    /// Clipper's time grows much faster than its input, so a large place is cut into blocks of about this many
    /// obstacles. A place with fewer than `most_obstacles_whole` is not cut.
    std::size_t obstacles_in_block = 800;
    std::size_t most_obstacles_whole = 10'000;
};

/// What lies in `outline` and in no obstacle, in any number of parts. Where blocks meet, it has corners on no wall.
[[nodiscard]] FloorMesh free_ground(const Ring& outline, std::span<const Ring> obstacles, const Clearing& clearing,
                                    const Progress& progress = {});

} // namespace ts::navigation
