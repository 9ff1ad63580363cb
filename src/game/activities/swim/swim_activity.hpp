// Swimming by the strokes of the arms, through a course of gates.
#pragma once

#include "game/activity.hpp"
#include "scene/scene.hpp"

namespace ts::game {

[[nodiscard]] std::unique_ptr<Activity> make_swim_activity(const ActivityContext& context);
void start_swim_near(scene::Scene& scene, const world::World& world, const Rig& place);

} // namespace ts::game
