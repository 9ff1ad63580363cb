// The skeleton graph of Zank and Kunz (3DUI 2017, section 3.2): the Voronoi diagram of points along the walls,
// smoothed, thinned and collapsed.
// Our departures: walls are split by the width of the passage, not by one length; tails that lead only into a corner
// are cut; and a step that would cross a wall or jump an obstacle is not taken.
#pragma once

#include <array>
#include <vector>

#include "navigation/walkable_area.hpp"

namespace ts::navigation {

/// Connected, inside the area, and with one loop around each obstacle.
struct Skeleton {
    std::vector<Spot> nodes;
    std::vector<std::array<int, 2>> edges;
    std::vector<std::vector<int>> edges_in_triangle; ///< for each triangle of the area, the edges that cross it
};

[[nodiscard]] Skeleton extract_skeleton(const WalkableArea& area);

} // namespace ts::navigation
