// A town as plain data, before it becomes meshes, and the questions that the game asks of it.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/image.hpp"
#include "core/math.hpp"
#include "scene/city_settings.hpp"

namespace ts::world {

enum class TileKind : std::uint8_t { empty, road, house, park, custom };
enum class Decoration : std::uint8_t { low, medium, high };

enum class RoadShape : std::uint8_t {
    straight, ///< a kerb on one side
    inner,    ///< kerbs on two sides that meet
    outer,    ///< the pavement rounds one corner
    lane,     ///< kerbs on two opposite sides
    dead_end, ///< kerbs on three sides
    court,    ///< kerbs all round
    junction, ///< a kerb on one side, and a corner opposite
    crossing, ///< several corners and no side
    square,   ///< road all round, and paved
};

/// The sides of a tile, clockwise. Corner i lies between side i and the next.
enum TileSide : std::uint8_t { north_side, east_side, south_side, west_side };
using TileSides = std::bitset<4>;

[[nodiscard]] constexpr TileSide turned(TileSide side, int quarters_clockwise) {
    return static_cast<TileSide>((side + quarters_clockwise) & 3);
}
inline constexpr std::array<TileSide, 4> tile_sides{north_side, east_side, south_side, west_side};

struct CityTile {
    int col = 0; ///< the pixel in the layers; along a route, the count along it
    int row = 0; ///< the pixel in the layers; along a route, the count across it
    TileKind kind = TileKind::empty;
    Vec2 centre_m{0};
    float yaw_rad = 0;      ///< where its own north side points; 0 in a town of layers
    std::uint64_t seed = 0; ///< of its details; it depends on the scene's seed and the tile's place alone
    std::array<TileKind, 4> neighbours{};

    RoadShape road = RoadShape::straight;
    TileSides kerbs;
    TileSides corners;      ///< where the pavement of two neighbours rounds a corner of this tile
    TileSides centre_line;  ///< the side along which the middle of a two-tile street runs
    TileSides zebra;        ///< the end at which that street meets another
    TileSides square_edges; ///< where a square ends
    bool fountain = false;  ///< the middle of a square
    bool on_route = false;  ///< part of the curving street, which is paved as one ribbon
    bool bare = false;      ///< kept free of furniture, because the route crosses it

    TileSide facing = south_side;
    int floors = 2;
    int roof_turns = 5;
    Decoration decoration = Decoration::medium; ///< a park is low or high
    std::optional<Color> color;                 ///< of the walls, where one is painted
    bool flower_bed = false;

    TileSides fences;
    TileSides gates; ///< the fences that have an opening
    TileSides paths;

    int custom_kind = 0; ///< index into the settings' `tile_kinds`

    bool operator==(const CityTile&) const = default;
};

/// A point on the middle of a curving street.
struct StreetStation {
    Vec2 position_m{0};
    float yaw_rad = 0;
    std::array<bool, 2> side_street{}; ///< whether one opens between here and the next, on the left and on the right
};

struct City {
    scene::CitySettings settings;
    std::uint64_t seed = 0;
    std::vector<CityTile> tiles;       ///< without the empty ones
    Grid<int> tile_index;              ///< a town of layers: each pixel's place in `tiles`, or -1
    Vec2 north_west_m{0};              ///< a town of layers: the outer corner of pixel (0, 0)
    std::vector<StreetStation> street; ///< a town along a route: its main street, in even steps

    [[nodiscard]] float tile_m() const { return settings.tile_m; }
};

/// Null for an empty pixel, outside the layers, and in a town along a route.
[[nodiscard]] const CityTile* find_tile(const City& city, int col, int row);
/// The tile under a point of the map; null as for `find_tile`.
[[nodiscard]] const CityTile* tile_under(const City& city, Vec2 point_m);
/// Where a pixel of the layers lies on the map, painted or not.
[[nodiscard]] Vec2 tile_centre_m(const City& city, int col, int row);

/// A place to stand, and the way to look.
struct CitySpot {
    Vec2 position_m{0};
    float yaw_rad = 0;
};

/// On a road: the pavement, looking down the longer view. In a park: its path. For a house: the pavement in front,
/// looking at it. Nothing for an empty pixel, or for a house with no road or park in front of it.
[[nodiscard]] std::optional<CitySpot> spot_on_tile(const City& city, int col, int row);
/// A place in the street near the middle of town, with a long view and room all round.
[[nodiscard]] CitySpot start_spot(const City& city);

/// A town's floor. Obstacles are convex, and may touch or overlap each other and the outline.
struct CityFloor {
    std::vector<Vec2> outline;                ///< the rectangle that holds every tile
    std::vector<std::vector<Vec2>> obstacles; ///< house tiles, fences but for their openings, trunks and furniture
};

[[nodiscard]] CityFloor city_floor(const City& city);
/// Whether a body of that radius stands clear of every obstacle. It allocates nothing.
[[nodiscard]] bool is_walkable(const City& city, Vec2 point_m, float radius_m = 0);

/// The text of city.json.
[[nodiscard]] std::string city_json_text(const City& city);
/// Draws the town on a map whose top left corner is the point `origin_m`.
void draw_city(Image& map, const City& city, Vec2 origin_m, float pixels_per_m);

} // namespace ts::world
