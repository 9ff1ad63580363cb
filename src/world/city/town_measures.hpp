// The sizes that a town's rules, meshes and obstacles share, and frames for placing things on a tile.
#pragma once

#include "world/city/city.hpp"

namespace ts::world {

inline constexpr float storey_height_m = 2.9f;
inline constexpr int max_storeys = 4;
inline constexpr std::array<int, 4> roof_turn_counts{4, 5, 9, 11};
inline constexpr float front_yard_m = 1.35f; ///< between a house and the pavement, for steps and flower beds
inline constexpr float house_gap_m = 0.25f;  ///< between a house and its tile's other edges
inline constexpr float park_gate_m = 2;
inline constexpr float fence_inset_m = 0.17f;
inline constexpr float park_path_m = 1.6f;

// People walk at ground height, so streets lie only just above it.
inline constexpr float carriageway_level_m = 0.04f;
inline constexpr float pavement_level_m = 0.12f;

[[nodiscard]] constexpr float pavement_width_m(float tile_m) { return 0.36f * tile_m; }
/// From the middle of a road tile to its kerb.
[[nodiscard]] constexpr float kerb_offset_m(float tile_m) { return tile_m / 2 - pavement_width_m(tile_m); }
/// Width along the street, and depth.
[[nodiscard]] inline Vec2 house_size_m(float tile_m) {
    return {tile_m - 2 * house_gap_m, tile_m - house_gap_m - front_yard_m};
}

/// A place and a turn on the map. The town's models all have their front toward their own +z.
struct MapFrame {
    Vec2 origin_m{0};
    float yaw_rad = 0;

    [[nodiscard]] Vec2 direction(Vec2 local) const {
        const float cosine = std::cos(yaw_rad);
        const float sine = std::sin(yaw_rad);
        return {local.x * cosine + local.y * sine, local.y * cosine - local.x * sine};
    }
    [[nodiscard]] Vec2 point(float x_m, float z_m) const { return origin_m + direction({x_m, z_m}); }
    [[nodiscard]] Vec2 local(Vec2 point_m) const { return MapFrame{{}, -yaw_rad}.direction(point_m - origin_m); }
    [[nodiscard]] MapFrame moved(float x_m, float z_m, float turn_rad = 0) const {
        return {point(x_m, z_m), yaw_rad + turn_rad};
    }
};

/// The yaw of someone who looks out of the tile through that side.
[[nodiscard]] inline float yaw_toward(const CityTile& tile, TileSide side) {
    return tile.yaw_rad - static_cast<float>(side) * pi / 2;
}

/// At the tile's centre, with +z toward `side`. The next side clockwise, and the corner between them, lie toward -x.
[[nodiscard]] inline MapFrame frame_toward(const CityTile& tile, TileSide side) {
    return {tile.centre_m, tile.yaw_rad + static_cast<float>(south_side - side) * pi / 2};
}

/// At the middle of a house, which stands back behind its front yard, with +z toward the street.
[[nodiscard]] inline MapFrame house_frame(const CityTile& house) {
    return frame_toward(house, house.facing).moved(0, (house_gap_m - front_yard_m) / 2);
}

/// The step to the neighbour on that side, as (column, row).
[[nodiscard]] inline glm::ivec2 step_toward(TileSide side) {
    return {(side == east_side) - (side == west_side), (side == south_side) - (side == north_side)};
}

/// The first of the sides clockwise from north; there must be one.
[[nodiscard]] inline TileSide first_side(TileSides sides) {
    return *std::find_if(tile_sides.begin(), tile_sides.end(), [sides](TileSide side) { return sides[side]; });
}

/// Whether they are just two sides that face each other.
[[nodiscard]] inline bool are_opposite(TileSides sides) {
    return sides == TileSides(0b0101) || sides == TileSides(0b1010);
}

/// From a point to a rectangle around the frame's origin; 0 inside.
[[nodiscard]] inline float distance_to_rectangle_m(const MapFrame& frame, Vec2 half_m, Vec2 point_m) {
    return glm::length(glm::max(glm::abs(frame.local(point_m)) - half_m, Vec2(0)));
}

[[nodiscard]] inline std::array<Vec2, 4> rectangle_corners(const MapFrame& frame, Vec2 half_m) {
    return {frame.point(-half_m.x, -half_m.y), frame.point(half_m.x, -half_m.y), frame.point(half_m.x, half_m.y),
            frame.point(-half_m.x, half_m.y)};
}

/// The painted colour, or else one that depends on the tile's place alone.
[[nodiscard]] Color wall_color(const CityTile& tile);

} // namespace ts::world
