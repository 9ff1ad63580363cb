#include "game/ambience.hpp"

#include "world/city/city.hpp"
#include "world/world.hpp"

namespace ts::game {

Ambience ambience_at(const world::World& world, Vec3 feet_m) {
    const Scenery& scenery = world.scenery;
    float built = 0;
    float green = 0;
    float wet = 0;
    constexpr int samples = 16;
    for (int sample = 0; sample < samples && !scenery.cover.empty(); ++sample) {
        const Vec2 point_m = on_map(feet_m) + heading(2 * pi * sample / samples) * (sample % 2 == 0 ? 8.0f : 25.0f);
        const glm::ivec2 cell(point_m / scenery.ground.cell_m);
        const world::CityTile* tile = world.city ? world::tile_under(*world.city, point_m) : nullptr;
        const bool in_park = tile != nullptr && tile->kind == world::TileKind::park;
        if (height_at(scenery.ground, point_m) < scenery.water_level_m.value_or(-1e9f)) {
            wet += 1.0f / samples;
        } else {
            (scenery.cover.clamped(cell.y, cell.x).built > 127 && !in_park ? built : green) += 1.0f / samples;
        }
    }
    return {.wind = scenery.look.wind * (1 - 0.6f * built),
            .birds = std::min(0.7f, 0.15f * built + green),
            .town = 0.7f * built,
            .surf = world.sea ? 0.7f * std::sqrt(wet) : 0};
}

} // namespace ts::game
