// How the pacer looks, and how it moves its limbs.
#pragma once

#include "core/frame.hpp"

namespace ts::game {

/// Steps in a second, for an adult on a belt.
[[nodiscard]] float cadence_hz(float speed_mps);

/// A figure of rounded shapes, in one draw. `steps` is how many it has taken.
void draw_pacer(Frame& frame, const Pose& feet, float speed_mps, double steps);

} // namespace ts::game
