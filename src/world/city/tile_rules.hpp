// From layers to tiles, after section 4.3.1.2 of the city generator thesis.
// Our additions: lanes, dead ends, courts, junctions, crossings and squares; markings; paths in parks; and a house
// with no road beside it faces a park, or else open ground.
#pragma once

#include <string>
#include <vector>

#include "world/city/city.hpp"
#include "world/city/city_layers.hpp"

namespace ts::world {

/// The tiles of a town of layers, with the middle of its bitmaps at `centre_m`. It builds no meshes.
[[nodiscard]] City lay_out_city(const CityLayers& layers, const scene::CitySettings& settings, std::uint64_t seed,
                                Vec2 centre_m);

/// Throws InputError for settings that contradict each other. `has_route` says whether the scene has a workout.
void check_city_settings(const scene::CitySettings& settings, bool has_route, const Path& scene_file);

/// Sentences about paint that has no effect, such as a roof on a road.
[[nodiscard]] std::vector<std::string> unused_paint_notes(const CityLayers& layers);

} // namespace ts::world
