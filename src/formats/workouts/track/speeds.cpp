// The speeds at which a belt runs a recorded route.
#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "core/units.hpp"
#include "formats/workouts/track/track.hpp"

namespace ts::formats {
namespace {

constexpr int steps_in_a_stretch = 20; // a person can follow a new speed about every 400 m
constexpr double slowest_moving_kmh = 1;
constexpr double fastest_on_foot_kmh = 23;

/// The mean speed of each stretch while moving, to the half km/h that a console sets; 0 where the times do not tell.
std::vector<double> stretch_speeds_kmh(const Track& track, int stretches, double stretch_m) {
    std::vector<double> timed_m(stretches);
    std::vector<double> moving_s(stretches);
    double start_m = 0;
    for (const TrackLeg& leg : track.legs) {
        const double end_m = start_m + leg.length_m;
        const double speed_kmh = leg.duration_s ? kmh_per_mps * leg.length_m / *leg.duration_s : 0;
        if (speed_kmh >= slowest_moving_kmh && speed_kmh < 150 && !track.points[leg.point].on_wheels) {
            for (auto stretch = static_cast<int>(start_m / stretch_m);
                 stretch < stretches && stretch * stretch_m < end_m; ++stretch) {
                const double inside_m =
                    std::min(end_m, (stretch + 1) * stretch_m) - std::max(start_m, stretch * stretch_m);
                timed_m[stretch] += inside_m;
                moving_s[stretch] += *leg.duration_s * inside_m / leg.length_m;
            }
        }
        start_m = end_m;
    }
    std::vector<double> speeds_kmh(stretches);
    for (int stretch = 0; stretch < stretches; ++stretch) {
        if (timed_m[stretch] > 0.1 * std::min(stretch_m, start_m - stretch * stretch_m) && moving_s[stretch] > 0) {
            speeds_kmh[stretch] = std::round(2 * kmh_per_mps * timed_m[stretch] / moving_s[stretch]) / 2;
        }
    }
    return speeds_kmh;
}

/// Fills in and limits the speeds, and says what it did.
void settle_speeds(std::vector<double>& speeds_kmh, bool has_ride, const WorkoutSettings& settings,
                   WorkoutBuilder& builder) {
    const auto unknown = std::count(speeds_kmh.begin(), speeds_kmh.end(), 0.0);
    const auto too_fast = std::count_if(speeds_kmh.begin(), speeds_kmh.end(),
                                        [](double speed_kmh) { return speed_kmh > fastest_on_foot_kmh; });
    const bool on_wheels = 5 * too_fast > std::ssize(speeds_kmh) - unknown;
    const double steady_kmh = settings.speed_kmh.value_or(fallback_speed_kmh);
    for (double& speed_kmh : speeds_kmh) {
        speed_kmh =
            settings.speed_kmh || on_wheels || speed_kmh == 0 ? steady_kmh : std::min(speed_kmh, fastest_on_foot_kmh);
    }
    if (settings.speed_kmh) return;
    std::string cause = "The recorded speeds are kept, without the stops";
    if (too_fast > 0) cause += fmt::format(" and at most {} km/h", fastest_on_foot_kmh);
    if (unknown > 0) {
        cause += fmt::format(", and {} km/h stands in where {}", steady_kmh,
                             has_ride ? "it was a bike ride" : "there are no usable times");
    }
    if (unknown == std::ssize(speeds_kmh)) {
        cause = fmt::format("{}, so {} km/h is assumed",
                            has_ride ? "It was recorded as a bike ride" : "There are no usable times", steady_kmh);
    }
    if (on_wheels)
        cause = fmt::format("The recorded speeds are too fast for anyone on foot, so {} km/h is assumed", steady_kmh);
    builder.note(cause + "; workout.speed_kmh sets another.");
}

} // namespace

std::vector<double> step_speeds_kmh(const Track& track, int steps, double step_m, const WorkoutSettings& settings,
                                    WorkoutBuilder& builder) {
    std::vector<double> stretches_kmh =
        stretch_speeds_kmh(track, (steps - 1) / steps_in_a_stretch + 1, step_m * steps_in_a_stretch);
    settle_speeds(stretches_kmh, std::ranges::any_of(track.points, &RecordedPoint::on_wheels), settings, builder);
    std::vector<double> speeds_kmh(steps);
    for (int step = 0; step < steps; ++step) speeds_kmh[step] = stretches_kmh[step / steps_in_a_stretch];
    return speeds_kmh;
}

} // namespace ts::formats
