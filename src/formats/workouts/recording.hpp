// A route as a watch or a map recorded it, and how it becomes a workout.
#pragma once

#include <optional>

#include "core/workout.hpp"
#include "formats/workouts/workout_settings.hpp"

namespace ts::formats {

inline constexpr std::size_t max_recorded_points = 250'000;

struct RecordedPoint {
    std::optional<double> latitude_deg;
    std::optional<double> longitude_deg;
    std::optional<double> elevation_m;
    std::optional<double> time_s;
    std::optional<double> distance_m; ///< since the start, or since that of its lap or session
    bool starts_segment = false;      ///< the way from the last point was not travelled
    bool on_wheels = false;           ///< the file names a sport such as cycling
};

struct Recording {
    std::vector<RecordedPoint> points;
    std::vector<std::string> notes;
    double claimed_m = 0; ///< what the summaries of its laps add up to

    /// Throws InputError past the limit.
    void add(const RecordedPoint& point, const std::string& file);
    /// Says that the segments are joined, if there are several.
    void note_segments();
};

/// The belt covers the recorded distance, without its faults, in steps of about 20 m at the slope of the smoothed
/// elevation.
[[nodiscard]] Workout workout_from(Recording recording, const std::string& file, const WorkoutSettings& settings);

} // namespace ts::formats
