#pragma once

#include <string>
#include <vector>

namespace ts::inline core {

inline constexpr std::size_t max_workout_steps = 50'000;
inline constexpr double max_workout_duration_s = 24 * 3600;
inline constexpr double min_workout_distance_m = 10;
inline constexpr double max_workout_distance_m = 110'000;
inline constexpr double max_workout_speed_kmh = 30;
inline constexpr double max_workout_incline_pct = 40; ///< up or down

/// A stretch at one speed and incline. A speed of 0 is a rest.
struct WorkoutStep {
    double duration_s = 0;
    double speed_mps = 0; ///< of the belt, so along the slope
    double grade = 0;     ///< rise over run
};

struct Workout {
    std::vector<WorkoutStep> steps;
    /// What the reader assumed or clamped, in sentences for the user.
    std::vector<std::string> notes;
};

struct WorkoutTotals {
    double duration_s = 0;
    double distance_m = 0; ///< of belt
    double climb_m = 0;
};

[[nodiscard]] WorkoutTotals totals_of(const Workout& workout);

} // namespace ts::inline core
