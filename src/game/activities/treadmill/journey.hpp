// How far a run has come: along the trail, through the workout's plan, and by the dashboard's clock.
#pragma once

#include "core/belt.hpp"
#include "game/activities/treadmill/glide.hpp"
#include "game/activities/treadmill/plan.hpp"
#include "game/activities/treadmill/run_flow.hpp"

namespace ts::game {

class Journey {
public:
    /// The plan must outlive the journey.
    Journey(const WorkoutPlan& plan, double start_m, double length_m);

    void advance(RunPhase phase, const BeltState& belt, float dt_s);
    /// The world comes to a halt, and what the belt covers meanwhile is not made up later.
    void halt(const BeltState& belt, float dt_s);

    /// The place on the route.
    [[nodiscard]] double distance_m() const { return start_m_ + glide_.distance_m; }
    [[nodiscard]] double covered_m() const { return glide_.distance_m; }
    [[nodiscard]] float speed_mps() const { return glide_.speed_mps; }
    [[nodiscard]] double clock_s() const { return clock_s_; }
    [[nodiscard]] double plan_s() const { return plan_s_; }
    [[nodiscard]] const PlanStep& step() const { return step_at(plan_, plan_s_); }
    [[nodiscard]] RunFacts facts() const;

private:
    void move_world(RunPhase phase, const BeltState& belt, float dt_s);
    void keep_time(RunPhase phase, const BeltState& belt, float dt_s);

    const WorkoutPlan& plan_;
    double start_m_;
    double length_m_;
    double plan_s_;
    double clock_s_ = 0;
    double belt_m_ = 0; ///< the belt's own distance at the last tick
    Glide glide_;
};

} // namespace ts::game
