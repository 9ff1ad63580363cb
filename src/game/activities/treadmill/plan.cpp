#include "game/activities/treadmill/plan.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "core/units.hpp"

namespace ts::game {
namespace {

bool is_worth_a_cue(const PlanStep& step, const PlanStep& last_cue) {
    const float speed_change_kmh = std::abs(step.speed_kmh - last_cue.speed_kmh);
    const float incline_change_pct = std::abs(step.incline_pct - last_cue.incline_pct);
    const bool finer_than_a_console = speed_change_kmh < 0.09f && incline_change_pct < 0.45f;
    if (finer_than_a_console) return false;
    const bool is_large = speed_change_kmh >= 1 || incline_change_pct >= 2;
    const bool lasts = step.end_s - step.start_s >= 25;
    const bool follows_a_lull = step.start_s - last_cue.start_s >= 30;
    return is_large || lasts || follows_a_lull;
}

std::size_t last_begun(const std::vector<PlanStep>& steps, double PlanStep::* start, double now) {
    assert(!steps.empty());
    const auto later = std::upper_bound(steps.begin() + 1, steps.end(), now,
                                        [&](double value, const PlanStep& step) { return value < step.*start; });
    return static_cast<std::size_t>(later - steps.begin()) - 1;
}

} // namespace

WorkoutPlan plan_of(const Workout& workout) {
    WorkoutPlan plan;
    double time_s = 0;
    double distance_m = 0;
    for (const WorkoutStep& step : workout.steps) {
        plan.steps.push_back({time_s, distance_m, time_s + step.duration_s,
                              static_cast<float>(step.speed_mps * kmh_per_mps), static_cast<float>(step.grade * 100)});
        if (plan.cues.empty() || is_worth_a_cue(plan.steps.back(), plan.cues.back()))
            plan.cues.push_back(plan.steps.back());
        time_s += step.duration_s;
        distance_m += step.duration_s * step.speed_mps;
    }
    return plan;
}

const PlanStep& step_at(const WorkoutPlan& plan, double plan_s) {
    return plan.steps[last_begun(plan.steps, &PlanStep::start_s, plan_s)];
}

double plan_time_at(const WorkoutPlan& plan, double distance_m) {
    const PlanStep& step = plan.steps[last_begun(plan.steps, &PlanStep::start_m, distance_m)];
    return step.is_rest() ? step.end_s : step.start_s + (distance_m - step.start_m) * kmh_per_mps / step.speed_kmh;
}

std::size_t cue_index_at(const WorkoutPlan& plan, double plan_s) {
    return last_begun(plan.cues, &PlanStep::start_s, plan_s);
}

double follow_plan(const WorkoutPlan& plan, double plan_s, double distance_m, bool walking_on, float dt_s) {
    constexpr double time_to_stop_s = 15;
    const PlanStep& step = step_at(plan, plan_s);
    // The plan never goes back, and stops at the end of each step, so that no rest is stepped over.
    if (!step.is_rest()) return std::clamp(plan_time_at(plan, distance_m), plan_s, std::max(plan_s, step.end_s));
    const bool skips_rest = walking_on && plan_s - step.start_s > time_to_stop_s;
    return skips_rest ? std::max(plan_s, step.end_s) : plan_s + dt_s;
}

} // namespace ts::game
