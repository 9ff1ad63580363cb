#pragma once

#include "core/scenery.hpp"

namespace ts::world {

/// The light that reaches each cell of ground: r is the share of sun that gets past the hills, g the share of sky, and
/// b the share of sun that gets past trees and houses, which stands in for the shadow map beyond its reach.
/// Alpha is the light of lamps.
[[nodiscard]] Image bake_ground_light(const Scenery& scenery);

} // namespace ts::world
