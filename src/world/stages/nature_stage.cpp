#include "core/parallel.hpp"
#include "world/nature/ground_cover.hpp"
#include "world/nature/plants.hpp"
#include "world/stages/stages.hpp"

namespace ts::world {

void nature_stage(World& world, const Progress& progress) {
    const auto mark_trail = [&] {
        if (world.route) world.scenery.trail_offset_m = trail_offsets_m(world.ground(), *world.route);
    };
    run_together({[&] { add_moisture_and_snow(world.scenery); }, mark_trail});
    const ProgressPart planting{&progress, "scenery", 0.05f, 0.75f};
    planting.report(0);
    const SeaClimate climate = world.scene.sea.kelp < 0.5f ? SeaClimate::warm : SeaClimate::cool;
    add_plants(world.scenery, world.route ? &*world.route : nullptr, world.scene.seed, climate, planting);
}

} // namespace ts::world
