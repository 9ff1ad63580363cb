// Wrong elevations, which smoothing would turn into walls. A real hill, however steep, has neighbouring legs that
// slope as it does; a fault has not.
#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/workouts/track/track.hpp"

namespace ts::formats {
namespace {

using Profile = std::vector<ProfilePoint>;

/// No path is steeper for long.
constexpr double sheer_slope = 0.8;
/// A leg this short was spent standing.
constexpr double no_way_m = 0.05;

/// The way between two points of a profile.
struct Ascent {
    double rise_m = 0;
    double run_m = 0;

    [[nodiscard]] double slope() const { return run_m < no_way_m ? 0 : rise_m / run_m; }
    [[nodiscard]] bool is_sheer() const { return run_m < no_way_m || std::abs(rise_m) > sheer_slope * run_m; }
};

Ascent ascent(const Profile& profile, std::size_t from, std::size_t to) {
    return {profile[to].elevation_m - profile[from].elevation_m, profile[to].distance_m - profile[from].distance_m};
}

/// The first point that is `ahead_m` past `from`, or else the last.
std::size_t point_ahead(const Profile& profile, std::size_t from, double ahead_m) {
    const auto found =
        std::ranges::lower_bound(profile, profile[from].distance_m + ahead_m, {}, &ProfilePoint::distance_m);
    return std::min<std::size_t>(found - profile.begin(), profile.size() - 1);
}

/// The part of the rise between two points that the slopes just before and after them do not explain.
double unexplained_m(const Profile& profile, std::size_t from, std::size_t to) {
    constexpr double beside_m = 4;
    constexpr std::size_t most_points = 20;
    std::size_t before = from;
    while (before > 0 && from - before < most_points && ascent(profile, before, from).run_m < beside_m) --before;
    const double slope_before = ascent(profile, before, from).slope();
    const double slope_after = ascent(profile, to, point_ahead(profile, to, beside_m)).slope();
    const double least = std::max(std::min({0.0, slope_before, slope_after}), -sheer_slope);
    const double most = std::min(std::max({0.0, slope_before, slope_after}), sheer_slope);
    const Ascent between = ascent(profile, from, to);
    return between.rise_m - std::clamp(between.rise_m, least * between.run_m, most * between.run_m);
}

/// The median slope of the legs on either side of two points.
double slope_around(const Profile& profile, std::size_t from, std::size_t to) {
    constexpr std::size_t reach = 5;
    std::vector<double> slopes;
    const auto take = [&](std::size_t first, std::size_t last) {
        for (std::size_t at = first; at < last; ++at) {
            if (const Ascent leg = ascent(profile, at, at + 1); !leg.is_sheer()) slopes.push_back(leg.slope());
        }
    };
    take(from - std::min(from, reach), from);
    take(to, std::min(to + reach, profile.size() - 1));
    return quantile_of(std::move(slopes), 0.5);
}

/// A robust standard deviation of each height about the line between its neighbours.
double scatter_of(const Profile& profile) {
    std::vector<double> errors_m;
    for (std::size_t at = 2; at < profile.size(); ++at) {
        const Ascent first = ascent(profile, at - 2, at - 1);
        const Ascent both = ascent(profile, at - 2, at);
        const bool has_zero = profile[at - 2].elevation_m * profile[at - 1].elevation_m * profile[at].elevation_m == 0;
        if (!has_zero && both.run_m >= no_way_m)
            errors_m.push_back(std::abs(first.rise_m - both.slope() * first.run_m));
    }
    // The lower quartile holds even where many heights are wrong. For normal errors it is 0.39 of their deviation.
    return errors_m.size() < 10 ? 0 : quantile_of(std::move(errors_m), 0.25) / 0.39;
}

class HeightMender {
public:
    explicit HeightMender(Track& track) : mends_(track.mends) {
        const std::vector<double> distances_m = point_distances_m(track);
        auto leg = track.legs.begin();
        ProfilePoint next;
        for (std::size_t index = 0; index < track.points.size(); ++index) {
            const RecordedPoint& point = track.points[index];
            const TrackLeg way = leg != track.legs.end() && leg->point == index ? *leg++ : TrackLeg{};
            next.after_pause = next.after_pause || way.spans_pause;
            next.after_gap = next.after_gap || way.spans_gap || (point.starts_segment && way.length_m == 0);
            if (point.elevation_m > -500 && point.elevation_m < 9000) {
                profile_.push_back({distances_m[index], *point.elevation_m, index, next.after_pause, next.after_gap});
                next = {};
            } else if (point.elevation_m) {
                mends_.push_back({TrackFault::wrong_height, index, 1});
            }
        }
        scatter_m_ = scatter_of(profile_);
    }

    Profile mend() && {
        if (std::ranges::all_of(profile_, [](const ProfilePoint& point) { return point.elevation_m == 0; })) return {};
        drop_zeros();
        join_segments();
        Profile joined = profile_;
        const std::size_t earlier_mends = mends_.size();
        const std::size_t slight_spikes = drop_spikes();
        drop_settling();
        take_out_steps();
        if (mends_.size() > earlier_mends + slight_spikes) return std::move(profile_);
        // Smoothing hides these, so they are no reason to change the land around a route.
        mends_.resize(earlier_mends);
        return joined;
    }

private:
    void drop(const std::vector<bool>& wrong) {
        Profile kept;
        ProfilePoint skipped;
        for (std::size_t at = 0; at < profile_.size(); ++at) {
            ProfilePoint point = profile_[at];
            point.after_pause = point.after_pause || skipped.after_pause;
            point.after_gap = point.after_gap || skipped.after_gap;
            skipped = wrong[at] ? point : ProfilePoint{};
            if (wrong[at]) {
                mends_.push_back({TrackFault::wrong_height, point.point, 1});
            } else {
                kept.push_back(point);
            }
        }
        profile_ = std::move(kept);
    }

    /// Whether the ground at `shore` can run down to the sea at `zero`, given how it slopes from `inland`.
    [[nodiscard]] bool reaches_sea(std::size_t zero, std::size_t shore, std::size_t inland) const {
        const double height_m = std::abs(profile_[shore].elevation_m);
        double slope = 0;
        if (inland < profile_.size() && std::abs(profile_[inland].elevation_m) > height_m)
            slope = std::abs(ascent(profile_, std::min(shore, inland), std::max(shore, inland)).slope());
        const double run_m = std::abs(ascent(profile_, zero, shore).run_m);
        return height_m <= std::max(2.0, 4 * scatter_m_) + (0.3 + std::min(slope, sheer_slope)) * run_m;
    }

    /// Whether the ground rises by as much again within `inland_m` of the shore, as the stairs of a coarse map do.
    [[nodiscard]] bool is_lowest_stair(std::size_t shore, double inland_m) const {
        const double height_m = profile_[shore].elevation_m;
        return height_m > 0 && height_m < 15 &&
               profile_[point_ahead(profile_, shore, inland_m)].elevation_m >= 1.9 * height_m;
    }

    /// Many programs write 0 for a height that they do not know, for any number of points in a row.
    void drop_zeros() {
        constexpr double cell_m = 30; // of the usual maps of elevation
        std::vector<bool> wrong(profile_.size());
        for (std::size_t first = 0; first < profile_.size(); ++first) {
            if (profile_[first].elevation_m != 0) continue;
            std::size_t end = first;
            while (end < profile_.size() && profile_[end].elevation_m == 0) ++end;
            const bool is_plain = ascent(profile_, first, end - 1).run_m > cell_m;
            const bool comes_down = first == 0 || reaches_sea(first, first - 1, first - 2) ||
                                    (is_plain && is_lowest_stair(first - 1, -2 * cell_m));
            const bool goes_up = end == profile_.size() || reaches_sea(end - 1, end, end + 1) ||
                                 (is_plain && is_lowest_stair(end, 2 * cell_m));
            for (; first < end; ++first) wrong[first] = !comes_down || !goes_up;
        }
        drop(wrong);
    }

    /// Each segment goes on from the height at which the last one ended.
    void join_segments() {
        double lift_m = 0;
        for (std::size_t at = 1; at < profile_.size(); ++at) {
            if (profile_[at].after_gap) lift_m = profile_[at - 1].elevation_m - profile_[at].elevation_m;
            profile_[at].elevation_m += lift_m;
        }
    }

    [[nodiscard]] bool leaps_to(std::size_t at) const {
        const Ascent leg = ascent(profile_, at - 1, at);
        const double allowed_m = std::max({3.0, 0.3 * leg.run_m, 6 * scatter_m_});
        return std::abs(leg.rise_m) > allowed_m && std::abs(unexplained_m(profile_, at - 1, at)) > allowed_m;
    }

    /// A few heights leap away, and the next leaps back. Gives how many of them were too slight to be felt.
    std::size_t drop_spikes() {
        constexpr std::size_t most_points = 8;
        constexpr double longest_m = 100;
        std::size_t slight = 0;
        std::vector<bool> wrong(profile_.size());
        for (std::size_t out = 1; out < profile_.size(); ++out) {
            if (!leaps_to(out)) continue;
            const double leap_m = std::abs(ascent(profile_, out - 1, out).rise_m);
            for (std::size_t back = out + 1; back <= out + most_points && back < profile_.size(); ++back) {
                if (ascent(profile_, out, back - 1).run_m > longest_m) break;
                const Ascent across = ascent(profile_, out - 1, back);
                const double missed_m = across.rise_m - slope_around(profile_, out - 1, back) * across.run_m;
                const bool is_sudden = std::abs(ascent(profile_, back - 1, back).rise_m) > leap_m / 4;
                if (std::abs(missed_m) > leap_m / 3 || !is_sudden) continue;
                const bool is_inside = std::min(ascent(profile_, 0, out).run_m,
                                                ascent(profile_, back, profile_.size() - 1).run_m) > longest_m;
                if (is_inside && back == out + 1 && leap_m < 8 && leap_m * across.run_m < 50) ++slight;
                for (; out < back; ++out) wrong[out] = true;
                break;
            }
        }
        drop(wrong);
        return slight;
    }

    /// An altimeter starts wrong, and closes on the truth fast at first and then ever more slowly.
    void drop_settling() {
        constexpr double stride_m = 20;
        constexpr double longest_m = 150;
        if (profile_.empty() || ascent(profile_, 0, profile_.size() - 1).run_m < 2 * longest_m) return;
        const auto between = [&](double from_m, double to_m) {
            return ascent(profile_, point_ahead(profile_, 0, from_m), point_ahead(profile_, 0, to_m));
        };
        const Ascent start = between(0, stride_m);
        const double sign = start.rise_m < 0 ? -1 : 1;
        const double soon = std::max(sign * between(2 * stride_m, 5 * stride_m).slope(), 0.0);
        const bool is_seen_closely = start.run_m < 2 * stride_m;
        if (!is_seen_closely || sign * start.slope() < 2 * soon + 0.15 || sign * start.rise_m < 5 * scatter_m_) return;

        const double settled = std::max(sign * between(longest_m, 2 * longest_m).slope(), 0.0) + 0.03;
        std::vector<bool> wrong(profile_.size());
        for (std::size_t at = 0; at + 1 < profile_.size() && ascent(profile_, 0, at).run_m < longest_m; ++at) {
            if (sign * ascent(profile_, at, point_ahead(profile_, at, stride_m)).slope() <= settled) break;
            wrong[at] = true;
        }
        drop(wrong);
    }

    /// A step may be spread over several sheer legs that go the same way, or over a stand.
    [[nodiscard]] std::size_t end_of_step(std::size_t from) const {
        std::size_t to = from + 1;
        if (!ascent(profile_, from, to).is_sheer()) return to;
        for (; to + 1 < profile_.size(); ++to) {
            const Ascent next = ascent(profile_, to, to + 1);
            const bool same_way = next.rise_m * ascent(profile_, from, to).rise_m >= 0;
            if (next.run_m >= no_way_m && !(next.is_sheer() && same_way)) break;
        }
        return to;
    }

    /// A coarse altimeter or map makes stairs of a slope. Such a stair has others like it nearby, that go its way.
    [[nodiscard]] bool is_stair(std::size_t from, std::size_t to) const {
        constexpr double tallest_m = 30;
        constexpr double reach_m = 500;
        constexpr std::size_t most_points = 500;
        const double rise_m = ascent(profile_, from, to).rise_m;
        if (std::abs(rise_m) > tallest_m) return false;
        int others = 0;
        // False where the search ends.
        const auto count = [&](std::size_t leg) {
            const Ascent other = ascent(profile_, leg, leg + 1);
            const double share = other.rise_m / rise_m;
            const bool is_beside_tread = (leg > 0 && ascent(profile_, leg - 1, leg).rise_m == 0) ||
                                         (leg + 2 < profile_.size() && ascent(profile_, leg + 1, leg + 2).rise_m == 0);
            if (share > 0.5 && share < 2 && is_beside_tread) ++others;
            return others < 2 && share > -0.5 && std::abs(ascent(profile_, from, leg).run_m) < reach_m;
        };
        for (std::size_t leg = to; leg + 1 < profile_.size() && leg < to + most_points && count(leg);) ++leg;
        for (std::size_t leg = from; leg > 0 && leg + most_points > from && count(leg - 1);) --leg;
        return others >= 2;
    }

    /// Where the ground on both sides is steep, a step that goes its way is an altimeter catching up with it.
    [[nodiscard]] bool is_on_mountainside(std::size_t from, std::size_t to) const {
        constexpr double beside_m = 100;
        constexpr double steep = 0.15;
        const Ascent before = ascent(profile_, point_ahead(profile_, from, -beside_m), from);
        const Ascent after = ascent(profile_, to, point_ahead(profile_, to, beside_m));
        const double sign = ascent(profile_, from, to).rise_m < 0 ? -1 : 1;

        const double run_m = before.run_m + after.run_m;
        return run_m > 1.5 * beside_m && sign * (before.rise_m + after.rise_m) > steep * run_m;
    }

    /// The least by which the heights change, if they often change by just that: 5 m on some watches.
    [[nodiscard]] double resolution_m() const {
        std::vector<double> changes_m;
        for (std::size_t at = 1; at < profile_.size(); ++at) {
            const double change_m = std::abs(ascent(profile_, at - 1, at).rise_m);
            if (change_m > 1e-6) changes_m.push_back(change_m);
        }
        const double least_m = quantile_of(changes_m, 0.1);
        const auto equal =
            std::ranges::count_if(changes_m, [&](double change_m) { return std::abs(change_m - least_m) < 0.01; });
        return equal >= 4 && least_m <= 10 ? least_m : 0;
    }

    [[nodiscard]] bool is_step(std::size_t from, std::size_t to, double noise_m) const {
        Ascent step = ascent(profile_, from, to);
        // Heights go on while a lost position stands still, and the next leg then makes up the way.
        const bool lost_position = to - from >= 3 && ascent(profile_, to - 1, to).run_m < no_way_m;
        if (lost_position && to + 1 < profile_.size()) step.run_m = ascent(profile_, from, to + 1).run_m;
        bool paused = false;
        for (std::size_t at = from + 1; at <= to; ++at) paused = paused || profile_[at].after_pause;

        const double allowed_m =
            std::max(noise_m, paused ? std::max(2.5, 0.2 * step.run_m) : std::max(4.5, 0.5 * step.run_m));
        if (std::abs(step.rise_m) <= allowed_m) return false;
        const bool is_scramble = step.run_m > 60 && std::abs(step.slope()) < 1.5;
        const double unexplained = std::abs(unexplained_m(profile_, from, to));
        const bool is_cliff = !is_scramble && std::abs(step.rise_m) > 1.5 * step.run_m + allowed_m;
        if (is_scramble || (unexplained <= allowed_m && !is_cliff)) return false;
        return !is_stair(from, to) && !is_on_mountainside(from, to);
    }

    /// The heights leap and stay there, as when a barometer is set or the weather changes during a rest.
    void take_out_steps() {
        const double noise_m = std::max(6 * scatter_m_, 1.5 * resolution_m());
        Profile mended = profile_;
        double lift_m = 0;
        for (std::size_t from = 0; from + 1 < profile_.size();) {
            const std::size_t to = end_of_step(from);
            const bool is_wrong = is_step(from, to, noise_m);
            const double slope = is_wrong ? slope_around(profile_, from, to) : 0;
            for (std::size_t at = from + 1; at <= to; ++at) {
                const Ascent so_far = ascent(profile_, from, at);
                if (is_wrong) lift_m = mended[from].elevation_m + slope * so_far.run_m - profile_[at].elevation_m;
                mended[at].elevation_m += lift_m;
            }
            if (is_wrong) {
                const double removed_m = ascent(profile_, from, to).rise_m - ascent(mended, from, to).rise_m;
                mends_.push_back({TrackFault::height_step, profile_[from].point, std::abs(removed_m)});
            }
            from = to;
        }
        profile_ = std::move(mended);
    }

    std::vector<TrackMend>& mends_;
    Profile profile_;
    double scatter_m_ = 0;
};

} // namespace

std::vector<ProfilePoint> mended_profile(Track& track) { return HeightMender(track).mend(); }

} // namespace ts::formats
