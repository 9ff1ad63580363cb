// For the cells near a route, the nearest point of it.
#pragma once

#include "core/heightfield.hpp"
#include "world/route/route.hpp"

namespace ts::world {

/// The ground is fitted this far beyond each end, so that start and finish lie on the trail.
inline constexpr float route_run_on_m = 12;

/// The route's positions, continued straight and level for `route_run_on_m` beyond each end.
[[nodiscard]] std::vector<Vec3> positions_with_run_on(const Route& route);

struct NearRoute {
    float distance_m = 0; ///< on the map; `reach_m` for a cell that is further
    float height_m = 0;   ///< of the route there
};
/// On the grid of `ground`, run-on included. Its time grows with the route's length times `reach_m`².
[[nodiscard]] Grid<NearRoute> near_route(const Route& route, const Heightfield& ground, float reach_m);

} // namespace ts::world
