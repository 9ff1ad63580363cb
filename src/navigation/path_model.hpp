// How people steer toward a goal (Fajen and Warren, "Behavioral dynamics of steering, obstacle avoidance, and route
// selection", 2003). Zank and Kunz use the model of Cirio et al. in this place.
// Our departure: no obstacle term. It is zero for an obstacle dead ahead, which is where a waypoint's corner always
// is, so paths are given a goal beside the corner.
#pragma once

#include "core/plane.hpp"

namespace ts::navigation {

/// A walker at the model's constant 1 m/s.
struct ModelWalker {
    MapPoint point{0};
    float yaw_rad = 0;
    float turn_rate_rad_s = 0;
};

/// `dt_s` should be at most about an eighth of a second.
inline void steer_toward(ModelWalker& walker, MapPoint goal, float dt_s) {
    constexpr float damping = 3.25f, stiffness = 7.5f, decay_per_m = 0.4f, far_pull = 0.4f;
    const Vec2 to_goal = goal - walker.point;
    const float error_rad = wrap_angle(walker.yaw_rad - yaw_of(to_goal));
    const float pull = stiffness * (std::exp(-decay_per_m * glm::length(to_goal)) + far_pull);
    walker.turn_rate_rad_s -= (damping * walker.turn_rate_rad_s + pull * error_rad) * dt_s;
    walker.yaw_rad += walker.turn_rate_rad_s * dt_s;
    walker.point += heading(walker.yaw_rad) * dt_s;
}

} // namespace ts::navigation
