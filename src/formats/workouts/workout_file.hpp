#pragma once

#include <string>
#include <string_view>

#include "core/path.hpp"
#include "core/workout.hpp"
#include "formats/workouts/workout_settings.hpp"

namespace ts::formats {

inline constexpr std::size_t max_workout_bytes = 32 * megabyte;

/// Whether the file's name is that of a workout. Its content decides the format.
[[nodiscard]] bool looks_like_workout(const Path& file);

/// Reads any workout format that we know, within the limits of core/workout.hpp. Throws InputError.
[[nodiscard]] Workout read_workout(const Path& file, const WorkoutSettings& settings = {});
/// The same from a file's bytes. `file` is for messages.
[[nodiscard]] Workout parse_workout(std::string_view bytes, const std::string& file,
                                    const WorkoutSettings& settings = {});

/// The workout in our own CSV.
[[nodiscard]] std::string workout_csv(const Workout& workout);

} // namespace ts::formats
