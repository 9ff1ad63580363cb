// From tiles to instances of the town's models.
#pragma once

#include "core/report.hpp"
#include "core/scenery.hpp"
#include "world/city/city.hpp"

namespace ts::world {

/// Adds the town's textures, models and instances, on the scenery's ground. A tile's instances depend on that tile
/// alone, and the models on no layer but the main one. Throws InputError for a bad texture or glTF file.
void add_town_scenery(Scenery& scenery, const City& city, Report& report);

/// Reads the textures and glTF files that the settings name, and throws InputError as `add_town_scenery` would.
void check_town_files(const scene::CitySettings& settings);

/// The level of a house's ground floor: three steps above its door, and above the ground all round.
[[nodiscard]] float ground_floor_level_m(const CityTile& house, float tile_m, const Heightfield& ground);

} // namespace ts::world
