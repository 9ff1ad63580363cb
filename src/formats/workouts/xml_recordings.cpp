#include "formats/workouts/xml_recordings.hpp"

#include <chrono>

#include <fmt/core.h>

#include "core/text.hpp"
#include "formats/workouts/workout_builder.hpp"

namespace ts::formats {
namespace {

/// From "2014-05-18T09:30:00.5+02:00". Nothing for anything else, since a route can do without times.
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

/// False if the segment is empty.
bool add_gpx_segment(const XmlFile& xml, pugi::xml_node segment, std::string_view point_name, Recording& recording) {
    bool first = true;
    for (const pugi::xml_node point : children_named(segment, point_name)) {
        recording.add({.latitude_deg = xml.attribute_number(point, "lat"),
                       .longitude_deg = xml.attribute_number(point, "lon"),
                       .elevation_m = xml.child_number(point, "ele"),
                       .time_s = parse_timestamp(child_text(point, "time")),
                       .starts_segment = first},
                      xml.name());
        first = false;
    }
    return !first;
}

void add_tcx_tracks(const XmlFile& xml, pugi::xml_node parent, Recording& recording) {
    for (const pugi::xml_node track : children_named(parent, "Track")) {
        for (const pugi::xml_node point : children_named(track, "Trackpoint")) {
            const pugi::xml_node position = child_named(point, "Position");
            recording.add({xml.child_number(position, "LatitudeDegrees"),
                           xml.child_number(position, "LongitudeDegrees"), xml.child_number(point, "AltitudeMeters"),
                           parse_timestamp(child_text(point, "Time")), xml.child_number(point, "DistanceMeters")},
                          xml.name());
        }
    }
}

/// An activity keeps its tracks inside its laps, and a course keeps them beside its laps.
void add_tcx_outings(const XmlFile& xml, std::string_view group, std::string_view name, Recording& recording) {
    for (const pugi::xml_node outing : children_named(child_named(xml.root(), group), name)) {
        const std::size_t first = recording.points.size();
        double claimed_m = 0;
        for (const pugi::xml_node lap : children_named(outing, "Lap")) {
            claimed_m += xml.child_number(lap, "DistanceMeters").value_or(0);
            add_tcx_tracks(xml, lap, recording);
        }
        add_tcx_tracks(xml, outing, recording);
        if (recording.points.size() == first) continue;
        recording.points[first].starts_segment = true;
        const std::optional<double> reached_m = recording.points.back().distance_m;
        if (reached_m && claimed_m > 1.1 * *reached_m + 100 && recording.notes.empty()) {
            recording.notes.push_back(
                fmt::format("The laps claim {:.0f} m, but the points end at {:.0f} m; the points were used.", claimed_m,
                            *reached_m));
        }
    }
}

} // namespace

Recording read_gpx(const XmlFile& xml) {
    Recording recording;
    int segments = 0;
    for (const pugi::xml_node track : children_named(xml.root(), "trk")) {
        for (const pugi::xml_node segment : children_named(track, "trkseg"))
            segments += add_gpx_segment(xml, segment, "trkpt", recording) ? 1 : 0;
    }
    if (segments == 0) {
        for (const pugi::xml_node route : children_named(xml.root(), "rte"))
            segments += add_gpx_segment(xml, route, "rtept", recording) ? 1 : 0;
    }
    if (segments == 0)
        xml.fail(xml.root(), "there is no track or route, and waypoints are not a path", "Export the track");
    if (segments > 1)
        recording.notes.push_back(
            fmt::format("Its {} segments were joined end to end, without the gaps between them.", segments));
    return recording;
}

Recording read_tcx(const XmlFile& xml) {
    Recording recording;
    add_tcx_outings(xml, "Activities", "Activity", recording);
    if (recording.points.empty()) add_tcx_outings(xml, "Courses", "Course", recording);
    if (recording.points.empty())
        xml.fail(xml.root(), "there is no activity or course with track points", "Export a recorded run or a course");
    return recording;
}

} // namespace ts::formats
