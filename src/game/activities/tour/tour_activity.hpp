// The tour: slides at each stop, then a marker, then a teleport behind a fade.
#pragma once

#include "game/activity.hpp"
#include "scene/scene.hpp"

namespace ts::game {

/// The context must have a study. A resumed tour starts at the last stop that it reached.
[[nodiscard]] std::unique_ptr<Activity> make_tour_activity(const ActivityContext& context);
/// Drops the stops before the nearest.
void start_tour_near(scene::Scene& scene, const world::World& world, const Rig& place);

} // namespace ts::game
