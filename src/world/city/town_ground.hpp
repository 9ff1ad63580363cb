// The earthworks under a town. None of them touches the ground that a route runs over.
#pragma once

#include "core/scenery.hpp"
#include "world/city/city.hpp"
#include "world/route/route.hpp"

namespace ts::world {

/// Smooths the site of a town of layers, cuts and fills it to the steepest grade allowed, and lifts it out of any
/// water. `route` may be null. Returns the deepest cut or fill, in metres.
float grade_town_site(Scenery& scenery, const City& city, const Route* route);

/// Makes the ground level across a street along the route, and gentle under its side streets.
void terrace_route_street(Scenery& scenery, const City& city, const Route& route);

/// Marks the cover under the town as built, with a verge around it where grass grows but no tree.
void mark_town_cover(Scenery& scenery, const City& city);

} // namespace ts::world
