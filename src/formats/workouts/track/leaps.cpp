// Legs that nobody travelled. Times tell what was possible. Without them, a long leg is doubted only among evenly
// spaced points, since a planned route has long legs wherever its road is straight.
#include <algorithm>
#include <cmath>
#include <span>

#include "formats/workouts/track/track.hpp"

namespace ts::formats {
namespace {

/// A receiver may be this far off without having jumped.
constexpr double fix_error_m = 25;
constexpr double shortest_pause_s = 15;

/// A leg that moved, with the time that passed since the last one did: some devices repeat a reading until they have
/// a new one.
struct Stride {
    std::size_t leg = 0;
    double speed_mps = 0;
    double duration_s = 0;
};

/// What is usual around a leg.
struct Habit {
    double speed_mps = 0;
    double interval_s = 0;
    double long_interval_s = 0; ///< few are longer
};

std::vector<Stride> timed_strides(const std::vector<TrackLeg>& legs) {
    std::vector<Stride> strides;
    double waited_s = 0;
    for (std::size_t index = 0; index < legs.size(); ++index) {
        const TrackLeg& leg = legs[index];
        waited_s += leg.duration_s.value_or(0);
        if (leg.length_m == 0) continue;
        if (leg.duration_s) strides.push_back({index, leg.length_m / waited_s, *leg.duration_s});
        waited_s = 0;
    }
    return strides;
}

/// Planners stamp their points all within a second, or one tick apart however far apart they lie.
bool are_real_times(const std::vector<Stride>& strides) {
    constexpr double fastest_mps = 42;
    if (strides.size() < 4) return false;
    std::vector<double> speeds_mps;
    std::vector<double> changes;
    bool ticks_evenly = true;
    for (std::size_t index = 1; index < strides.size(); ++index) {
        const Stride& before = strides[index - 1];
        const Stride& stride = strides[index];
        speeds_mps.push_back(stride.speed_mps);
        changes.push_back(std::abs(stride.speed_mps - before.speed_mps) / std::max(stride.speed_mps, before.speed_mps));
        ticks_evenly = ticks_evenly && std::abs(stride.duration_s - before.duration_s) < 1e-3;
    }
    // A noisy fix makes speeds ragged too, but only over short legs.
    const double speed_mps = quantile_of(std::move(speeds_mps), 0.5);
    const bool is_ragged = quantile_of(std::move(changes), 0.75) > 0.35 && speed_mps * strides[0].duration_s > 8;
    return speed_mps < fastest_mps && !(ticks_evenly && is_ragged);
}

class LeapMender {
public:
    explicit LeapMender(Track& track) : track_(track), legs_(track.legs), strides_(timed_strides(track.legs)) {
        track.has_real_times = are_real_times(strides_);
        std::vector<double> lengths_m;
        for (const TrackLeg& leg : legs_) {
            if (leg.length_m > 0) lengths_m.push_back(leg.length_m);
        }
        const double usual_m = quantile_of(lengths_m, 0.5);
        if (lengths_m.size() >= 15 && quantile_of(lengths_m, 0.85) <= 2.5 * usual_m) even_spacing_m_ = usual_m;
    }

    /// The track leaps away and soon leaps back.
    void drop_excursions() {
        for (std::size_t out = 1; out < legs_.size(); ++out) {
            if (!is_leap(out)) continue;
            const std::size_t most_points = elapsed_s(out) ? 5 : 30;
            for (std::size_t back = out + 1; back <= out + most_points && back < legs_.size(); ++back) {
                if (!legs_[back].straight_m) break;
                if (is_leap(back) && bridge(out, back)) {
                    out = back;
                    break;
                }
            }
        }
    }

    void cut_leaps() {
        double whole_m = 0;
        for (const TrackLeg& leg : legs_) whole_m += leg.length_m;
        double recorded_m = 0;
        double waited_s = 0;
        for (std::size_t index = 0; index < legs_.size(); ++index) {
            const double length_m = legs_[index].length_m;
            if (const std::optional<double> elapsed = elapsed_s(index)) {
                // At the start, a position that stands still is a stale fix and not a lost one.
                cut_timed(index, *elapsed, recorded_m > 0 ? waited_s : 0);
                waited_s = length_m == 0 ? waited_s + *elapsed : 0;
            } else {
                cut_untimed(index, recorded_m, whole_m - recorded_m - length_m);
            }
            recorded_m += length_m;
        }
    }

private:
    [[nodiscard]] Habit habit_at(std::size_t leg) const {
        constexpr std::ptrdiff_t reach = 15;
        const auto middle = std::ranges::lower_bound(strides_, leg, {}, &Stride::leg) - strides_.begin();
        std::vector<double> speeds_mps;
        std::vector<double> intervals_s;
        for (auto at = std::max<std::ptrdiff_t>(middle - reach, 0); at < std::min(middle + reach, std::ssize(strides_));
             ++at) {
            speeds_mps.push_back(strides_[at].speed_mps);
            intervals_s.push_back(strides_[at].duration_s);
        }
        return {quantile_of(speeds_mps, 0.5), quantile_of(intervals_s, 0.5), quantile_of(intervals_s, 0.85)};
    }

    /// A leg with no time of its own, among legs that have one, took as long as they do.
    [[nodiscard]] std::optional<double> elapsed_s(std::size_t leg) const {
        if (!track_.has_real_times) return {};
        if (legs_[leg].duration_s) return legs_[leg].duration_s;
        for (std::size_t near = leg - std::min<std::size_t>(leg, 2); near <= leg + 2 && near < legs_.size(); ++near) {
            if (legs_[near].duration_s && legs_[leg].length_m > fix_error_m) return habit_at(leg).interval_s;
        }
        return {};
    }

    [[nodiscard]] bool is_leap(std::size_t leg) const {
        const double straight_m = legs_[leg].straight_m.value_or(0);
        if (straight_m < fix_error_m) return false;
        if (const std::optional<double> elapsed = elapsed_s(leg)) {
            constexpr double brisk_mps = 4;
            return straight_m > brisk_mps * *elapsed && straight_m > 3 * habit_at(leg).speed_mps * *elapsed;
        }
        return even_spacing_m_ && straight_m > std::max(200.0, 10 * *even_spacing_m_);
    }

    /// Puts the direct way in the place of the legs from `out` to `back`. False if they are no excursion.
    bool bridge(std::size_t out, std::size_t back) {
        const std::span<TrackLeg> detour = std::span(legs_).subspan(out, back - out + 1);
        const auto count = static_cast<double>(detour.size());
        const double direct_m = great_circle_m(track_.end_of(out - 1), track_.end_of(back));
        const double away_m = std::min(*legs_[out].straight_m, *legs_[back].straight_m);
        if (direct_m > away_m / 2) return false;
        if (!elapsed_s(out)) {
            // A planned spur comes back to the very point that it left, and a hairpin has a bend at its end.
            const bool may_be_planned = (direct_m < 0.5 && away_m < 10'000) || (count > 2 && away_m < 1000);
            if (may_be_planned || direct_m > 3 * count * even_spacing_m_.value_or(0)) return false;
        }
        double detour_m = 0;
        for (const TrackLeg& leg : detour) detour_m += leg.length_m;
        if (detour_m < away_m + direct_m) return true; // the odometer was not fooled
        for (TrackLeg& leg : detour) {
            leg.length_m = direct_m / count;
            leg.is_mended = true;
        }
        track_.mends.push_back({TrackFault::jump, legs_[out].point, detour_m - direct_m});
        return true;
    }

    void cut_timed(std::size_t index, double elapsed_s, double waited_s) {
        TrackLeg& leg = legs_[index];
        if (leg.length_m < fix_error_m && elapsed_s < shortest_pause_s) return;
        const Habit habit = habit_at(index);
        const double usual_m = habit.speed_mps * elapsed_s;
        if (elapsed_s >= shortest_pause_s && elapsed_s > 5 * habit.long_interval_s) {
            // In a tunnel the wearer goes on as before. After many minutes only the very same speed shows that,
            // and after an hour nothing does.
            const bool is_long = elapsed_s > 600;
            const double share = leg.length_m / usual_m;
            const bool went_on = is_long ? elapsed_s < 3600 && std::abs(share - 1) < 0.1 : share > 0.4 && share < 2.5;
            leg.spans_pause = !went_on;
            if (!went_on && leg.length_m > (is_long ? 50 : 100)) leave_out(leg, TrackFault::gap);
        }
        const double sprint_mps = track_.points[leg.point].on_wheels ? 25 : 12;
        const double reach_m = std::max(sprint_mps * elapsed_s, 3 * usual_m) + fix_error_m;
        const bool catches_up = leg.length_m < 1.5 * habit.speed_mps * (elapsed_s + waited_s) + fix_error_m;
        if (leg.length_m <= reach_m || catches_up) return;
        track_.mends.push_back({TrackFault::jump, leg.point, leg.length_m - usual_m});
        leg.length_m = usual_m;
        leg.is_mended = true;
        leg.spans_pause = true;
    }

    void cut_untimed(std::size_t index, double before_m, double after_m) {
        TrackLeg& leg = legs_[index];
        if (!even_spacing_m_ || leg.length_m < std::max(500.0, 20 * *even_spacing_m_)) return;
        const bool is_stale_fix = std::min(before_m, after_m) < 2 * fix_error_m && leg.length_m > 1000;
        if (is_stale_fix || leg.length_m > before_m + after_m) {
            leave_out(leg, is_stale_fix ? TrackFault::jump : TrackFault::gap);
        } else {
            track_.mends.push_back({TrackFault::long_leg, legs_[index > 0 ? index - 1 : 0].point, leg.length_m});
        }
    }

    void leave_out(TrackLeg& leg, TrackFault fault) {
        track_.mends.push_back({fault, leg.point, leg.length_m});
        leg.length_m = 0;
        leg.is_mended = true;
        leg.spans_gap = true;
    }

    Track& track_;
    std::vector<TrackLeg>& legs_;
    std::vector<Stride> strides_;
    std::optional<double> even_spacing_m_;
};

} // namespace

void mend_leaps(Track& track) {
    LeapMender mender(track);
    mender.drop_excursions();
    mender.cut_leaps();
}

} // namespace ts::formats
