// Workouts that other programs' editors wrote. Neither format has a specification; docs/workouts.md has our reading.
#pragma once

#include "world/route/formats/xml_file.hpp"
#include "world/route/workout.hpp"

namespace ts {

/// A Zwift .zwo file for running.
[[nodiscard]] Workout read_zwift_workout(const XmlFile& xml, const WorkoutSettings& settings);
/// A train program of QZ (qdomyos-zwift).
[[nodiscard]] Workout read_qz_program(const XmlFile& xml, const WorkoutSettings& settings);

} // namespace ts
