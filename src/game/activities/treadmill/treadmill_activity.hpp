#pragma once

#include "game/activity.hpp"
#include "scene/scene.hpp"

namespace ts::game {

[[nodiscard]] std::unique_ptr<Activity> make_treadmill_activity(const ActivityContext& context);
void start_treadmill_near(scene::Scene& scene, const world::World& world, const Rig& place);

} // namespace ts::game
