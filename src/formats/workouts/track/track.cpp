#include "formats/workouts/track/track.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/core.h>

namespace ts::formats {
namespace {

struct FaultWords {
    TrackFault fault;
    std::string_view sentence;
    std::string_view unit; ///< of the amount; empty to leave it out
};

constexpr FaultWords fault_words[] = {
    {TrackFault::repeat, "Repeated parts of the track were dropped", "point"},
    {TrackFault::restart, "The recorded distance restarts, and its parts were added up", ""},
    {TrackFault::wrong_distance, "Wrong distances were dropped", "point"},
    {TrackFault::jump, "GPS jumps were dropped", "m"},
    {TrackFault::gap, "Gaps in the recording were left out", "m"},
    {TrackFault::long_leg, "Long straight legs were kept, as no times tell whether they are gaps", "m"},
    {TrackFault::drift, "GPS drift while standing was dropped", "m"},
    {TrackFault::wrong_height, "Wrong elevations were dropped", "point"},
    {TrackFault::height_step, "Sudden steps in elevation were taken out", "m"},
};

} // namespace

bool has_position(const RecordedPoint& point) { return point.latitude_deg && point.longitude_deg; }

double great_circle_m(const RecordedPoint& from, const RecordedPoint& to) {
    constexpr double earth_radius_m = 6'371'008.8;
    constexpr double radians = std::numbers::pi / 180;
    const double north = std::sin((*to.latitude_deg - *from.latitude_deg) * radians / 2);
    const double east = std::sin((*to.longitude_deg - *from.longitude_deg) * radians / 2);
    const double haversine =
        north * north + std::cos(*from.latitude_deg * radians) * std::cos(*to.latitude_deg * radians) * east * east;
    return 2 * earth_radius_m * std::asin(std::sqrt(std::clamp(haversine, 0.0, 1.0)));
}

std::vector<double> point_distances_m(const Track& track) {
    std::vector<double> distances_m(track.points.size());
    for (const TrackLeg& leg : track.legs) distances_m[leg.point] = leg.length_m;
    for (std::size_t point = 1; point < distances_m.size(); ++point) distances_m[point] += distances_m[point - 1];
    return distances_m;
}

double quantile_of(std::vector<double> values, double share) {
    if (values.empty()) return 0;
    const auto wanted = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
    std::nth_element(values.begin(), wanted, values.end());
    return *wanted;
}

std::string places_text(std::vector<double> distances_m) {
    constexpr double same_place_m = 100;
    constexpr std::size_t most_listed = 6;
    std::ranges::sort(distances_m);
    std::vector<double> places_m;
    for (const double distance_m : distances_m) {
        if (places_m.empty() || distance_m - places_m.back() > same_place_m) places_m.push_back(distance_m);
    }
    const std::size_t listed = places_m.size() > most_listed ? most_listed - 1 : places_m.size();
    std::string text;
    for (std::size_t place = 0; place < listed; ++place) {
        if (place > 0) text += place + 1 == places_m.size() ? " and " : ", ";
        text += fmt::format("{:.0f} m", places_m[place]);
    }
    if (listed < places_m.size())
        text += fmt::format(" and {} more places up to {:.0f} m", places_m.size() - listed, places_m.back());
    return text;
}

void note_mends(const Track& track, WorkoutBuilder& builder) {
    const std::vector<double> distances_m = point_distances_m(track);
    for (const FaultWords& words : fault_words) {
        std::vector<double> places_m;
        double amount = 0;
        for (const TrackMend& mend : track.mends) {
            if (mend.fault != words.fault) continue;
            places_m.push_back(distances_m[mend.point]);
            amount += mend.amount;
        }
        if (places_m.empty()) continue;
        const char* plural = words.unit == "point" && amount > 1 ? "s" : "";
        const std::string extent = words.unit.empty() ? "" : fmt::format(" ({:.0f} {}{})", amount, words.unit, plural);
        builder.note(fmt::format("{}{}, at {}.", words.sentence, extent, places_text(std::move(places_m))));
    }
}

} // namespace ts::formats
