#include "game/study/run_map.hpp"

#include "world/city/city.hpp"
#include "world/terrain/relief_map.hpp"
#include "world/world.hpp"

namespace ts {
namespace {

constexpr int map_side_px = 512;

MapExtent extent_of(const World& world) {
    if (!world.city || world.city->tile_index.empty()) return {Vec2(0), world.ground().size_m()};
    const City& city = *world.city;
    const Vec2 town_m = Vec2(city.tile_index.cols, city.tile_index.rows) * city.tile_m();
    const Vec2 size_m(std::max(town_m.x, town_m.y) + 2 * city.tile_m());
    return {city.north_west_m + (town_m - size_m) / 2.0f, size_m};
}

Heightfield ground_within(const Heightfield& ground, const MapExtent& extent) {
    Heightfield part{Grid<float>(map_side_px, map_side_px), extent.size_m.x / (map_side_px - 1)};
    for (int row = 0; row < map_side_px; ++row)
        for (int col = 0; col < map_side_px; ++col)
            part.heights_m(row, col) = height_at(ground, extent.north_west_m + Vec2(col, row) * part.cell_m);
    return part;
}

} // namespace

RunMap draw_run_map(const World& world) {
    const MapExtent extent = extent_of(world);
    Image map = relief_map(ground_within(world.ground(), extent), world.water_level_m(), map_side_px);
    if (world.city) draw_city(map, *world.city, extent.north_west_m, map_side_px / extent.size_m.x);
    return {extent, encode_png(map)};
}

} // namespace ts
