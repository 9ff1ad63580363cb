// Points that add nothing to a track: those with no fix, and those that it has held before.
#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "formats/workouts/track/track.hpp"

namespace ts::formats {
namespace {

/// Nobody is in two places at once, so a stretch that goes back in time to where the track then was is a copy.
class TimedRepeats {
public:
    void remember(const RecordedPoint& point) {
        if (!point.time_s) return;
        by_time_.emplace_hint(by_time_.end(), *point.time_s, &point);
        last_time_s_ = point.time_s;
    }

    /// How many points from `first` on are copies.
    [[nodiscard]] std::size_t length_at(const std::vector<RecordedPoint>& points, std::size_t first) const {
        const bool goes_back = points[first].time_s && last_time_s_ && *points[first].time_s <= *last_time_s_ - 1;
        std::size_t end = first;
        while (goes_back && end < points.size() && was_there(points[end])) ++end;
        return end - first;
    }

private:
    [[nodiscard]] bool was_there(const RecordedPoint& point) const {
        constexpr double same_time_s = 10;
        constexpr double same_place_m = 40;
        constexpr double earliest_date_s = 1e8; // before it, a clock counts from when its device was switched on
        if (!point.time_s) return false;
        const auto found = by_time_.lower_bound(*point.time_s);
        if (found == by_time_.end() || found->first > *point.time_s + same_time_s) return false;
        const RecordedPoint& earlier = *found->second;
        if (has_position(point) && has_position(earlier)) return great_circle_m(earlier, point) < same_place_m;
        return found->first == *point.time_s && found->first > earliest_date_s;
    }

    std::map<double, const RecordedPoint*> by_time_;
    std::optional<double> last_time_s_;
};

/// Without times, a copy is a segment that leaps back and goes over the very same points. A lap needs no leap.
class UntimedRepeats {
public:
    void remember(const RecordedPoint& point, std::size_t index) {
        if (!has_position(point)) return;
        if (!point.time_s) by_place_.emplace(place_of(point), index);
        last_ = &point;
    }

    [[nodiscard]] std::size_t length_at(const std::vector<RecordedPoint>& points, std::size_t first) const {
        constexpr double leap_m = 50;
        const RecordedPoint& start = points[first];
        if (!start.starts_segment || start.time_s || !has_position(start) || last_ == nullptr) return 0;
        const auto found = by_place_.find(place_of(start));
        if (found == by_place_.end() || great_circle_m(*last_, start) < leap_m) return 0;
        const std::size_t most = std::min(points.size() - first, first - found->second);
        std::size_t length = 0;
        while (length < most && place_of(points[first + length]) == place_of(points[found->second + length])) ++length;
        // Where it goes on to new points, the last copy stays for them to start from.
        const bool goes_on = first + length < points.size() && !points[first + length].starts_segment;
        return goes_on ? length - 1 : length;
    }

private:
    using Place = std::pair<double, double>;
    static Place place_of(const RecordedPoint& point) {
        return {point.latitude_deg.value_or(0), point.longitude_deg.value_or(0)};
    }

    std::map<Place, std::size_t> by_place_;
    const RecordedPoint* last_ = nullptr;
};

bool may_hold_repeats(const std::vector<RecordedPoint>& points) {
    std::optional<double> last_time_s;
    for (std::size_t index = 0; index < points.size(); ++index) {
        const RecordedPoint& point = points[index];
        if (point.time_s ? point.time_s < last_time_s : point.starts_segment && index > 0) return true;
        if (point.time_s) last_time_s = point.time_s;
    }
    return false;
}

} // namespace

void drop_missing_positions(Track& track) {
    const auto is_origin = [](const RecordedPoint& point) {
        return point.latitude_deg == 0.0 && point.longitude_deg == 0.0;
    };
    const auto is_on_earth = [](const RecordedPoint& point) {
        return has_position(point) && std::abs(*point.latitude_deg) <= 90 && std::abs(*point.longitude_deg) <= 360;
    };
    // Receivers without a fix report 0, 0. It is a place only on a route that lies wholly around it.
    const bool lies_at_origin = std::ranges::none_of(track.points, [&](const RecordedPoint& point) {
        return is_on_earth(point) && std::abs(*point.latitude_deg) + std::abs(*point.longitude_deg) > 1;
    });
    const bool keeps_origin = lies_at_origin && std::ranges::count_if(track.points, is_origin) <= 2;
    for (RecordedPoint& point : track.points) {
        if (is_on_earth(point) && (keeps_origin || !is_origin(point))) continue;
        point.latitude_deg.reset();
        point.longitude_deg.reset();
    }
}

void drop_repeats(Track& track) {
    const std::vector<RecordedPoint>& points = track.points;
    if (!may_hold_repeats(points)) return;
    TimedRepeats timed;
    UntimedRepeats untimed;
    std::vector<RecordedPoint> kept;
    bool starts_segment = false;
    for (std::size_t index = 0; index < points.size();) {
        const std::size_t timed_length = timed.length_at(points, index);
        const std::size_t length = std::max(timed_length, untimed.length_at(points, index));
        if (length >= 2) {
            track.mends.push_back({TrackFault::repeat, kept.size() - 1, static_cast<double>(length)});
            starts_segment = timed_length == 0;
            index += length;
            continue;
        }
        timed.remember(points[index]);
        untimed.remember(points[index], index);
        kept.push_back(points[index++]);
        if (std::exchange(starts_segment, false)) kept.back().starts_segment = true;
    }
    track.points = std::move(kept);
}

} // namespace ts::formats
