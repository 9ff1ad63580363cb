// Where a tour's stops lie in a world.
#pragma once

#include <optional>
#include <vector>

#include "core/frame.hpp"
#include "core/path.hpp"
#include "scene/study_settings.hpp"

namespace ts::world {
struct City;
struct World;
} // namespace ts::world

namespace ts::game {

/// Throws InputError for a tile that is a house, unpainted or off the layers. `city` may be null.
void check_stop_tiles(const std::vector<scene::Stop>& stops, const world::City* city, const Path& scene_file);

/// Where a stop is on the map, whether or not one can stand there; nothing for a tile without a town.
[[nodiscard]] std::optional<Vec2> stop_point_m(const scene::Stop& stop, const world::World& world);

/// Where one stands at each stop, and the way one faces. A scene with no stops gets a few that show it off.
/// Throws InputError for a stop inside a house, under water or off the map.
[[nodiscard]] std::vector<Rig> place_stops(const world::World& world);

/// A place a short jump from the stop, which faces it: for practising the teleport.
[[nodiscard]] Rig place_near(const world::World& world, const Rig& stop);

/// The rig that puts this head over `place`, facing its way.
[[nodiscard]] Rig rig_under(const Pose& head, const Rig& place);

} // namespace ts::game
