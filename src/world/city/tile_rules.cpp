#include "world/city/tile_rules.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/random.hpp"
#include "world/city/town_measures.hpp"

namespace ts::world {
namespace {

// Entries of the decoration layer, counted from 1.
constexpr int last_house_decoration = 3;
constexpr int low_park_decoration = 5;

TileKind kind_of_entry(int entry) { return static_cast<TileKind>(std::min(entry, static_cast<int>(TileKind::custom))); }

/// The tile `ahead` steps toward `side` and `aside` steps toward the next side clockwise; an empty one if none is
/// there.
const CityTile& nearby(const City& city, const CityTile& tile, TileSide side, int ahead = 1, int aside = 0) {
    static const CityTile nothing;
    const glm::ivec2 step = ahead * step_toward(side) + aside * step_toward(turned(side, 1));
    const CityTile* found = find_tile(city, tile.col + step.x, tile.row + step.y);
    return found ? *found : nothing;
}

template <typename Test>
TileSides sides_where(Test test) {
    TileSides sides;
    for (const TileSide side : tile_sides) sides[side] = test(side);
    return sides;
}

int claim_to_kerb(TileKind kind) {
    if (kind == TileKind::house || kind == TileKind::custom) return 2;
    return kind == TileKind::park ? 1 : 0;
}

TileSides kerbs_of(const CityTile& road) {
    TileSides kerbs = sides_where([&](TileSide side) { return road.neighbours[side] != TileKind::road; });
    if (!are_opposite(kerbs)) return kerbs;
    // A road one tile wide gives its kerb to a house before a park. Between equals it has both.
    return sides_where([&](TileSide side) {
        return kerbs[side] && claim_to_kerb(road.neighbours[side]) >= claim_to_kerb(road.neighbours[turned(side, 2)]);
    });
}

TileSides corners_of(const City& city, const CityTile& road) {
    return sides_where([&](TileSide side) {
        const bool roads_meet =
            road.neighbours[side] == TileKind::road && road.neighbours[turned(side, 1)] == TileKind::road;
        return roads_meet && nearby(city, road, side, 1, 1).kind != TileKind::road;
    });
}

RoadShape shape_of(const CityTile& road) {
    switch (road.kerbs.count()) {
    case 0:
        if (road.corners.none()) return RoadShape::square;
        return road.corners.count() == 1 ? RoadShape::outer : RoadShape::crossing;
    case 1: return road.corners.any() ? RoadShape::junction : RoadShape::straight;
    case 2: return are_opposite(road.kerbs) ? RoadShape::lane : RoadShape::inner;
    case 3: return RoadShape::dead_end;
    default: return RoadShape::court;
    }
}

bool has_shape(const CityTile& tile, RoadShape shape) { return tile.kind == TileKind::road && tile.road == shape; }

void mark_street(const City& city, CityTile& road) {
    if (road.road != RoadShape::straight) return;
    const TileSide inward = turned(first_side(road.kerbs), 2);
    const CityTile& other_half = nearby(city, road, inward);
    if (!has_shape(other_half, RoadShape::straight) || !other_half.kerbs[inward]) return;
    road.centre_line[inward] = true;
    for (const TileSide end : tile_sides) {
        if (end % 2 == inward % 2 || road.zebra.any()) continue;
        const CityTile& next = nearby(city, road, end);
        const CityTile& other_next = nearby(city, other_half, end);
        const auto either = [&](RoadShape shape) { return has_shape(next, shape) || has_shape(other_next, shape); };
        const CityTile& beyond = nearby(city, road, end, 2);
        const CityTile& other_beyond = nearby(city, other_half, end, 2);
        const bool bend = has_shape(beyond, RoadShape::inner) || has_shape(other_beyond, RoadShape::inner);
        road.zebra[end] = either(RoadShape::outer) && !bend;
    }
}

void mark_square(const City& city, CityTile& road) {
    constexpr int longest_reach = 8;
    std::array<int, 4> reach{};
    for (const TileSide side : tile_sides) {
        while (reach[side] < longest_reach && has_shape(nearby(city, road, side, reach[side] + 1), RoadShape::square)) {
            ++reach[side];
        }
        road.square_edges[side] = reach[side] == 0;
    }
    const auto is_middle = [&](TileSide before, TileSide after) {
        const int excess = reach[after] - reach[before];
        const bool edge_is_near = reach[after] > 0 && reach[after] < longest_reach;
        // An even width has two middle tiles, and the first is taken.
        return edge_is_near && (excess == 0 || excess == 1);
    };
    road.fountain = is_middle(north_side, south_side) && is_middle(west_side, east_side);
}

TileSide facing_of(const CityTile& house) {
    for (const TileKind wanted : {TileKind::road, TileKind::park, TileKind::empty}) {
        for (const TileSide side : {west_side, east_side, south_side, north_side}) {
            if (house.neighbours[side] == wanted) return side;
        }
    }
    return south_side;
}

void fence_park(const City& city, CityTile& park) {
    park.fences = sides_where([&](TileSide side) { return park.neighbours[side] == TileKind::road; });
    park.gates = sides_where([&](TileSide side) {
        return park.fences[side] && !park.fences[turned(side, 1)] && !park.fences[turned(side, 3)];
    });
    // One path follows the park's edge, and each opening leads to it.
    park.paths = park.gates | sides_where([&](TileSide side) {
                     const auto is_park = [&](int ahead, int aside) {
                         return nearby(city, park, side, ahead, aside).kind == TileKind::park;
                     };
                     const auto is_flanked = [&](int ahead) { return is_park(ahead, 1) && is_park(ahead, -1); };
                     const bool runs_along_edge = !is_flanked(0) || !is_flanked(1);
                     return is_park(1, 0) && runs_along_edge;
                 });
}

void paint_house(CityTile& house, const CityLayers& layers, const scene::CityOverrides& all) {
    const auto entry = [&](scene::CityLayer layer) -> int { return layers[layer].cells(house.row, house.col); };
    if (const int floors = entry(scene::CityLayer::floors)) house.floors = floors;
    if (const int roof = entry(scene::CityLayer::roof)) house.roof_turns = roof_turn_counts[roof - 1];
    if (const int color = entry(scene::CityLayer::color))
        house.color = layers[scene::CityLayer::color].legend[color - 1].color;
    if (const int level = entry(scene::CityLayer::decoration); level > 0 && level <= last_house_decoration) {
        house.decoration = static_cast<Decoration>(level - 1);
    }
    house.flower_bed = entry(scene::CityLayer::flower_beds) != 0;

    house.floors = all.floors.value_or(house.floors);
    house.roof_turns = all.roof_turns.value_or(house.roof_turns);
    if (all.decoration != scene::CityOverrides::Houses::painted) {
        house.decoration = static_cast<Decoration>(static_cast<int>(all.decoration) - 1);
    }
    if (all.flower_beds != scene::CityOverrides::FlowerBeds::painted) {
        house.flower_bed = all.flower_beds == scene::CityOverrides::FlowerBeds::all;
    }
}

void paint_park(CityTile& park, const CityLayers& layers, const scene::CityOverrides& all) {
    const bool low = all.parks == scene::CityOverrides::Parks::painted
                         ? layers[scene::CityLayer::decoration].cells(park.row, park.col) == low_park_decoration
                         : all.parks == scene::CityOverrides::Parks::low;
    park.decoration = low ? Decoration::low : Decoration::high;
}

void add_painted_tiles(City& city, const CityLayers& layers) {
    const Grid<std::uint8_t>& plan = layers[scene::CityLayer::main].cells;
    for (int row = 0; row < plan.rows; ++row) {
        for (int col = 0; col < plan.cols; ++col) {
            if (plan(row, col) == 0) continue;
            city.tile_index(row, col) = static_cast<int>(city.tiles.size());
            CityTile& tile = city.tiles.emplace_back();
            tile.col = col;
            tile.row = row;
            tile.kind = kind_of_entry(plan(row, col));
            tile.centre_m = tile_centre_m(city, col, row);
            tile.seed = derive_seed(city.seed, col, row);
            if (tile.kind == TileKind::house) paint_house(tile, layers, city.settings.all);
            if (tile.kind == TileKind::park) paint_park(tile, layers, city.settings.all);
            if (tile.kind == TileKind::custom) tile.custom_kind = plan(row, col) - static_cast<int>(TileKind::custom);
        }
    }
}

void apply_neighbour_rules(const City& city, CityTile& tile) {
    for (const TileSide side : tile_sides) tile.neighbours[side] = nearby(city, tile, side).kind;
    if (tile.kind == TileKind::road) {
        tile.kerbs = kerbs_of(tile);
        tile.corners = corners_of(city, tile);
        tile.road = shape_of(tile);
    } else if (tile.kind == TileKind::park) {
        fence_park(city, tile);
    } else {
        tile.facing = facing_of(tile);
    }
}

} // namespace

City lay_out_city(const CityLayers& layers, const scene::CitySettings& settings, std::uint64_t seed, Vec2 centre_m) {
    const Grid<std::uint8_t>& plan = layers[scene::CityLayer::main].cells;
    City city;
    city.settings = settings;
    city.seed = seed;
    city.tile_index = Grid<int>(plan.rows, plan.cols, -1);
    city.north_west_m = centre_m - Vec2(plan.cols, plan.rows) * settings.tile_m / 2.0f;
    add_painted_tiles(city, layers);
    for (CityTile& tile : city.tiles) apply_neighbour_rules(city, tile);
    for (CityTile& tile : city.tiles) {
        if (tile.kind != TileKind::road) continue;
        mark_street(city, tile);
        if (tile.road == RoadShape::square) mark_square(city, tile);
    }
    return city;
}

void check_city_settings(const scene::CitySettings& settings, bool has_route, const Path& scene_file) {
    const std::string file = scene_file.string();
    if (settings.along_route && !has_route) {
        throw InputError(file, "city.along_route", "there is no route to line with a street",
                         "Use the treadmill mode with a workout, or set city.along_route to false");
    }
    const auto turns = settings.all.roof_turns;
    if (turns && std::find(roof_turn_counts.begin(), roof_turn_counts.end(), *turns) == roof_turn_counts.end()) {
        throw InputError(file, "city.all.roof_turns", fmt::format("no roof has {} turns", *turns), "Use 4, 5, 9 or 11");
    }
    if (settings.along_route || settings.has_grid()) return;
    for (std::size_t layer = 0; layer < scene::city_layer_names.size(); ++layer) {
        if (settings.layers.values[layer].empty()) continue;
        throw InputError(file, fmt::format("city.layers.{}", scene::city_layer_names[layer]),
                         "there is no main layer for it to add to",
                         "Name a bitmap of roads, houses and parks in city.layers.main");
    }
}

std::vector<std::string> unused_paint_notes(const CityLayers& layers) {
    const Grid<std::uint8_t>& plan = layers[scene::CityLayer::main].cells;
    std::vector<std::string> notes;
    for (int index = 1; index < scene::city_layer_count; ++index) {
        const auto layer = static_cast<scene::CityLayer>(index);
        int count = 0;
        int first = 0;
        for (int pixel = 0; pixel < std::ssize(plan.cells); ++pixel) {
            const int entry = layers[layer].cells.cells[pixel];
            const bool for_park = layer == scene::CityLayer::decoration && entry > last_house_decoration;
            if (entry == 0 || kind_of_entry(plan.cells[pixel]) == (for_park ? TileKind::park : TileKind::house))
                continue;
            if (count++ == 0) first = pixel;
        }
        if (count == 0) continue;
        notes.push_back(fmt::format("The {} layer has paint on tiles of another kind, where it has no effect: {} in "
                                    "all, the first at pixel ({}, {}).",
                                    scene::city_layer_names[index], count, first % plan.cols, first / plan.cols));
    }
    return notes;
}

} // namespace ts::world
