// The terrain brushes. A stroke acts once on each cell, by the cell's distance from the stroke's line, so the result
// depends neither on how fast the mouse moved nor on the grid.
#pragma once

#include "core/heightfield.hpp"
#include "scene/sculpt_settings.hpp"

namespace ts::world {

/// Nothing changes farther than the radius from the stroke. Parts beyond the map do nothing.
void apply_stroke(Heightfield& ground, const scene::Stroke& stroke);

/// How many cells `apply_stroke` would visit, to refuse a hopeless job before it starts.
[[nodiscard]] double stroke_cost(const Heightfield& ground, const scene::Stroke& stroke);

} // namespace ts::world
