// Places to look from, for pictures and for measuring frames.
#pragma once

#include "core/frame.hpp"
#include "engine/render/camera.hpp"
#include "game/study/session.hpp"
#include "world/world.hpp"

namespace ts {

/// Standing on the ground, or on the water where that is higher.
[[nodiscard]] Rig standing_at(const World& world, Vec2 point_m, float yaw_rad);
/// On the route, facing along it.
[[nodiscard]] Rig standing_on_route(const World& world, double distance_m);
/// Where the participant begins.
[[nodiscard]] Rig starting_place(const World& world);

/// A simulated participant on a simulated belt.
[[nodiscard]] SessionOptions unattended_options();
/// The game's own frame, once that participant has played for so long or has finished.
[[nodiscard]] Frame frame_after(const World& world, double seconds);

/// Straight down with north at the top, taking in the town if there is one, and else the whole map.
[[nodiscard]] Eye eye_above(const World& world, float aspect);

} // namespace ts
