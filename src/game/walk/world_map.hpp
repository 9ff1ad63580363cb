// Where one can walk in a World: its floor file, else its town, else its dry land.
#pragma once

#include "core/report.hpp"
#include "motion/walk/walk_map.hpp"

namespace ts {

struct World;

/// Throws InputError if nothing is walkable, or the start or a target is out of reach.
[[nodiscard]] WalkMap walk_map_of(const World& world);
/// The same for a floor file by itself. Where the settings name no start, `inside` picks the part to keep.
[[nodiscard]] WalkMap walk_map_of(const Floor& floor, const WalkSettings& settings, const Path& scene_file,
                                  std::optional<MapPoint> inside = {});

/// The height of what is drawn under a spot of `area`.
[[nodiscard]] float floor_height_m(const World& world, const WalkableArea& area, Spot spot);

/// Reads a floor plan or OBJ level as a walk would, and gives its size, area and obstacles. Throws InputError.
[[nodiscard]] Report check_floor(const Path& file, const WalkSettings& settings = {});

} // namespace ts
