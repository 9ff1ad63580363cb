#include "desktop/editor/try_out.hpp"

#include "game/activities/activity_table.hpp"
#include "runtime/play.hpp"

namespace ts::desktop {

scene::Scene starting_near(scene::Scene scene, const world::World& world, Vec2 here_m, float yaw_rad) {
    game::activity_kind(scene.mode).start_near(scene, world, {at_height(here_m, 0), yaw_rad});
    return scene;
}

void try_out(runtime::App& app, const world::World& built, const scene::Scene& scene) {
    world::World world = built;
    world.scene = scene;
    runtime::play_world(app, std::move(world), {.treadmill = "simulated", .keep_logs = false, .questionnaires = false});
}

} // namespace ts::desktop
