#include "world/city/route_street.hpp"

#include <unordered_map>

#include "core/random.hpp"
#include "world/city/tile_rules.hpp"
#include "world/city/town_measures.hpp"

namespace ts::world {
namespace {

constexpr int stations_per_tile = 4;
/// The street runs on this far past each end of the route, so that one starts and finishes in town.
constexpr int run_on_tiles = 6;
/// The street's two rows; blocks count outward from them.
constexpr std::array street_rows{4, 5};

std::vector<StreetStation> street_stations(const Route& route, float tile_m, Vec2 map_size_m) {
    const float step_m = tile_m / stations_per_tile;
    std::vector<StreetStation> stations;
    const auto add = [&](Vec2 position_m, float yaw_rad) {
        if (glm::clamp(position_m, Vec2(0), map_size_m) == position_m) stations.push_back({position_m, yaw_rad});
    };
    const RoutePoint& start = route.points.front();
    for (int back = run_on_tiles * stations_per_tile; back > 0; --back) {
        add(on_map(start.position) - heading(start.yaw_rad) * step_m * static_cast<float>(back), start.yaw_rad);
    }
    float ahead_m = 0; // from the point in hand to the next station
    for (std::size_t at = 0; at + 1 < route.points.size(); ++at) {
        const RoutePoint& from = route.points[at];
        const RoutePoint& to = route.points[at + 1];
        const float length_m = glm::distance(on_map(from.position), on_map(to.position));
        while (ahead_m < length_m) {
            const float share = ahead_m / length_m;
            add(on_map(glm::mix(from.position, to.position, share)), glm::mix(from.yaw_rad, to.yaw_rad, share));
            ahead_m += step_m;
        }
        ahead_m -= length_m;
    }
    const RoutePoint& end = route.points.back();
    for (int on = 0; on < run_on_tiles * stations_per_tile; ++on) {
        add(on_map(end.position) + heading(end.yaw_rad) * (ahead_m + step_m * static_cast<float>(on)), end.yaw_rad);
    }
    return stations;
}

/// At a distance along the street, counted in tiles; its -z points ahead and its +x to the right.
MapFrame street_frame(std::span<const StreetStation> street, float along) {
    const float place = std::clamp(along * stations_per_tile, 0.0f, static_cast<float>(street.size() - 1));
    const std::size_t index = std::min(static_cast<std::size_t>(place), street.size() - 2);
    const float share = place - static_cast<float>(index);
    return {glm::mix(street[index].position_m, street[index + 1].position_m, share),
            glm::mix(street[index].yaw_rad, street[index + 1].yaw_rad, share)};
}

/// The squares that are taken, found by place.
class Plots {
public:
    explicit Plots(float tile_m) : tile_m_(tile_m) {}

    void take(const CityTile& tile) { by_cell_[key(cell_of(tile.centre_m))].push_back({tile.centre_m, tile.yaw_rad}); }

    [[nodiscard]] bool is_free(const CityTile& tile) const {
        const MapFrame plot{tile.centre_m, tile.yaw_rad};
        for (int near = 0; near < 9; ++near) {
            const auto found = by_cell_.find(key(cell_of(tile.centre_m) + glm::ivec2(near % 3 - 1, near / 3 - 1)));
            if (found == by_cell_.end()) continue;
            for (const MapFrame& other : found->second) {
                if (!separates(plot, other) && !separates(other, plot)) return false;
            }
        }
        return true;
    }

private:
    /// Whether one of the axes of `a` has the two squares apart. They may overlap by less than the gap between houses.
    [[nodiscard]] bool separates(const MapFrame& a, const MapFrame& b) const {
        const float turn_rad = b.yaw_rad - a.yaw_rad;
        const float reach_m = tile_m_ / 2 * (1 + std::abs(std::cos(turn_rad)) + std::abs(std::sin(turn_rad)));
        const Vec2 apart_m = glm::abs(a.local(b.origin_m));
        return std::max(apart_m.x, apart_m.y) > reach_m - 0.4f * house_gap_m;
    }
    [[nodiscard]] glm::ivec2 cell_of(Vec2 point_m) const { return {glm::floor(point_m / (1.5f * tile_m_))}; }
    static std::int64_t key(glm::ivec2 cell) { return std::int64_t{cell.x} * 1'000'000 + cell.y; }

    float tile_m_;
    std::unordered_map<std::int64_t, std::vector<MapFrame>> by_cell_;
};

/// Rows of tiles away from the street, which lies to the north: r is road, h house and p park.
using BlockPlan = std::vector<std::string_view>;

BlockPlan choose_block(Random& random, int tiles_since_opening) {
    if (tiles_since_opening < 5 || random.chance(0.72f)) return {"h"};
    switch (random.below(6)) {
    case 0: return {"hrh", "hrh", "hrh", " h "};
    case 1: return {"hrrh", "hrrh", "hrrh", " hh "};
    case 2: return {"hrrh", "hrrh", "hrrh", "pppp"};
    case 3: return {"ppp", "ppp", "hhh"};
    case 4: return {"pppp", "pppp"};
    default: return {"pp", "pp"};
    }
}

/// A block as layers, with the main street as their top row. `townness` runs from 0 in the outskirts to 1 in the
/// centre.
CityLayers paint_block(const BlockPlan& plan, float townness, Random& random) {
    const int width = static_cast<int>(plan.front().size());
    CityLayers layers = blank_city_layers(width, static_cast<int>(plan.size()) + 1);
    for (int col = 0; col < width; ++col) {
        layers[scene::CityLayer::main].cells(0, col) = static_cast<std::uint8_t>(TileKind::road);
        for (int row = 1; row <= std::ssize(plan); ++row) {
            const auto paint = [&](scene::CityLayer layer, int entry) {
                layers[layer].cells(row, col) = static_cast<std::uint8_t>(entry);
            };
            const auto around = [&](float mean, int most) {
                return std::clamp(static_cast<int>(std::lround(mean + 0.55f * random.normal())), 1, most);
            };
            paint(scene::CityLayer::main, static_cast<int>(std::string_view(" rhp").find(plan[row - 1][col])));
            paint(scene::CityLayer::floors, around(1.5f + 1.6f * townness, max_storeys));
            paint(scene::CityLayer::decoration, around(1.8f + townness, 3));
            paint(scene::CityLayer::roof, std::array{1, 2, 2, 2, 3, 3, 4}[random.below(7)]);
            paint(scene::CityLayer::flower_beds, random.chance(0.6f - 0.35f * townness));
        }
    }
    return layers;
}

/// Lines one side of the street, from its start to its end.
struct StreetSide {
    City& city;
    Plots& plots;
    Vec2 map_size_m;
    std::size_t side; ///< 0 is the left, and 1 the right
    float sign = side == 0 ? -1 : 1;
    float tile_m = city.tile_m();
    Random random{derive_seed(city.seed, 4, side)};
    float along = 0; ///< in tiles, to the end of the last block
    int next_col = 0;

    /// With +z away from the street. Inside a bend a block steps back, to keep its corners off the pavement.
    [[nodiscard]] MapFrame block_frame(float middle, float width) const {
        const MapFrame frame = street_frame(city.street, middle).moved(sign * tile_m, 0, sign * pi / 2);
        float setback_m = 0;
        for (const float end : {-0.5f, 0.5f}) {
            const Vec2 corner_m = frame.point(sign * end * width * tile_m, 0);
            for (const float guess : {-0.5f, 0.5f}) {
                const Vec2 seen_m = street_frame(city.street, middle + guess * width).local(corner_m);
                if (std::abs(seen_m.y) < width * tile_m / 2) setback_m = std::max(setback_m, tile_m - sign * seen_m.x);
            }
        }
        return frame.moved(0, setback_m);
    }

    [[nodiscard]] std::vector<CityTile> stand(const City& block, const MapFrame& frame) const {
        std::vector<CityTile> tiles;
        for (CityTile tile : block.tiles) {
            if (tile.row == 0) continue;
            tile.centre_m = frame.point(tile.centre_m.x, (static_cast<float>(tile.row) - 0.5f) * tile_m);
            tile.yaw_rad = frame.yaw_rad;
            tile.col = next_col + (side == 0 ? block.tile_index.cols - 1 - tile.col : tile.col);
            tile.row = street_rows[side] + static_cast<int>(sign) * tile.row;
            tile.seed = derive_seed(city.seed, tile.col, tile.row);
            tiles.push_back(tile);
        }
        return tiles;
    }

    [[nodiscard]] bool fits(const std::vector<CityTile>& tiles) const {
        return std::all_of(tiles.begin(), tiles.end(), [&](const CityTile& tile) {
            return glm::clamp(tile.centre_m, Vec2(tile_m), map_size_m - tile_m) == tile.centre_m && plots.is_free(tile);
        });
    }

    /// Takes the pavement away in front of a side street's carriageway, which spans an odd number of stations.
    void open_pavement(float middle, int road_tiles) {
        const auto centre = static_cast<int>(middle * stations_per_tile);
        const int reach = road_tiles == 1 ? 0 : 2;
        for (int index = centre - reach; index <= centre + reach; ++index) city.street[index].side_street[side] = true;
    }

    /// Stands the block as early as it fits, unless that leaves a gap of a whole tile.
    bool add_block(const BlockPlan& plan, float length) {
        const float townness = 0.5f + 0.5f * std::cos(along / 11);
        City block = lay_out_city(paint_block(plan, townness, random), city.settings, city.seed, Vec2(0));
        for (CityTile& tile : block.tiles) {
            // The main street's frontage is unbroken, whatever else a corner house could face.
            if (tile.row == 1 && tile.kind == TileKind::house) tile.facing = north_side;
        }
        const auto width = static_cast<float>(plan.front().size());
        const auto road_tiles = static_cast<int>(std::count(plan.front().begin(), plan.front().end(), 'r'));
        // Outside a bend, blocks fit sooner than their width along the street's middle suggests.
        for (int attempt = 0; attempt < 100; ++attempt) {
            float middle = along + 0.4f * width + 0.0125f * static_cast<float>(attempt);
            if (road_tiles > 0) middle = (std::floor(middle * stations_per_tile) + 0.5f) / stations_per_tile;
            if (middle + width / 2 > length) break;
            const std::vector<CityTile> tiles = stand(block, block_frame(middle, width));
            if (!fits(tiles)) continue;
            for (const CityTile& tile : tiles) plots.take(tile);
            city.tiles.insert(city.tiles.end(), tiles.begin(), tiles.end());
            if (road_tiles > 0) open_pavement(middle, road_tiles);
            along = middle + 0.4f * width;
            next_col += static_cast<int>(width);
            return true;
        }
        return false;
    }

    void line() {
        const float length = static_cast<float>(city.street.size() - 1) / stations_per_tile;
        int last_opening_col = 0;
        while (along + 1 < length) {
            const BlockPlan plan = choose_block(random, next_col - last_opening_col);
            if (plan.size() > 1 && add_block(plan, length)) {
                last_opening_col = next_col;
            } else if (!add_block({"h"}, length)) {
                along += 1;
            }
        }
    }
};

/// The street's own tiles, two abreast, with north on the walker's left.
std::vector<CityTile> street_tiles(const City& city) {
    std::vector<CityTile> tiles;
    for (int col = 0; (col + 1) * stations_per_tile < std::ssize(city.street); ++col) {
        const MapFrame middle = street_frame(city.street, static_cast<float>(col) + 0.5f);
        const auto stations = std::span(city.street).subspan(col * stations_per_tile, stations_per_tile);
        const auto opens = [&](std::size_t side) {
            return std::any_of(stations.begin(), stations.end(),
                               [side](const StreetStation& station) { return station.side_street[side]; });
        };
        for (const std::size_t side : {0, 1}) {
            const TileSide outward = side == 0 ? north_side : south_side;
            CityTile& tile = tiles.emplace_back();
            tile.col = col;
            tile.row = street_rows[side];
            tile.kind = TileKind::road;
            tile.on_route = true;
            tile.centre_m = middle.point((side == 0 ? -0.5f : 0.5f) * city.tile_m(), 0);
            tile.yaw_rad = middle.yaw_rad + pi / 2;
            tile.seed = derive_seed(city.seed, tile.col, tile.row);
            tile.neighbours.fill(TileKind::road);
            tile.road = opens(side) ? RoadShape::crossing : RoadShape::straight;
            tile.kerbs[outward] = !opens(side);
            tile.centre_line[turned(outward, 2)] = !opens(0) && !opens(1);
        }
    }
    return tiles;
}

/// Three houses across each end of the street, to close the view.
void close_ends(City& city, Plots& plots, Vec2 map_size_m) {
    Random random{derive_seed(city.seed, 5)};
    for (const bool at_start : {true, false}) {
        const StreetStation& end = at_start ? city.street.front() : city.street.back();
        const MapFrame frame{end.position_m, end.yaw_rad + (at_start ? 0 : pi)};
        const StreetSide side{city, plots, map_size_m, 1};
        std::vector<CityTile> tiles =
            side.stand(lay_out_city(paint_block({"hhh"}, 1, random), city.settings, city.seed, Vec2(0)), frame);
        if (!side.fits(tiles)) continue;
        for (CityTile& tile : tiles) {
            tile.row = street_rows[0] + tile.col;
            tile.col = at_start ? -1 : static_cast<int>(city.street.size());
            tile.seed = derive_seed(city.seed, tile.col, tile.row);
            plots.take(tile);
            city.tiles.push_back(tile);
        }
    }
}

} // namespace

City line_route_with_street(const Route& route, const scene::CitySettings& settings, std::uint64_t seed,
                            Vec2 map_size_m) {
    City city;
    city.settings = settings;
    city.seed = seed;
    city.street = street_stations(route, settings.tile_m, map_size_m);
    if (city.street.size() < 2) return city;

    // The middle of the street is taken first, so that nothing built along one pass can stand on another.
    Plots plots(settings.tile_m);
    for (CityTile tile : street_tiles(city)) {
        tile.centre_m = frame_toward(tile, first_side(tile.kerbs)).point(0, -0.2f * settings.tile_m);
        plots.take(tile);
    }
    close_ends(city, plots, map_size_m);
    for (const std::size_t side : {0, 1}) StreetSide{city, plots, map_size_m, side}.line();
    const std::vector<CityTile> street = street_tiles(city);
    city.tiles.insert(city.tiles.end(), street.begin(), street.end());
    return city;
}

City lay_out_city_around(const Route& route, CityLayers layers, const scene::CitySettings& settings, std::uint64_t seed,
                         Vec2 centre_m) {
    constexpr float elbow_room_m = 2.4f;
    const City painted = lay_out_city(layers, settings, seed, centre_m);
    std::vector<bool> crossed(painted.tiles.size());
    for (const RoutePoint& point : route.points) {
        for (const Vec2 corner : rectangle_corners({on_map(point.position), 0}, Vec2(elbow_room_m))) {
            const CityTile* tile = tile_under(painted, corner);
            if (!tile) continue;
            crossed[painted.tile_index(tile->row, tile->col)] = true;
            layers[scene::CityLayer::main].cells(tile->row, tile->col) = static_cast<std::uint8_t>(TileKind::road);
        }
    }
    City city = lay_out_city(layers, settings, seed, centre_m);
    for (std::size_t index = 0; index < crossed.size(); ++index) {
        CityTile& tile = city.tiles[index];
        if (!crossed[index]) continue;
        tile.bare = true;
        if (tile.centre_line.none()) continue;
        // Or the other half of the street would be left holding half a line of bunting.
        const glm::ivec2 across = step_toward(first_side(tile.centre_line));
        city.tiles[city.tile_index(tile.row + across.y, tile.col + across.x)].bare = true;
    }
    return city;
}

} // namespace ts::world
