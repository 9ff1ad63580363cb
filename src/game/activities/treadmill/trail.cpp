#include "game/activities/treadmill/trail.hpp"

#include <cassert>

#include "core/error.hpp"
#include "core/plane.hpp"
#include "world/stages/stages.hpp"

namespace ts::game {
namespace {

constexpr double run_on_m = 9;

/// The route, continued straight beyond both ends. In floats, the way would go in uneven steps far out on a map.
MapPoint spot_at(const world::Route& route, double distance_m) {
    const double within_m = std::clamp<double>(distance_m, 0, route.length_m());
    const double place = within_m / route.length_m() * static_cast<double>(route.points.size() - 1);
    const std::size_t index = std::min(static_cast<std::size_t>(place), route.points.size() - 2);
    const MapPoint from = on_map(route.points[index].position);
    const MapPoint to = on_map(route.points[index + 1].position);
    const MapPoint onward = heading(world::route_at(route, distance_m).yaw_rad);
    return from + (to - from) * (place - static_cast<double>(index)) + onward * (distance_m - within_m);
}

/// The ground is flat within each cell, and the eye would feel every crease.
float eased_height(const Trail& trail, double distance_m) {
    float sum_m = 0;
    for (int offset_m = -2; offset_m <= 2; ++offset_m)
        sum_m += height_at(trail.ground, spot_at(trail.route, distance_m + 0.75 * offset_m));
    return sum_m / 5;
}

float ground_incline_pct(const Trail& trail, double distance_m) {
    constexpr double reach_m = 4;
    const Vec2 behind = spot_at(trail.route, distance_m - reach_m);
    const Vec2 ahead = spot_at(trail.route, distance_m + reach_m);
    return 100 * (height_at(trail.ground, ahead) - height_at(trail.ground, behind)) / glm::distance(ahead, behind);
}

} // namespace

float at_metre(std::span<const float> values, double distance_m) {
    assert(!values.empty());
    const double place = std::clamp(distance_m, 0.0, static_cast<double>(values.size() - 1));
    const auto index = static_cast<std::size_t>(place);
    const float next = values[std::min(index + 1, values.size() - 1)];
    return std::lerp(values[index], next, static_cast<float>(place - static_cast<double>(index)));
}

Trail trail_of(const world::World& world) {
    if (!world.route || !world.workout) {
        throw InputError(world.scene.file.string(), "route.workout", "a treadmill needs a route",
                         "Name a workout file");
    }
    Trail trail{*world.route, world.ground()};
    if (world::has_summits(world)) trail.summits = world::find_summits(trail.route);
    const bool follows_ground = world.scene.route.fit != scene::RouteFit::none;
    double planned_height_m = trail.route.points.front().position.y;
    for (int metre = 0; metre <= static_cast<int>(trail.length_m()) + 1; ++metre) {
        const world::RoutePoint point = world::route_at(trail.route, metre);
        trail.ground_pct.push_back(ground_incline_pct(trail, metre));
        trail.felt_pct.push_back(follows_ground ? trail.ground_pct.back() : 100 * point.grade);
        trail.felt_height_m.push_back(follows_ground ? height_at(trail.ground, on_map(point.position))
                                                     : static_cast<float>(planned_height_m));
        planned_height_m += point.grade / std::hypot(1.0, point.grade);
    }
    return trail;
}

Pose pose_on_trail(const Trail& trail, double distance_m) {
    if (const double past_m = distance_m - trail.length_m(); past_m > 0) {
        // The belt coasts on, but the land beyond the finish was not fitted to it.
        distance_m = trail.length_m() + run_on_m * std::tanh(past_m / run_on_m);
    }
    const MapPoint spot_m = spot_at(trail.route, distance_m);
    return fine_pose({spot_m.x, eased_height(trail, distance_m), spot_m.y},
                     yaw_rotation(world::route_at(trail.route, distance_m).yaw_rad));
}

} // namespace ts::game
