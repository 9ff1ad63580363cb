#include "game/activities/treadmill/journey.hpp"

#include <algorithm>

#include "core/units.hpp"

namespace ts::game {

Journey::Journey(const WorkoutPlan& plan, double start_m, double length_m)
    : plan_(plan), start_m_(std::min(start_m, length_m)), length_m_(length_m),
      plan_s_(start_m_ > 0 ? plan_time_at(plan, start_m_) : 0) {}

RunFacts Journey::facts() const {
    const bool resting = step().is_rest();
    // A workout that ends in a rest may leave the walker a step short of the line.
    const bool last_rest_is_over = resting && plan_s_ >= plan_.steps.back().end_s;
    return {.arrived = distance_m() >= length_m_ || last_rest_is_over,
            .resting = resting,
            .world_moving = glide_.speed_mps > 0};
}

void Journey::advance(RunPhase phase, const BeltState& belt, float dt_s) {
    move_world(phase, belt, dt_s);
    keep_time(phase, belt, dt_s);
}

void Journey::halt(const BeltState& belt, float dt_s) {
    glide_.halt(dt_s);
    belt_m_ = belt.reading.distance_m;
}

void Journey::move_world(RunPhase phase, const BeltState& belt, float dt_s) {
    const BeltReading& reading = belt.reading;
    // After a stop at the console the world still owes the belt a little way, which it keeps for the next start.
    const bool has_stopped = phase == RunPhase::ready && !reading.moving();
    const bool follows_belt = phase == RunPhase::running || phase == RunPhase::finish || has_stopped;
    if (!follows_belt || !reading.live) return halt(belt, dt_s);
    glide_.follow(static_cast<float>(reading.speed_kmh / kmh_per_mps), reading.distance_m - belt_m_, dt_s);
    belt_m_ = reading.distance_m;
}

void Journey::keep_time(RunPhase phase, const BeltState& belt, float dt_s) {
    const bool running = phase == RunPhase::running;
    if (belt.is_manual()) {
        // It runs by the clock, like the treadmill's own program.
        if (!running) return;
        clock_s_ += dt_s;
        plan_s_ += dt_s;
        return;
    }
    // A belt that stands puts the flow in `ready`, so a rest goes on there.
    const bool rests = step().is_rest() && (running || phase == RunPhase::ready);
    if (rests || (running && belt.reading.moving())) clock_s_ += dt_s;

    const bool cuts_rest_short = phase == RunPhase::countdown && step().is_rest();
    if (cuts_rest_short) {
        plan_s_ = step().end_s;
    } else if (rests || running) {
        const bool walking_on = belt.reading.moving() && !belt.reading.slowing;
        plan_s_ = follow_plan(plan_, plan_s_, distance_m(), walking_on, dt_s);
    }
}

} // namespace ts::game
