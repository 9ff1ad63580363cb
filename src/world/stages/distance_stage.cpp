#include "core/parallel.hpp"
#include "world/nature/ground_light.hpp"
#include "world/nature/horizon.hpp"
#include "world/stages/stages.hpp"

namespace ts::world {

void distance_stage(World& world, const Progress& /*progress*/) {
    Scenery& scenery = world.scenery;
    run_together({[&] { scenery.ground_light = bake_ground_light(scenery); },
                  [&] { scenery.horizon = make_horizon(world.ground(), world.water_level_m(), world.scene.seed); }});
}

} // namespace ts::world
