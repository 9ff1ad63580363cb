#include "cli/viewpoints.hpp"

#include "game/activities/activity_table.hpp"
#include "world/stages/stages.hpp"

namespace ts::cli {

Rig standing_at(const world::World& world, Vec2 point_m, float yaw_rad) {
    const float height_m = std::max(height_at(world.ground(), point_m), world.water_level_m().value_or(-1e9f));
    return {at_height(point_m, height_m), yaw_rad};
}

Rig standing_on_route(const world::World& world, double distance_m) {
    const world::RoutePoint point = world::route_at(*world.route, distance_m);
    return standing_at(world, on_map(point.position), point.yaw_rad);
}

game::SessionOptions unattended_options(const scene::Scene& scene, devices::Devices& devices) {
    if (game::activity_kind(scene.mode).uses_belt) devices.use({.treadmill = "simulated"}, scene.treadmill);
    return {.activity = {.autopilot = true}, .devices = &devices};
}

Rig starting_place(const world::World& world) {
    return game::Session(world, {.activity = {.autopilot = true}}).activity().rig();
}

Frame frame_after(const world::World& world, double seconds) {
    devices::Devices devices;
    game::Session session(world, unattended_options(world.scene, devices));
    Frame frame;
    do {
        session.tick({.dt_s = 1.0f / 30}, frame);
    } while (session.time_s() < seconds && !session.ended());
    return frame;
}

engine::Eye eye_above(const world::World& world, float aspect) {
    const Vec2 map_m = world.ground().size_m();
    const float side_m =
        world.route ? map_m.y : std::min(map_m.y, 1.15f * world::city_extent_m(world.scene).value_or(map_m.y));
    const float altitude_m = side_m / std::min(aspect, 1.0f);
    const Vec3 position = standing_at(world, map_m / 2.0f, 0).origin_m + up_axis * altitude_m;
    return engine::flat_screen_eye({position, glm::angleAxis(-pi / 2, Vec3(1, 0, 0))}, aspect, 2 * std::atan(0.5f));
}

} // namespace ts::cli
