// The last step of a fit: a strip that is level from side to side, at exactly the route's height.
#pragma once

#include "core/heightfield.hpp"
#include "world/route/route.hpp"

namespace ts::world {

struct TrailBed {
    float level_m = 2.5f; ///< from the middle to the edge of the level strip; never less than a cell
    float bank_m = 11;    ///< from there to untouched ground
};

void cut_trail_bed(Heightfield& ground, const Route& route, TrailBed width);

} // namespace ts::world
