#include "game/activities/treadmill/pacer.hpp"

#include <cassert>

#include <fmt/core.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "core/units.hpp"
#include "formats/text/csv.hpp"
#include "formats/text/encoding.hpp"

namespace ts::game {
namespace {

constexpr double least_run_m = 50;
constexpr std::size_t max_runs_searched = 50;

double interpolate(const Pace& pace, double PacePoint::* from, double PacePoint::* to, double value) {
    assert(pace.size() >= 2);
    const auto after = std::upper_bound(pace.begin() + 1, pace.end() - 1, value,
                                        [&](double wanted, const PacePoint& point) { return wanted < point.*from; });
    const PacePoint& before = *(after - 1);
    const double span = (*after).*from - before.*from;
    return std::lerp(before.*to, (*after).*to, span > 0 ? std::clamp((value - before.*from) / span, 0.0, 1.0) : 1.0);
}

/// Nothing for a file that is damaged, or whose hills are not this trail's.
std::optional<Pace> read_pace(const Path& file, const Trail& trail) {
    Pace pace;
    std::optional<double> lift_m; // the same hills may lie higher or lower on other land
    const std::vector<formats::CsvRow> rows =
        formats::parse_csv(formats::read_text(file, 2 * megabyte, formats::LegacyText::western), ',', file.string());
    for (std::size_t index = 1; index < rows.size(); ++index) {
        const std::vector<std::string>& fields = rows[index].fields;
        if (fields.size() < 3) return {};
        const PacePoint point{parse_number(fields[0]).value_or(-1), parse_number(fields[1]).value_or(-1)};
        const double offset_m = parse_number(fields[2]).value_or(1e9) - at_metre(trail.felt_height_m, point.distance_m);
        if (!lift_m) lift_m = offset_m;
        const bool goes_on = pace.empty()
                                 ? point.moving_s == 0
                                 : point.moving_s > pace.back().moving_s && point.distance_m >= pace.back().distance_m;
        const bool same_hills = std::abs(offset_m - *lift_m) <= 1;
        const bool on_trail = point.distance_m <= trail.length_m() + least_run_m;
        if (!goes_on || !same_hills || !on_trail) return {};
        pace.push_back(point);
    }
    if (pace.size() < 2 || pace.back().distance_m < least_run_m) return {};
    return pace;
}

} // namespace

Pace pace_of(const WorkoutPlan& plan) {
    Pace pace{{0, 0}};
    for (const PlanStep& step : plan.steps) {
        const double duration_s = step.end_s - step.start_s;
        if (!step.is_rest())
            pace.push_back(
                {pace.back().moving_s + duration_s, step.start_m + duration_s * step.speed_kmh / kmh_per_mps});
    }
    return pace;
}

double distance_at(const Pace& pace, double moving_s) {
    return interpolate(pace, &PacePoint::moving_s, &PacePoint::distance_m, moving_s);
}
double time_at(const Pace& pace, double distance_m) {
    return interpolate(pace, &PacePoint::distance_m, &PacePoint::moving_s, distance_m);
}

std::string pace_csv(const formats::ActivityRecord& activity) {
    std::string text = "moving_s,distance_m,altitude_m\n";
    for (std::size_t index = 0; index < activity.samples.size(); ++index) {
        const formats::ActivitySample& sample = activity.samples[index];
        if (index % 5 == 0 || index + 1 == activity.samples.size())
            text += fmt::format("{},{:.1f},{:.2f}\n", index, sample.distance_m, sample.position.y);
    }
    return text;
}

std::optional<Pace> last_pace(const Path& participant_folder, const Trail& trail, const Pace& planned) {
    std::vector<Path> files;
    std::error_code error;
    for (const auto& run : std::filesystem::directory_iterator(participant_folder, error)) {
        if (std::filesystem::is_regular_file(run.path() / pace_file_name, error))
            files.push_back(run.path() / pace_file_name);
    }
    std::sort(files.rbegin(), files.rend()); // runs are named for their time
    files.resize(std::min(files.size(), max_runs_searched));
    for (const Path& file : files) {
        std::optional<Pace> pace;
        try {
            pace = read_pace(file, trail);
        } catch (const InputError&) {
            continue; // a damaged log must not keep anyone from their run
        }
        if (!pace) continue;
        // Where that run ended early, the plan's pace goes on from there.
        const PacePoint end = pace->back();
        const double late_s = end.moving_s - time_at(planned, end.distance_m);
        for (const PacePoint& point : planned) {
            if (point.distance_m > end.distance_m + 1) pace->push_back({point.moving_s + late_s, point.distance_m});
        }
        return pace;
    }
    return {};
}

} // namespace ts::game
