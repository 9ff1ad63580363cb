// Routes whose truth is known from how they were made, and the files that would hold them.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/random.hpp"
#include "core/workout.hpp"

namespace ts::test {

struct MadePoint {
    double east_m = 0;
    double north_m = 0;
    double elevation_m = 0;
    double time_s = 0;
    double odometer_m = 0;
    bool starts_segment = false;
};

struct MadeRoute {
    double latitude_deg = 47;
    double longitude_deg = 8;
    std::vector<MadePoint> points;
    bool by_bike = false;
};

enum class RouteFormat { gpx, tcx, fit, kml_track, geojson_timed, gpx_untimed, kml_line, geojson };

inline constexpr RouteFormat timed_formats[] = {RouteFormat::gpx, RouteFormat::tcx, RouteFormat::fit,
                                                RouteFormat::kml_track, RouteFormat::geojson_timed};
inline constexpr RouteFormat untimed_formats[] = {RouteFormat::gpx_untimed, RouteFormat::kml_line,
                                                  RouteFormat::geojson};

using AlongRoute = std::function<double(double distance_m)>;

/// Somewhere on earth, with a point every `spacing_m`. The heading is in radians.
[[nodiscard]] MadeRoute made_route(Random& random, double length_m, double spacing_m, double speed_mps,
                                   const AlongRoute& elevation_m, const AlongRoute& heading);
/// Sets the odometer to what the positions add up to, as programs do that convert a GPX file.
void count_positions(MadeRoute& route);
[[nodiscard]] std::string route_file(const MadeRoute& route, RouteFormat format);

/// A FIT file of these messages.
[[nodiscard]] std::string fit_file(const std::string& messages);
[[nodiscard]] std::string notes_of(const Workout& workout);

} // namespace ts::test
