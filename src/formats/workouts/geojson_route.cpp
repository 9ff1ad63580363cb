#include <cmath>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "formats/text/json.hpp"
#include "formats/workouts/map_routes.hpp"
#include "formats/workouts/workout_builder.hpp"

namespace ts::formats {
namespace {

/// Null where there is no such member.
const Json& member_of(const Json& object, const char* key) {
    static const Json none;
    const auto found = object.find(key);
    return found == object.end() ? none : *found;
}

/// GeoJSON has no times. Converters from GPX keep them in a property that is shaped like the coordinates.
const Json& times_of(const Json& feature) {
    const Json& properties = member_of(feature, "properties");
    const Json& times = member_of(member_of(properties, "coordinateProperties"), "times");
    return times.is_array() ? times : member_of(properties, "coordTimes");
}

std::optional<double> unix_time_of(const Json& time) {
    if (time.is_string()) return parse_timestamp(time.get_ref<const std::string&>());
    if (!time.is_number()) return {};
    constexpr double latest_s = 1e11; // anything later is in milliseconds
    const double number = time.get<double>();
    if (std::abs(number) > 1000 * latest_s) return {};
    return number > latest_s ? number / 1000 : number;
}

struct GeoJsonRoute {
    const std::string& file;
    Recording recording = {};
    bool has_areas = false;

    void add_line(const Json& positions, const Json& times, const std::string& place) {
        if (!positions.is_array())
            throw InputError(file, place, "this is not a list of positions", "Export the route again");
        const bool is_timed = times.is_array() && times.size() == positions.size();
        for (std::size_t index = 0; index < positions.size(); ++index) {
            const Json& position = positions[index];
            const auto number = [&](std::size_t at) -> std::optional<double> {
                if (!position.is_array() || at >= position.size() || !position[at].is_number()) return {};
                return position[at].get<double>();
            };
            const RecordedPoint point{.latitude_deg = number(1),
                                      .longitude_deg = number(0),
                                      .elevation_m = number(2),
                                      .time_s = is_timed ? unix_time_of(times[index]) : std::nullopt,
                                      .starts_segment = index == 0};
            const bool is_in_degrees = point.latitude_deg && point.longitude_deg &&
                                       std::abs(*point.latitude_deg) <= 90 && std::abs(*point.longitude_deg) <= 360;
            if (!is_in_degrees) {
                throw InputError(file, fmt::format("{}[{}]", place, index),
                                 "this is not a longitude and a latitude in degrees",
                                 "Export the route in WGS 84 (EPSG:4326), longitude first, as [8.5, 47.25, 410]");
            }
            if (position.size() > 2 && !point.elevation_m && !position[2].is_null())
                throw InputError(file, fmt::format("{}[{}]", place, index), "its height is not a number",
                                 "Write it in metres, without quotes");
            recording.add(point, file);
        }
    }

    /// `place` is empty, or ends in a dot. The parser has limited how deep objects nest.
    void add_object(const Json& object, const Json& times, const std::string& place) {
        const Json& type = member_of(object, "type");
        const Json& coordinates = member_of(object, "coordinates");
        if (type == "Feature") add_object(member_of(object, "geometry"), times_of(object), place + "geometry.");
        if (type == "LineString") add_line(coordinates, times, place + "coordinates");
        if (type == "MultiLineString" && coordinates.is_array()) {
            const bool is_timed = times.is_array() && times.size() == coordinates.size();
            for (std::size_t line = 0; line < coordinates.size(); ++line)
                add_line(coordinates[line], is_timed ? times[line] : times,
                         fmt::format("{}coordinates[{}]", place, line));
        }
        has_areas = has_areas || type == "Polygon" || type == "MultiPolygon";
        for (const char* key : {"features", "geometries"}) {
            const Json& parts = member_of(object, key);
            for (std::size_t part = 0; parts.is_array() && part < parts.size(); ++part)
                add_object(parts[part], Json(), fmt::format("{}{}[{}].", place, key, part));
        }
    }
};

} // namespace

Recording parse_geojson_route(std::string_view text, const std::string& file) {
    const Json root = parse_json(text, file);
    if (!member_of(root, "type").is_string()) {
        throw InputError(file, "", "this is JSON, but not a GeoJSON route",
                         "Export the route as GPX, TCX, FIT, KML or GeoJSON, or write the steps as CSV");
    }
    GeoJsonRoute route{file};
    route.add_object(root, Json(), "");
    if (route.recording.points.empty()) {
        throw InputError(file, "",
                         route.has_areas ? "this GeoJSON holds areas, and no line to follow"
                                         : "this GeoJSON has no line, and places are not a path",
                         route.has_areas ? "Give it as sea.coast, or export the route as a LineString"
                                         : "Export the route as a LineString");
    }
    route.recording.note_segments();
    return std::move(route.recording);
}

} // namespace ts::formats
