#include "app/viewpoints.hpp"

#include "world/stages/stages.hpp"

namespace ts {

Rig standing_at(const World& world, Vec2 point_m, float yaw_rad) {
    const float height_m = std::max(height_at(world.ground(), point_m), world.water_level_m().value_or(-1e9f));
    return {at_height(point_m, height_m), yaw_rad};
}

Rig standing_on_route(const World& world, double distance_m) {
    const RoutePoint point = route_at(*world.route, distance_m);
    return standing_at(world, on_map(point.position), point.yaw_rad);
}

SessionOptions unattended_options() { return {.mode = {.treadmill = "simulated", .autopilot = true}}; }

Rig starting_place(const World& world) { return Session(world, unattended_options()).mode().rig(); }

Frame frame_after(const World& world, double seconds) {
    Session session(world, unattended_options());
    Frame frame;
    do {
        session.tick({.dt_s = 1.0f / 30}, frame);
    } while (session.time_s() < seconds && !session.ended());
    return frame;
}

Eye eye_above(const World& world, float aspect) {
    const Vec2 map_m = world.ground().size_m();
    const float side_m =
        world.route ? map_m.y : std::min(map_m.y, 1.15f * city_extent_m(world.scene).value_or(map_m.y));
    const float altitude_m = side_m / std::min(aspect, 1.0f);
    const Vec3 position = standing_at(world, map_m / 2.0f, 0).origin_m + up_axis * altitude_m;
    return flat_screen_eye({position, glm::angleAxis(-pi / 2, Vec3(1, 0, 0))}, aspect, 2 * std::atan(0.5f));
}

} // namespace ts
