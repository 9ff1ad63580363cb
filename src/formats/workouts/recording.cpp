#include "formats/workouts/recording.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "core/error.hpp"
#include "formats/workouts/track/track.hpp"
#include "formats/workouts/workout_builder.hpp"

namespace ts::formats {
namespace {

constexpr double recorded_step_m = 20;
constexpr double max_recording_m = 1'000'000;

} // namespace

void Recording::add(const RecordedPoint& point, const std::string& file) {
    if (points.size() == max_recorded_points) {
        throw InputError(file, "", fmt::format("the route has more than {} points", max_recorded_points),
                         "Export a part of it");
    }
    points.push_back(point);
}

void Recording::note_segments() {
    const auto segments = std::ranges::count_if(points, &RecordedPoint::starts_segment);
    if (segments > 1)
        notes.push_back(
            fmt::format("Its {} segments were joined end to end, without the gaps between them.", segments));
}

Workout workout_from(Recording recording, const std::string& file, const WorkoutSettings& settings) {
    WorkoutBuilder builder{file, {{}, std::move(recording.notes)}};
    Track track{std::move(recording.points)};
    drop_missing_positions(track);
    drop_repeats(track);
    measure_legs(track, recording.claimed_m, builder);
    mend_leaps(track);
    drop_drift(track);

    double length_m = 0;
    for (const TrackLeg& leg : track.legs) length_m += leg.length_m;
    if (length_m < min_workout_distance_m || !(length_m <= max_recording_m)) {
        throw InputError(file, "",
                         fmt::format("its {} points cover {:.6g} m{}", track.points.size(), length_m,
                                     track.mends.empty() ? "" : ", without GPS jumps and drift"),
                         fmt::format("Export a route of {} m to {} km, with positions or distances",
                                     min_workout_distance_m, max_recording_m / 1000));
    }
    if (recording.claimed_m > 1.1 * length_m + 100) {
        builder.note(fmt::format("The laps claim {:.0f} m, but the points end at {:.0f} m; the points were used.",
                                 recording.claimed_m, length_m));
    }
    const std::vector<ProfilePoint> profile = mended_profile(track);
    note_mends(track, builder);

    const int steps = static_cast<int>(std::ceil(length_m / recorded_step_m));
    const double step_m = length_m / steps;
    const std::vector<double> inclines_pct = step_inclines_pct(profile, steps, step_m, settings, builder);
    const std::vector<double> speeds_kmh = step_speeds_kmh(track, steps, step_m, settings, builder);
    for (int step = 0; step < steps; ++step)
        builder.add({.distance_m = step_m, .speed_kmh = speeds_kmh[step], .incline_pct = inclines_pct[step]}, "");
    return std::move(builder.workout);
}

} // namespace ts::formats
