// Workouts that other programs' editors wrote. Neither format has a specification; docs/workouts.md has our reading.
#pragma once

#include "core/workout.hpp"
#include "formats/workouts/workout_settings.hpp"
#include "formats/workouts/xml_file.hpp"

namespace ts::formats {

/// A Zwift .zwo file for running.
[[nodiscard]] Workout read_zwift_workout(const XmlFile& xml, const WorkoutSettings& settings);
/// A train program of QZ (qdomyos-zwift).
[[nodiscard]] Workout read_qz_program(const XmlFile& xml, const WorkoutSettings& settings);

} // namespace ts::formats
