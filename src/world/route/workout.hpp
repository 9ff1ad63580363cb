#pragma once

#include <string>
#include <vector>

#include "core/files.hpp"
#include "world/scene/workout_settings.hpp"

namespace ts {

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

/// Reads any workout format that we know. Throws InputError.
[[nodiscard]] Workout read_workout(const Path& file, const WorkoutSettings& settings = {});

/// The workout in our own CSV.
[[nodiscard]] std::string workout_csv(const Workout& workout);

} // namespace ts
