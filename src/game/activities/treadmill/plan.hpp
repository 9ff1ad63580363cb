// A workout laid out in time and distance, so that the game can ask what it wants now and next.
#pragma once

#include <vector>

#include "core/workout.hpp"

namespace ts::game {

struct PlanStep {
    double start_s = 0;
    double start_m = 0;
    double end_s = 0;
    float speed_kmh = 0;
    float incline_pct = 0;

    [[nodiscard]] bool is_rest() const { return speed_kmh == 0; }
};

struct WorkoutPlan {
    std::vector<PlanStep> steps;
    /// The steps worth announcing: a recorded route changes a little every few seconds.
    std::vector<PlanStep> cues;
};

[[nodiscard]] WorkoutPlan plan_of(const Workout& workout);
/// Beyond the end it is the last step.
[[nodiscard]] const PlanStep& step_at(const WorkoutPlan& plan, double plan_s);
/// When the plan leaves this distance behind.
[[nodiscard]] double plan_time_at(const WorkoutPlan& plan, double distance_m);
/// The index of the last cue that has begun.
[[nodiscard]] std::size_t cue_index_at(const WorkoutPlan& plan, double plan_s);

/// The place in the plan of someone who keeps their own pace. It follows their distance, and waits out each rest
/// unless they walk on through it.
[[nodiscard]] double follow_plan(const WorkoutPlan& plan, double plan_s, double distance_m, bool walking_on,
                                 float dt_s);

} // namespace ts::game
