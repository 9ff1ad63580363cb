#include "editor/try_out.hpp"

#include "editor/panels/study_places.hpp"
#include "editor/play/play.hpp"

namespace ts {

Scene starting_near(Scene scene, const World& world, Vec2 here_m, float yaw_rad) {
    if (scene.mode == Mode::treadmill && world.route) {
        const auto away_m = [here_m](const RoutePoint& point) { return glm::distance(on_map(point.position), here_m); };
        const float nearest_m = std::ranges::min(world.route->points, {}, away_m).distance_m;
        scene.treadmill.start_m = std::max(0.0f, std::min(nearest_m, world.route->length_m() - 20));
    } else if (scene.mode == Mode::swim) {
        scene.swim.start_m = here_m;
    } else if (scene.mode == Mode::walk) {
        scene.walk.start_m = here_m;
        scene.walk.start_yaw_deg = glm::degrees(yaw_rad);
    } else if (std::vector<Stop>& stops = scene.study.stops; !stops.empty()) {
        const auto away_m = [&](const Stop& stop) {
            return glm::distance(stop_point_m(stop, world).value_or(Vec2(0)), here_m);
        };
        stops.erase(stops.begin(), std::ranges::min_element(stops, {}, away_m));
    }
    return scene;
}

void try_out(const World& built, const Scene& scene, Display& display) {
    World world = built;
    world.scene = scene;
    play_world(world, {.treadmill = "simulated", .keep_logs = false, .questionnaires = false}, display);
}

} // namespace ts
