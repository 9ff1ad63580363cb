#include "made_route.hpp"

#include <cmath>
#include <cstdint>
#include <numbers>

#include <fmt/format.h>

#include "formats/activities/garmin_format.hpp"

namespace ts::test {
namespace {

struct Degrees {
    double latitude = 0;
    double longitude = 0;
};

Degrees degrees_of(const MadeRoute& route, const MadePoint& point) {
    constexpr double degree_m = 111'195.08;
    const double east_deg = point.east_m / degree_m / std::cos(route.latitude_deg * std::numbers::pi / 180);
    return {route.latitude_deg + point.north_m / degree_m, std::remainder(route.longitude_deg + east_deg, 360)};
}

std::string stamp_of(const MadePoint& point) {
    const auto seconds = std::lround(point.time_s) + 2L * 86400;
    return fmt::format("2024-05-{:02}T{:02}:{:02}:{:02}Z", 1 + seconds / 86400, seconds / 3600 % 24, seconds / 60 % 60,
                       seconds % 60);
}

/// Each point as `write` gives it, with `between` points and `gap` between segments.
template <typename Write>
std::string listed(const MadeRoute& route, const std::string& between, const std::string& gap, Write write) {
    std::string text;
    for (const MadePoint& point : route.points) {
        if (!text.empty()) text += point.starts_segment ? gap : between;
        text += write(point, degrees_of(route, point));
    }
    return text;
}

std::string made_gpx(const MadeRoute& route, bool is_timed) {
    const auto write = [&](const MadePoint& point, Degrees at) {
        return fmt::format(R"(<trkpt lat="{:.8f}" lon="{:.8f}"><ele>{:.2f}</ele>{}</trkpt>)", at.latitude, at.longitude,
                           point.elevation_m, is_timed ? "<time>" + stamp_of(point) + "</time>" : "");
    };
    return fmt::format("<gpx><trk><type>{}</type><trkseg>{}</trkseg></trk></gpx>",
                       route.by_bike ? "cycling" : "running", listed(route, "\n", "</trkseg><trkseg>", write));
}

std::string made_tcx(const MadeRoute& route) {
    const auto write = [](const MadePoint& point, Degrees at) {
        return fmt::format("<Trackpoint><Time>{}</Time><Position><LatitudeDegrees>{:.8f}</LatitudeDegrees>"
                           "<LongitudeDegrees>{:.8f}</LongitudeDegrees></Position><AltitudeMeters>{:.2f}"
                           "</AltitudeMeters><DistanceMeters>{:.3f}</DistanceMeters></Trackpoint>",
                           stamp_of(point), at.latitude, at.longitude, point.elevation_m, point.odometer_m);
    };
    return fmt::format(R"(<TrainingCenterDatabase><Activities><Activity Sport="{}"><Lap><Track>{}</Track></Lap>)"
                       "</Activity></Activities></TrainingCenterDatabase>",
                       route.by_bike ? "Biking" : "Running", listed(route, "\n", "</Track></Lap><Lap><Track>", write));
}

std::string made_fit(const MadeRoute& route) {
    // Local type 0 is a record of time, latitude, longitude, enhanced altitude and distance; 1 is a session's sport.
    const std::string definitions{0x40, 0, 0,      20, 0, 5,      '\xfd', 4, '\x86', 0,  4, '\x85', 1, 4, '\x85',
                                  78,   4, '\x86', 5,  4, '\x86', 0x41,   0, 0,      18, 0, 1,      5, 1, 0};
    const auto write = [](const MadePoint& point, Degrees at) {
        using formats::garmin::semicircles_per_degree;
        std::string bytes(1, '\0');
        for (const double value :
             {1e9 + point.time_s, at.latitude * semicircles_per_degree, at.longitude * semicircles_per_degree,
              5 * (point.elevation_m + 500), 100 * point.odometer_m}) {
            for (const int shift : {0, 8, 16, 24}) bytes += static_cast<char>(std::llround(value) >> shift);
        }
        return bytes;
    };
    return fit_file(definitions + listed(route, "", "", write) + '\1' + (route.by_bike ? '\2' : '\1'));
}

std::string made_kml(const MadeRoute& route, bool is_timed) {
    const auto write = [&](const MadePoint& point, Degrees at) {
        if (!is_timed) return fmt::format("{:.8f},{:.8f},{:.2f}", at.longitude, at.latitude, point.elevation_m);
        return fmt::format("<when>{}</when><gx:coord>{:.8f} {:.8f} {:.2f}</gx:coord>", stamp_of(point), at.longitude,
                           at.latitude, point.elevation_m);
    };
    const std::string open = is_timed ? "<Placemark><gx:Track>" : "<Placemark><LineString><coordinates>";
    const std::string close = is_timed ? "</gx:Track></Placemark>" : "</coordinates></LineString></Placemark>";
    return "<kml><Document>" + open + listed(route, "\n", close + open, write) + close + "</Document></kml>";
}

std::string made_geojson(const MadeRoute& route, bool is_timed) {
    const auto position = [](const MadePoint& point, Degrees at) {
        return fmt::format("[{:.8f},{:.8f},{:.2f}]", at.longitude, at.latitude, point.elevation_m);
    };
    const auto time = [](const MadePoint& point, Degrees) { return '"' + stamp_of(point) + '"'; };
    return R"({"type":"Feature","properties":{)" +
           (is_timed ? R"("coordTimes":[[)" + listed(route, ",", "],[", time) + "]]" : "") +
           R"(},"geometry":{"type":"MultiLineString","coordinates":[[)" + listed(route, ",", "],[", position) + "]]}}";
}

} // namespace

MadeRoute made_route(Random& random, double length_m, double spacing_m, double speed_mps, const AlongRoute& elevation_m,
                     const AlongRoute& heading) {
    MadeRoute route{random.uniform(-60, 60), random.chance(0.2f) ? 179.995 : random.uniform(-180, 180)};
    MadePoint point;
    for (long index = 0; index <= std::lround(length_m / spacing_m); ++index) {
        point.odometer_m = static_cast<double>(index) * spacing_m;
        point.elevation_m = elevation_m(point.odometer_m);
        point.time_s = point.odometer_m / speed_mps;
        route.points.push_back(point);
        point.east_m += spacing_m * std::sin(heading(point.odometer_m + spacing_m / 2));
        point.north_m += spacing_m * std::cos(heading(point.odometer_m + spacing_m / 2));
    }
    return route;
}

void count_positions(MadeRoute& route) {
    for (std::size_t index = 1; index < route.points.size(); ++index) {
        const MadePoint& last = route.points[index - 1];
        MadePoint& point = route.points[index];
        point.odometer_m = last.odometer_m + std::hypot(point.east_m - last.east_m, point.north_m - last.north_m);
    }
}

std::string route_file(const MadeRoute& route, RouteFormat format) {
    switch (format) {
    case RouteFormat::gpx:
    case RouteFormat::gpx_untimed: return made_gpx(route, format == RouteFormat::gpx);
    case RouteFormat::tcx: return made_tcx(route);
    case RouteFormat::fit: return made_fit(route);
    case RouteFormat::kml_track:
    case RouteFormat::kml_line: return made_kml(route, format == RouteFormat::kml_track);
    case RouteFormat::geojson_timed:
    case RouteFormat::geojson: return made_geojson(route, format == RouteFormat::geojson_timed);
    }
    return {};
}

std::string fit_file(const std::string& messages) {
    std::string bytes{12, 0x10, 0, 0};
    for (const int shift : {0, 8, 16, 24}) bytes += static_cast<char>(messages.size() >> shift);
    bytes += ".FIT" + messages;
    const std::uint16_t sum = formats::garmin::checksum(bytes);
    return bytes + static_cast<char>(sum) + static_cast<char>(sum >> 8);
}

std::string notes_of(const Workout& workout) { return fmt::format("{}", fmt::join(workout.notes, " ")); }

} // namespace ts::test
