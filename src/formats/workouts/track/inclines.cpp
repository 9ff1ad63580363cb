// From a profile to inclines that a deck can follow.
#include <algorithm>
#include <cmath>
#include <cstdlib>

#include <fmt/core.h>

#include "formats/workouts/track/track.hpp"

namespace ts::formats {
namespace {

// Inclines are in tenths of a percent here, as a console sets them, so that sums are exact.
constexpr int sudden_change = 50;
/// A deck that moves 0.5% a second makes this change in a step of 20 m, at up to 9 km/h.
constexpr int calm_change = 40;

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

/// The narrow window at a route's end smooths next to nothing. So the two steps there, which `end` leads into, must
/// not be much steeper than what follows. False if they are not.
template <typename Iterator>
bool calm_end(const Iterator& end) {
    const auto stands_out = [](int incline, int next) {
        return incline > std::max(next, 0) + calm_change || incline < std::min(next, 0) - calm_change;
    };
    if (!stands_out(end[0], end[1]) && !stands_out(end[1], end[2])) return false;
    const auto [least, most] = std::minmax({0, end[2], end[3]});
    for (const int step : {0, 1}) end[step] = std::clamp(end[step], least, most);
    return true;
}

/// Moves height between neighbouring steps until none differ by more than `calm_change`. Where a climb meets a
/// descent, the descent gives way. So the climb stays what it was, and steps far from a change keep their inclines.
void spread_changes(std::vector<int>& inclines) {
    for (std::size_t step = 1; step < inclines.size();) {
        const bool rises = inclines[step] > inclines[step - 1];
        int& lower = inclines[rises ? step - 1 : step];
        int& higher = inclines[rises ? step : step - 1];
        const int excess = higher - lower - calm_change;
        if (excess <= 0) {
            ++step;
            continue;
        }
        if (lower < 0 && higher > 0) {
            lower = std::min(lower + excess, 0);
        } else {
            lower += (excess + 1) / 2;
            higher -= (excess + 1) / 2;
        }
        if (step > 1) --step;
    }
}

/// A deck gets over a moderate change once in ten kilometres, so that is no reason to change the land around a route.
bool is_calm_enough(const std::vector<int>& inclines, double step_m) {
    int sudden = 0;
    for (std::size_t step = 1; step < inclines.size(); ++step) {
        const int change = std::abs(inclines[step] - inclines[step - 1]);
        if (change > 2 * sudden_change) return false;
        sudden += change > sudden_change ? 1 : 0;
    }
    const bool starts_uphill = inclines.front() > calm_change;
    return sudden > 0 && !starts_uphill && sudden * 10'000.0 <= step_m * static_cast<double>(inclines.size());
}

/// Gives the places that it changed for.
std::vector<double> calm_for_deck(std::vector<int>& inclines, double step_m) {
    std::vector<double> places_m;
    if (is_calm_enough(inclines, step_m)) return places_m;
    if (inclines.size() >= 8) {
        if (calm_end(inclines.begin())) places_m.push_back(0);
        if (calm_end(inclines.rbegin())) places_m.push_back(step_m * static_cast<double>(inclines.size()));
    }
    for (std::size_t step = 1; step < inclines.size(); ++step) {
        if (std::abs(inclines[step] - inclines[step - 1]) > sudden_change)
            places_m.push_back(step_m * static_cast<double>(step));
    }
    if (!places_m.empty()) spread_changes(inclines);
    return places_m;
}

} // namespace

std::vector<double> step_inclines_pct(const std::vector<ProfilePoint>& profile, int steps, double step_m,
                                      const WorkoutSettings& settings, WorkoutBuilder& builder) {
    builder.note(profile.empty() ? "There are no elevations, so the route is level."
                                 : fmt::format("Elevation was smoothed over {:g} m.", settings.smoothing_m));
    const std::vector<double> elevations_m = smoothed_elevations(profile, steps, step_m, settings.smoothing_m);
    const double least_pct = settings.min_incline_pct;
    const double most_pct = settings.max_incline_pct;
    std::vector<int> inclines(steps);
    int eased = 0;
    for (int step = 0; step < steps; ++step) {
        const double incline = std::round(1000 * (elevations_m[step + 1] - elevations_m[step]) / step_m);
        eased += incline / 10 < least_pct || incline / 10 > most_pct ? 1 : 0;
        inclines[step] = static_cast<int>(std::clamp(incline, std::floor(10 * least_pct), std::ceil(10 * most_pct)));
    }
    if (eased > 0) {
        builder.note(fmt::format("{:.0f} m of the route were eased to between {:g}% and {:g}% (workout.min_incline_pct "
                                 "and workout.max_incline_pct).",
                                 eased * step_m, settings.min_incline_pct, settings.max_incline_pct));
    }
    if (std::vector<double> places_m = calm_for_deck(inclines, step_m); !places_m.empty()) {
        builder.note(fmt::format("Sudden changes of incline were evened out so that a deck can follow, at {}.",
                                 places_text(std::move(places_m))));
    }
    std::vector<double> inclines_pct(steps);
    for (int step = 0; step < steps; ++step)
        inclines_pct[step] = std::clamp(inclines[step] / 10.0, least_pct, most_pct);
    return inclines_pct;
}

} // namespace ts::formats
