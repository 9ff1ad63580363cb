// A receiver that stands still wanders about. What tells that from a slow climb, a hairpin or a small lap is that it
// stays in one place, gets nowhere, and either crawls or keeps no heading.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

#include "formats/workouts/track/track.hpp"

namespace ts::formats {
namespace {

constexpr double stand_radius_m = 30;
constexpr std::size_t most_strays = 3; ///< fixes in a row that may lie outside a stand
constexpr std::size_t fewest_fixes = 8;

/// East and north of `origin`, in metres.
glm::dvec2 offset_from(const RecordedPoint& origin, const RecordedPoint& point) {
    constexpr double metres_per_degree = 111'195.08;
    const double east_deg = std::remainder(*point.longitude_deg - *origin.longitude_deg, 360);
    return metres_per_degree * glm::dvec2(east_deg * std::cos(*origin.latitude_deg * std::numbers::pi / 180),
                                          *point.latitude_deg - *origin.latitude_deg);
}

/// Consecutive fixes, from the end of the leg `first` on.
struct Huddle {
    std::size_t first = 0;
    std::vector<glm::dvec2> places;
    const RecordedPoint* origin = nullptr;

    [[nodiscard]] std::size_t last() const { return first + places.size() - 1; }
};

Huddle huddle_from(const Track& track, std::size_t first) {
    Huddle huddle{first, {glm::dvec2(0)}, &track.end_of(first)};
    glm::dvec2 sum(0);
    double inside = 1;
    std::size_t strays = 0;
    for (std::size_t leg = first + 1; leg < track.legs.size() && strays <= most_strays; ++leg) {
        if (!track.legs[leg].straight_m || track.legs[leg].spans_gap) break;
        huddle.places.push_back(offset_from(*huddle.origin, track.end_of(leg)));
        ++strays;
        if (glm::distance(huddle.places.back(), sum / inside) > stand_radius_m) continue;
        strays = 0;
        sum += huddle.places.back();
        ++inside;
    }
    huddle.places.resize(huddle.places.size() - strays);
    return huddle;
}

glm::dvec2 middle_of(std::span<const glm::dvec2> places) {
    std::vector<double> east;
    std::vector<double> north;
    for (const glm::dvec2& place : places) {
        east.push_back(place.x);
        north.push_back(place.y);
    }
    return {quantile_of(std::move(east), 0.5), quantile_of(std::move(north), 0.5)};
}

/// Leaves out the way to the stand and the way from it.
void trim_to_stand(Huddle& huddle) {
    std::vector<glm::dvec2>& places = huddle.places;
    const glm::dvec2 middle = middle_of(places);
    std::vector<double> radii_m(places.size());
    for (std::size_t at = 0; at < places.size(); ++at) radii_m[at] = glm::distance(places[at], middle);
    const double core_m = 2 * quantile_of(radii_m, 0.5);
    const auto is_on_the_way = [&](std::size_t outer, std::size_t inner) {
        const bool heads_in = radii_m[outer] - radii_m[inner] > 0.7 * glm::distance(places[outer], places[inner]);
        return radii_m[outer] > core_m || heads_in;
    };
    std::size_t begin = 0;
    std::size_t last = places.size() - 1;
    while (begin < last && is_on_the_way(begin, begin + 1)) ++begin;
    while (begin < last && is_on_the_way(last, last - 1)) --last;
    places.resize(last + 1);
    places.erase(places.begin(), places.begin() + static_cast<std::ptrdiff_t>(begin));
    huddle.first += begin;
}

/// From -1 for to and fro, through 0 for any direction, to 1 for straight on.
double heading_kept(std::span<const glm::dvec2> places) {
    double along = 0;
    double most = 0;
    glm::dvec2 before(0);
    for (std::size_t at = 1; at < places.size(); ++at) {
        const glm::dvec2 move = places[at] - places[at - 1];
        if (move == glm::dvec2(0)) continue;
        along += glm::dot(before, move);
        most += glm::length(before) * glm::length(move);
        before = move;
    }
    return most > 0 ? along / most : 1;
}

bool is_drift(const Track& track, const Huddle& huddle) {
    constexpr double least_drift_m = 30;
    constexpr double longest_drift_leg_m = 18;
    const std::span<const glm::dvec2> places = huddle.places;
    if (places.size() < fewest_fixes) return false;
    double path_m = 0;
    double duration_s = 0;
    double disagreement_m = 0;
    for (std::size_t index = huddle.first + 1; index <= huddle.last(); ++index) {
        const TrackLeg& leg = track.legs[index];
        path_m += leg.length_m;
        duration_s += leg.duration_s.value_or(0);
        if (!leg.is_mended) disagreement_m += std::abs(leg.length_m - *leg.straight_m);
    }
    // An odometer that does not come from the positions is a foot pod's, or a treadmill's.
    if (path_m < least_drift_m || disagreement_m > path_m / 4) return false;
    // Fixes this far apart cannot show the bends of a small lap.
    if (path_m > longest_drift_leg_m * static_cast<double>(places.size() - 1)) return false;

    const std::size_t half = places.size() / 2;
    const double progress_m = 2 * glm::distance(middle_of(places.first(half)), middle_of(places.subspan(half)));
    const bool is_aimless = heading_kept(places) < 0.3;
    if (!track.has_real_times || duration_s == 0) return places.size() >= 20 && is_aimless && path_m > 10 * progress_m;
    const bool gets_nowhere = path_m > 3 * progress_m && progress_m < 0.25 * duration_s;
    const bool crawls = path_m < 0.5 * duration_s;
    return duration_s >= 20 && gets_nowhere && (is_aimless || crawls);
}

/// The track goes to the middle of the stand, and on from there.
void stand_still(Track& track, const Huddle& huddle) {
    const glm::dvec2 middle = middle_of(huddle.places);
    double dropped_m = 0;
    const auto set_length = [&](TrackLeg& leg, double length_m) {
        dropped_m += leg.length_m - length_m;
        leg.length_m = length_m;
        leg.is_mended = true;
    };
    const auto join_to_middle = [&](std::size_t leg, std::size_t outside) {
        if (leg >= track.legs.size() || !track.legs[leg].straight_m || track.legs[leg].is_mended) return;
        set_length(track.legs[leg], glm::distance(offset_from(*huddle.origin, track.end_of(outside)), middle));
        track.legs[leg].duration_s.reset();
    };
    join_to_middle(huddle.first, huddle.first - 1);
    join_to_middle(huddle.last() + 1, huddle.last() + 1);
    for (std::size_t leg = huddle.first + 1; leg <= huddle.last(); ++leg) set_length(track.legs[leg], 0);

    const std::size_t first_point = track.legs[huddle.first].point;
    for (std::size_t point = first_point; point <= track.legs[huddle.last()].point; ++point)
        track.points[point].elevation_m.reset();
    track.legs[huddle.last()].spans_pause = true;
    track.mends.push_back({TrackFault::drift, first_point, std::max(dropped_m, 0.0)});
}

} // namespace

void drop_drift(Track& track) {
    for (std::size_t first = 0; first < track.legs.size();) {
        Huddle huddle = huddle_from(track, first);
        first = huddle.last() + 1;
        if (huddle.places.size() < fewest_fixes) continue;
        // The second time, the way to and from a short stand no longer pulls at its middle.
        trim_to_stand(huddle);
        trim_to_stand(huddle);
        if (is_drift(track, huddle)) stand_still(track, huddle);
    }
}

} // namespace ts::formats
