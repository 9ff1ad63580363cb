#include "game/session/run_map.hpp"

#include "formats/pictures/image_file.hpp"
#include "world/city/city.hpp"
#include "world/terrain/relief_map.hpp"
#include "world/world.hpp"

namespace ts::game {
namespace {

constexpr int map_side_px = 512;

study::MapExtent extent_of(const world::World& world) {
    if (!world.city || world.city->tile_index.empty()) return {Vec2(0), world.ground().size_m()};
    const world::City& city = *world.city;
    const Vec2 town_m = Vec2(city.tile_index.cols, city.tile_index.rows) * city.tile_m();
    const Vec2 size_m(std::max(town_m.x, town_m.y) + 2 * city.tile_m());
    return {city.north_west_m + (town_m - size_m) / 2.0f, size_m};
}

Heightfield ground_within(const Heightfield& ground, const study::MapExtent& extent) {
    Heightfield part{Grid<float>(map_side_px, map_side_px), extent.size_m.x / (map_side_px - 1)};
    for (int row = 0; row < map_side_px; ++row)
        for (int col = 0; col < map_side_px; ++col)
            part.heights_m(row, col) = height_at(ground, extent.north_west_m + Vec2(col, row) * part.cell_m);
    return part;
}

} // namespace

RunMap draw_run_map(const world::World& world) {
    const study::MapExtent extent = extent_of(world);
    Image map = world::relief_map(ground_within(world.ground(), extent), world.water_level_m(), map_side_px);
    if (world.city) world::draw_city(map, *world.city, extent.north_west_m, map_side_px / extent.size_m.x);
    return {extent, formats::encode_png(map)};
}

} // namespace ts::game
