#include "world/city/city.hpp"

#include "core/random.hpp"
#include "world/city/town_measures.hpp"

namespace ts::world {
namespace {

/// Views longer than this many tiles count as equal.
constexpr int long_view_tiles = 12;

/// The length in tiles of the view down the road. A fountain some way ahead counts as a long view more.
int view_merit(const City& city, const CityTile& tile, TileSide side) {
    const glm::ivec2 step = step_toward(side);
    int bonus = 0;
    for (int count = 0; count < long_view_tiles; ++count) {
        const CityTile* next = find_tile(city, tile.col + (count + 1) * step.x, tile.row + (count + 1) * step.y);
        if (!next || next->kind != TileKind::road) return count + bonus;
        if (next->fountain && count >= 4) bonus = long_view_tiles;
    }
    return long_view_tiles + bonus;
}

TileSide best_view(const City& city, const CityTile& tile) {
    return *std::max_element(tile_sides.begin(), tile_sides.end(), [&](TileSide a, TileSide b) {
        return view_merit(city, tile, a) < view_merit(city, tile, b);
    });
}

/// From a road tile's middle to where people walk on its pavement, clear of the furniture at the kerb.
float footway_offset_m(const City& city) { return city.tile_m() / 2 - 0.3f * pavement_width_m(city.tile_m()); }

CitySpot spot_on_road(const City& city, const CityTile& road) {
    const TileSide view = best_view(city, road);
    Vec2 position_m = road.centre_m;
    if (road.fountain) {
        position_m = frame_toward(road, view).point(0, -0.48f * city.tile_m());
    } else if (road.kerbs.any()) {
        position_m = frame_toward(road, first_side(road.kerbs)).point(0, footway_offset_m(city));
    } else if (road.corners.any()) {
        position_m =
            frame_toward(road, first_side(road.corners)).point(-footway_offset_m(city), footway_offset_m(city));
    }
    return {position_m, yaw_toward(road, view)};
}

} // namespace

const CityTile* find_tile(const City& city, int col, int row) {
    if (!city.tile_index.contains(row, col) || city.tile_index(row, col) < 0) return nullptr;
    return &city.tiles[city.tile_index(row, col)];
}

const CityTile* tile_under(const City& city, Vec2 point_m) {
    const Vec2 place = glm::clamp(glm::floor((point_m - city.north_west_m) / city.tile_m()), -1.0f, 1e6f);
    return find_tile(city, static_cast<int>(place.x), static_cast<int>(place.y));
}

Vec2 tile_centre_m(const City& city, int col, int row) {
    return city.north_west_m + (Vec2(col, row) + 0.5f) * city.tile_m();
}

Color wall_color(const CityTile& tile) {
    constexpr std::array paints{rgb(0xe6b455), rgb(0xb04a3c), rgb(0x6f9ab8), rgb(0xf0e9d8), rgb(0x8fb08c),
                                rgb(0xf2dc9b), rgb(0xdd9270), rgb(0x4f858c), rgb(0xf0e9d8)};
    // Each run of three draws from three different thirds of the list, so that neighbours always differ.
    const int third = (tile.col + tile.row) % 3;
    return tile.color.value_or(paints[3 * third + derive_seed(0, tile.col, tile.row) % 3]);
}

std::optional<CitySpot> spot_on_tile(const City& city, int col, int row) {
    const CityTile* tile = find_tile(city, col, row);
    if (!tile) return std::nullopt;
    if (tile->kind == TileKind::road) return spot_on_road(city, *tile);
    if (tile->kind == TileKind::park) {
        const TileSides ways = tile->paths & ~tile->gates;
        return CitySpot{tile->centre_m, yaw_toward(*tile, ways.any() ? first_side(ways) : north_side)};
    }
    const TileKind in_front = tile->neighbours[tile->facing];
    if (in_front != TileKind::road && in_front != TileKind::park) return std::nullopt;
    const float distance_m = city.tile_m() - footway_offset_m(city);
    return CitySpot{frame_toward(*tile, tile->facing).point(0, distance_m), yaw_toward(*tile, turned(tile->facing, 2))};
}

CitySpot start_spot(const City& city) {
    if (!city.street.empty()) return {city.street.front().position_m, city.street.front().yaw_rad};
    const Vec2 middle = Vec2(city.tile_index.cols - 1, city.tile_index.rows - 1) / 2.0f;
    // With nothing to stand on, stand south of the town and look at it.
    CitySpot best{tile_centre_m(city, city.tile_index.cols / 2, city.tile_index.rows + 1), 0};
    float best_score = -1e9f;
    for (const CityTile& tile : city.tiles) {
        if ((tile.kind != TileKind::road && tile.kind != TileKind::park) || tile.fountain) continue;
        const bool in_street = tile.centre_line.any() && tile.zebra.none();
        const float merit = (tile.kind == TileKind::road ? 1000.0f : 0.0f) + (in_street ? 8.0f : 0.0f) -
                            0.5f * glm::distance(Vec2(tile.col, tile.row), middle);
        if (merit + 2 * long_view_tiles <= best_score) continue;
        const TileSide view = best_view(city, tile);
        const float score = merit + static_cast<float>(view_merit(city, tile, view));
        if (score <= best_score) continue;
        best_score = score;
        const Vec2 position_m =
            in_street ? frame_toward(tile, first_side(tile.centre_line)).point(0, 0.3f * city.tile_m()) : tile.centre_m;
        best = {position_m, yaw_toward(tile, view)};
    }
    return best;
}

} // namespace ts::world
