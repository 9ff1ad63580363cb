// What the ground's shader needs to know of each cell, beyond its height.
#pragma once

#include "core/scenery.hpp"
#include "world/route/route.hpp"

namespace ts::world {

/// Sets the cover's moisture, from drainage and the lie of the land, and its snow, from height.
void add_moisture_and_snow(Scenery& scenery);

/// The signed distance from the route, positive to its left, in cells near it; very large elsewhere.
[[nodiscard]] Grid<float> trail_offsets_m(const Heightfield& ground, const Route& route);

} // namespace ts::world
