// Where one can walk in a World: its floor file, else its town, else its dry land.
#pragma once

#include "core/report.hpp"
#include "navigation/walk_map.hpp"

namespace ts::world {
struct World;
}

namespace ts::game {

/// Throws InputError if nothing is walkable, or the start or a target is out of reach.
[[nodiscard]] navigation::WalkMap walk_map_of(const world::World& world, const Progress& progress = {});
/// The same for a floor file by itself. Where the settings name no start, `inside` picks the part to keep.
[[nodiscard]] navigation::WalkMap walk_map_of(const Floor& floor, const scene::WalkSettings& settings,
                                              const Path& scene_file, std::optional<MapPoint> inside = {});

/// The height of what is drawn under a spot of `area`.
[[nodiscard]] float floor_height_m(const world::World& world, const navigation::WalkableArea& area,
                                   navigation::Spot spot);

/// Reads a floor plan or OBJ level as a walk would, and gives its size, area and obstacles. Throws InputError.
[[nodiscard]] Report check_floor(const Path& file, const scene::WalkSettings& settings = {});

} // namespace ts::game
