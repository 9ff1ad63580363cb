#pragma once

#include "core/path.hpp"
#include "core/workout.hpp"

namespace ts::formats {

inline constexpr std::size_t max_workout_csv_bytes = 2 * megabyte;

/// A table of steps as people and spreadsheets save it. Whatever could be read in two ways is refused.
[[nodiscard]] Workout parse_csv_workout(std::string_view text, const std::string& file);

} // namespace ts::formats
