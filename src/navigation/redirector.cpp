#include "navigation/redirector.hpp"

#include "navigation/potential_field.hpp"

namespace ts::navigation {

Redirector::Redirector(const WalkMap& map, const scene::WalkSettings& settings, PlanningThread::Place place)
    : controller_(settings.redirection), limits_(settings.gains), replan_s_(settings.replan_s) {
    if (controller_ == scene::Redirection::planned) planning_.emplace(map, settings, place);
}

void Redirector::tick(WalkPawn& pawn, const Stance& real, const Room& room, float dt_s, bool may_wait) {
    if (dt_s <= 0) {
        pawn.follow(real, {});
        return;
    }
    const RealStep step = measure(pawn.real(), real, dt_s);
    gains_ = reset_.active() ? advance(reset_, room, step) : steer(room, step);
    pawn.follow(real, gains_);

    if (reset_.phase == Reset::Phase::stop || reset_.phase == Reset::Phase::turn) {
        trigger_.rearm();
    } else if (trigger_.fires(room, real.position_m, velocity_mps_)) {
        begin_reset(room, step.end);
    }
    if (planning_) keep_planning(pawn, room, step, may_wait);
}

void Redirector::interrupt() {
    gains_ = {};
    velocity_mps_ = Vec2(0);
    reset_ = {};
    trigger_.rearm();
}

RealStep Redirector::measure(const Stance& before, const Stance& now, float dt_s) {
    const Vec2 move_m = now.position_m - before.position_m;
    for (int axis = 0; axis < 2; ++axis) {
        velocity_mps_[axis] = approach(velocity_mps_[axis], move_m[axis] / dt_s, 0.15f, dt_s);
    }
    // The gaze is the steadier guide, unless the person is plainly looking one way and going another.
    const float speed_mps = glm::length(velocity_mps_);
    const bool sideways = speed_mps > 0.15f && glm::dot(velocity_mps_, heading(now.yaw_rad)) < 0.87f * speed_mps;
    return {{now.position_m, sideways ? yaw_of(velocity_mps_) : now.yaw_rad},
            glm::length(move_m),
            wrap_angle(now.yaw_rad - before.yaw_rad),
            dt_s};
}

Gains Redirector::steer(const Room& room, const RealStep& step) {
    Steering steering;
    switch (controller_) {
    case scene::Redirection::none: return {};
    case scene::Redirection::center: return limited_gains(limits_, step, to_centre_.injection(limits_, step), 1);
    case scene::Redirection::apf: steering = steer_along_field(room, step.end); break;
    case scene::Redirection::planned:
        eased_.bend = approach(eased_.bend, planned_.bend, 0.1f, step.dt_s);
        eased_.translation = approach(eased_.translation, planned_.translation, 0.25f, step.dt_s);
        steering = eased_;
        break;
    }
    return limited_gains(limits_, step, injection_for(limits_, step, steering.bend), steering.translation);
}

void Redirector::begin_reset(const Room& room, const Stance& travel) {
    ++reset_count_;
    reset_ = {.phase = Reset::Phase::stop, .travel_yaw_rad = travel.yaw_rad};
    switch (controller_) {
    case scene::Redirection::none: reset_.goal_yaw_rad = travel.yaw_rad + pi; break;
    case scene::Redirection::center: reset_.goal_yaw_rad = yaw_of(-travel.position_m); break;
    case scene::Redirection::apf: reset_.goal_yaw_rad = yaw_of(wall_force(room, travel.position_m)); break;
    case scene::Redirection::planned: break;
    }
}

void Redirector::keep_planning(const WalkPawn& pawn, const Room& room, const RealStep& step, bool may_wait) {
    constexpr float adoption_delay_s = 0.075f, longest_stop_s = 1.5f;
    track_.add(pawn.body().point);
    turn_rate_rad_s_ = reset_.active() ? 0
                                       : approach(turn_rate_rad_s_, (step.turn_rad + gains_.injected_rad) / step.dt_s,
                                                  0.1f, step.dt_s);
    since_asked_s_ += step.dt_s;
    const auto needs_direction = [&] { return reset_.phase == Reset::Phase::stop && !reset_.goal_yaw_rad; };

    if (awaiting_plan_ && since_asked_s_ >= adoption_delay_s) {
        if (const auto plan = planning_->take(may_wait)) {
            awaiting_plan_ = false;
            ++plan_count_;
            planned_ = plan->steering;
            if (needs_direction()) reset_.goal_yaw_rad = plan->reset_yaw_rad;
        }
    }
    if (needs_direction() && reset_.phase_s > longest_stop_s) reset_.goal_yaw_rad = yaw_of(-step.end.position_m);

    // While the person turns on the spot, the plan that chose the turn holds.
    const bool turning = reset_.phase == Reset::Phase::stop || reset_.phase == Reset::Phase::turn;
    const bool due = needs_direction() || (!turning && since_asked_s_ + step.dt_s > replan_s_);
    if (awaiting_plan_ || !due) return;
    const float travel_yaw_rad = turning ? reset_.travel_yaw_rad : step.end.yaw_rad;
    const float virtual_yaw_rad = pawn.yaw_rad() + travel_yaw_rad - pawn.real().yaw_rad;
    planning_->ask({room,
                    {step.end.position_m, travel_yaw_rad},
                    {pawn.body(), virtual_yaw_rad, track_, turn_rate_rad_s_},
                    turning});
    awaiting_plan_ = true;
    since_asked_s_ = 0;
}

} // namespace ts::navigation
