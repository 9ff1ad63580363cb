// Bends land to a route without an embankment. The height errors along the route are taken as observations of a
// Gaussian process, whose posterior mean is added to the land (Rasmussen and Williams, "Gaussian Processes for Machine
// Learning", 2006, equation 2.25). Each scale, from the map's down to a few cells, takes what the last one left.
#pragma once

#include <span>

#include "core/heightfield.hpp"

namespace ts::world {

/// `line` has points about a metre apart, whose y is the height wanted.
void krige_to_line(Heightfield& ground, std::span<const Vec3> line);

/// Adds height exp(-r² / length²) around each place.
void add_bumps(Heightfield& ground, std::span<const Vec2> places_m, std::span<const double> heights_m, float length_m);

} // namespace ts::world
