// Places to look from, for pictures and for measuring frames.
#pragma once

#include "core/frame.hpp"
#include "devices/devices.hpp"
#include "engine/render/camera.hpp"
#include "game/session/session.hpp"
#include "world/world.hpp"

namespace ts::cli {

/// Standing on the ground, or on the water where that is higher.
[[nodiscard]] Rig standing_at(const world::World& world, Vec2 point_m, float yaw_rad);
/// On the route, facing along it.
[[nodiscard]] Rig standing_on_route(const world::World& world, double distance_m);
/// Where the participant begins.
[[nodiscard]] Rig starting_place(const world::World& world);

/// A simulated participant on a simulated belt, which it sets `devices` to. They must outlive the session.
[[nodiscard]] game::SessionOptions unattended_options(const scene::Scene& scene, devices::Devices& devices);
/// The game's own frame, once that participant has played for so long or has finished.
[[nodiscard]] Frame frame_after(const world::World& world, double seconds);

/// Straight down with north at the top, taking in the town if there is one, and else the whole map.
[[nodiscard]] engine::Eye eye_above(const world::World& world, float aspect);

} // namespace ts::cli
