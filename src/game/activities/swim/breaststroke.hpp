// A plain breaststroke, for the keyboard and the autopilot. Both swim with these hands, through the same physics.
#pragma once

#include "core/input.hpp"

namespace ts::game {

inline constexpr float stroke_period_s = 1.6f;

/// The hand at `time_s` into the strokes, for eyes at `body.position` that swim toward the body's -z.
[[nodiscard]] Hand breaststroke_hand(int side, float time_s, const Pose& body, float tempo = 1);

/// The way the palm faces.
[[nodiscard]] inline Vec3 palm_normal(const Pose& grip, int side) {
    return grip.orientation * Vec3(side == left_hand ? 1 : -1, 0, 0);
}

} // namespace ts::game
