#include "desktop/editor/try_out.hpp"

#include "desktop/editor/panels/study_places.hpp"
#include "runtime/play.hpp"

namespace ts::desktop {

scene::Scene starting_near(scene::Scene scene, const world::World& world, Vec2 here_m, float yaw_rad) {
    if (scene.mode == scene::Mode::treadmill && world.route) {
        const auto away_m = [here_m](const world::RoutePoint& point) {
            return glm::distance(on_map(point.position), here_m);
        };
        const float nearest_m = std::ranges::min(world.route->points, {}, away_m).distance_m;
        scene.treadmill.start_m = std::max(0.0f, std::min(nearest_m, world.route->length_m() - 20));
    } else if (scene.mode == scene::Mode::swim) {
        scene.swim.start_m = here_m;
    } else if (scene.mode == scene::Mode::walk) {
        scene.walk.start_m = here_m;
        scene.walk.start_yaw_deg = glm::degrees(yaw_rad);
    } else if (std::vector<scene::Stop>& stops = scene.study.stops; !stops.empty()) {
        const auto away_m = [&](const scene::Stop& stop) {
            return glm::distance(stop_point_m(stop, world).value_or(Vec2(0)), here_m);
        };
        stops.erase(stops.begin(), std::ranges::min_element(stops, {}, away_m));
    }
    return scene;
}

void try_out(runtime::App& app, const world::World& built, const scene::Scene& scene) {
    world::World world = built;
    world.scene = scene;
    runtime::play_world(app, std::move(world), {.treadmill = "simulated", .keep_logs = false, .questionnaires = false});
}

} // namespace ts::desktop
