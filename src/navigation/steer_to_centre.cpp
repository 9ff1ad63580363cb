#include "navigation/steer_to_centre.hpp"

namespace ts::navigation {

Vec2 SteerToCentre::target_for(const Stance& stance) {
    constexpr float behind_rad = 160 * pi / 180;
    constexpr float detour_m = 4;
    const float bearing_rad = wrap_angle(yaw_of(-stance.position_m) - stance.yaw_rad);
    if (std::abs(bearing_rad) < behind_rad) {
        detour_.reset();
    } else if (!detour_) {
        detour_ = stance.position_m + heading(stance.yaw_rad + std::copysign(pi / 2, bearing_rad)) * detour_m;
    }
    return detour_.value_or(Vec2(0));
}

float SteerToCentre::injection(const scene::GainLimits& limits, const RealStep& step) {
    constexpr float least_speed_mps = 0.2f, least_turn_rad_s = 1.5f * pi / 180;
    constexpr float eased_bearing_rad = pi / 4, eased_distance_m = 1.25f;
    const Vec2 to_target = target_for(step.end) - step.end.position_m;
    const float bearing_rad = wrap_angle(yaw_of(to_target) - step.end.yaw_rad);

    RealStep counted = step;
    if (step.length_m <= least_speed_mps * step.dt_s) counted.length_m = 0;
    if (std::abs(step.turn_rad) < least_turn_rad_s * step.dt_s) counted.turn_rad = 0;
    float wanted_rad = injection_for(limits, counted, std::copysign(1.0f, bearing_rad));
    if (wanted_rad == 0) return 0;
    wanted_rad *= std::sin(pi / 2 * std::min(std::abs(bearing_rad) / eased_bearing_rad, 1.0f));
    wanted_rad *= std::min(glm::length(to_target) / eased_distance_m, 1.0f);

    rate_rad_s_ = glm::mix(wanted_rad / step.dt_s, rate_rad_s_, std::pow(0.875f, 60 * step.dt_s));
    return rate_rad_s_ * step.dt_s;
}

} // namespace ts::navigation
