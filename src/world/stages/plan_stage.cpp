#include "world/stages/stages.hpp"

namespace ts {

void plan_stage(World& world, const Progress& /*progress*/) {
    const int resolution = world.scene.terrain.resolution.value_or(257);
    const float size_m = world.scene.terrain.size_m.value_or(1024);
    world.scenery.ground = {Grid<float>(resolution, resolution), size_m / static_cast<float>(resolution - 1)};
}

} // namespace ts
