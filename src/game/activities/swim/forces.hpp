// The forces on a swimmer, after Li, "Procedural Marine Landscape Synthesis for Swimming Exergame in Virtual Reality".
// Our departures: the hand's velocity is taken relative to the water, and the body has a drag of its own.
#pragma once

#include "scene/swim_settings.hpp"

namespace ts::game {

/// Equation 6. The back of the hand, and its edge, pull nothing.
[[nodiscard]] Vec3 hand_drag_n(Vec3 velocity_in_water_mps, Vec3 palm_normal, const scene::SwimSettings& settings);

/// Equation 7, upward, for a body of `volume_m3` whose crown is `above_water_m` out of the water.
[[nodiscard]] float buoyancy_n(float above_water_m, float volume_m3, const scene::SwimSettings& settings);

/// The body's drag is this times its velocity, against it.
[[nodiscard]] float body_damping_kgps(float speed_mps, const scene::SwimSettings& settings);

/// The forward thrust of a foot that beats up and down at `speed_mps`.
[[nodiscard]] float foot_thrust_n(float speed_mps, const scene::SwimSettings& settings);

/// Where equation 7 balances the swimmer's weight: the eyes' height above the water, or below it if negative.
[[nodiscard]] float floating_eye_height_m(const scene::SwimSettings& settings);

} // namespace ts::game
