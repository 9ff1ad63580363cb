#include "game/activities/treadmill/run_record.hpp"

#include <ctime>

#include "core/energy.hpp"
#include "core/report.hpp"
#include "core/units.hpp"
#include "formats/text/json.hpp"
#include "game/activities/treadmill/pacer.hpp"
#include "platform/files.hpp"

namespace ts::game {
namespace {

/// Reserved at the start, so that no frame allocates. Pages that are never touched cost nothing.
constexpr std::size_t max_activity_samples = std::size_t{36} * 3600;

std::int32_t local_offset_s(std::time_t now) {
    std::tm utc = *std::gmtime(&now);
    utc.tm_isdst = std::localtime(&now)->tm_isdst;
    return static_cast<std::int32_t>(now - std::mktime(&utc));
}

std::string summary_json(const formats::ActivityTotals& totals, float body_mass_kg) {
    Report summary;
    summary.set("version", 1);
    const auto set_rounded = [&](std::string_view key, double value) { summary.set(key, std::round(value * 10) / 10); };
    set_rounded("elapsed_s", totals.elapsed_s);
    set_rounded("moving_s", totals.moving_s);
    set_rounded("distance_m", totals.distance_m);
    set_rounded("climb_m", totals.climb_m);
    set_rounded("energy_kcal", totals.energy_kcal);
    set_rounded("body_mass_kg", body_mass_kg);
    if (totals.mean_heart_bpm > 0) {
        summary.set("mean_heart_bpm", totals.mean_heart_bpm);
        summary.set("max_heart_bpm", totals.max_heart_bpm);
    }
    return formats::to_json_text(summary);
}

} // namespace

RunRecord::RunRecord(float body_mass_kg) : body_mass_kg_(body_mass_kg) {
    activity_.samples.reserve(max_activity_samples + 1);
    activity_.utc_offset_s = local_offset_s(std::time(nullptr));
}

void RunRecord::advance(const RunMoment& moment, float dt_s) {
    if (finished_) return;
    const auto distance_m = static_cast<float>(moment.covered_m);
    const auto speed_mps = static_cast<float>(moment.speed_kmh / kmh_per_mps);
    const int heart_bpm = moment.heart_bpm.value_or(0);
    if (activity_.samples.empty()) {
        activity_.start_unix_s = std::time(nullptr);
        activity_.samples.push_back({.position = moment.position, .heart_bpm = heart_bpm});
    }
    elapsed_s_ += dt_s;
    // A pause leaves a gap between samples, as it does in a sports watch's file.
    if (distance_m <= now_.distance_m) return;
    moving_s_ += dt_s;
    energy_kcal_ += kcal_per_minute(speed_mps, moment.incline_pct / 100, body_mass_kg_) * dt_s / 60;
    now_ = {static_cast<std::uint32_t>(elapsed_s_), distance_m, speed_mps, moment.position,
            static_cast<float>(energy_kcal_),       heart_bpm};
    const bool is_new_second = now_.second > activity_.samples.back().second;
    if (is_new_second && activity_.samples.size() < max_activity_samples) activity_.samples.push_back(now_);
}

void RunRecord::finish() {
    const bool moved_since_sample = !activity_.samples.empty() && now_.distance_m > activity_.samples.back().distance_m;
    if (!finished_ && moved_since_sample) {
        ++now_.second; // the files hold whole seconds, which must rise
        activity_.samples.push_back(now_);
    }
    finished_ = true;
}

void RunRecord::write(const Path& folder) const {
    if (folder.empty() || activity_.samples.size() < 2) return;
    platform::write_atomically(folder / "activity.fit", formats::activity_garmin(activity_));
    platform::write_atomically(folder / "activity.tcx", formats::activity_tcx(activity_));
    platform::write_atomically(folder / pace_file_name, pace_csv(activity_));
    platform::write_atomically(folder / "summary.json", summary_json(totals_of(activity_), body_mass_kg_));
}

} // namespace ts::game
