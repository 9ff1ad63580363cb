#include "world/city/tile_rules.hpp"
#include "world/stages/stages.hpp"

namespace ts {

std::optional<float> city_extent_m(const Scene& scene) {
    if (!scene.city.has_grid()) return std::nullopt;
    const Image plan = read_image(scene.city.layers[CityLayer::main], max_city_side_tiles);
    return static_cast<float>(std::max(plan.cols, plan.rows)) * scene.city.tile_m;
}

void city_stage(World& world, const Progress& /*progress*/) {
    const Scene& scene = world.scene;
    check_city_settings(scene.city, world.route.has_value(), scene.file);
    if (!scene.city.has_grid()) return;
    world.city = std::make_shared<City>(
        lay_out_city(read_city_layers(scene.city), scene.city, scene.seed, world.ground().size_m() / 2.0f));
}

} // namespace ts
