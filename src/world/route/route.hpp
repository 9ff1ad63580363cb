#pragma once

#include <vector>

#include "core/math.hpp"

namespace ts::world {

struct RoutePoint {
    float distance_m = 0; ///< of belt, so along the slope
    Vec3 position{0};     ///< y is the height that the workout asks for; a full fit puts the ground there
    float yaw_rad = 0;    ///< the way ahead; it runs on without wrapping
    float grade = 0;      ///< rise over run, as the workout asks
};

/// The line that the walker follows, with points at even steps of belt, at most a metre apart.
struct Route {
    std::vector<RoutePoint> points;

    [[nodiscard]] float length_m() const { return points.back().distance_m; }
};

/// Between points it interpolates; beyond either end it stays at that end.
[[nodiscard]] inline RoutePoint route_at(const Route& route, double distance_m) {
    const auto last = static_cast<double>(route.points.size() - 1);
    const double place = std::clamp(distance_m / route.length_m(), 0.0, 1.0) * last;
    const auto index = static_cast<std::size_t>(std::min(place, last - 1));
    const auto share = static_cast<float>(place - static_cast<double>(index));
    const RoutePoint& from = route.points[index];
    const RoutePoint& to = route.points[index + 1];
    return {glm::mix(from.distance_m, to.distance_m, share), glm::mix(from.position, to.position, share),
            glm::mix(from.yaw_rad, to.yaw_rad, share), glm::mix(from.grade, to.grade, share)};
}

} // namespace ts::world
