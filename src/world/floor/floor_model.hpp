// What a floor file looks like: paving and brickwork, whose grain lets a walker see their own speed.
#pragma once

#include "core/floor.hpp"
#include "core/scenery.hpp"

namespace ts::world {

/// Adds a level's faces, or a plan's walls on a paved terrace.
void add_floor_model(Scenery& scenery, const Floor& floor, float wall_height_m);

} // namespace ts::world
