// Distance along a track, from its odometer or from its positions.
#include <algorithm>
#include <cmath>
#include <span>

#include <fmt/core.h>

#include "core/error.hpp"
#include "core/units.hpp"
#include "formats/workouts/track/track.hpp"

namespace ts::formats {
namespace {

/// A watch's first reading may be this far in.
constexpr double first_strides_m = 50;

bool has_distance(const RecordedPoint& point) { return point.distance_m >= 0; }
bool is_under_way(const RecordedPoint& point) { return point.distance_m > 0; }

std::span<RecordedPoint> segment_from(std::vector<RecordedPoint>& points, std::size_t first) {
    std::size_t end = first + 1;
    while (end < points.size() && !points[end].starts_segment) ++end;
    return std::span(points).subspan(first, end - first);
}

/// Whether the positions move many times as far as the odometer, as when it counts kilometres or miles.
bool odometer_lags(std::span<const RecordedPoint> points) {
    constexpr double sample_m = 50;
    constexpr double lag = 100;
    const RecordedPoint* last = nullptr;
    int samples = 0;
    int lagging = 0;
    for (const RecordedPoint& point : points) {
        if (!has_position(point) || !has_distance(point)) continue;
        if (last != nullptr) {
            const double apart_m = great_circle_m(*last, point);
            if (apart_m < sample_m) continue;
            ++samples;
            lagging += lag * std::abs(*point.distance_m - *last->distance_m) < apart_m ? 1 : 0;
        }
        last = &point;
    }
    return samples >= 3 && 10 * lagging > 9 * samples;
}

/// Leaves distances only on the segments that are measured by them.
void choose_odometers(Track& track, WorkoutBuilder& builder) {
    for (std::size_t first = 0; first < track.points.size();) {
        const std::span<RecordedPoint> segment = segment_from(track.points, first);
        first += segment.size();
        const auto measured = std::ranges::count_if(segment, is_under_way);
        const bool has_odometer = 2 * measured >= std::ranges::count_if(segment, has_position);
        const bool lags = has_odometer && odometer_lags(segment);
        if (lags) builder.note("The recorded distances are not in metres, so the positions were measured instead.");
        if (has_odometer && !lags) continue;
        for (RecordedPoint& point : segment) point.distance_m.reset();
    }
}

/// With no positions to tell, the laps may show that the points count kilometres or miles. If nothing does, a
/// crawl is refused.
void convert_odometer(Track& track, double claimed_m, WorkoutBuilder& builder) {
    if (std::ranges::any_of(track.points, has_position)) return;
    double counted = 0;
    double moving_s = 0;
    const RecordedPoint* last = nullptr;
    for (const RecordedPoint& point : track.points) {
        if (!has_distance(point)) continue;
        if (last != nullptr && point.distance_m > last->distance_m) {
            counted += *point.distance_m - *last->distance_m;
            if (point.time_s && last->time_s) moving_s += std::clamp(*point.time_s - *last->time_s, 0.0, 60.0);
        }
        last = &point;
    }
    for (const double unit_m : {1000.0, 1000 * km_per_mile}) {
        if (!(std::abs(counted * unit_m - claimed_m) < 0.05 * claimed_m)) continue;
        for (RecordedPoint& point : track.points) {
            if (point.distance_m) *point.distance_m *= unit_m;
        }
        builder.note(fmt::format("The points count {} where the laps count metres, and were converted.",
                                 unit_m == 1000 ? "kilometres" : "miles"));
        return;
    }
    constexpr double crawl_mps = 0.02;
    if (moving_s > 300 && counted < crawl_mps * moving_s) {
        throw InputError(builder.file, "",
                         fmt::format("its points cover {:.4g} m in {:.0f} minutes, so they may count kilometres or "
                                     "miles",
                                     counted, moving_s / 60),
                         "Export it with distances in metres, or with positions");
    }
}

/// Further back than an odometer corrects itself.
bool falls_back(double from_m, double to_m) {
    return to_m < from_m - first_strides_m || (to_m < from_m / 2 && to_m < from_m - 15);
}

double usual_advance_m(const std::vector<RecordedPoint>& points) {
    std::vector<double> advances_m;
    std::optional<double> last_m;
    for (const RecordedPoint& point : points) {
        if (!has_distance(point)) continue;
        if (last_m && point.distance_m > last_m) advances_m.push_back(*point.distance_m - *last_m);
        last_m = point.distance_m;
    }
    return quantile_of(std::move(advances_m), 0.5);
}

/// Some watches write 0 for a while, and then leap back to where they were. A restart counts its way up.
void drop_dropouts(Track& track, double advance_m) {
    std::vector<RecordedPoint>& points = track.points;
    std::optional<double> last_m;
    std::optional<double> fell_from_m;
    std::size_t fell_at = 0;
    for (std::size_t index = 0; index < points.size(); ++index) {
        if (points[index].starts_segment) last_m = fell_from_m = std::nullopt;
        if (!has_distance(points[index])) continue;
        const double distance_m = *points[index].distance_m;
        if (last_m && falls_back(*last_m, distance_m)) {
            fell_from_m = last_m;
            fell_at = index;
        } else if (fell_from_m && distance_m >= *fell_from_m) {
            const double leap_m = distance_m - *last_m;
            const bool stood_still = last_m == points[fell_at].distance_m && *last_m == 0;
            if (leap_m > *fell_from_m / 2 && leap_m > (stood_still ? 2 : 4) * advance_m) {
                for (std::size_t wrong = fell_at; wrong < index; ++wrong)
                    points[wrong].distance_m = points[wrong].elevation_m = std::nullopt;
                track.mends.push_back({TrackFault::wrong_distance, fell_at, static_cast<double>(index - fell_at)});
            }
            fell_from_m.reset();
        }
        last_m = distance_m;
    }
}

/// Turns an odometer's readings into the lengths of legs.
struct Odometer {
    double usual_advance_m = 0;
    bool has_reading = false;
    double reading_m = 0; ///< the highest since it last restarted

    void measure(TrackLeg& leg, bool new_segment, Track& track) {
        const double distance_m = *track.points[leg.point].distance_m;
        const bool counts_anew = new_segment && (distance_m < reading_m / 2 || falls_back(reading_m, distance_m));
        if (!has_reading || counts_anew) {
            has_reading = true;
            reading_m = distance_m < first_strides_m ? 0 : distance_m;
        } else if (falls_back(reading_m, distance_m)) {
            restart(leg, distance_m, track);
            return;
        }
        leg.length_m = std::max(distance_m - reading_m, 0.0);
        reading_m = std::max(reading_m, distance_m);
    }

    /// The end of a lap falls between two readings, so the leg across it is as long as the one before.
    void restart(TrackLeg& leg, double distance_m, Track& track) {
        const TrackLeg& before = track.legs.back();
        const bool kept_going = leg.duration_s && before.duration_s && *leg.duration_s <= 2 * *before.duration_s;
        const double stride_m = before.length_m <= 2 * usual_advance_m ? before.length_m : usual_advance_m;
        const bool from_zero = distance_m <= std::max(first_strides_m, 3 * usual_advance_m);
        leg.length_m = std::max(from_zero ? distance_m : 0, kept_going ? stride_m : 0);
        leg.is_mended = true;
        reading_m = distance_m;
        track.mends.push_back({from_zero ? TrackFault::restart : TrackFault::wrong_distance, leg.point, 1});
    }
};

} // namespace

void measure_legs(Track& track, double claimed_m, WorkoutBuilder& builder) {
    choose_odometers(track, builder);
    convert_odometer(track, claimed_m, builder);
    Odometer odometer{usual_advance_m(track.points)};
    drop_dropouts(track, odometer.usual_advance_m);

    const RecordedPoint* last = nullptr;
    bool by_odometer = false;
    bool new_segment = false; // it holds until a point can be used
    for (std::size_t index = 0; index < track.points.size(); ++index) {
        const RecordedPoint& point = track.points[index];
        if (index == 0 || point.starts_segment) {
            new_segment = true;
            by_odometer = std::ranges::any_of(segment_from(track.points, index), has_distance);
        }
        if (by_odometer ? !has_distance(point) : !has_position(point)) continue;
        if (new_segment && !by_odometer) {
            last = nullptr;
            odometer.has_reading = false;
        }
        TrackLeg leg{.point = index};
        if (last != nullptr && point.time_s && last->time_s && *point.time_s > *last->time_s)
            leg.duration_s = *point.time_s - *last->time_s;
        if (!new_segment && has_position(point) && has_position(*last)) leg.straight_m = great_circle_m(*last, point);
        if (by_odometer) {
            odometer.measure(leg, new_segment, track);
        } else {
            leg.length_m = leg.straight_m.value_or(0);
        }
        track.legs.push_back(leg);
        last = &point;
        new_segment = false;
    }
}

} // namespace ts::formats
