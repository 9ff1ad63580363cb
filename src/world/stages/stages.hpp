// The steps of build_world, in order. Each does nothing where the scene does not ask for it.
#pragma once

#include <optional>

#include "world/world.hpp"

namespace ts::world {

/// The side of the square that a grid town needs, margins aside; nothing without one. It is centred on the map.
[[nodiscard]] std::optional<float> city_extent_m(const scene::Scene& scene);

/// The first half of `build_world`: the stages up to the floor's. The ground, water, route and town are then final.
[[nodiscard]] World build_land(const scene::Scene& scene, const Progress& progress);
/// The second half. It changes only the report and the rest of the scenery, so other threads may read what is final.
void add_scenery(World& world, const Progress& progress);

/// Reads the workout, lays out the route, and sizes the map: the ground is then flat, at its final resolution.
void plan_stage(World& world, const Progress& progress);
/// Fills the ground from its source, and erodes it.
void terrain_stage(World& world, const Progress& progress);
/// Deforms the ground to the coast, and sets the water level.
void sea_stage(World& world, const Progress& progress);
/// Applies the designer's brush strokes.
void sculpt_stage(World& world, const Progress& progress);
/// Fits the ground to the route, and measures the result. It also adds the lakes, with a route or without.
void route_stage(World& world, const Progress& progress);
/// Builds the town, and marks the cover beneath it as built.
void city_stage(World& world, const Progress& progress);
/// In place of a town: reads the floor that is walked on, levels the ground for it, and builds its walls.
/// No later stage changes the ground.
void floor_stage(World& world, const Progress& progress);
/// Cover, trail, plants and rocks on land.
void nature_stage(World& world, const Progress& progress);
/// Posts, lookouts and the finish arch of a treadmill route, with the plants cleared from their way.
void landmark_stage(World& world, const Progress& progress);
/// Whether that stage marks summits. It does not in a town, or on land that ignores the workout.
[[nodiscard]] bool has_summits(const World& world);
/// Plants, rocks and fish under the sea, and the models of a swim's course.
void marine_stage(World& world, const Progress& progress);
/// The land beyond the map, and the light that reaches the ground.
void distance_stage(World& world, const Progress& progress);

} // namespace ts::world
