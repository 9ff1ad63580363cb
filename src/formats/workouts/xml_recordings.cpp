#include "formats/workouts/xml_recordings.hpp"

#include <algorithm>
#include <array>

#include "core/text.hpp"
#include "formats/workouts/workout_builder.hpp"

namespace ts::formats {
namespace {

/// GPX has no list of sports, so each program has its own words: "cycling", "mountain_biking", "EBikeRide".
bool names_a_ride(std::string_view sport) {
    const std::string name = lower_case(sport);
    constexpr std::array parts{"bik", "cycl", "ride", "mtb", "radfahr", "rennrad", "velo", "cicl"};
    return std::ranges::any_of(parts, [&](const char* part) { return name.find(part) != std::string::npos; });
}

void add_gpx_segment(const XmlFile& xml, pugi::xml_node segment, std::string_view point_name, bool on_wheels,
                     Recording& recording) {
    bool first = true;
    for (const pugi::xml_node point : children_named(segment, point_name)) {
        recording.add({.latitude_deg = xml.attribute_number(point, "lat"),
                       .longitude_deg = xml.attribute_number(point, "lon"),
                       .elevation_m = xml.child_number(point, "ele"),
                       .time_s = parse_timestamp(child_text(point, "time")),
                       .starts_segment = first,
                       .on_wheels = on_wheels},
                      xml.name());
        first = false;
    }
}

void add_tcx_tracks(const XmlFile& xml, pugi::xml_node parent, bool on_wheels, Recording& recording) {
    for (const pugi::xml_node track : children_named(parent, "Track")) {
        for (const pugi::xml_node point : children_named(track, "Trackpoint")) {
            const pugi::xml_node position = child_named(point, "Position");
            recording.add({.latitude_deg = xml.child_number(position, "LatitudeDegrees"),
                           .longitude_deg = xml.child_number(position, "LongitudeDegrees"),
                           .elevation_m = xml.child_number(point, "AltitudeMeters"),
                           .time_s = parse_timestamp(child_text(point, "Time")),
                           .distance_m = xml.child_number(point, "DistanceMeters"),
                           .on_wheels = on_wheels},
                          xml.name());
        }
    }
}

/// An activity keeps its tracks inside its laps, a course keeps them beside its laps, and a transition is one lap.
void add_tcx_outing(const XmlFile& xml, pugi::xml_node outing, Recording& recording) {
    const std::size_t first = recording.points.size();
    const bool on_wheels = names_a_ride(attribute_text(outing, "Sport"));
    double claimed_m = 0;
    for (const pugi::xml_node lap : children_named(outing, "Lap")) {
        claimed_m += xml.child_number(lap, "DistanceMeters").value_or(0);
        add_tcx_tracks(xml, lap, on_wheels, recording);
    }
    add_tcx_tracks(xml, outing, on_wheels, recording);
    if (recording.points.size() == first) return;
    recording.points[first].starts_segment = true;
    recording.claimed_m += claimed_m;
}

} // namespace

Recording read_gpx(const XmlFile& xml) {
    Recording recording;
    for (const pugi::xml_node track : children_named(xml.root(), "trk")) {
        const bool on_wheels = names_a_ride(child_text(track, "type"));
        for (const pugi::xml_node segment : children_named(track, "trkseg"))
            add_gpx_segment(xml, segment, "trkpt", on_wheels, recording);
    }
    if (recording.points.empty()) {
        for (const pugi::xml_node route : children_named(xml.root(), "rte"))
            add_gpx_segment(xml, route, "rtept", names_a_ride(child_text(route, "type")), recording);
    }
    if (recording.points.empty())
        xml.fail(xml.root(), "there is no track or route, and waypoints are not a path", "Export the track");
    recording.note_segments();
    return recording;
}

Recording read_tcx(const XmlFile& xml) {
    Recording recording;
    for (const pugi::xml_node outing :
         elements_named(child_named(xml.root(), "Activities"), {"Activity", "Transition"}))
        add_tcx_outing(xml, outing, recording);
    if (recording.points.empty()) {
        for (const pugi::xml_node course : children_named(child_named(xml.root(), "Courses"), "Course"))
            add_tcx_outing(xml, course, recording);
    }
    if (recording.points.empty())
        xml.fail(xml.root(), "there is no activity or course with track points", "Export a recorded run or a course");
    recording.note_segments();
    return recording;
}

} // namespace ts::formats
