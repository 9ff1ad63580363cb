// River erosion by the stream-power law, solved implicitly as in Braun and Willett, Geomorphology 180-181 (2013).
// Our departures: it runs on a pyramid of grids from coarse to fine; each grid is warped and water is shared among
// lower neighbours, so that gullies do not follow rows and columns; and uplift keeps the large forms and the
// roughness that the land came with.
#pragma once

#include "core/heightfield.hpp"
#include "core/progress.hpp"

namespace ts::world {

/// Cuts valleys, and leaves no closed hollows. `strength` is from 0, which does nothing, to 1.
void erode(Heightfield& ground, float strength, const Progress& progress = {});

} // namespace ts::world
