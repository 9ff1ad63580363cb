// Bends land to a route without an embankment. The height errors along the route are taken as observations of a
// Gaussian process, whose posterior mean is added to the land (Rasmussen and Williams, "Gaussian Processes for Machine
// Learning", 2006, equation 2.25). Each scale, from the map's down to a few cells, takes what the last one left.
#pragma once

#include <span>

#include "core/heightfield.hpp"

namespace ts::world {

/// `line` has points about a metre apart, whose y is the height wanted.
void krige_to_line(Heightfield& ground, std::span<const Vec3> line);

/// Adds `height_m` exp(-r² / length²) around `centre_m`.
void add_bump(Heightfield& ground, Vec2 centre_m, float length_m, float height_m);

} // namespace ts::world
