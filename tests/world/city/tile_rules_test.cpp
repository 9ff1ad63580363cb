#include <catch2/catch.hpp>

#include "core/plane.hpp"
#include "painted_towns.hpp"
#include "support/allocations.hpp"
#include "support/test_files.hpp"

namespace ts::world {
using namespace ts::test;

namespace {

/// The middle tile of a square picture that has been turned clockwise, and a way to say which sides one expects.
struct TurnedTile {
    int quarters;
    City city;

    TurnedTile(TownPicture picture, int quarter_turns) : quarters(quarter_turns) {
        const std::size_t side = picture.size();
        for (int turn = 0; turn < quarters; ++turn) {
            const TownPicture before = picture;
            for (std::size_t row = 0; row < side; ++row) {
                for (std::size_t col = 0; col < side; ++col) picture[row][col] = before[side - 1 - col][row];
            }
        }
        city = town_of(layers_of(picture));
    }

    const CityTile* operator->() const { return find_tile(city, city.tile_index.cols / 2, city.tile_index.rows / 2); }

    /// Letters of the compass, as in the picture before it was turned.
    [[nodiscard]] TileSides sides(std::string_view letters) const {
        TileSides set;
        for (const char letter : letters) set[(std::string_view("nesw").find(letter) + quarters) % 4] = true;
        return set;
    }
};

} // namespace

TEST_CASE("each road rule holds in all four rotations") {
    struct Rule {
        const char* name;
        TownPicture picture;
        RoadShape shape;
        const char* kerbs;
        const char* corners; // n is the north-east one
    };
    const std::vector<Rule> rules{
        {"straight beside houses", {"hhh", "rrr", "rrr"}, RoadShape::straight, "n", ""},
        {"straight beside a park", {"ppp", "rrr", "rrr"}, RoadShape::straight, "n", ""},
        {"straight at the edge of town", {"...", "rrr", "rrr"}, RoadShape::straight, "n", ""},
        {"figure 4.20: a house before a park", {"hhh", "rrr", "ppp"}, RoadShape::straight, "n", ""},
        {"a park before nothing", {"ppp", "rrr", "..."}, RoadShape::straight, "n", ""},
        {"figure 4.18: inner", {"hhh", "rrp", "rrp"}, RoadShape::inner, "ne", ""},
        {"figure 4.19: outer", {"hrr", "rrr", "rrr"}, RoadShape::outer, "", "w"},
        {"outer round a park", {"rrp", "rrr", "rrr"}, RoadShape::outer, "", "n"},
        {"lane", {"hhh", "rrr", "hhh"}, RoadShape::lane, "ns", ""},
        {"bend of a lane", {"hhh", "rrh", "hrh"}, RoadShape::inner, "ne", "s"},
        {"dead end", {"hhh", "rrh", "hhh"}, RoadShape::dead_end, "nes", ""},
        {"court", {"hhh", "hrh", "hhh"}, RoadShape::court, "nesw", ""},
        {"junction of lanes", {"hhh", "rrr", "hrh"}, RoadShape::junction, "n", "es"},
        {"crossing of lanes", {"hrh", "rrr", "hrh"}, RoadShape::crossing, "", "nesw"},
        {"mouth of a lane", {"hrh", "rrr", "rrr"}, RoadShape::crossing, "", "nw"},
        {"square", {"rrr", "rrr", "rrr"}, RoadShape::square, "", ""}};
    for (const Rule& rule : rules) {
        for (int quarters = 0; quarters < 4; ++quarters) {
            CAPTURE(rule.name, quarters);
            const TurnedTile road(rule.picture, quarters);
            CHECK(road->road == rule.shape);
            CHECK(road->kerbs == road.sides(rule.kerbs));
            CHECK(road->corners == road.sides(rule.corners));
        }
    }
}

TEST_CASE("markings and parks follow their rules in all four rotations") {
    const int quarters = GENERATE(0, 1, 2, 3);
    CAPTURE(quarters);
    const TurnedTile before_crossing({"hhhrr", "hhhrr", "rrrrr", "rrrrr", "hhhrr"}, quarters);
    CHECK(before_crossing->centre_line == before_crossing.sides("s"));
    CHECK(before_crossing->zebra == before_crossing.sides("e"));
    CHECK(TurnedTile({"hhhhh", "hhhhh", "rrrrr", "rrrrr", "hhhhh"}, quarters)->zebra.none());
    CHECK(TurnedTile({"rrrrr", "rrrrr", "rrrrr", "rrrrr", "rrrrr"}, quarters)->fountain);

    const TurnedTile figure_4_21({"rrr", "hph", "hhh"}, quarters);
    CHECK(figure_4_21->fences == figure_4_21.sides("n"));
    CHECK(figure_4_21->gates == figure_4_21.sides("n"));
    const TurnedTile corner({"rrr", "ppr", "ppr"}, quarters);
    CHECK(corner->fences == corner.sides("ne"));
    CHECK(corner->gates.none());
    CHECK(corner->paths == corner.sides("sw"));
    const TurnedTile between_streets({"rrr", "ppp", "rrr"}, quarters);
    CHECK(between_streets->gates == between_streets.sides("ns"));
    CHECK(TurnedTile({"rhr", "hph", "rhr"}, quarters)->fences.none());

    const TurnedTile by_road({"hrh", "php", "hph"}, quarters);
    CHECK(by_road->facing == first_side(by_road.sides("n")));
    const TurnedTile by_park({"hph", ".h.", "hhh"}, quarters);
    CHECK(by_park->facing == first_side(by_park.sides("n")));
}

TEST_CASE("a house faces the first road to the west, east, south, north") {
    for (int roads = 1; roads < 16; ++roads) {
        const auto cell = [roads](int bit) { return (roads & bit) != 0 ? 'r' : 'h'; };
        const TurnedTile house({{'h', cell(8), 'h'}, {cell(1), 'h', cell(2)}, {'h', cell(4), 'h'}}, 0);
        CHECK(house->facing ==
              std::array{west_side, east_side, south_side, north_side}[std::countr_zero(static_cast<unsigned>(roads))]);
    }
}

TEST_CASE("the scene's settings for all houses win over paint") {
    scene::CitySettings settings;
    settings.all = {3, 9, scene::CityOverrides::Houses::low, scene::CityOverrides::Parks::low,
                    scene::CityOverrides::FlowerBeds::all};
    for (const CityTile& tile : town_of(random_layers(8, 1), settings).tiles) {
        if (tile.kind != TileKind::road) CHECK(tile.decoration == Decoration::low);
        if (tile.kind == TileKind::house)
            CHECK(std::tuple(tile.floors, tile.roof_turns, tile.flower_bed) == std::tuple(3, 9, true));
    }
    settings.all.roof_turns = 7;
    CHECK_THAT(input_error_of([&] { check_city_settings(settings, false, "a.json"); }),
               Catch::Contains("city.all.roof_turns"));
}

TEST_CASE("houses and fences block walking, and openings do not") {
    const City city = town_of(layers_of({"rrrr", "hppr", "hppr"}));
    const float half_m = city.tile_m() / 2;
    CHECK_FALSE(is_walkable(city, tile_centre_m(city, 0, 1)));
    const Vec2 opening_m = tile_centre_m(city, 1, 1) - Vec2(0, half_m - fence_inset_m);
    CHECK(is_walkable(city, opening_m, 0.9f));
    CHECK_FALSE(is_walkable(city, opening_m + Vec2(1.5f, 0)));
    for (float x_m = -half_m; x_m < half_m; x_m += 0.1f)
        CHECK_FALSE(is_walkable(city, opening_m + Vec2(city.tile_m() + x_m, 0))); // NOLINT
    const std::size_t before = allocation_count();
    const bool far_away = is_walkable(city, Vec2(-500), 1) && is_walkable(city, opening_m);
    CHECK(allocation_count() == before);
    CHECK(far_away);
}

TEST_CASE("in any town one can stand on every spot, and the floor's polygons say the same as is_walkable") {
    const float tile_m = GENERATE(5.0f, 7.0f, 20.0f);
    scene::CitySettings settings;
    settings.tile_m = tile_m;
    for (std::uint64_t seed = 0; seed < 6; ++seed) {
        CAPTURE(tile_m, seed);
        const City city =
            town_of(seed == 0 ? layers_of(TownPicture(5, "rrrrrrr")) : random_layers(12, seed), settings, seed);
        CHECK(is_walkable(city, start_spot(city).position_m, 0.5f));
        for (const CityTile& tile : city.tiles) {
            const auto spot = spot_on_tile(city, tile.col, tile.row);
            CAPTURE(tile.col, tile.row);
            if (tile.kind != TileKind::house) REQUIRE(tile_under(city, spot.value().position_m) == &tile);
            if (spot) CHECK(is_walkable(city, spot->position_m, 0.25f));
        }
        std::vector<Ring> rings;
        for (const auto& obstacle : city_floor(city).obstacles) rings.emplace_back(obstacle.begin(), obstacle.end());
        Random random{seed};
        for (int trial = 0; trial < 150; ++trial) {
            const Vec2 point_m = city.north_west_m + 12 * tile_m * Vec2{random.uniform(), random.uniform()};
            const bool blocked =
                std::any_of(rings.begin(), rings.end(), [&](const Ring& ring) { return encloses(ring, point_m); });
            // An octagon stands a little outside the disc that it stands for.
            CHECK(is_walkable(city, point_m, blocked ? 0.2f : 0) != blocked);
        }
    }
}

} // namespace ts::world
