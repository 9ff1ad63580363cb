#include "navigation/reset.hpp"

namespace ts::navigation {
namespace {

void enter_phase(Reset& reset, Reset::Phase phase) {
    reset.phase = phase;
    reset.phase_s = 0;
}

/// The long way round, so that the gain lies between 1 and 2.
void begin_turn(Reset& reset) {
    const float short_way_rad = wrap_angle(*reset.goal_yaw_rad - reset.travel_yaw_rad);
    reset.turn_rad = short_way_rad - std::copysign(2 * pi, short_way_rad);
    enter_phase(reset, Reset::Phase::turn);
}

Gains turn_on(Reset& reset, float real_rad) {
    const float before = reset.progress();
    reset.turned_rad += real_rad;
    // After a turn the wrong way round, the arrows lead through no more than one extra circle.
    if (reset.turned_rad * std::copysign(1.0f, reset.turn_rad) < -2 * pi)
        reset.turned_rad = wrap_angle(reset.turned_rad);
    Gains gains{.injected_rad = (reset.progress() - before) * (std::copysign(2 * pi, reset.turn_rad) - reset.turn_rad)};
    if (real_rad != 0) gains.rotation = 1 + gains.injected_rad / real_rad;
    if (reset.progress() >= 1) enter_phase(reset, Reset::Phase::walk_on);
    return gains;
}

} // namespace

bool ResetTrigger::fires(const Room& room, Vec2 position_m, Vec2 velocity_mps) {
    constexpr float sway_m = 0.1f, least_speed_mps = 0.005f;
    bool fired = false;
    for (int wall = 0; wall < 4; ++wall) {
        const int axis = wall / 2;
        const float outward = wall % 2 == 0 ? 1 : -1;
        const float out_m = position_m[axis] * outward;
        if (out_m > farthest_m_[wall] && velocity_mps[axis] * outward > least_speed_mps) fired = true;
        // The allowance for sway shrinks near the wall, so that one reset after another cannot creep through it.
        const float allowance_m = std::clamp((room.half_m[axis] - out_m) / 5, 0.02f, sway_m);
        farthest_m_[wall] = std::max(room.free_half_m()[axis], std::min(farthest_m_[wall], out_m + allowance_m));
    }
    return fired;
}

Gains advance(Reset& reset, const Room& room, const RealStep& step) {
    constexpr float stop_s = 0.5f, settle_s = 0.3f, walked_back_m = 0.7f;
    reset.phase_s += step.dt_s;
    Gains gains;
    if (reset.phase == Reset::Phase::stop) {
        if (reset.phase_s >= stop_s && reset.goal_yaw_rad) begin_turn(reset);
    } else if (reset.phase == Reset::Phase::turn) {
        gains = turn_on(reset, step.turn_rad);
        if (room.clearance_m(step.end.position_m) > room.margin_m + walked_back_m)
            enter_phase(reset, Reset::Phase::none);
    } else if (reset.phase_s >= settle_s) {
        enter_phase(reset, Reset::Phase::none);
    }
    return gains;
}

} // namespace ts::navigation
