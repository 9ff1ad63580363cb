#include "core/workout.hpp"

#include <cmath>

namespace ts::inline core {

WorkoutTotals totals_of(const Workout& workout) {
    WorkoutTotals totals;
    for (const WorkoutStep& step : workout.steps) {
        const double belt_m = step.duration_s * step.speed_mps;
        totals.duration_s += step.duration_s;
        totals.distance_m += belt_m;
        if (step.grade > 0) totals.climb_m += belt_m * step.grade / std::hypot(1.0, step.grade);
    }
    return totals;
}

} // namespace ts::inline core
