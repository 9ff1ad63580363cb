// Plays the scene as it stands in the editor, saved or not.
#pragma once

#include <optional>

#include "runtime/app.hpp"
#include "world/world.hpp"

namespace ts::desktop {

/// The scene with its start moved as near to `here_m` as its mode allows.
[[nodiscard]] scene::Scene starting_near(scene::Scene scene, const world::World& world, Vec2 here_m, float yaw_rad);

/// Returns when the run is ended. It writes no logs, asks no questionnaires before or after, and simulates the belt.
void try_out(runtime::App& app, const world::World& built, const scene::Scene& scene);

} // namespace ts::desktop
