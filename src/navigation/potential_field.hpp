// Steering by an artificial potential field (Thomas and Suma Rosenberg, "A General Reactive Algorithm for Redirected
// Walking Using Artificial Potential Functions", 2019), as in OpenRDW.
#pragma once

#include "navigation/gains.hpp"

namespace ts::navigation {

/// Each wall pushes with the inverse square of its distance.
[[nodiscard]] inline Vec2 wall_force(const Room& room, Vec2 position_m) {
    const Vec2 to_low = glm::max(room.half_m + position_m, 0.01f), to_high = glm::max(room.half_m - position_m, 0.01f);
    return 1.0f / (to_low * to_low) - 1.0f / (to_high * to_high);
}

[[nodiscard]] inline Steering steer_along_field(const Room& room, const Stance& stance) {
    constexpr float uphill_translation = 1.14f;
    const Vec2 force = wall_force(room, stance.position_m);
    if (force == Vec2(0)) return {};
    return {std::copysign(1.0f, wrap_angle(yaw_of(force) - stance.yaw_rad)),
            glm::dot(force, heading(stance.yaw_rad)) < 0 ? uphill_translation : 1};
}

} // namespace ts::navigation
