// Where a walker may be going (Zank and Kunz, 3DUI 2017, section 3.4): the points at which the skeleton leaves the
// visibility polygon, and the designer's targets inside it.
#pragma once

#include <vector>

#include "navigation/visibility.hpp"
#include "navigation/walk_map.hpp"

namespace ts::navigation {

struct Waypoint {
    MapPoint point{0};
    MapPoint direction{0}; ///< a unit vector: along the skeleton into what is hidden, or toward a designer's target
    int gap = -1;          ///< the stretch of the view after which it lies; -1 for a designer's target
    MapPoint corner{0};    ///< the end of the wall that hides what lies beyond
    double open_side = 0;  ///< 1 if that corner is passed on its left, as `cross` has it, and -1 on its right

    [[nodiscard]] bool is_designers() const { return gap < 0; }
};

/// `view` is of `map.area`.
void find_waypoints(const WalkMap& map, const View& view, std::vector<Waypoint>& waypoints);

} // namespace ts::navigation
