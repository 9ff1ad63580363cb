// Where one can walk in a town.
#include "world/city/city.hpp"
#include "world/city/tile_props.hpp"

namespace ts::world {
namespace {

/// A rectangle, or a disc of radius `half_m.x`.
struct TownObstacle {
    MapFrame frame;
    Vec2 half_m{0};
    bool round = false;
};

std::optional<TownObstacle> obstacle_of(const CityProp& prop) {
    const auto disc = [&](float radius_m) { return TownObstacle{prop.frame, Vec2(radius_m * prop.size), true}; };
    switch (prop.kind) {
    case CityPropKind::lamp: return TownObstacle{prop.frame, Vec2(0.14f)};
    case CityPropKind::bunting: return TownObstacle{prop.frame, Vec2(0.06f)};
    case CityPropKind::seat: return TownObstacle{prop.frame, {0.85f, 0.3f}};
    case CityPropKind::planter: return TownObstacle{prop.frame, Vec2(0.42f)};
    case CityPropKind::street_tree:
    case CityPropKind::park_tree: return TownObstacle{prop.frame, Vec2(0.25f)};
    case CityPropKind::bush: return disc(0.55f);
    case CityPropKind::fountain: return disc(fountain_radius_m);
    // A little long and as thick as the posts, so that a whole fence is one plain strip.
    case CityPropKind::fence: return TownObstacle{prop.frame, {prop.size / 2 + 0.01f, fence_inset_m + 0.01f}};
    case CityPropKind::fence_post: return TownObstacle{prop.frame, Vec2(fence_inset_m + 0.01f)};
    case CityPropKind::flowers: break;
    }
    return std::nullopt;
}

template <typename Visit>
void for_each_obstacle(const City& city, const CityTile& tile, Visit visit) {
    const bool is_solid_custom = tile.kind == TileKind::custom && city.settings.tile_kinds[tile.custom_kind].solid;
    if (tile.kind == TileKind::house || is_solid_custom) {
        // The excess closes the crack that rounding could leave between neighbours.
        visit(TownObstacle{{tile.centre_m, tile.yaw_rad}, Vec2(city.tile_m() / 2 + 0.01f)});
    }
    for (const CityProp& prop : props_of(tile, city.settings)) {
        if (const auto obstacle = obstacle_of(prop)) visit(*obstacle);
    }
}

std::vector<Vec2> polygon_of(const TownObstacle& obstacle) {
    if (!obstacle.round) {
        const auto corners = rectangle_corners(obstacle.frame, obstacle.half_m);
        return {corners.begin(), corners.end()};
    }
    constexpr int sides = 8;
    std::vector<Vec2> corners(sides);
    for (int corner = 0; corner < sides; ++corner) {
        const float angle_rad = -2 * pi * (static_cast<float>(corner) + 0.5f) / sides;
        corners[corner] = obstacle.frame.origin_m + heading(angle_rad) * obstacle.half_m.x / std::cos(pi / sides);
    }
    return corners;
}

bool touches(const TownObstacle& obstacle, Vec2 point_m, float radius_m) {
    if (obstacle.round) return glm::distance(point_m, obstacle.frame.origin_m) <= obstacle.half_m.x + radius_m;
    return distance_to_rectangle_m(obstacle.frame, obstacle.half_m, point_m) <= radius_m;
}

} // namespace

CityFloor city_floor(const City& city) {
    CityFloor floor;
    if (city.tiles.empty()) return floor;
    Vec2 low_m = city.tiles.front().centre_m;
    Vec2 high_m = low_m;
    for (const CityTile& tile : city.tiles) {
        for (const Vec2 corner : rectangle_corners({tile.centre_m, tile.yaw_rad}, Vec2(city.tile_m() / 2))) {
            low_m = glm::min(low_m, corner);
            high_m = glm::max(high_m, corner);
        }
        for_each_obstacle(city, tile,
                          [&](const TownObstacle& obstacle) { floor.obstacles.push_back(polygon_of(obstacle)); });
    }
    floor.outline = {low_m, {high_m.x, low_m.y}, high_m, {low_m.x, high_m.y}};
    return floor;
}

bool is_walkable(const City& city, Vec2 point_m, float radius_m) {
    bool clear = true;
    const auto test = [&](const CityTile& tile) {
        for_each_obstacle(
            city, tile, [&](const TownObstacle& obstacle) { clear = clear && !touches(obstacle, point_m, radius_m); });
    };
    if (city.tile_index.empty()) {
        for (const CityTile& tile : city.tiles) {
            if (glm::distance(tile.centre_m, point_m) < city.tile_m() + radius_m) test(tile);
        }
        return clear;
    }
    const auto pixel_at = [&](Vec2 place_m) {
        const Vec2 last(city.tile_index.cols - 1, city.tile_index.rows - 1);
        return glm::ivec2(glm::clamp((place_m - city.north_west_m) / city.tile_m(), Vec2(0), last));
    };
    const glm::ivec2 first = pixel_at(point_m - radius_m - 0.1f);
    const glm::ivec2 last = pixel_at(point_m + radius_m + 0.1f);
    for (int row = first.y; row <= last.y; ++row) {
        for (int col = first.x; col <= last.x; ++col) {
            if (const CityTile* tile = find_tile(city, col, row)) test(*tile);
        }
    }
    return clear;
}

} // namespace ts::world
