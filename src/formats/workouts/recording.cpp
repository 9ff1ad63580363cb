#include "formats/workouts/recording.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/core.h>

#include "core/error.hpp"
#include "core/units.hpp"
#include "formats/workouts/workout_builder.hpp"

namespace ts::formats {
namespace {

constexpr double recorded_step_m = 20;
constexpr double max_recording_m = 1'000'000;
constexpr int steps_in_a_stretch = 20; // a person can follow a new speed about every 400 m
constexpr double slowest_moving_kmh = 1;
constexpr double fastest_on_foot_kmh = 23;

/// The way from one point to the next.
struct Leg {
    double length_m = 0;
    std::optional<double> duration_s;
};

struct ProfilePoint {
    double distance_m = 0;
    double elevation_m = 0;
};

bool has_position(const RecordedPoint& point) {
    // Receivers without a fix report 0, 0.
    return point.latitude_deg && point.longitude_deg && std::abs(*point.latitude_deg) <= 90 &&
           std::abs(*point.longitude_deg) <= 360 && (*point.latitude_deg != 0 || *point.longitude_deg != 0);
}

double great_circle_m(const RecordedPoint& from, const RecordedPoint& to) {
    constexpr double earth_radius_m = 6'371'008.8;
    constexpr double radians = std::numbers::pi / 180;
    const double north = std::sin((*to.latitude_deg - *from.latitude_deg) * radians / 2);
    const double east = std::sin((*to.longitude_deg - *from.longitude_deg) * radians / 2);
    const double haversine =
        north * north + std::cos(*from.latitude_deg * radians) * std::cos(*to.latitude_deg * radians) * east * east;
    return 2 * earth_radius_m * std::asin(std::sqrt(std::min(haversine, 1.0)));
}

/// One for each point. Recorded distances are used if most points have them; else positions are.
std::vector<Leg> legs_of(const std::vector<RecordedPoint>& points) {
    const auto measured =
        std::count_if(points.begin(), points.end(), [](const RecordedPoint& point) { return point.distance_m > 0; });
    const bool by_odometer = measured > 0 && 2 * measured >= std::count_if(points.begin(), points.end(), has_position);
    std::vector<Leg> legs(points.size());
    const RecordedPoint* last = nullptr;
    double odometer_m = 0;
    bool new_segment = false; // it holds until a point can be used
    for (std::size_t index = 0; index < points.size(); ++index) {
        const RecordedPoint& point = points[index];
        new_segment = new_segment || point.starts_segment;
        if (by_odometer ? !(point.distance_m >= 0) : !has_position(point)) continue;
        if (new_segment && !by_odometer) last = nullptr;
        if (by_odometer) {
            // A watch's first point may be a few strides in, and a second activity counts from 0 again.
            const bool restarts = last == nullptr || (new_segment && *point.distance_m < odometer_m / 2);
            if (restarts) odometer_m = *point.distance_m < 50 ? 0 : *point.distance_m;
            legs[index].length_m = std::max(*point.distance_m - odometer_m, 0.0);
            odometer_m = std::max(odometer_m, *point.distance_m);
        } else if (last != nullptr) {
            legs[index].length_m = great_circle_m(*last, point);
        }
        if (last != nullptr && point.time_s && last->time_s && *point.time_s > *last->time_s)
            legs[index].duration_s = *point.time_s - *last->time_s;
        last = &point;
        new_segment = false;
    }
    return legs;
}

/// Each segment goes on from the height at which the last one ended. Points with no elevation are left out.
std::vector<ProfilePoint> profile_of(const std::vector<RecordedPoint>& points, const std::vector<Leg>& legs) {
    std::vector<ProfilePoint> profile;
    double distance_m = 0;
    double lift_m = 0;
    bool after_gap = false;
    for (std::size_t index = 0; index < points.size(); ++index) {
        const std::optional<double> elevation_m = points[index].elevation_m;
        distance_m += legs[index].length_m;
        after_gap = after_gap || (points[index].starts_segment && legs[index].length_m == 0);
        if (!(elevation_m > -500 && elevation_m < 9000)) continue;
        if (after_gap && !profile.empty()) lift_m = profile.back().elevation_m - *elevation_m;
        after_gap = false;
        profile.push_back({distance_m, *elevation_m + lift_m});
    }
    return profile;
}

/// The mean elevation over a window around each end of each step. The window narrows toward the route's ends, so
/// that a steady slope stays as it is.
std::vector<double> smoothed_elevations(const std::vector<ProfilePoint>& profile, int steps, double step_m,
                                        double window_m) {
    std::vector<double> elevations_m(steps + 1);
    if (profile.empty()) return elevations_m;
    std::vector<double> areas_m2{0};
    for (std::size_t index = 1; index < profile.size(); ++index) {
        const ProfilePoint& from = profile[index - 1];
        areas_m2.push_back(areas_m2.back() + (profile[index].distance_m - from.distance_m) *
                                                 (from.elevation_m + profile[index].elevation_m) / 2);
    }
    const auto area_to = [&](double distance_m) {
        const auto after =
            std::upper_bound(profile.begin() + 1, profile.end(), distance_m,
                             [](double wanted, const ProfilePoint& point) { return wanted < point.distance_m; });
        const ProfilePoint& from = *(after - 1);
        const double along_m = distance_m - from.distance_m;
        const double slope = after == profile.end() || along_m <= 0
                                 ? 0
                                 : (after->elevation_m - from.elevation_m) / (after->distance_m - from.distance_m);
        return areas_m2[after - 1 - profile.begin()] + along_m * (from.elevation_m + slope * along_m / 2);
    };
    for (int index = 0; index <= steps; ++index) {
        const double reach_m = std::clamp(std::min(index, steps - index) * step_m, 0.01, window_m / 2);
        elevations_m[index] = (area_to(index * step_m + reach_m) - area_to(index * step_m - reach_m)) / (2 * reach_m);
    }
    return elevations_m;
}

/// The mean speed of each stretch while moving, to the half km/h that a console sets; 0 where the times do not tell.
std::vector<double> stretch_speeds_kmh(const std::vector<Leg>& legs, int stretches, double stretch_m) {
    std::vector<double> timed_m(stretches);
    std::vector<double> moving_s(stretches);
    double start_m = 0;
    for (const Leg& leg : legs) {
        const double end_m = start_m + leg.length_m;
        const double speed_kmh = leg.duration_s ? kmh_per_mps * leg.length_m / *leg.duration_s : 0;
        if (speed_kmh >= slowest_moving_kmh && speed_kmh < 150) {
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
void settle_speeds(std::vector<double>& speeds_kmh, const WorkoutSettings& settings, WorkoutBuilder& builder) {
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
    if (unknown > 0) cause += fmt::format(", and {} km/h stands in where there are no usable times", steady_kmh);
    if (unknown == std::ssize(speeds_kmh))
        cause = fmt::format("There are no usable times, so {} km/h is assumed", steady_kmh);
    if (on_wheels)
        cause = fmt::format("The recorded speeds are too fast for anyone on foot, so {} km/h is assumed", steady_kmh);
    builder.note(cause + "; workout.speed_kmh sets another.");
}

} // namespace

void Recording::add(const RecordedPoint& point, const std::string& file) {
    if (points.size() == max_recorded_points) {
        throw InputError(file, "", fmt::format("the route has more than {} points", max_recorded_points),
                         "Export a part of it");
    }
    points.push_back(point);
}

Workout workout_from(const Recording& recording, const std::string& file, const WorkoutSettings& settings) {
    const std::vector<Leg> legs = legs_of(recording.points);
    double length_m = 0;
    for (const Leg& leg : legs) length_m += leg.length_m;
    if (length_m < min_workout_distance_m || !(length_m <= max_recording_m)) {
        throw InputError(file, "", fmt::format("its {} points cover {:.6g} m", legs.size(), length_m),
                         fmt::format("Export a route of {} m to {} km, with positions or distances",
                                     min_workout_distance_m, max_recording_m / 1000));
    }
    WorkoutBuilder builder{file, {{}, recording.notes}};
    const int steps = static_cast<int>(std::ceil(length_m / recorded_step_m));
    const double step_m = length_m / steps;
    const std::vector<ProfilePoint> profile = profile_of(recording.points, legs);
    const std::vector<double> elevations_m = smoothed_elevations(profile, steps, step_m, settings.smoothing_m);
    builder.note(profile.empty() ? "There are no elevations, so the route is level."
                                 : fmt::format("Elevation was smoothed over {:g} m.", settings.smoothing_m));
    std::vector<double> speeds_kmh =
        stretch_speeds_kmh(legs, (steps - 1) / steps_in_a_stretch + 1, step_m * steps_in_a_stretch);
    settle_speeds(speeds_kmh, settings, builder);

    int eased = 0;
    for (int step = 0; step < steps; ++step) {
        const double incline_pct = std::round(1000 * (elevations_m[step + 1] - elevations_m[step]) / step_m) / 10 + 0.0;
        const double allowed_pct = std::clamp<double>(incline_pct, settings.min_incline_pct, settings.max_incline_pct);
        eased += allowed_pct != incline_pct ? 1 : 0;
        builder.add(
            {.distance_m = step_m, .speed_kmh = speeds_kmh[step / steps_in_a_stretch], .incline_pct = allowed_pct}, "");
    }
    if (eased > 0) {
        builder.note(fmt::format("{:.0f} m of the route were eased to between {:g}% and {:g}% (workout.min_incline_pct "
                                 "and workout.max_incline_pct).",
                                 eased * step_m, settings.min_incline_pct, settings.max_incline_pct));
    }
    return std::move(builder.workout);
}

} // namespace ts::formats
