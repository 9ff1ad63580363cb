#include <algorithm>
#include <array>
#include <cmath>

#include "core/text.hpp"
#include "formats/workouts/map_routes.hpp"
#include "formats/workouts/workout_builder.hpp"

namespace ts::formats {
namespace {

constexpr std::string_view kml_blanks = " \t\n";

void skip_blanks(std::string_view& text) {
    text.remove_prefix(std::min(text.find_first_not_of(kml_blanks), text.size()));
}

/// Takes one position off `text`. Its numbers are parted by commas, or in a track by blanks.
RecordedPoint take_position(const XmlFile& xml, pugi::xml_node node, std::string_view& text, bool parted_by_blanks) {
    const std::string_view whole = text.substr(0, text.find('\n'));
    std::array<std::optional<double>, 3> numbers;
    std::size_t count = 0;
    bool is_sound = true;
    for (bool more = true; more; ++count) {
        const std::string_view digits = text.substr(0, text.find_first_of(", \t\n"));
        text.remove_prefix(digits.size());
        if (count < numbers.size()) numbers[count] = parse_number(digits);
        is_sound = is_sound && (digits.empty() || (count < numbers.size() && numbers[count]));
        skip_blanks(text);
        const bool has_comma = text.starts_with(',');
        if (has_comma) text.remove_prefix(1);
        skip_blanks(text);
        more = has_comma || (parted_by_blanks && !text.empty());
    }
    const auto& [longitude_deg, latitude_deg, elevation_m] = numbers;
    if (!is_sound || !longitude_deg || !latitude_deg || std::abs(*longitude_deg) > 360 ||
        std::abs(*latitude_deg) > 90) {
        xml.fail(node, excerpt(whole) + " is not a longitude, a latitude and a height",
                 "Write each position in degrees, longitude first, as 8.5,47.25,410");
    }
    return {.latitude_deg = latitude_deg, .longitude_deg = longitude_deg, .elevation_m = elevation_m};
}

/// All of it, though comments may break it up.
std::string whole_text(pugi::xml_node node) {
    std::string text = node.value();
    for (const pugi::xml_node part : node.children()) {
        if (part.type() == pugi::node_pcdata || part.type() == pugi::node_cdata) text.append(" ").append(part.value());
    }
    return text;
}

void add_kml_line(const XmlFile& xml, pugi::xml_node line, Recording& recording) {
    const pugi::xml_node coordinates = child_named(line, "coordinates");
    const std::string text = whole_text(coordinates);
    for (std::string_view rest = trim(text); !rest.empty();)
        recording.add(take_position(xml, coordinates, rest, false), xml.name());
}

void add_kml_track(const XmlFile& xml, pugi::xml_node track, Recording& recording) {
    const std::vector<pugi::xml_node> times = children_named(track, "when");
    const std::vector<pugi::xml_node> positions = children_named(track, "coord");
    for (std::size_t index = 0; index < positions.size(); ++index) {
        std::string_view text = trim(positions[index].child_value());
        if (text.empty()) continue; // a moment with no fix
        RecordedPoint point = take_position(xml, positions[index], text, true);
        if (times.size() == positions.size()) point.time_s = parse_timestamp(trim(times[index].child_value()));
        recording.add(point, xml.name());
    }
}

} // namespace

Recording read_kml(const XmlFile& xml) {
    Recording recording;
    bool is_above_ground = false;
    // A program that writes both writes the same way twice.
    for (const std::string_view kind : {"Track", "LineString"}) {
        if (!recording.points.empty()) break;
        for (const pugi::xml_node path : elements_named(xml.root(), {kind})) {
            const std::size_t first = recording.points.size();
            (kind == "Track" ? add_kml_track : add_kml_line)(xml, path, recording);
            if (recording.points.size() > first) recording.points[first].starts_segment = true;
            if (!child_text(path, "altitudeMode").starts_with("relativeTo")) continue;
            is_above_ground = true;
            for (std::size_t at = first; at < recording.points.size(); ++at) recording.points[at].elevation_m.reset();
        }
    }
    if (recording.points.empty()) {
        if (!elements_named(xml.root(), {"NetworkLink"}).empty())
            xml.fail(xml.root(), "this KML only links to a map elsewhere", "Export the map's data, not a link to it");
        xml.fail(xml.root(), "this KML has no line or track, and places and areas are not a path",
                 "Draw or export the route as a path");
    }
    if (is_above_ground) recording.notes.emplace_back("Heights above the ground are no elevations, and were ignored.");
    recording.note_segments();
    return recording;
}

} // namespace ts::formats
