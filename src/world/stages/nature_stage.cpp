#include "world/nature/ground_cover.hpp"
#include "world/nature/plants.hpp"
#include "world/stages/stages.hpp"

namespace ts::world {

void nature_stage(World& world, const Progress& /*progress*/) {
    add_moisture_and_snow(world.scenery);
    if (world.route) world.scenery.trail_offset_m = trail_offsets_m(world.ground(), *world.route);
    const SeaClimate climate = world.scene.sea.kelp < 0.5f ? SeaClimate::warm : SeaClimate::cool;
    add_plants(world.scenery, world.route ? &*world.route : nullptr, world.scene.seed, climate);
}

} // namespace ts::world
