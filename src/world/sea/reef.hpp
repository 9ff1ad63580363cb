// Settles rocks, corals and plants on the sea bed: patch reefs with sand between them, meadows, and kelp forests.
#pragma once

#include <span>

#include "core/scenery.hpp"
#include "scene/sea_settings.hpp"

namespace ts::world {

/// Adds models and instances. Life is thickest along `path_m`, which itself stays clear to swim. The scenery must have
/// a water level.
void plant_reefs(Scenery& scenery, const scene::SeaSettings& settings, std::span<const Vec2> path_m,
                 std::uint64_t seed);

} // namespace ts::world
