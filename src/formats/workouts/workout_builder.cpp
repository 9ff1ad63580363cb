#include "formats/workouts/workout_builder.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include <fmt/core.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "core/units.hpp"

namespace ts::formats {
namespace {

void require_room(const WorkoutBuilder& builder, double more_steps, const std::string& place) {
    if (static_cast<double>(builder.workout.steps.size()) + more_steps <= max_workout_steps) return;
    throw InputError(builder.file, place, fmt::format("the workout has more than {} steps", max_workout_steps),
                     "Use fewer steps or repeats");
}

void require_speed(double speed_kmh, const std::string& file, const std::string& place) {
    if (speed_kmh >= 0 && speed_kmh <= max_workout_speed_kmh) return;
    throw InputError(file, place, fmt::format("a speed of {:g} km/h is out of range", speed_kmh),
                     fmt::format("Use 0 to {} km/h, and check the unit", max_workout_speed_kmh));
}

} // namespace

void WorkoutBuilder::add(const StatedStep& step, const std::string& place) {
    require_speed(step.speed_kmh, file, place);
    if (!(std::abs(step.incline_pct) <= max_workout_incline_pct)) {
        throw InputError(file, place, fmt::format("an incline of {:g}% is out of range", step.incline_pct),
                         fmt::format("Use -{0} to {0}%", max_workout_incline_pct));
    }
    if (!step.duration_s && step.speed_kmh == 0) {
        throw InputError(file, place, "a distance at a speed of 0 never ends", "Give a rest as a duration");
    }
    const double speed_mps = step.speed_kmh / kmh_per_mps;
    const double duration_s = step.duration_s ? *step.duration_s : step.distance_m / speed_mps;
    if (!(duration_s >= 0 && duration_s <= max_workout_duration_s)) {
        throw InputError(file, place, fmt::format("a duration of {:g} s is out of range", duration_s),
                         "Give each step a positive length of at most 24 hours, and check the unit");
    }
    if (duration_s == 0) {
        note("Steps of no length were left out.");
        return;
    }
    require_room(*this, 1, place);
    workout.steps.push_back({duration_s, speed_mps, step.incline_pct / 100});
}

void WorkoutBuilder::add_ramp(const StatedStep& step, double end_speed_kmh, const std::string& place) {
    require_speed(step.speed_kmh, file, place);
    require_speed(end_speed_kmh, file, place);
    if (step.speed_kmh == end_speed_kmh) {
        add(step, place);
        return;
    }
    const double mean_mps = (step.speed_kmh + end_speed_kmh) / 2 / kmh_per_mps;
    const double duration_s = step.duration_s.value_or(step.distance_m / mean_mps);
    const int stairs = static_cast<int>(std::clamp(std::round(duration_s / 30), 1.0, 60.0));
    for (int stair = 0; stair < stairs; ++stair) {
        add({.duration_s = duration_s / stairs,
             .speed_kmh = std::lerp(step.speed_kmh, end_speed_kmh, (stair + 0.5) / stairs),
             .incline_pct = step.incline_pct},
            place);
    }
}

void WorkoutBuilder::repeat(std::size_t first_step, double times, const std::string& place) {
    if (times < 1 || times != std::floor(times)) {
        throw InputError(file, place, fmt::format("cannot repeat {:g} times", times), "Give a whole number from 1 up");
    }
    const std::size_t count = workout.steps.size() - first_step;
    const double copies = static_cast<double>(count) * (times - 1);
    require_room(*this, copies, place);
    for (std::size_t copy = 0; copy < static_cast<std::size_t>(copies); ++copy) {
        workout.steps.push_back(workout.steps[first_step + copy]);
    }
}

double WorkoutBuilder::assumed_speed_kmh(const WorkoutSettings& settings) {
    const float speed_kmh = settings.speed_kmh.value_or(fallback_speed_kmh);
    note(fmt::format("Steps that name no speed take {:g} km/h (workout.speed_kmh).", speed_kmh));
    return speed_kmh;
}

void WorkoutBuilder::note(const std::string& sentence) {
    if (std::find(workout.notes.begin(), workout.notes.end(), sentence) == workout.notes.end()) {
        workout.notes.push_back(sentence);
    }
}

std::optional<double> parse_clock(std::string_view text) {
    const auto colons = std::count(text.begin(), text.end(), ':');
    if (colons < 1 || colons > 2 || text.find_first_not_of("0123456789:.,") != std::string_view::npos) return {};
    const std::vector<std::string_view> parts = split(text, ':');
    double seconds = 0;
    for (std::size_t index = 0; index < parts.size(); ++index) {
        const bool last = index + 1 == parts.size();
        const std::optional<double> part = parse_number(parts[index], last && text.find(',') != text.npos ? ',' : '.');
        if (!part || (index > 0 && *part >= 60) || (!last && *part != std::floor(*part))) return {};
        seconds = seconds * 60 + *part;
    }
    return seconds;
}

std::optional<double> parse_timestamp(std::string_view text) {
    if (text.size() < 19 || text[4] != '-' || text[7] != '-') return {};
    const auto whole = [&](std::size_t at, std::size_t size) {
        const std::string_view digits = text.substr(at, size);
        return digits.find_first_not_of("0123456789") == std::string_view::npos
                   ? static_cast<int>(parse_number(digits).value_or(0))
                   : 0;
    };
    const std::chrono::year_month_day date = std::chrono::year(whole(0, 4)) / whole(5, 2) / whole(8, 2);
    const std::size_t zone_at = std::min(text.find_first_of("Zz+-", 11), text.size());
    const std::optional<double> time_s = parse_clock(text.substr(11, zone_at - 11));
    if (!date.ok() || !time_s) return {};
    double zone_s = 0;
    if (text.size() >= zone_at + 5)
        zone_s = (text[zone_at] == '-' ? -60 : 60) * (60 * whole(zone_at + 1, 2) + whole(text.size() - 2, 2));
    return static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count()) * 86400 + *time_s - zone_s;
}

} // namespace ts::formats
