// What every workout reader shares: the checks on each step, and times as people write them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/workout.hpp"
#include "formats/workouts/workout_settings.hpp"

namespace ts::formats {

/// Stands in where neither the file nor the scene gives a speed.
inline constexpr float fallback_speed_kmh = 5;

/// A step as a file states it: it lasts for a time or, without one, for a distance.
struct StatedStep {
    std::optional<double> duration_s;
    double distance_m = 0;
    double speed_kmh = 0;
    double incline_pct = 0;
};

struct WorkoutBuilder {
    std::string file;
    Workout workout = {};

    /// Throws InputError, naming `place`, for a step that no treadmill could run. Steps of no length are left out.
    void add(const StatedStep& step, const std::string& place);
    /// Adds a step whose speed changes evenly from its own to `end_speed_kmh`, as stairs of about 30 s.
    void add_ramp(const StatedStep& step, double end_speed_kmh, const std::string& place);
    /// Makes the steps from `first_step` on happen `times` times in all.
    void repeat(std::size_t first_step, double times, const std::string& place);
    /// For a step that names no speed. It says so in a note.
    [[nodiscard]] double assumed_speed_kmh(const WorkoutSettings& settings);
    /// Each sentence is kept once.
    void note(const std::string& sentence);
};

/// Seconds from "m:ss" or "h:mm:ss".
[[nodiscard]] std::optional<double> parse_clock(std::string_view text);
/// Unix time from "2014-05-18T09:30:00.5+02:00". Nothing for anything else, since a route can do without times.
[[nodiscard]] std::optional<double> parse_timestamp(std::string_view text);

} // namespace ts::formats
