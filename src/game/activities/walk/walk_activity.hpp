// Walking a world on foot in a small room, by teleport where there is no room, and by keys in a window.
#pragma once

#include "core/progress.hpp"
#include "game/activity.hpp"
#include "scene/scene.hpp"

namespace ts::game {

[[nodiscard]] std::unique_ptr<Activity> make_walk_activity(const ActivityContext& context);
[[nodiscard]] std::shared_ptr<const Preparation> prepare_walk(const world::World& world, const Progress& progress);
void start_walk_near(scene::Scene& scene, const world::World& world, const Rig& place);

} // namespace ts::game
