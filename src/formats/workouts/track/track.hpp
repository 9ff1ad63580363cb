// A recording on its way to becoming a workout. Each stage has a file, and they are declared in the order they run.
// A stage leaves a sound track exactly as it is, since the land that is built around a route hangs on every step.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/workouts/recording.hpp"
#include "formats/workouts/workout_builder.hpp"

namespace ts::formats {

/// The way to a point that has a position or a distance, from the last one that had.
struct TrackLeg {
    std::size_t point = 0; ///< where it ends
    double length_m = 0;
    std::optional<double> straight_m; ///< between the two positions, if both are known and in one segment
    std::optional<double> duration_s; ///< above 0
    bool is_mended = false;           ///< its length is not the recorded one
    bool spans_pause = false;         ///< an altimeter had time to drift
    bool spans_gap = false;           ///< it was not travelled, so neither was its height
};

enum class TrackFault { repeat, restart, wrong_distance, jump, gap, long_leg, drift, wrong_height, height_step };

struct TrackMend {
    TrackFault fault = TrackFault::repeat;
    std::size_t point = 0;
    double amount = 0; ///< points or metres, as the fault's note says
};

struct Track {
    std::vector<RecordedPoint> points;
    std::vector<TrackLeg> legs;
    std::vector<TrackMend> mends;
    bool has_real_times = false; ///< a planner's times are made up, and tell nothing of what was possible

    /// The point at which a leg ends.
    [[nodiscard]] const RecordedPoint& end_of(std::size_t leg) const { return points[legs[leg].point]; }
};

struct ProfilePoint {
    double distance_m = 0;
    double elevation_m = 0;
    std::size_t point = 0;
    bool after_pause = false;
    bool after_gap = false;
};

/// Forgets positions that no receiver had a fix for.
void drop_missing_positions(Track& track);
/// Takes out points that the file has held before.
void drop_repeats(Track& track);
/// Makes the legs, from recorded distances where a segment has them and from positions elsewhere.
void measure_legs(Track& track, double claimed_m, WorkoutBuilder& builder);
/// Shortens legs that nobody travelled: GPS jumps, stale fixes and gaps.
void mend_leaps(Track& track);
/// Takes out the way that a receiver wanders while its wearer stands.
void drop_drift(Track& track);
/// Elevation against distance, without wrong heights and steps. Empty if the file has no elevations.
[[nodiscard]] std::vector<ProfilePoint> mended_profile(Track& track);
/// One for each of `steps` equal steps: smoothed, within the settings' limits, and never a sudden change.
[[nodiscard]] std::vector<double> step_inclines_pct(const std::vector<ProfilePoint>& profile, int steps, double step_m,
                                                    const WorkoutSettings& settings, WorkoutBuilder& builder);
/// One for each step.
[[nodiscard]] std::vector<double> step_speeds_kmh(const Track& track, int steps, double step_m,
                                                  const WorkoutSettings& settings, WorkoutBuilder& builder);

// What the stages share.

[[nodiscard]] bool has_position(const RecordedPoint& point);
/// Both must have a position.
[[nodiscard]] double great_circle_m(const RecordedPoint& from, const RecordedPoint& to);
/// How far along the track each point lies.
[[nodiscard]] std::vector<double> point_distances_m(const Track& track);
/// The value that `share` of the values are below; 0 if there are none.
[[nodiscard]] double quantile_of(std::vector<double> values, double share);
/// "120 m, 900 m and 1500 m"
[[nodiscard]] std::string places_text(std::vector<double> distances_m);
/// A sentence for each kind of fault, with its places.
void note_mends(const Track& track, WorkoutBuilder& builder);

} // namespace ts::formats
