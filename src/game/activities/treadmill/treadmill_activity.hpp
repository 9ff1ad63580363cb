#pragma once

#include "devices/belt/machine.hpp"
#include "game/activity.hpp"
#include "scene/scene.hpp"

namespace ts::game {

[[nodiscard]] std::unique_ptr<Activity> make_treadmill_activity(const ActivityContext& context);
void start_treadmill_near(scene::Scene& scene, const world::World& world, const Rig& place);

/// As `make_treadmill_activity`, with `machine` in the place of the real device that the options name.
[[nodiscard]] std::unique_ptr<Activity> make_treadmill_activity(const world::World& world,
                                                                const ActivityOptions& options, EventSink& events,
                                                                std::unique_ptr<devices::Machine> machine);

} // namespace ts::game
